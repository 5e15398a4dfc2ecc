// Bytes to items. It checks that the CBOR is well formed and has no repeated keys; the codec checks the rest.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, left, type Failure } from "../codec/internal.js";
import { bytesOf } from "../codec/support/built-ins.js";
import { outOfDepth } from "../codec/support/depth.js";
import { cached } from "../codec/support/memo.js";
import { settings } from "../codec/support/settings.js";
import { setKey, type Data } from "../codec/support/values.js";
import { fromHalf } from "./floats.js";
import {
  ARRAY,
  BIGNUM,
  BREAK,
  BYTES,
  CborSimple,
  CborTag,
  floatKeys,
  INDEFINITE,
  MAP,
  NEGATIVE,
  NEGATIVE_BIGNUM,
  SIMPLE,
  TAG,
  TEXT,
  toHex,
  UNSIGNED,
} from "./items.js";
import { firstRepeat, hasOtherForms, Identities } from "./keys.js";
import { malformed, Refusal, repeated, tooDeep, tooLarge, truncated } from "./refusal.js";
import { keyIn, LONGEST_KNOWN_KEY, readText, slotOf } from "./text.js";
import { isBareTime, readTime } from "./time.js";

/** Tags that add nothing to their item: a byte array, a set, a map, and the mark of a CBOR file. */
export const TRANSPARENT: ReadonlySet<unknown> = /* @__PURE__ */ new Set([64, 258, 259, 55_799]);

/** In bytes, which is room for all that `bigint` takes. A longer bignum stays a tag. */
const LONGEST_BIGNUM = 2048;

/** Engines hash a bigint by its lowest 64 bits, so more than this in the keys of one map could take quadratic time. */
const MOST_BIGNUM_KEYS = 256;

/** A longer array grows as its items arrive, as arrays within it could each claim the rest of the input too. */
const LONGEST_PRESIZED = 64;

export interface CborData {
  /** Every integer past 2^53 in it is a bigint. */
  readonly item: unknown;
  /** The offset of the byte after it. */
  readonly end: number;
  /** Whether it has nothing that JSON lacks but bytes and simple values: no tag, no bigint, and no key but text. */
  readonly isLikeJson: boolean;
  readonly hasBignums: boolean;
}

class Reader {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly readsTimes: boolean;
  readonly maxDepth = settings.maxDepth;
  at = 0;
  bignums = 0;
  isLikeJson = true;
  identities: Identities | undefined;

