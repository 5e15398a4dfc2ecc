// The encodings of text. Each reads only what it would write back as the same bytes.

export interface Encoding {
  /** The bytes of its shortest character, and so of a NUL or a space. */
  readonly unit: 1 | 2;
  /** Matches a character that it cannot hold. */
  readonly lacks: RegExp;
  readonly decode: (content: Uint8Array) => string | undefined;
  readonly encode: (value: string) => Uint8Array;
}

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

const HALF_OF_A_PAIR = /\p{Surrogate}/u;

function fromUtf8(content: Uint8Array): string | undefined {
  try {
    return decoder.decode(content);
  } catch {
    return undefined;
  }
}

// By hand, as a runtime's `TextDecoder` need not know either byte order.
const utf16 = (little: boolean): Encoding => ({
  unit: 2,
  lacks: HALF_OF_A_PAIR,
  decode(content) {
    if (content.length % 2) return undefined;
    const view = new DataView(content.buffer, content.byteOffset, content.length);
    let text = "";
    for (let at = 0; at < content.length; at += 2) text += String.fromCharCode(view.getUint16(at, little));
    return HALF_OF_A_PAIR.test(text) ? undefined : text;
  },
  encode(value) {
    const view = new DataView(new ArrayBuffer(value.length * 2));
    for (let index = 0; index < value.length; index++) view.setUint16(index * 2, value.charCodeAt(index), little);
    return new Uint8Array(view.buffer);
  },
});

export type EncodingName = "utf-8" | "ascii" | "latin1" | "utf-16le" | "utf-16be";

export const ENCODINGS: Record<EncodingName, Encoding> = {
  "utf-8": { unit: 1, lacks: HALF_OF_A_PAIR, decode: fromUtf8, encode: (value) => encoder.encode(value) },
  ascii: {
    unit: 1,
    lacks: /\P{ASCII}/u,
    decode: (content) => (content.every((byte) => byte < 0x80) ? fromUtf8(content) : undefined),
    encode: (value) => encoder.encode(value),
  },
  // The "latin1" of `TextDecoder` is Windows-1252, which would not write back as it was read.
  latin1: {
    unit: 1,
    lacks: /[\u0100-\uffff]/,
    decode: (content) => Array.from(content, (byte) => String.fromCharCode(byte)).join(""),
    encode: (value) => Uint8Array.from(value, (char) => char.charCodeAt(0)),
  },
  "utf-16le": /* @__PURE__ */ utf16(true),
  "utf-16be": /* @__PURE__ */ utf16(false),
};
