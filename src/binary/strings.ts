import { fault, leaf, mistake } from "../codec/internal.js";
import { bytesOf, isBytes } from "../codec/support/built-ins.js";
import { quoted } from "../codec/support/words.js";
import { ENCODINGS } from "./encodings.js";
import { layoutOf, type Layout } from "./layout.js";
import { extentOf, readSize, reserve, sizedBy, type Extent, type Length, type LengthNeed } from "./length.js";
import { count, failAt, mustBe, truncated } from "./part.js";
import { standsAt } from "./terminator.js";

/** Up to this many bytes, a loop is quicker than making a view to copy from. */
const LONGEST_BY_HAND = 64;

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
      if (!isBytes(value)) return mustBe(output, name, "a Uint8Array");
      const content = bytesOf(value)!;
      const at = reserve(extent, output);
      output.put(content);
      return extent.write(output, at, content.length, earlier);
    },
  });
}

/** The options of `text`. */
export interface TextOptions {
  /** By default `"utf-8"`. `"latin1"` is ISO 8859-1, with one code point for each byte. A byte-order mark is a character like any other. */
  readonly encoding?: "utf-8" | "ascii" | "latin1" | "utf-16le" | "utf-16be";
  /** Fills up text that is shorter than its fixed length. Reading ends at the first NUL, or drops the last spaces. */
  readonly pad?: "\0" | " ";
}

/** The offset of the first NUL in text whose characters take multiples of `unit` bytes, or -1. */
function firstNul(content: Uint8Array, unit: 1 | 2): number {
  if (unit === 1) return content.indexOf(0);
  for (let at = 0; at + 1 < content.length; at += 2) if (content[at] === 0 && content[at + 1] === 0) return at;
  return -1;
}

/** The length of text that ends in a NUL, which is counted. */
const untilNul = (unit: 1 | 2): Extent => ({
  prefix: 0,
  read(input) {
    const at = firstNul(input.bytes.subarray(input.at, input.end), unit);
    return at < 0 ? truncated(input, "text") : at + unit;
  },
  write: () => undefined,
});

function beforeNul(content: Uint8Array, unit: 1 | 2): Uint8Array {
  const end = firstNul(content, unit);
  return end < 0 ? content : content.subarray(0, end);
}

function withoutLast(content: Uint8Array, space: Uint8Array): Uint8Array {
  let end = content.length;
  while (end > 0 && standsAt(space, content, end - space.length, end)) end -= space.length;
  return content.subarray(0, end);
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
  const { encoding = "utf-8", pad } = options;
  if (!Object.hasOwn(ENCODINGS, encoding)) mistake(`text: the encoding is ${quoted(Object.keys(ENCODINGS))}`);
  const { unit, lacks, decode, encode } = ENCODINGS[encoding];
  const extent = terminated ? untilNul(unit) : extentOf(length, name, "byte");
  const { fixed } = extent;
  if (fixed !== undefined && fixed % unit) mistake("text: the length counts bytes, so for UTF-16 it must be even");
  if (pad !== undefined && (fixed === undefined || (pad !== "\0" && pad !== " ")))
    mistake("text: pad is a NUL or a space, and needs a fixed length");
  const filler = terminated ? "\0" : pad;
  const space = encode(" ");
  const unpadded = (content: Uint8Array): Uint8Array =>
    filler === " " ? withoutLast(content, space) : beforeNul(content, unit);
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
      return decode(filler ? unpadded(content) : content) ?? failAt(input, name, undecodable, at);
    },
    write(output, value, earlier) {
      if (typeof value !== "string") return mustBe(output, name, "a string");
      if (lacks.test(value)) return output.refuse(lacking);
      if (filler === " " ? value.endsWith(filler) : filler && value.includes(filler)) return output.refuse(cut);
      const content = encode(value);
      const at = reserve(extent, output);
      output.put(content);
      if (!filler) return extent.write(output, at, content.length, earlier);
      const room = fixed === undefined ? unit : fixed - content.length;
      if (room < 0) return output.refuse(tooLong);
      return filler === " " ? output.put(encode(filler.repeat(room / unit))) : output.fill(room, 0);
    },
  });
}