  constructor(bytes: Uint8Array, readsTimes: boolean) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.readsTimes = readsTimes;
  }

  item(depth: number): unknown {
    const start = this.at++;
    if (start >= this.bytes.length) throw truncated(start);
    const first = this.bytes[start]!;
    const major = first & 0xe0;
    let argument = first & 31;
    if (major === SIMPLE) return this.simple(argument, start);
    if (argument > 23) argument = this.argument(argument, major, start);
    switch (major) {
      case TEXT:
        return argument < 0
          ? this.chunks(TEXT, (size, at) => this.text(size, at)).join("")
          : this.text(argument, start);
      case UNSIGNED:
        return argument <= Number.MAX_SAFE_INTEGER ? argument : this.integer(this.long(start));
      case MAP:
        return this.map(argument, start, depth);
      case ARRAY:
        return this.array(argument, start, depth);
      case NEGATIVE:
        return argument < Number.MAX_SAFE_INTEGER ? -1 - argument : this.integer(-1n - this.long(start));
      case BYTES:
        return argument < 0 ? this.joinedBytes() : new Uint8Array(this.span(argument, start));
      default:
        return this.tagged(argument <= Number.MAX_SAFE_INTEGER ? argument : this.long(start), start, depth);
    }
  }

  /** Steps over `size` bytes of the item at `start`, and gives the offset of the first. */
  take(size: number, start: number): number {
    const { at } = this;
    if (size > this.bytes.length - at) throw truncated(start);
    this.at = at + size;
    return at;
  }

  /** The number that follows an item's first byte, rounded if it is past 2^53. An indefinite length is -1. */
  argument(info: number, major: number, start: number): number {
    if (info === INDEFINITE && major >= BYTES && major <= MAP) return -1;
    const { view } = this;
    if (info === 24) return view.getUint8(this.take(1, start));
    if (info === 25) return view.getUint16(this.take(2, start));
    if (info === 26) return view.getUint32(this.take(4, start));
    if (info === 27) return view.getUint32(this.take(8, start)) * 0x1_0000_0000 + view.getUint32(this.at - 4);
    throw malformed("a byte that starts no item", start);
  }

  /** The exact argument of the item at `start`, which has one of eight bytes. */
  long(start: number): bigint {
    return this.view.getBigUint64(start + 1);
  }

  integer(value: bigint): bigint {
    this.isLikeJson = false;
    return value;
  }

  simple(info: number, start: number): unknown {
    if (info === 27) return this.view.getFloat64(this.take(8, start));
    if (info === 26) return this.view.getFloat32(this.take(4, start));
    if (info < 20) return new CborSimple(info);
    if (info < 24) return info < 22 ? info === 21 : info === 22 ? null : undefined;
    if (info === INDEFINITE) throw malformed("a break where an item must be", start);
    const argument = this.argument(info, SIMPLE, start);
    if (info === 25) return fromHalf(argument);
    if (argument < 32) throw malformed("a simple value in the wrong form", start);
    return new CborSimple(argument);
  }

  span(size: number, start: number): Uint8Array {
    return this.bytes.subarray(this.take(size, start), this.at);
  }

  text(size: number, start: number): string {
    return readText(this.bytes, this.take(size, start), size) ?? this.badText(start);
  }

  badText(start: number): never {
    throw new Refusal("encoding", "has text that is not UTF-8", start);
  }

  /** Whether the item of indefinite length ends here. If so, this steps over its break. */
  breaks(): boolean {
    if (this.bytes[this.at] !== BREAK) return false;
    this.at++;
    return true;
  }

  chunks<Chunk>(major: number, read: (size: number, start: number) => Chunk): Chunk[] {
    const chunks: Chunk[] = [];
    while (!this.breaks()) {
      const start = this.take(1, this.at);
      const info = this.bytes[start]! ^ major;
      if (info > 27) throw malformed("a string with a chunk of another kind", start);
      const size = info > 23 ? this.argument(info, major, start) : info;
      if (size) chunks.push(read(size, start));
    }
    return chunks;
  }

  joinedBytes(): Uint8Array {
    const chunks = this.chunks(BYTES, (size, start) => this.span(size, start));
    const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
    chunks.reduce((at, chunk) => (joined.set(chunk, at), at + chunk.length), 0);
    return joined;
  }

  /** The depth of the parts of the container at `start`, which needs at least `size` more bytes. */
  enter(size: number, start: number, depth: number): number {
    if (size > this.bytes.length - this.at) throw truncated(start);
    if (depth >= this.maxDepth) throw tooDeep(start);
    return depth + 1;
  }

  array(count: number, start: number, depth: number): unknown[] {
    depth = this.enter(count, start, depth);
    const items = Array<unknown>(count > 0 && count <= LONGEST_PRESIZED ? count : 0);
    for (let index = 0; count < 0 ? !this.breaks() : index < count; index++) items[index] = this.item(depth);
    return items;
  }

  /** An object, or a `Map` if some key is not text. */
  map(count: number, start: number, depth: number): Data | Map<unknown, unknown> {
    depth = this.enter(count * 2, start, depth);
    const { bytes } = this;
    const object: Data = {};
    // A bit for each key so far. Only a key whose bit is set already can be a repeat, so few keys need looking up.
    let seen = 0;
    for (let done = 0; count < 0 ? !this.breaks() : done < count; done++) {
      const { at } = this;
      const size = at < bytes.length ? bytes[at]! - TEXT : -1;
      let key: unknown;
      let bit = -1;
      if (size >= 0 && size <= LONGEST_KNOWN_KEY) {
        this.take(size + 1, at);
        const slot = slotOf(bytes, this.view, at, size);
        key = slot < 0 ? this.badText(at) : keyIn(slot);
        bit = 1 << slot;
      } else key = this.item(depth);
      if (typeof key !== "string") return this.anyMap(object, key, at, count - done - 1, depth);
      if (seen & bit && Object.hasOwn(object, key)) throw repeated(at);
      seen |= bit;
      const value = this.item(depth);
      if (key === "__proto__") setKey(object, key, value);
      else object[key] = value;
    }
    return object;
  }

  /** Goes on with a map from its first key that is not text. `more` pairs follow that one, or any number if negative. */
  anyMap(object: Data, key: unknown, at: number, more: number, depth: number): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>(Object.entries(object));
    this.isLikeJson = false;
    const keys = [...map.keys()];
    const offsets = keys.map(() => at);
    let bignums = 0;
    for (;;) {
      if (map.has(key)) throw repeated(at);
      if (Number.isSafeInteger(key) && this.isFloat(at)) cached(floatKeys, map, () => new Set()).add(key);
      keys.push(key);
      offsets.push(at);
      map.set(key, this.item(depth));
      if (more < 0 ? this.breaks() : !more--) break;
      at = this.at;
      bignums -= this.bignums;
      key = this.item(depth);
      if ((bignums += this.bignums) > MOST_BIGNUM_KEYS)
        throw tooLarge(`a map with over ${MOST_BIGNUM_KEYS} bignums in its keys`, at);
    }
    const repeat = keys.some(hasOtherForms) ? firstRepeat(keys, (this.identities ??= new Identities())) : -1;
    if (repeat >= 0) throw repeated(offsets[repeat]!);
    return map;
  }

  /** Whether the number that was read at `at` is a float, beneath any tags that were passed over. */
  isFloat(at: number): boolean {
    const { bytes } = this;
    while ((bytes[at]! & 0xe0) === TAG) at += 1 + (bytes[at]! < TAG + 24 ? 0 : 1 << (bytes[at]! & 3));
    return bytes[at]! >= SIMPLE;
  }

  tagged(tag: number | bigint, start: number, depth: number): unknown {
    // A tag is no container, but a run of tags nests like one.
    const nests = ((this.bytes[this.at] ?? 0) & 0xe0) === TAG;
    const value = this.item(nests ? this.enter(0, start, depth) : depth);
    if (TRANSPARENT.has(tag)) return value;
    this.isLikeJson = false;
    if ((tag === BIGNUM || tag === NEGATIVE_BIGNUM) && value instanceof Uint8Array && value.length <= LONGEST_BIGNUM) {
      this.bignums++;
      const size = BigInt(`0x0${toHex(value)}`);
      return tag === BIGNUM ? size : -1n - size;
    }
    const item = new CborTag(tag, value);
    return (this.readsTimes && isBareTime(item) && readTime(item)) || item;
  }
}

