// Writing a record's keys as names that read back as those keys. Text has fewer forms than data, so some cannot be.
import { add, FailureError, fault, leaf, nameOf, type Failure, type Node } from "../../codec/internal.js";
import type { Amendment } from "../../codec/lowering.js";
import type { Data } from "../../codec/support/values.js";
import { isFile } from "../drafts/blanks.js";
import { groupOf, objectReader, type Keys } from "./groups.js";
import { escaped, flattened, looksNested } from "./names.js";
import type { ObjectNode } from "./nesting.js";
import { entriesOf } from "./sources.js";

const NOT_TEXT = /* @__PURE__ */ fault("unwritable", "cannot be written as text: a kept key must hold one text");
const MISREAD = /* @__PURE__ */ fault(
  "unwritable",
  "cannot be written as text: its name would be read as another key's",
);

const auditKept = (value: unknown, _: number, type: string): Failure | undefined =>
  typeof value === "string" || value === undefined || isFile(value) ? undefined : leaf(type, NOT_TEXT);

const KEEPING_TEXT: Amendment = {
  step: (step, _, { wire, direction }) =>
    wire && direction === "write" && step.otherKeys === "keep"
      ? { ...step, kept: { audit: auditKept, apply: (value) => value } }
      : step,
};

/** A record, or io-ts's, that refuses to write a kept key unless that holds text. No codec would read any other back. */
export function keepingOnlyText(node: Node): Node {
  if (node.kind === "foreign") return { ...node, inner: keepingOnlyText(node.inner) };
  return node.kind === "record" ? { ...node, amendments: [...(node.amendments ?? []), KEEPING_TEXT] } : node;
}

/** Makes the function that respells an object's wire keys for `flattened`. It throws a FailureError for a loss. */
export function objectWriter(shape: ObjectNode, keys: Keys, node: Node): (wire: Data) => Data {
  const declared = new Set(keys.declared);
  const read = objectReader(keys);
  // These are `null` when they are absent, so `null` needs no field.
  const plain =
    shape.kind === "record" ? shape.fields.filter((one) => !one.optional && !one.fallback && !one.wireFallback) : [];
  const nullIfAbsent = new Set(plain.map(({ key }) => key));
  const mayClash = keys.declared.some(looksNested);

  function readsBack(key: string, spelling: string, value: unknown): boolean {
    const found = read(groupOf(entriesOf(flattened({ [spelling]: value }, 0))));
    return Object.keys(found ?? {}).every((one) => one === key) && Object.hasOwn(found ?? {}, key);
  }

  function refuse(key: string): never {
    throw new FailureError(add(undefined, nameOf(node), key, leaf("text", MISREAD)));
  }

  function spelling(key: string, value: unknown): string {
    const isKept = keys.others === "unknown" && !declared.has(key);
    const usual = isKept || declared.has(key) ? key : escaped(key);
    if (value === undefined || !(mayClash || (isKept && looksNested(key)))) return usual;
    return [usual, escaped(key)].find((each) => readsBack(key, each, value)) ?? refuse(key);
  }

  return (wire) =>
    Object.fromEntries(
      Object.entries(wire)
        .filter(([key, value]) => value !== null || !nullIfAbsent.has(key))
        .map(([key, value]) => [spelling(key, value), value]),
    );
}
