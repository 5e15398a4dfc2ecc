// Names in TypeScript for the names in a document.
import { cached } from "../../codec/support/memo.js";
import type { Struct } from "./model.js";

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{Nd}]+/gu) ?? [];

const capitalised = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

export const pascalCase = (text: string): string => wordsOf(text).map(capitalised).join("");

/** `html_url` is `htmlUrl`, `IPAddress` is `ipAddress`, and `MAX_AGE` is `maxAge`. */
export function camelCase(text: string): string {
  const [first = "", ...more] = wordsOf(text).map((word) => (/\p{Ll}/u.test(word) ? word : word.toLowerCase()));
  return (
    first.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}{2})|^\p{Lu}+/u, (start) => start.toLowerCase()) +
    more.map(capitalised).join("")
  );
}

const camelNames = /* @__PURE__ */ new WeakMap<Struct, Map<string, string>>();

/**
 * The field's name in camel case. It keeps its key if that is no word, would be another's name too, or is a name that
 * every object inherits, such as `toString`.
 */
export function camelNameOf(struct: Struct, key: string): string {
  const names = cached(camelNames, struct, () => {
    const takers = new Map<string, string[]>();
    for (const field of struct.fields) cached(takers, camelCase(field.key), () => []).push(field.key);
    const keys = new Set(struct.fields.map((field) => field.key));
    const isFree = (name: string): boolean => /^\p{L}/u.test(name) && !keys.has(name) && !(name in Object.prototype);
    const free = [...takers].filter(([name, { length }]) => length === 1 && isFree(name));
    return new Map(free.map(([name, [taker]]) => [taker!, name]));
  });
  return names.get(key) ?? key;
}