/**
 * Reads the item that starts at `offset`, or with no offset, the one item that `input` holds. Unless `readsTimes` is
 * set, a time stays a tag.
 */
export function readCbor(
  input: Uint8Array | ArrayBuffer,
  readsTimes: boolean,
  offset?: number,
): Either<Failure, CborData> {
  const bytes = bytesOf(input);
  if (!bytes) return left(leaf("CBOR", fault("type", "must be bytes", { expected: "bytes" })));
  // No view can be made of a buffer that was transferred away, which reads as empty.
  if (!bytes.length) return left(truncated(offset ?? 0).failure);
  const reader = new Reader(bytes, readsTimes);
  reader.at = offset ?? 0;
  try {
    const item = reader.item(0);
    const { at: end, isLikeJson } = reader;
    if (offset !== undefined || end === bytes.length)
      return { _tag: "Right", right: { item, end, isLikeJson, hasBignums: reader.bignums > 0 } };
    return left(new Refusal("trailing", "goes on after its item ends", end).failure);
  } catch (error) {
    if (error instanceof Refusal) return left(error.failure);
    if (outOfDepth(error)) return left(tooDeep(reader.at).failure);
    if (error instanceof RangeError) return left(tooLarge("more than the runtime can hold", reader.at).failure);
    throw error;
  }
}
