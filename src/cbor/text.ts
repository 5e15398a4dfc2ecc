// UTF-8 to text. A call of `TextDecoder` costs more than a whole short string, so short ASCII is read by hand.
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

const LONGEST_BY_HAND = 64;

/** A list of arguments for each length, so that a string is made in one call and nothing else is allocated. */
const codesOfLength = /* @__PURE__ */ Array.from({ length: LONGEST_BY_HAND + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** The text of `length` bytes from `at`, or `undefined` if they are not UTF-8. */
export function readText(bytes: Uint8Array, at: number, length: number): string | undefined {
  if (length <= LONGEST_BY_HAND) {
    const codes = codesOfLength[length]!;
    let bits = 0;
    for (let index = 0; index < length; index++) bits |= codes[index] = bytes[at + index]!;
    if (bits < 0x80) return String.fromCharCode.apply(undefined, codes);
  }
  try {
    return decoder.decode(bytes.subarray(at, at + length));
  } catch {
    return undefined;
  }
}

/** The longest key that is remembered, which is the longest whose head is one byte. */
export const LONGEST_KNOWN_KEY = 23;

const SLOT_BITS = 10;
/** A key and its head take up to six words of four bytes. */
const WORDS = 6;

const knownText = /* @__PURE__ */ Array.from({ length: 1 << SLOT_BITS }, () => "");
const knownWords = /* @__PURE__ */ new Int32Array(WORDS << SLOT_BITS);

/** The first four bytes of the key whose head is at `at`, with zeros for any that it lacks. */
function firstWord(view: DataView, at: number, length: number): number {
  if (length > 2) return view.getInt32(at, true);
  return view.getUint8(at) | (length > 1 ? view.getUint16(at + 1, true) << 8 : length && view.getUint8(at + 1) << 8);
}

/**
 * Finds the short key whose head is at `at` among those remembered, or adds it. Gives its slot for `keyIn`, or -1
 * if it is not UTF-8. Keys recur, and a string that has been a key before is much quicker to use as one.
 */
export function slotOf(bytes: Uint8Array, view: DataView, at: number, length: number): number {
  const first = firstWord(view, at, length);
  // The last word overlaps the one before it, so that no word reaches past the key.
  const last = length > 3 ? view.getInt32(at + length - 3, true) : 0;
  const slot = Math.imul(first + Math.imul(last, 31), 0x9e37_79b1) >>> (32 - SLOT_BITS);
  const known = slot * WORDS;
  const middle = length >> 2;
  let same = knownWords[known] === first && knownWords[known + WORDS - 1] === last;
  for (let word = 1; same && word < middle; word++)
    same = knownWords[known + word] === view.getInt32(at + word * 4, true);
  if (same) return slot;
  const text = readText(bytes, at + 1, length);
  if (text === undefined) return -1;
  knownText[slot] = text;
  knownWords[known] = first;
  knownWords[known + WORDS - 1] = last;
  for (let word = 1; word < middle; word++) knownWords[known + word] = view.getInt32(at + word * 4, true);
  return slot;
}

export const keyIn = (slot: number): string => knownText[slot]!;
