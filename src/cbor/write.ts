// Items to bytes. What this writes is a stored format: docs/reference/cbor.md states it, and it must never change.
import { FailureError, tooDeep } from "../codec/internal.js";
import { bytesOf, isBytes, isDate, isMap } from "../codec/support/built-ins.js";
import { enter, outOfDepth } from "../codec/support/depth.js";
import { isPlain, type Data } from "../codec/support/values.js";
import { isWritableInstant } from "../codec/time/calendar.js";
import { toHalf } from "./floats.js";
import {
  ARRAY,
  BIGNUM,
  BREAK,
  BYTES,
  CborSimple,
  CborTag,
  floatKeys,
  HEAD_LIMIT,
  INDEFINITE,
  Integer,
  MAP,
  NEGATIVE,
  NEGATIVE_BIGNUM,
  SIMPLE,
  Stream,
  TAG,
  TEXT,
  toHex,
  UNSIGNED,
} from "./items.js";
import {
  byBytes,
  byKey,
  firstRepeat,
  hasOtherForms,
  Identities,
  itemOfName,
  mayBeInteger,
  withIntegerKeys,
} from "./keys.js";
import { FineDate, plainTime } from "./time.js";
import { repeatedKey, under, Unwritable } from "./unwritable.js";

/** What the profiles write differently, whatever the codec. */
export interface Style {
  /** Whether text keys are sorted by code point, rather than left in their order. */
  readonly sortsKeys: boolean;
  /** Whether a float takes the fewest bytes that hold it exactly, rather than eight. */
  readonly shortFloats: boolean;
  /** Whether keys go in the order of their bytes, every length is given, and no integer is longer than it need be. */
  readonly deterministic?: boolean;
}

const encoder = /* @__PURE__ */ new TextEncoder();

/** Longer text is quicker through `TextEncoder`. */
const LONGEST_BY_HAND = 64;
const LONGEST_HEAD = 9;
/** A buffer up to this size is kept for the next call. */
const LARGEST_SPARE = 1 << 20;

/** A key, its value, and the name of the key if it is an object's. */
type Pair = readonly [key: unknown, value: unknown, name?: string];

/** A whole number that is to be written as a float. */
class Float {
  constructor(readonly value: number) {}
}

class Writer {
  bytes = new Uint8Array(4096);
  view = new DataView(this.bytes.buffer);
  at = 0;
  style: Style;
  identities: Identities | undefined;

  constructor(style: Style) {
    this.style = style;
  }

  item(value: unknown, depth: number): void {
    if (typeof value === "string") this.text(value);
    else if (typeof value === "number") this.number(value);
    else if (typeof value !== "object" || value === null) this.primitive(value);
    else if (Array.isArray(value)) {
      this.head(ARRAY, value.length);
      this.items(value, depth);
    }
    // The cast: only a plain object has this constructor. The others, such as one with that key, are found later.
    else if (value.constructor === Object) this.object(value as Data, depth);
    else this.instance(value, depth);
  }

  /** Makes room for a head and `size` more bytes. */
  room(size: number): Uint8Array {
    if (this.at + LONGEST_HEAD + size > this.bytes.length) this.grow(size);
    return this.bytes;
  }

  grow(size: number): void {
    const grown = new Uint8Array(Math.max(this.at + LONGEST_HEAD + size, this.bytes.length * 2));
    grown.set(this.bytes.subarray(0, this.at));
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }

  /** Writes an item's first byte, steps over an argument of `size` bytes, and gives that argument's offset. */
  start(first: number, size = 0): number {
    const { at } = this;
    this.room(0)[at] = first;
    this.at = at + 1 + size;
    return at + 1;
  }

  head(major: number, argument: number | bigint): void {
    if (argument < 24) return void this.start(major | Number(argument));
    const power = argument < 0x100 ? 0 : argument < 0x1_0000 ? 1 : argument < 0x1_0000_0000 ? 2 : 3;
    const at = this.start(major | (24 + power), 1 << power);
    if (power === 0) this.view.setUint8(at, Number(argument));
    else if (power === 1) this.view.setUint16(at, Number(argument));
    else if (power === 2) this.view.setUint32(at, Number(argument));
    else this.view.setBigUint64(at, BigInt(argument));
  }

