// Finding the fractions in JSON text that round to an integer, at little cost to text that has none. Each has a point
// or a negative exponent, and `indexOf` finds those several times faster than a regex finds a run of digits.
// It follows no syntax: it only says whether the parser must read the text.
import { isDigit, isExponent, MINUS, PLUS, POINT } from "./characters.js";
import { decimalOf } from "./decimal.js";

/** A shorter number has at most 15 digits, which its nearest number keeps unless it underflows. */
const SHORTEST_ROUNDED = 17;

/** With fewer digits than this before its point, a rounded fraction has at least as many zeros or nines after it. */
const FEW_DIGITS = 8;

/** Whether a number is no integer, although its nearest number is a safe one: `1.00000000000000000001`, `1e-400`. */
export function isRoundedFraction(literal: string): boolean {
  if (literal.length < SHORTEST_ROUNDED && !literal.includes("-", 1)) return false;
  if (!Number.isSafeInteger(Number(literal))) return false;
  const { digits, exponent } = decimalOf(literal);
  return digits !== "" && exponent < 0;
}

/** The code of a character, or 0 outside the text, where `charCodeAt` would slow the whole function down. */
const codeAt = (text: string, at: number): number => (at >= 0 && at < text.length ? text.charCodeAt(at) : 0);

/** The place of the first character that is no digit, going from `from` by `step`. */
function pastDigits(text: string, from: number, step: 1 | -1): number {
  let at = from;
  while (isDigit(codeAt(text, at))) at += step;
  return at;
}

/** Whether a rounded fraction has its point here. */
function roundsAtPoint(text: string, point: number): boolean {
  let end = pastDigits(text, point + 1, 1);
  if (end === point + 1) return false;
  const start = pastDigits(text, point - 1, -1) + 1;
  if (isExponent(codeAt(text, end))) {
    const sign = codeAt(text, end + 1);
    end = pastDigits(text, sign === PLUS || sign === MINUS ? end + 2 : end + 1, 1);
  } else {
    if (end - start < SHORTEST_ROUNDED) return false;
    const isNearInteger = text.startsWith("0000000", point + 1) || text.startsWith("9999999", point + 1);
    if (point - start < FEW_DIGITS && !isNearInteger) return false;
  }
  return isRoundedFraction(text.slice(start, end));
}

/** Whether a rounded fraction with no point has the sign of its exponent here. */
function roundsAtMinus(text: string, minus: number): boolean {
  if (!isExponent(codeAt(text, minus - 1))) return false;
  const before = pastDigits(text, minus - 2, -1);
  const end = pastDigits(text, minus + 1, 1);
  // A UUID has such runs too, but a letter, a dash or a quote follows them.
  const endsValue = end === text.length || ",]} \t\r\n".includes(text[end]!);
  return endsValue && codeAt(text, before) !== POINT && isRoundedFraction(text.slice(before + 1, end));
}

/** Whether JSON text has a rounded fraction. One within a string may count too. */
export function holdsRoundedFraction(text: string): boolean {
  for (let at = text.indexOf("."); at >= 0; at = text.indexOf(".", at + 1)) if (roundsAtPoint(text, at)) return true;
  for (let at = text.indexOf("-"); at >= 0; at = text.indexOf("-", at + 1)) if (roundsAtMinus(text, at)) return true;
  return false;
}

export interface FractionSearch {
  readonly inText: (text: string) => boolean;
  readonly isRounded: (literal: string) => boolean;
}

/** A node that needs the search holds it, so that a bundle with no such node leaves it out. */
export const FRACTION_SEARCH: FractionSearch = { inText: holdsRoundedFraction, isRounded: isRoundedFraction };
