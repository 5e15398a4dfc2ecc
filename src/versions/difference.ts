import { isPlain, type Data } from "../codec/support/values.js";

/** What can be seen of an object from outside. A class may keep its state private and show it only as text. */
function contentOf(value: object): Data {
  if (isPlain(value)) return value;
  if ("toJSON" in value && typeof value.toJSON === "function") return { "toJSON()": value.toJSON() };
  // The cast: it has just been seen to be iterable.
  if (Symbol.iterator in value) return Object.fromEntries([...(value as Iterable<unknown>)].entries());
  // oxlint-disable-next-line typescript/no-base-to-string -- the default text is the same for both, which is harmless
  return { ...value, "toString()": String(value) };
}

/** The path to the first place where two values differ in content or in class, or `undefined` if they are equal. */
export function difference(a: unknown, b: unknown, seen = new Map<object, object>()): string[] | undefined {
  if (a === b || Object.is(a, b)) return undefined;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return [];
  if (!(isPlain(a) && isPlain(b)) && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return [];
  // A carrier may hold a cycle.
  if (seen.get(a) === b) return undefined;
  seen.set(a, b);
  const [left, right] = [contentOf(a), contentOf(b)];
  for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
    const path = Object.hasOwn(left, key) === Object.hasOwn(right, key) ? difference(left[key], right[key], seen) : [];
    if (path) return key.endsWith("()") ? [] : [key, ...path];
  }
  return undefined;
}
