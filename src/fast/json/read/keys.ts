// Finding an object's fields in any order and with any spacing. A key that is plain ASCII is never made into a string.
import { CLOSE_BRACE, COMMA, OPEN_BRACE, QUOTE } from "../../../codec/json/characters.js";
import { bailOut } from "../attempts.js";
import { spellingOf, type Spelling } from "../buffer.js";
import type { Input } from "./input.js";
import { skipColon, skipPlainText, skipSpace, skipValue } from "./scan.js";
import { readString } from "./values.js";

/** In place of a field's index. */
export const NO_FIELD = -1;

/** A key with its quotes. */
interface Entry extends Spelling {
  readonly index: number;
  /** The next with the same hash. */
  readonly next: Entry | undefined;
}

const BUCKETS = 128;

const hashOf = (size: number, first: number, last: number): number => (size * 11 + first * 5 + last) & (BUCKETS - 1);

/** A word is not loaded unless those before it have matched, so no load goes far past the end. */
function isAt({ words, lastMask }: Spelling, view: DataView, at: number): boolean {
  const last = words.length - 1;
  for (let index = 0; index < last; index++, at += 4) if (view.getInt32(at, true) !== words[index]) return false;
  return (view.getInt32(at, true) & lastMask) === words[last];
}

export class FieldFinder {
  readonly indexes: ReadonlyMap<string, number>;
  /** Unset, a key that no field reads is a reason to bail out. */
  readonly skipsOtherKeys: boolean;
  /** For each field whose key is ASCII. */
  readonly entries: readonly (Entry | undefined)[];
  /** The same keys as they stand in compact text, each between its separator and its colon. */
  readonly compact: readonly (Spelling | undefined)[];
  readonly buckets = Array.from<Entry | undefined>({ length: BUCKETS });

  constructor(keys: readonly string[], skipsOtherKeys: boolean) {
    this.indexes = new Map(keys.map((key, index) => [key, index]));
    this.skipsOtherKeys = skipsOtherKeys;
    const entries = keys.map((key, index) => {
      const json = JSON.stringify(key);
      const { words, lastMask, size } = spellingOf(json);
      if (size !== json.length) return undefined;
      const hash = hashOf(size, json.charCodeAt(1), json.charCodeAt(size - 2));
      return (this.buckets[hash] = { words, lastMask, size, index, next: this.buckets[hash] });
    });
    this.entries = [...entries, undefined];
    this.compact = this.entries.map(
      (entry, index) => entry && spellingOf(`${index ? "," : "{"}${JSON.stringify(keys[index])}:`),
    );
  }

  /**
   * The index of the next field, with `input.at` at its value, or `NO_FIELD`, with `input.at` after the object.
   * `at` is the place after the value of the field `previous`, or that of the opening brace if there was none.
   */
  next(input: Input, at: number, depth: number, previous: number): number {
    const expected = this.compact[previous + 1];
    if (expected === undefined || !isAt(expected, input.view, at)) return this.search(input, at, depth, previous);
    input.at = skipSpace(input.view, at + expected.size);
    return previous + 1;
  }

  /** `next`, for a caller who knows that the following field is not there in its compact form. */
  search(input: Input, at: number, depth: number, previous: number): number {
    const { view } = input;
    const expected = this.entries[previous + 1];
    for (let separator = previous === NO_FIELD ? OPEN_BRACE : COMMA; ; separator = COMMA) {
      at = skipSpace(view, at);
      const isSeparated = view.getUint8(at) === separator;
      if (isSeparated) at = skipSpace(view, at + 1);
      if (!isSeparated || view.getUint8(at) !== QUOTE) {
        if (view.getUint8(at) !== CLOSE_BRACE || (isSeparated && separator === COMMA)) bailOut();
        input.at = at + 1;
        return NO_FIELD;
      }
      if (expected !== undefined && isAt(expected, view, at)) {
        input.at = skipColon(view, at + expected.size);
        return expected.index;
      }
      const index = this.lookUp(input, at);
      at = input.at = skipColon(view, input.at);
      if (index !== NO_FIELD) return index;
      at = this.skipsOtherKeys ? skipValue(input, at, depth) : bailOut();
    }
  }

  /** The field of the key whose opening quote is at `at`. This sets `input.at` to the place after the key. */
  lookUp(input: Input, at: number): number {
    const { view } = input;
    const end = skipPlainText(view, at + 1);
    if (view.getUint8(end) !== QUOTE) return this.indexes.get(readString(input, at)) ?? NO_FIELD;
    input.at = end + 1;
    let entry = this.buckets[hashOf(end + 1 - at, view.getUint8(at + 1), view.getUint8(end - 1))];
    while (entry !== undefined && !isAt(entry, view, at)) entry = entry.next;
    return entry === undefined ? NO_FIELD : entry.index;
  }
}