  number(value: number): void {
    const { shortFloats } = this.style;
    if (Number.isSafeInteger(value) && !(shortFloats && Object.is(value, -0)))
      return value < 0 ? this.head(NEGATIVE, -1 - value) : this.head(UNSIGNED, value);
    this.float(value);
  }

  float(value: number): void {
    if (this.style.shortFloats && Object.is(Math.fround(value), value)) return this.shortFloat(value);
    const at = this.start(SIMPLE | 27, 8);
    this.view.setFloat64(at, value);
  }

  shortFloat(value: number): void {
    const at = this.start(SIMPLE | 26, 4);
    this.view.setFloat32(at, value);
    const half = Number.isNaN(value) ? 0x7e00 : toHalf(this.view.getUint32(at));
    if (half < 0) return;
    this.bytes[at - 1] = SIMPLE | 25;
    this.view.setUint16(at, half);
    this.at = at + 2;
  }

  integer(value: bigint, asBignum: boolean): void {
    const size = value < 0n ? -1n - value : value;
    if ((!asBignum || this.style.deterministic) && size < HEAD_LIMIT)
      return this.head(value < 0n ? NEGATIVE : UNSIGNED, size);
    const digits = size ? size.toString(16) : "";
    const pairs = (digits.length % 2 ? `0${digits}` : digits).match(/../g) ?? [];
    this.head(TAG, value < 0n ? NEGATIVE_BIGNUM : BIGNUM);
    this.string(
      BYTES,
      Uint8Array.from(pairs, (pair) => parseInt(pair, 16)),
    );
  }

  primitive(value: unknown): void {
    if (typeof value === "boolean") this.start(SIMPLE | (value ? 21 : 20));
    else if (value === null || value === undefined) this.start(SIMPLE | (value === null ? 22 : 23));
    // No codec stands behind this bigint, so only its form can bring a small one back as one.
    else if (typeof value === "bigint") this.integer(value, Number.isSafeInteger(Number(value)));
    else throw new Unwritable("type", `is a ${typeof value}, which CBOR cannot hold`);
  }

  text(value: string): void {
    const { length } = value;
    if (length <= LONGEST_BY_HAND) {
      const bytes = this.room(length);
      let { at } = this;
      if (length > 23) bytes[at++] = TEXT | 24;
      bytes[at++] = length > 23 ? length : TEXT | length;
      let bits = 0;
      for (let index = 0; index < length; index++) bits |= bytes[at++] = value.charCodeAt(index);
      if (bits < 0x80) return void (this.at = at);
    }
    const from = this.at + LONGEST_HEAD;
    const bytes = this.room(LONGEST_HEAD + length * 3);
    const { written } = encoder.encodeInto(value, bytes.subarray(from));
    if (written > length && /\p{Surrogate}/u.test(value))
      throw new Unwritable("encoding", "has half of a surrogate pair, which UTF-8 cannot hold");
    this.head(TEXT, written);
    bytes.copyWithin(this.at, from, from + written);
    this.at += written;
  }

  string(major: number, value: Uint8Array): void {
    this.head(major, value.length);
    this.raw(value);
  }

  raw(value: Uint8Array): void {
    this.room(value.length).set(value, this.at);
    this.at += value.length;
  }

  items(items: readonly unknown[], depth: number): void {
    depth = enter(depth);
    let index = 0;
    try {
      for (; index < items.length; index++) this.item(items[index], depth);
    } catch (error) {
      throw under(index, error);
    }
  }

  object(object: Data, depth: number): void {
    const names = Object.keys(object);
    if (this.style.deterministic)
      return this.sortedMap(
        names.map((name) => [itemOfName(name), object[name], name]),
        depth,
      );
    depth = enter(depth);
    if (this.style.sortsKeys) names.sort(byKey);
    this.head(MAP, names.length);
    let index = 0;
    try {
      for (; index < names.length; index++) {
        const name = names[index]!;
        if (mayBeInteger(name)) this.item(itemOfName(name), depth);
        else this.text(name);
        this.item(object[name], depth);
      }
    } catch (error) {
      throw under(names[index]!, error);
    }
  }

