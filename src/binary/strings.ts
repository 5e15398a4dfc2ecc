import { fault, leaf, mistake } from "../codec/internal.js";
import { layoutOf, type Layout } from "./layout.js";
import { extentOf, readSize, reserve, sizedBy, type Extent, type Length, type LengthNeed } from "./length.js";
import { count, failAt, mustBe, truncated, type Cursor } from "./part.js";

/** Up to this many bytes, a loop is quicker than making a view to copy from. */
const LONGEST_BY_HAND = 64;

function put(output: Cursor, content: Uint8Array): void {
  if (content.length) output.room(content.length).set(content, output.at);
  output.at += content.length;
}

/**
 * Bytes, which are copied out of the input. A value of another length is not written.
 * @throws TypeError if a fixed length is not a whole number.
 * @example
 * bytes(uint8).write(Uint8Array.of(7, 8)); //=> { _tag: "Right", right: Uint8Array.of(2, 7, 8) }
 */
export function bytes<Name extends string = never>(length: Length<Name>): Layout<Uint8Array, LengthNeed<Name>> {
  const name = "bytes";
  const extent = extentOf(length, name, "byte");
  return layoutOf({
    name,
    ...sizedBy(extent),
    read(input, earlier) {
      const size = readSize(extent, input, earlier, name);
      if (typeof size !== "number") return size;
      const { bytes: from, at } = input;
      const content = new Uint8Array(size);
      if (size > LONGEST_BY_HAND) content.set(from.subarray(at, at + size));
      else for (let index = 0; index < size; index++) content[index] = from[at + index]!;
      input.at += size;
      return content;
    },
    write(output, value, earlier) {
      if (!(value instanceof Uint8Array)) return mustBe(output, name, "a Uint8Array");
      const at = reserve(extent, output);
      put(output, value);
      return extent.write(output, at, value.length, earlier);
    },
  });
}

/** The options of `text`. */
export interface TextOptions {
  /** By default `"utf-8"`. `"latin1"` is ISO 8859-1, with one code point for each byte. */
  readonly encoding?: "utf-8" | "ascii" | "latin1";
  /** Fills up text that is shorter than its fixed length. Reading ends at the first NUL, or drops the last spaces. */
  readonly pad?: "\0" | " ";
}

const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

function fromUtf8(content: Uint8Array): string | undefined {
  try {
    return decoder.decode(content);
  } catch {
    return undefined;
  }
}

interface Encoding {
  /** Matches a character that it cannot hold. */
  readonly lacks: RegExp;
  readonly decode: (content: Uint8Array) => string | undefined;
  readonly encode: (value: string) => Uint8Array;
}

const ENCODINGS: Record<NonNullable<TextOptions["encoding"]>, Encoding> = {
  "utf-8": { lacks: /\p{Surrogate}/u, decode: fromUtf8, encode: (value) => encoder.encode(value) },
  ascii: {
    lacks: /\P{ASCII}/u,
    decode: (content) => (content.every((byte) => byte < 0x80) ? fromUtf8(content) : undefined),
    encode: (value) => encoder.encode(value),
  },
  // The "latin1" of `TextDecoder` is Windows-1252, which would not write back as it was read.
  latin1: {
    lacks: /[\u0100-\uffff]/,
    decode: (content) => Array.from(content, (byte) => String.fromCharCode(byte)).join(""),
    encode: (value) => Uint8Array.from(value, (char) => char.charCodeAt(0)),
  },
};

/** The length of text that ends in a NUL, which is counted. */
const TERMINATED: Extent = {
  prefix: 0,
  read(input) {
    const size = input.bytes.subarray(input.at, input.end).indexOf(0) + 1;
    return size || truncated(input, "text");
  },
  write: () => undefined,
};

function unpadded(content: Uint8Array, pad: "\0" | " "): Uint8Array {
  const end = pad === "\0" ? content.indexOf(0) : content.findLastIndex((byte) => byte !== 0x20) + 1;
  return end < 0 ? content : content.subarray(0, end);
}

/**
 * Text, whose length is in bytes, or `"zero-terminated"`. Bytes that are not in the encoding fail. Text is not
 * written if it is too long, has a character that the encoding lacks, or would lose its end to the padding.
 * @throws TypeError for an unknown option, or `pad` without a fixed length.
 * @example
 * text(4, { pad: "\0" }).read(Uint8Array.of(0x68, 0x69, 0, 0)); //=> { _tag: "Right", right: "hi" }
 */
export function text<Name extends string = never>(
  length: Length<Name> | "zero-terminated",
  options: TextOptions = {},
): Layout<string, LengthNeed<Name>> {
  const name = "text";
  const terminated = length === "zero-terminated";
  const extent = terminated ? TERMINATED : extentOf(length, name, "byte");
  const { encoding = "utf-8", pad } = options;
  const { fixed } = extent;
  if (!Object.hasOwn(ENCODINGS, encoding)) mistake('text: the encoding is "utf-8", "ascii" or "latin1"');
  if (pad !== undefined && (fixed === undefined || (pad !== "\0" && pad !== " ")))
    mistake("text: pad is a NUL or a space, and needs a fixed length");
  const { lacks, decode, encode } = ENCODINGS[encoding];
  const filler = terminated ? "\0" : pad;
  const undecodable = fault("encoding", `must be valid ${encoding.toUpperCase()}`, { encoding });
  const lacking = leaf(
    name,
    fault("encoding", `has a character that ${encoding.toUpperCase()} cannot hold`, { encoding }),
  );
  const cut = leaf(
    name,
    fault("padding", `must not ${filler === " " ? "end in a space" : "hold a NUL"}, which would be lost`),
  );
  const tooLong = leaf(name, fault("length", `must have at most ${count(fixed ?? 0, "byte")}`, { length: fixed ?? 0 }));
  return layoutOf({
    name,
    ...sizedBy(extent),
    textual: true,
    read(input, earlier) {
      const size = readSize(extent, input, earlier, name);
      if (typeof size !== "number") return size;
      const { at } = input;
      const content = input.bytes.subarray(at, (input.at += size));
      return decode(filler ? unpadded(content, filler) : content) ?? failAt(input, name, undecodable, at);
    },
    write(output, value, earlier) {
      if (typeof value !== "string") return mustBe(output, name, "a string");
      if (lacks.test(value)) return output.refuse(lacking);
      if (filler === " " ? value.endsWith(filler) : filler && value.includes(filler)) return output.refuse(cut);
      const content = encode(value);
      const at = reserve(extent, output);
      put(output, content);
      if (!filler) return extent.write(output, at, content.length, earlier);
      const room = fixed === undefined ? 1 : fixed - content.length;
      return room < 0 ? output.refuse(tooLong) : output.fill(room, filler.charCodeAt(0));
    },
  });
}
