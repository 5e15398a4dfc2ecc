import type { DefaultValue, Filter, Spec } from "../model/model.js";

/** How the JSON of each kind of declaration is described to a reader. */
export const JSON_KINDS = {
  record: "record object",
  union: "union object",
  enum: "string enumeration",
} as const satisfies Partial<Record<Spec["kind"], string>>;

export const wordForReaders = (word: string): string => (word === "binary" ? "base64 string" : word);

export function filterText(filter: Filter): string {
  if (filter.kind === "string") return `"${filter.regex}"`;
  return [filter.lo, "x", filter.hi].filter((part) => part !== undefined).join(" <= ");
}

/** A default as it would stand in JSON. */
export function defaultText(literal: DefaultValue): string {
  if (!("value" in literal)) return literal.kind === "list" ? "[]" : "null";
  return typeof literal.value === "string" ? JSON.stringify(literal.value) : String(literal.value);
}
