// Stepping over JSON without building it. Each function takes the place where something starts, checks its syntax, and
// gives the place after it. Places count bytes of UTF-8. A zero byte follows the input, so no loop looks for the end.
// It stands beside codec/json/parser.ts because that one needs a string, builds every value, and words its errors.
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  isDigit,
  isExponent,
  LINE_FEED,
  LOWER_F,
  LOWER_U,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from "../../../codec/json/characters.js";
import { bailOut, deeper } from "../attempts.js";
import { ALSE, NULL, TRUE } from "../buffer.js";
import type { Input } from "./input.js";

const FOUR_SPACES = 0x20_20_20_20;

export function skipSpace(view: DataView, at: number): number {
  return view.getUint8(at) > SPACE ? at : skipSomeSpace(view, at);
}

export function skipSomeSpace(view: DataView, at: number): number {
  for (;;) {
    const code = view.getUint8(at);
    if (code !== SPACE && code !== LINE_FEED && code !== CARRIAGE_RETURN && code !== TAB) return at;
    at++;
    // An indent is passed four spaces at a time.
    let others;
    while ((others = view.getInt32(at, true) ^ FOUR_SPACES) === 0) at += 4;
    at += firstByteSet(others);
  }
}

/** The index of the lowest byte of a word that is not zero. */
const firstByteSet = (word: number): number => (31 - Math.clz32(word & -word)) >> 3;

/** The place of the first byte that is a quote, a backslash, a control character or not ASCII. */
export function skipPlainText(view: DataView, at: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    // Four bytes at once: a subtraction sets the top bit of a byte that was too small for it. The first finds a
    // control character or a quote, which the XOR has put just below 0x21, and the second finds a backslash.
    const found =
      (((word ^ 0x02_02_02_02) - 0x21_21_21_21) | ((word ^ 0x5c_5c_5c_5c) - 0x01_01_01_01) | word) & 0x80_80_80_80;
    if (found !== 0) return at + firstByteSet(found);
  }
}

/** `at` is just after the opening quote. */
export function skipString(input: Input, at: number): number {
  const { view } = input;
  const end = skipPlainText(view, at);
  return view.getUint8(end) === QUOTE ? end + 1 : skipUnusualText(input, end);
}

const SHORT_ESCAPES = /* @__PURE__ */ Array.from('"n\\/bfrt', (letter) => letter.charCodeAt(0));
const isHexDigit = (code: number): boolean => isDigit(code) || ((code | 0x20) - 0x61) >>> 0 < 6;

/** `at` is just after the backslash. */
function skipEscape(view: DataView, at: number): number {
  const letter = view.getUint8(at);
  if (letter !== LOWER_U) return SHORT_ESCAPES.some((code) => code === letter) ? at + 1 : bailOut();
  for (let digit = 1; digit <= 4; digit++) if (!isHexDigit(view.getUint8(at + digit))) bailOut();
  return at + 5;
}

/** Characters past ASCII are passed one by one, which is slower than `JSON.parse` once they add this many bytes. */
const FEW_SURPLUS = 16;

/** The rest of a string that has escapes or more than ASCII. The bytes are known to be valid UTF-8. */
export function skipUnusualText(input: Input, at: number): number {
  const { view } = input;
  let surplus = 0;
  for (let code; (code = view.getUint8(at)) !== QUOTE;) {
    if (code >= 0x80) {
      // A character of four bytes is two units of the text, and the others are one.
      surplus += code < 0xe0 ? 1 : 2;
      at += code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    } else if (code === BACKSLASH) {
      input.escapes++;
      at = skipEscape(view, at + 1);
    } else at = code < SPACE ? bailOut() : skipPlainText(view, at);
  }
  input.surplus += surplus;
  input.slowBytes += 4 * Math.max(0, surplus - FEW_SURPLUS);
  return at + 1;
}

function skipDigits(view: DataView, start: number): number {
  let at = start;
  while (isDigit(view.getUint8(at))) at++;
  return at > start ? at : bailOut();
}

export function skipNumber(view: DataView, start: number): number {
  let at = view.getUint8(start) === MINUS ? start + 1 : start;
  at = view.getUint8(at) === ZERO ? at + 1 : skipDigits(view, at);
  if (view.getUint8(at) === POINT) at = skipDigits(view, at + 1);
  if (isExponent(view.getUint8(at))) {
    const sign = view.getUint8(at + 1);
    at = skipDigits(view, sign === MINUS || sign === PLUS ? at + 2 : at + 1);
  }
  return at;
}

/** From the end of a key to the start of its value. */
export function skipColon(view: DataView, at: number): number {
  if (view.getUint8(at) !== COLON && view.getUint8((at = skipSpace(view, at))) !== COLON) bailOut();
  return skipSpace(view, view.getUint8(at + 1) === SPACE ? at + 2 : at + 1);
}

export function skipValue(input: Input, at: number, depth: number): number {
  const { view } = input;
  const code = view.getUint8(at);
  if (code === QUOTE) return skipString(input, at + 1);
  if (code === OPEN_BRACE) return skipContainer(input, at + 1, CLOSE_BRACE, deeper(depth));
  if (code === OPEN_BRACKET) return skipContainer(input, at + 1, CLOSE_BRACKET, deeper(depth));
  if (code === LOWER_F) return view.getInt32(at + 1, true) === ALSE ? at + 5 : bailOut();
  const word = view.getInt32(at, true);
  return word === NULL || word === TRUE ? at + 4 : skipNumber(view, at);
}

function skipContainer(input: Input, start: number, closer: number, depth: number): number {
  const { view } = input;
  let at = skipSpace(view, start);
  if (view.getUint8(at) === closer) return at + 1;
  for (;;) {
    if (closer === CLOSE_BRACE)
      at = view.getUint8(at) === QUOTE ? skipColon(view, skipString(input, at + 1)) : bailOut();
    at = skipSpace(view, view.getUint8(at) === QUOTE ? skipString(input, at + 1) : skipValue(input, at, depth));
    const code = view.getUint8(at);
    if (code !== COMMA) return code === closer ? at + 1 : bailOut();
    at = skipSpace(view, at + 1);
  }
}
