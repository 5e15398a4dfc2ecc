// The CBOR items that JavaScript has no value for, and the numbers that reader and writer share.
import { mistake } from "../codec/internal.js";

/** The major types of RFC 8949, as the top three bits of an item's first byte. */
export const UNSIGNED = 0x00;
export const NEGATIVE = 0x20;
export const BYTES = 0x40;
export const TEXT = 0x60;
export const ARRAY = 0x80;
export const MAP = 0xa0;
export const TAG = 0xc0;
export const SIMPLE = 0xe0;

/** The low five bits of an item whose parts run on until a `BREAK`. */
export const INDEFINITE = 31;
export const BREAK = 0xff;

export const TIME_AS_TEXT = 0;
export const TIME_AS_SECONDS = 1;
export const BIGNUM = 2;
export const NEGATIVE_BIGNUM = 3;
export const TIME_AS_MAP = 1000;
export const EXTENDED_TIME = 1001;

/** The first number that an item's head cannot hold. */
export const HEAD_LIMIT = 0x1_0000_0000_0000_0000n;

/**
 * An item under a tag that this library gives no meaning. `unknown` and `instanceOf(CborTag)` read and write it.
 * @throws TypeError unless `tag` is an integer from 0 to 2^64 - 1.
 * @example
 * encodeCbor(sw.unknown, new CborTag(32, "a:b")); //=> Uint8Array.of(0xd8, 32, 0x63, 0x61, 0x3a, 0x62)
 */
export class CborTag {
  /** A bigint only past 2^53, when it was read. */
  readonly tag: number | bigint;
  readonly value: unknown;

  constructor(tag: number | bigint, value: unknown) {
    if (!(typeof tag === "bigint" ? tag < HEAD_LIMIT : Number.isSafeInteger(tag)) || tag < 0)
      mistake("CborTag: the tag must be an integer from 0 to 2^64 - 1");
    this.tag = tag;
    this.value = value;
  }

  // So that no codec takes it for a map with the keys "tag" and "value".
  get [Symbol.toStringTag](): string {
    return "CborTag";
  }
}

/**
 * A simple value other than `false`, `true`, `null` and `undefined`. `unknown` reads and writes it.
 * @throws TypeError unless `value` is from 0 to 19 or from 32 to 255.
 */
export class CborSimple {
  readonly value: number;

  constructor(value: number) {
    if ((value & 0xff) !== value || (value >= 20 && value < 32))
      mistake("CborSimple: the value must be from 0 to 19 or from 32 to 255");
    this.value = value;
  }

  get [Symbol.toStringTag](): string {
    return "CborSimple";
  }
}

/** Asks the writer for the shortest form of an integer, as a codec will know to read it as a bigint, or for a bignum. */
export class Integer {
  readonly value: bigint;
  readonly isBignum: boolean;

  constructor(value: bigint, isBignum = false) {
    this.value = value;
    this.isBignum = isBignum;
  }
}

/** Asks the writer for an array of indefinite length. */
export class Stream {
  readonly items: readonly unknown[];

  constructor(items: readonly unknown[]) {
    this.items = items;
  }
}

/** Whether `number` reads an integer that has no tag: one that prints as the same digits, which is the rule for JSON text too. */
export const readsAsNumber = (integer: bigint): boolean => `${Number(integer)}` === `${integer}`;

/** For each map that was read, its keys that are whole numbers but were written as floats. No such key is a label. */
export const floatKeys: WeakMap<object, Set<unknown>> = /* @__PURE__ */ new WeakMap();

const HEX = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => HEX[byte]).join("");
