/**
 * The sort of a value is what `typeof` says, with objects told apart: `"object"` is one that a literal or `JSON.parse`
 * could have made, and `"instance"` is any other but `null` and arrays.
 */
export type Sort =
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "symbol"
  | "undefined"
  | "function"
  | "null"
  | "array"
  | "object"
  | "instance";

export function sortOf(value: unknown): Sort {
  if (typeof value !== "object") return typeof value;
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  // V8 inlines the read of `constructor`, and not always `getPrototypeOf`.
  return value.constructor === Object || Object.getPrototypeOf(value) === Object.prototype ? "object" : "instance";
}

/** The sorts that can hold a record's fields. */
export const OBJECTS: readonly Sort[] = ["object", "instance"];
