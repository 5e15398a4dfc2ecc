// Reading JSON so that writing it again loses nothing: neither a number's spelling nor a repeated key's first value.
import { settings } from "../support/settings.js";
import type { Data } from "../support/values.js";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  isDigit,
  isExponent,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  POINT,
  QUOTE,
  ZERO,
} from "./characters.js";
import { SAFE_DIGITS } from "./numbers.js";
import type { ReaderOptions } from "./reader.js";

/** A longer literal seldom prints back, and it does no harm to take it for one that does not. Printing is slow. */
const LONGEST_DECIMAL = 22;
const LONGEST_INTEGER = 17;

/** The options that refuse a repeated key, and give `keep` the text of each number that a double would respell. */
export const verbatim = (keep: (literal: string) => unknown): ReaderOptions => ({
  number: (literal) => (printsBack(literal) ? Number(literal) : keep(literal)),
  refusesRepeatedKeys: true,
  limitsDepth: true,
  parseNatively,
});

function parseNatively(text: string): unknown {
  const keys = keysIfPlain(text);
  if (keys === undefined) return undefined;
  const data: unknown = JSON.parse(text);
  // A key that was repeated is in the data only once.
  return keysIn(data) === keys ? data : undefined;
}

/** Whether a number is written back as it is spelt, and is below 2^53, where it means no more than it says. */
function printsBack(literal: string): boolean {
  if (surelyPrintsBack(literal, 0, literal.length)) return true;
  if (literal.length > (literal.includes(".") ? LONGEST_DECIMAL : LONGEST_INTEGER)) return false;
  const value = Number(literal);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && String(value) === literal;
}

/** `printsBack` for most numbers, without the cost of printing them. It says no if it is in doubt. */
function surelyPrintsBack(text: string, start: number, end: number): boolean {
  if (end - start > SAFE_DIGITS) return false;
  let hasPoint = false;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (isExponent(code)) return false;
    if (code === POINT) hasPoint = true;
  }
  // A double prints -0 as 0, 1.50 as 1.5, and 0.0000001 as 1e-7.
  if (!hasPoint) return text.charCodeAt(start) !== MINUS || text.charCodeAt(start + 1) !== ZERO;
  const mayBeTiny = end - start > "0.000000".length && text.slice(start, end).includes("0.000000");
  return text.charCodeAt(end - 1) !== ZERO && !mayBeTiny;
}

/** How many keys JSON text has. It gives nothing if some number does not print back, or the nesting is too deep. */
function keysIfPlain(text: string): number | undefined {
  let keys = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === COLON) keys++;
    else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      if (++depth > settings.maxDepth) return undefined;
    } else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) depth--;
    else if (code === MINUS || isDigit(code)) {
      const start = at;
      while (at + 1 < text.length && isInNumber(text.charCodeAt(at + 1))) at++;
      if (!surelyPrintsBack(text, start, at + 1) && !printsBack(text.slice(start, at + 1))) return undefined;
    }
  }
  return keys;
}

const isInNumber = (code: number): boolean =>
  isDigit(code) || code === POINT || isExponent(code) || code === MINUS || code === PLUS;

/** The place of the quote that closes the one at `start`: the next that has an even run of backslashes before it. */
function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function keysIn(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let keys = 0;
  if (Array.isArray(value)) for (const item of value) keys += keysIn(item);
  // The cast: parsed JSON has no other kind of object.
  else for (const key in value) keys += 1 + keysIn((value as Data)[key]);
  return keys;
}
