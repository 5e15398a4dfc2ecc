// Reading a value whole, as the general reader would.
import {
  isExponent,
  LOWER_F,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  POINT,
  QUOTE,
  ZERO,
} from "../../../codec/json/characters.js";
import { readNumber, SAFE_DIGITS } from "../../../codec/json/numbers.js";
import { readJson } from "../../../codec/json/reader.js";
import { holdsRoundedFraction, isRoundedFraction } from "../../../codec/json/rounded-fractions.js";
import { bailOut } from "../attempts.js";
import { ALSE, NULL, TRUE } from "../buffer.js";
import type { Input } from "./input.js";
import { skipNumber, skipPlainText, skipUnusualText, skipValue } from "./scan.js";

/** A call to the platform takes about as long as it takes to parse this many bytes. */
const CALL_BYTES = 24;

export function readValue(input: Input, at: number, depth: number): unknown {
  const code = input.view.getUint8(at);
  return code === QUOTE ? readString(input, at) : readOther(input, at, code, depth);
}

function readOther(input: Input, at: number, code: number, depth: number): unknown {
  if (code < OPEN_BRACKET) return readDigits(input, at);
  if (code === OPEN_BRACE || code === OPEN_BRACKET) return readNatively(input, at, depth);
  const isFalse = code === LOWER_F;
  const word = input.view.getInt32(isFalse ? at + 1 : at, true);
  input.at = isFalse ? at + 5 : at + 4;
  if (isFalse) return word === ALSE ? false : bailOut();
  return word === TRUE ? true : word === NULL ? null : bailOut();
}

/** `at` is the place of the opening quote. */
export function readString(input: Input, at: number): string {
  const { view, surplus } = input;
  const end = skipPlainText(view, at + 1);
  if (view.getUint8(end) !== QUOTE) return readUnusualString(input, at + 1 - surplus, end);
  input.at = end + 1;
  return input.copyOf(at + 1 - surplus, end - surplus);
}

/** `start` is the index of the string's first character in the text, and `at` the place of its first unusual one. */
function readUnusualString(input: Input, start: number, at: number): string {
  const { escapes } = input;
  input.at = skipUnusualText(input, at);
  const end = input.at - 1 - input.surplus;
  if (input.escapes === escapes) return input.copyOf(start, end);
  input.slowBytes += end - start + CALL_BYTES;
  return JSON.parse(input.text.slice(start - 1, end + 1));
}

/** The digits and the power of ten are both exact, so one division rounds as a correct reading of the text does. */
export function readDigits(input: Input, start: number): number | bigint {
  const { view } = input;
  const first = view.getUint8(start) === MINUS ? start + 1 : start;
  let at = first;
  let digits = 0;
  let scale = 1;
  let digit;
  for (; (digit = view.getUint8(at) - ZERO) >>> 0 < 10; at++) digits = digits * 10 + digit;
  const isWellFormed = at === first + 1 || (at > first && view.getUint8(first) !== ZERO);
  if (digit === POINT - ZERO) {
    for (at++; (digit = view.getUint8(at) - ZERO) >>> 0 < 10; at++) {
      digits = digits * 10 + digit;
      scale *= 10;
    }
    if (scale === 1) bailOut();
  }
  if (!isWellFormed || at - first > SAFE_DIGITS || isExponent(digit + ZERO)) {
    input.at = skipNumber(view, start);
    input.slowBytes += input.at - start;
    return exactNumber(input, start, input.at);
  }
  input.at = at;
  const size = scale === 1 ? digits : digits / scale;
  return first === start ? size : -size;
}

/** What the general reader makes of a number's text. */
function exactNumber(input: Input, start: number, end: number): number | bigint {
  const literal = input.copyOf(start - input.surplus, end - input.surplus);
  const value = readNumber(literal) ?? bailOut();
  if (Number.isInteger(value) && isRoundedFraction(literal)) bailOut();
  if (typeof value === "bigint") input.hasExactNumbers = true;
  return value;
}

/** Finds the end of an array or an object, and gives its text to the general reader. */
function readNatively(input: Input, at: number, depth: number): unknown {
  const start = at - input.surplus;
  input.at = skipValue(input, at, depth);
  input.slowBytes += input.at - at + CALL_BYTES;
  const text = input.text.slice(start, input.at - input.surplus);
  const read = readJson(text);
  if (read._tag === "Left" || holdsRoundedFraction(text)) return bailOut();
  input.hasExactNumbers ||= read.right.hasExactNumbers;
  return read.right.data;
}