  map(pairs: readonly Pair[], depth: number): void {
    if (this.style.deterministic) this.sortedMap(pairs, depth);
    else {
      this.head(MAP, pairs.length);
      for (const pair of pairs) for (const part of pair) this.item(part, enter(depth));
    }
    // The reader would refuse it. This comes last, when the keys are known to have no cycle.
    const keys = pairs.map(([key]) => key);
    if (keys.some(hasOtherForms) && firstRepeat(keys, (this.identities ??= new Identities())) >= 0) throw repeatedKey();
  }

  /** A map in the order of the bytes of its keys. */
  sortedMap(pairs: readonly Pair[], depth: number): void {
    depth = enter(depth);
    this.head(MAP, pairs.length);
    const { at } = this;
    const entries = [];
    for (const [key, value, name] of pairs) {
      this.item(key, depth);
      entries.push({ bytes: this.bytes.slice(at, this.at), value, name });
      this.at = at;
    }
    entries.sort((one, other) => byBytes(one.bytes, other.bytes));
    for (const [index, { bytes, value, name }] of entries.entries()) {
      if (index > 0 && byBytes(entries[index - 1]!.bytes, bytes) === 0) throw repeatedKey();
      this.raw(bytes);
      try {
        this.item(value, depth);
      } catch (error) {
        throw name === undefined ? error : under(name, error);
      }
    }
  }

  instance(value: object, depth: number): void {
    if (value instanceof CborTag) {
      const isBignum = [BIGNUM, NEGATIVE_BIGNUM].includes(Number(value.tag)) && isBytes(value.value);
      if (isBignum && this.style.deterministic) {
        const size = BigInt(`0x0${toHex(bytesOf(value.value)!)}`);
        return this.integer(Number(value.tag) === BIGNUM ? size : -1n - size, false);
      }
      this.head(TAG, value.tag);
      this.item(value.value, value.value instanceof CborTag ? enter(depth) : depth);
    } else if (value instanceof Float) this.float(value.value);
    else if (value instanceof Integer) this.integer(value.value, value.isBignum);
    else if (value instanceof Stream) {
      if (this.style.deterministic) return this.item(value.items, depth);
      this.start(ARRAY | INDEFINITE);
      this.items(value.items, depth);
      this.start(BREAK);
    } else if (isBytes(value)) this.string(BYTES, bytesOf(value)!);
    else if (isMap(value)) {
      const floats = floatKeys.get(value);
      this.map(
        [...value].map(([key, part]): Pair => [floats?.has(key) ? new Float(Number(key)) : key, part]),
        depth,
      );
    } else if (isDate(value)) {
      if (!isWritableInstant(value.getTime()))
        throw new Unwritable("type", "must be a valid Date in the years 0 to 9999");
      this.item(value instanceof FineDate ? value.toItem() : plainTime(value, value.toISOString()), depth);
    } else if (value instanceof CborSimple) this.head(SIMPLE, value.value);
    else if (isPlain(value)) this.object(value, depth);
    else throw new Unwritable("type", "is an instance of a class that CBOR cannot hold: give it a wire form with via");
  }
}

let spare: Writer | undefined;

/** The bytes of an item, in a buffer of their own. @throws FailureError if CBOR cannot hold some part of it. */
export function writeCbor(item: unknown, style: Style): Uint8Array<ArrayBuffer> {
  const writer = spare ?? new Writer(style);
  // A getter in the item could call this again.
  spare = undefined;
  writer.style = style;
  writer.at = 0;
  try {
    writer.item(item, 0);
    return writer.bytes.slice(0, writer.at);
  } catch (error) {
    if (error instanceof Unwritable) throw new FailureError(withIntegerKeys(error.failure));
    throw outOfDepth(error) ? new FailureError(tooDeep("CBOR")) : error;
  } finally {
    writer.identities = undefined;
    if (writer.bytes.length <= LARGEST_SPARE) spare = writer;
  }
}
