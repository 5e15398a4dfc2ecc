// The bytes that the reader and the writer work in. One buffer of modest size is kept, and a larger one serves a
// single call.

export interface Scratch {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly view: DataView;
}

const SMALLEST = 65_536;
/** Touching fresh memory costs about as much as writing the JSON, so a buffer up to this size is used again. */
const LARGEST_KEPT = 1_048_576;

/** Unset while it is lent. A lazy codec's definition runs in mid-call, and may use JSON itself. */
let kept: Scratch | undefined;

/** A buffer of at least this size, whose contents mean nothing. */
export function borrow(size: number): Scratch {
  if (kept && size <= kept.bytes.length) {
    const lent = kept;
    kept = undefined;
    return lent;
  }
  const bytes = new Uint8Array(Math.max(size, SMALLEST));
  return { bytes, view: new DataView(bytes.buffer) };
}

export function giveBack(scratch: Scratch): void {
  if (scratch.bytes.length <= LARGEST_KEPT) kept = scratch;
}

export const encoder = /* @__PURE__ */ new TextEncoder();

/** JSON's three names, as little-endian words. That of `false` leaves out its first letter. */
export const NULL = 0x6c_6c_75_6e;
export const TRUE = 0x65_75_72_74;
export const ALSE = 0x65_73_6c_61;

/** Text in UTF-8, as the little-endian words that are compared or stored in its place. */
export interface Spelling {
  /** Zeros fill the last. */
  readonly words: readonly number[];
  /** The bits of the last word that belong to the text. */
  readonly lastMask: number;
  /** In bytes. */
  readonly size: number;
}

export function spellingOf(text: string): Spelling {
  const bytes = encoder.encode(text);
  const words: number[] = [];
  bytes.forEach((byte, at) => (words[at >> 2] = (words[at >> 2] ?? 0) | (byte << (8 * (at & 3)))));
  return { words, lastMask: (-1 >>> (8 * (4 * words.length - bytes.length))) | 0, size: bytes.length };
}
