// The one writer of JSON. `JSON.stringify` does the work, unless the data holds a number that only we can write.
import { FailureError } from "../failure/format.js";
import { tooDeep } from "../failure/limits.js";
import { outOfDepth } from "../support/depth.js";
import type { Data } from "../support/values.js";

/** The text of an object that stands for a number, or `undefined` for any other. Its `toJSON` must throw. */
export type NumberText = (value: object) => string | undefined;

/** `JSON.stringify`, but a bigint is written as its digits, and so is an object that `numberText` knows. */
export function writeJson(data: unknown, indent = "", numberText?: NumberText): string {
  try {
    // Given any indent, even an empty one, V8 takes a slower path.
    return JSON.stringify(data, undefined, indent || undefined);
  } catch {
    // If the cause was no such number, this meets it too, and throws in its turn.
    return writeByHand(data, indent, numberText);
  }
}

/** Data of this depth does not fill the stack. If that overflows, a `toJSON` or a getter is to blame. */
const SHALLOW = 100;

/** `JSON.stringify` cuts a longer indent to this. */
const LONGEST_INDENT = 10;

// oxlint-disable-next-line no-control-regex -- JSON escapes them
const MAY_NEED_ESCAPES = /["\\\0-\x1f\ud800-\udfff]/;

/** Most text needs no escapes, and the test for that is faster than `JSON.stringify`. */
const quote = (text: string): string => (MAY_NEED_ESCAPES.test(text) ? JSON.stringify(text) : `"${text}"`);

const isBoxed = (value: object): boolean =>
  value.valueOf !== Object.prototype.valueOf && [Number, String, Boolean, BigInt].some((box) => value instanceof box);

/** `writeJson` for a caller who expects such numbers in the data, and so can spare it the first attempt. */
export function writeByHand(data: unknown, indent = "", numberText?: NumberText): string {
  const step = indent.slice(0, LONGEST_INDENT);
  const colon = step ? ": " : ":";
  const ancestors: object[] = [];

  /** `margin` starts each of the value's later lines. What JSON has no form for, such as a function, gives nothing. */
  function write(value: unknown, key: string | number, margin: string): string | undefined {
    if (typeof value !== "object" || value === null) return writeData(value, margin);
    const text = numberText?.(value);
    if (text !== undefined) return text;
    // The cast: any object can be asked for a key.
    const { toJSON } = value as Data;
    return writeData(typeof toJSON === "function" ? toJSON.call(value, String(key)) : value, margin);
  }

  function writeData(value: unknown, margin: string): string | undefined {
    if (typeof value === "string") return quote(value);
    if (typeof value === "number") return Number.isFinite(value) ? `${value}` : "null";
    if (typeof value === "bigint" || typeof value === "boolean" || value === null) return `${value}`;
    if (typeof value !== "object") return undefined;
    if (isBoxed(value)) return writeData(value.valueOf(), margin);
    if (ancestors.includes(value)) throw new FailureError(tooDeep("JSON"));
    ancestors.push(value);
    // The cast: any other object is written by its keys.
    const text = Array.isArray(value) ? writeArray(value, margin) : writeObject(value as Data, margin);
    ancestors.pop();
    return text;
  }

  function writeArray(items: readonly unknown[], margin: string): string {
    const inner = margin + step;
    let text = "";
    for (let index = 0; index < items.length; index++) {
      text += (text ? "," : "[") + inner + (write(items[index], index, inner) ?? "null");
    }
    return text ? `${text}${margin}]` : "[]";
  }

  function writeObject(object: Data, margin: string): string {
    const inner = margin + step;
    let text = "";
    for (const key of Object.keys(object)) {
      const part = write(object[key], key, inner);
      if (part !== undefined) text += (text ? "," : "{") + inner + quote(key) + colon + part;
    }
    return text ? `${text}${margin}}` : "{}";
  }

  try {
    // The cast: like `JSON.stringify`, this gives nothing for `undefined`, which its type does not say.
    return write(data, "", step ? "\n" : "") as string;
  } catch (error) {
    throw outOfDepth(error) && ancestors.length > SHALLOW ? new FailureError(tooDeep("JSON")) : error;
  }
}
