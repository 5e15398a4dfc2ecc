// Failures that name the tag of the item that was refused.
import { fault, leaf, type Failure, type Node } from "../codec/internal.js";
import { KEYED } from "../codec/lowering.js";
import { CborTag } from "./items.js";

/** The codes that say that an item is not the kind of thing expected. */
const WRONG_KIND: readonly string[] = ["type", "format", "literal", "oneKey", "union"];

/** The reader gives the same `Date` for each of these tags. */
const FOUND_TIME = "found a time, under tag 0, 1 or 1000";

const isTagged = (item: unknown): item is CborTag | Date => item instanceof CborTag || item instanceof Date;

/** Adds the item's tag to a failure about its kind, as nothing else would show why it was refused. */
function namingOwnTag(failure: Failure, item: unknown): Failure {
  if (!isTagged(item)) return failure;
  if (failure.kind === "group") {
    const parts = failure.parts.map((part) => ("key" in part ? part : { failure: namingOwnTag(part.failure, item) }));
    return { ...failure, parts };
  }
  const { type, code, message, params } = failure;
  if (!WRONG_KIND.includes(code) || "tag" in params) return failure;
  if (item instanceof Date) return leaf(type, fault(code, `${message} (${FOUND_TIME})`, { ...params, tag: "time" }));
  const tag = typeof item.tag === "bigint" ? String(item.tag) : item.tag;
  return leaf(type, fault(code, `${message} (found tag ${tag})`, { ...params, tag }));
}

/** No other node sees the parts of a `json` value, so this goes down to each that failed. */
function namingInnerTags(failure: Failure, item: unknown): Failure {
  if (failure.kind === "leaf") return namingOwnTag(failure, item);
  const parts = failure.parts.map((part) => ({
    ...part,
    failure: namingInnerTags(part.failure, part.key === undefined ? item : Object(item)[part.key]),
  }));
  return { ...failure, parts };
}

/** Rewrites the failures of a node of this shape, given the item. */
export function namingTags(shape: Node): (failure: Failure, item: unknown) => Failure {
  if (shape.kind === "scalar" && shape.scalar === "json") return namingInnerTags;
  if (shape.kind !== "variant" && shape.kind !== "versioned") return namingOwnTag;
  // These would say that a key is missing.
  return (failure, item) => (isTagged(item) ? namingOwnTag(leaf(failure.type, KEYED.fault), item) : failure);
}
