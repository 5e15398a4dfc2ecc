// Finding an object's fields in any order and with any spacing. A key that is plain ASCII is never made into a string.
import { CLOSE_BRACE, COMMA, OPEN_BRACE, QUOTE } from "../../../json/characters.js";
import { bailOut } from "../attempts.js";
import { encoder } from "../buffer.js";
import type { Input } from "./input.js";
import { skipColon, skipPlainText, skipSpace, skipValue } from "./scan.js";
import { readString } from "./values.js";

/** In place of a field's index. */
export const NO_FIELD = -1;

interface Entry {
  readonly index: number;
  /** The key between its quotes. */
  readonly spelling: DataView;
  readonly size: number;
  /** The next with the same hash. */
  readonly next: Entry | undefined;
}

const BUCKETS = 128;

/** `start` is the place of the opening quote, and `end` that of the closing one. */
const hashOf = (view: DataView, start: number, end: number): number =>
  ((end - start) * 11 + view.getUint8(start + 1) * 5 + view.getUint8(end - 1)) & (BUCKETS - 1);

function isSpelled({ spelling, size }: Entry, view: DataView, start: number): boolean {
  let at = 0;
  for (; at + 4 <= size; at += 4) if (view.getInt32(start + at, true) !== spelling.getInt32(at, true)) return false;
  for (; at < size - 1; at++) if (view.getUint8(start + at) !== spelling.getUint8(at)) return false;
  return true;
}

export class FieldFinder {
  readonly keys: readonly string[];
  /** Unset, a key that no field reads is a reason to bail out. */
  readonly skipsOtherKeys: boolean;
  readonly buckets = Array.from<Entry | undefined>({ length: BUCKETS });

  constructor(keys: readonly string[], skipsOtherKeys: boolean) {
    this.keys = keys;
    this.skipsOtherKeys = skipsOtherKeys;
    keys.forEach((key, index) => {
      const { buffer, length: size } = encoder.encode(`"${key}"`);
      const spelling = new DataView(buffer);
      const hash = hashOf(spelling, 0, size - 1);
      this.buckets[hash] = { index, spelling, size, next: this.buckets[hash] };
    });
  }

  /**
   * The index of the next field, with `input.at` at its value, or `NO_FIELD`, with `input.at` after the object.
   * `at` is the place after a value, or that of the opening brace if `isFirst` is set.
   */
  next(input: Input, at: number, depth: number, isFirst: boolean): number {
    const { view } = input;
    for (let separator = isFirst ? OPEN_BRACE : COMMA; ; separator = COMMA) {
      at = skipSpace(view, at);
      const isSeparated = view.getUint8(at) === separator;
      if (isSeparated) at = skipSpace(view, at + 1);
      if (!isSeparated || view.getUint8(at) !== QUOTE) {
        if (view.getUint8(at) !== CLOSE_BRACE || (isSeparated && separator === COMMA)) bailOut();
        input.at = at + 1;
        return NO_FIELD;
      }
      let index;
      const end = skipPlainText(view, at + 1);
      if (view.getUint8(end) === QUOTE) {
        let entry = this.buckets[hashOf(view, at, end)];
        while (entry !== undefined && !(entry.size === end + 1 - at && isSpelled(entry, view, at))) entry = entry.next;
        index = entry === undefined ? NO_FIELD : entry.index;
        at = end + 1;
      } else {
        index = this.keys.indexOf(readString(input, at));
        at = input.at;
      }
      at = skipColon(view, at);
      if (index !== NO_FIELD) {
        input.at = at;
        return index;
      }
      at = this.skipsOtherKeys ? skipValue(input, at, depth) : bailOut();
    }
  }
}
