// Writing strings, numbers, booleans and null as `JSON.stringify` does. Each function takes the place to write at, and
// gives the place after what it wrote. None checks for room: past the buffer's end, a `DataView` throws a RangeError.
import { BACKSLASH, LOWER_F, MINUS, POINT, QUOTE, SPACE, ZERO } from "../../../codec/json/characters.js";
import { bailOut } from "../attempts.js";
import { ALSE, encoder, NULL, TRUE, type Scratch } from "../buffer.js";

/** One call of the writer. */
export interface Output extends Scratch {
  /** Roughly how many bytes took longer than `JSON.stringify` would have. */
  slowBytes: number;
}

export type Writer = (output: Output, at: number, value: unknown, depth: number) => number;

/** The platform copies longer text faster than a loop does. */
const LONGEST_QUICK = 32;
/** A call to the platform takes about as long as it takes to write this many bytes. */
const CALL_BYTES = 64;

/** It bails out at any other value, before a `toJSON` or a getter of it can run. */
export function writeValue(output: Output, at: number, value: unknown): number {
  if (typeof value === "string") return writeString(output, at, value);
  if (typeof value === "number") return writeNumber(output, at, value);
  if (value === false) output.view.setUint8(at++, LOWER_F);
  output.view.setInt32(at, value === false ? ALSE : value === true ? TRUE : value === null ? NULL : bailOut(), true);
  return at + 4;
}

export function writeString(output: Output, at: number, text: string): number {
  const { view } = output;
  const { length } = text;
  if (length > LONGEST_QUICK) output.slowBytes += length;
  view.setUint8(at, QUOTE);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < SPACE || code > 0x7f || code === QUOTE || code === BACKSLASH) return writeNatively(output, at, text);
    view.setUint8(at + 1 + index, code);
  }
  view.setUint8(at + 1 + length, QUOTE);
  return at + length + 2;
}

/** `JSON.stringify` escapes a lone surrogate, so what it gives has a form in UTF-8. */
function writeNatively(output: Output, at: number, text: string): number {
  const json = JSON.stringify(text);
  const { read, written } = encoder.encodeInto(json, output.bytes.subarray(at));
  if (read < json.length) throw new RangeError("The buffer is full");
  output.slowBytes += written + CALL_BYTES;
  return at + written;
}

/** Numbers below `LARGEST_PLAIN` in millionths have at most 15 digits, and a double tells all of those apart. */
const MILLION = 1e6;
const LARGEST_PLAIN = 1e9;

function writeNumber(output: Output, at: number, value: number): number {
  const { view } = output;
  const size = Math.abs(value);
  if (!(size < LARGEST_PLAIN)) return writePrinted(output, at, value);
  const whole = size | 0;
  let fraction = 0;
  if (whole !== size) {
    const millionths = Math.round(size * MILLION);
    if (millionths / MILLION !== size) return writePrinted(output, at, value);
    fraction = (millionths - whole * MILLION) | 0;
  }
  if (value < 0) view.setUint8(at++, MINUS);
  for (let power = 10; power <= whole; power *= 10) at++;
  for (let rest = whole, place = at; ; place--) {
    const tens = (rest / 10) | 0;
    view.setUint8(place, ZERO + rest - tens * 10);
    if ((rest = tens) === 0) break;
  }
  if (fraction !== 0) view.setUint8(++at, POINT);
  while (fraction !== 0) {
    const digit = (fraction / (MILLION / 10)) | 0;
    view.setUint8(++at, ZERO + digit);
    fraction = (fraction * 10 - digit * MILLION) | 0;
  }
  return at + 1;
}

function writePrinted(output: Output, at: number, value: number): number {
  const text = Number.isFinite(value) ? `${value}` : "null";
  for (let index = 0; index < text.length; index++) output.view.setUint8(at + index, text.charCodeAt(index));
  output.slowBytes += text.length;
  return at + text.length;
}
