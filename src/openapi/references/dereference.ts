// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, left, type Failure } from "../../codec/internal.js";
import { type Fields, fieldsOf, filterKeys, own } from "../document/data.js";
import { follow } from "./pointer.js";
import type { Reference } from "../types/common.js";
import type { Document } from "../types/document.js";
import { versionOf } from "../document/version.js";

/** Whether a value is a `$ref` to something else. */
export const isReference = (value: unknown): value is Reference => typeof own(value, "$ref") === "string";

/** `follow`, with the 3.1 rule that a reference's own summary and description replace those of its target. */
export function resolved(document: Document, item: unknown): unknown {
  const target = follow(document, item)?.value;
  if (target === item || typeof target !== "object" || versionOf(document) !== "3.1") return target;
  const notes: Fields = filterKeys(fieldsOf(item), (key) => key === "summary" || key === "description");
  return Object.keys(notes).length > 0 ? { ...target, ...notes } : target;
}

/** What `dereference` gives for an `Item`: its types that are more than a reference. */
export type Dereferenced<Item> = [Exclude<Item, Reference>] extends [never] ? unknown : Exclude<Item, Reference>;

/**
 * Follows a `$ref`, and any that it leads to, within the document. Anything else is given back as it is.
 * Fails if a reference dangles, loops or points to another file.
 * @example
 * const document = { ...emptyDocument("2.0"), responses: { Gone: { description: "Gone" } } };
 * dereference(document, { $ref: "#/responses/Gone" }); //=> { _tag: "Right", right: { description: "Gone" } }
 */
export function dereference<Item>(document: Document, item: Item): Either<Failure, Dereferenced<Item>> {
  const target = resolved(document, item);
  if (target !== undefined || item === undefined) return { _tag: "Right", right: target as Dereferenced<Item> };
  return left(leaf("Reference", fault("reference", "must lead to something in the document")));
}
