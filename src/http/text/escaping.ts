import { FailureError, fault, leaf } from "../../codec/internal.js";

/** A name, and its text as it travels or its file. The flag is set on JSON text. */
export type Pair = readonly [name: string, value: string | Blob, isJson?: boolean];

/** How a text is kept apart from the punctuation around it. */
export interface Escaping {
  readonly escape: (text: string) => string;
  readonly unescape: (text: string) => string;
}

export function unwritable(reason: string): never {
  throw new FailureError(leaf("text", fault("unwritable", `cannot be sent: ${reason}`)));
}

export function misspelt(message: string): never {
  throw new FailureError(leaf("text", fault("syntax", message)));
}

export const percentOf = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

export function wellFormed(text: string): string {
  return /\p{Surrogate}/u.test(text) ? unwritable("it holds half of a surrogate pair, which UTF-8 cannot") : text;
}

const encoded = (text: string): string => encodeURIComponent(wellFormed(text)).replace(/[!'()*]/g, percentOf);

function decoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return misspelt("must be percent-encoded UTF-8");
  }
}

export const AS_IS: Escaping = { escape: wellFormed, unescape: (text) => text };
export const PERCENT: Escaping = { escape: encoded, unescape: decoded };
export const QUERY: Escaping = { escape: encoded, unescape: (text) => decoded(text.replaceAll("+", " ")) };

/** For `allowReserved`. What would end the value, or be read as another character, is still escaped: `#&+=[]%`. */
export const RESERVED: Escaping = {
  ...QUERY,
  escape: (text) => encoded(text).replace(/%(?:2[14789ACF]|3[ABF]|40)/g, decodeURIComponent),
};

const refusing = (allowed: RegExp, reason: string): Escaping => ({
  escape: (text) => (allowed.test(text) && text === text.trim() ? text : unwritable(reason)),
  unescape: (text) => text.trim(),
});

export const HEADER: Escaping = /* @__PURE__ */ refusing(
  /^[\t -~\xa0-\xff]*$/,
  "a header holds only printable Latin-1, with no space at either end",
);

export const RAW_COOKIE: Escaping = /* @__PURE__ */ refusing(
  /^[ -:<-~]*$/,
  "a cookie in this style holds only printable ASCII, with no semicolon and no space at either end",
);

/** The pairs of a query, a form or a `Cookie` header. A name that cannot be decoded is no parameter's, and stays. */
export function splitPairs(text: string, separator: string, { unescape }: Escaping): Pair[] {
  return text.split(separator).flatMap((piece): Pair[] => {
    const [name, value] = halves(piece.trim());
    try {
      return piece.trim() ? [[unescape(name), value]] : [];
    } catch {
      return [[name, value]];
    }
  });
}

export const joinPairs = (pairs: readonly Pair[], separator: string, escape = encoded): string =>
  // The cast: only a multipart body has files.
  pairs.map(([name, value]) => `${escape(name)}=${value as string}`).join(separator);

/** What stands before and after the first `=`. */
export function halves(text: string): [string, string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}
