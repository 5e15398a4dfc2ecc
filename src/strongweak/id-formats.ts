// The shapes of generated identifiers. Schemas show each as a pattern, since JSON Schema has no format for it.
import type { Codec } from "../codec/internal.js";
import type { Cuid2, Nanoid, Ulid } from "../types/strong-types.js";
import { formatted } from "./formatted.js";

const shaped = <T>(name: string, expected: string, pattern: RegExp): Codec<T, string> =>
  formatted(name, name.toLowerCase(), expected, (text) => pattern.test(text), pattern);

/** A ULID: 26 characters of Crockford's base 32, in either case, that stand for at most 128 bits. */
export const ulid: Codec<Ulid, string> = /* @__PURE__ */ shaped(
  "Ulid",
  "a ULID",
  /^[0-7][\dA-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$/,
);

/** A Nano ID of the default length and alphabet: 21 letters, digits, hyphens and underscores. */
export const nanoid: Codec<Nanoid, string> = /* @__PURE__ */ shaped("Nanoid", "a Nano ID", /^[\w-]{21}$/);

/** A CUID of either generation: a lower-case letter, and then 1 to 31 of those or digits. */
export const cuid2: Codec<Cuid2, string> = /* @__PURE__ */ shaped("Cuid2", "a CUID", /^[a-z][a-z\d]{1,31}$/);
