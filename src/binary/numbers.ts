import { builtIn, fault, leaf, mistake, nodeOf, number, type Codec } from "../codec/internal.js";
import { once } from "../codec/support/memo.js";
import { int64, uint64 } from "../index.js";
import type { Int16, Int32, Int64, Int8, Uint16, Uint32, Uint64, Uint8 } from "../types/strong-types.js";
import { layoutOf, type Layout } from "./layout.js";
import { mustBe, REFUSED, truncated, type Cursor, type LayoutPart } from "./part.js";

/** The next `width` bits, up to 32. A little-endian integer is just a bit field whose low bits come first. */
function readBits(input: Cursor, width: number, little: boolean): number {
  let value = 0;
  for (let done = 0; done < width;) {
    const size = Math.min(8 - input.bit, width - done);
    const chunk = (input.bytes[input.at]! >> (little ? input.bit : 8 - input.bit - size)) & ((1 << size) - 1);
    value |= chunk << (little ? done : width - done - size);
    done += size;
    input.bit = (input.bit + size) % 8;
    if (input.bit === 0) input.at++;
  }
  return value;
}

function writeBits(output: Cursor, width: number, little: boolean, value: number): void {
  const bytes = output.room(5);
  for (let done = 0; done < width;) {
    const size = Math.min(8 - output.bit, width - done);
    const chunk = (value >> (little ? done : width - done - size)) & ((1 << size) - 1);
    bytes[output.at] = (output.bit && bytes[output.at]!) | (chunk << (little ? output.bit : 8 - output.bit - size));
    done += size;
    output.bit = (output.bit + size) % 8;
    if (output.bit === 0) output.at++;
  }
}

export const rangeOf = (width: number, signed: boolean): readonly [minimum: number, maximum: number] =>
  signed ? [-(2 ** (width - 1)), 2 ** (width - 1) - 1] : [0, 2 ** width - 1];

/** An integer of up to 32 bits. With no byte order it is a bit field. */
function integerPart(name: string, width: number, signed: boolean, little?: boolean): LayoutPart {
  const [minimum, maximum] = rangeOf(width, signed);
  // The failure of a value that does not fit is the core's own.
  const rule = once(() => builtIn<Codec<number>>(name, nodeOf(number, name), { integer: true, minimum, maximum }));
  return {
    name,
    width,
    packed: little === undefined,
    inline: { signed, little },
    read(input) {
      if (input.bit + width > (input.end - input.at) * 8) return truncated(input, name);
      const bits = readBits(input, width, little ?? input.little);
      return signed ? (bits << (32 - width)) >> (32 - width) : bits >>> 0;
    },
    write(output, value) {
      const fits = typeof value === "number" && Number.isInteger(value) && value >= minimum && value <= maximum;
      writeBits(output, width, little ?? output.little, fits ? value : 0);
      const verdict = fits ? undefined : rule().parse(value);
      return verdict?._tag === "Left" && output.refuse(verdict.left);
    },
  };
}

const scratch = /* @__PURE__ */ new Uint8Array(8);
const view = /* @__PURE__ */ new DataView(scratch.buffer);

/** A number that passes through `view`, where it is big-endian. `set` gives `REFUSED` for a value that does not fit. */
function viewed<T>(
  name: string,
  size: number,
  little: boolean,
  get: () => unknown,
  set: (output: Cursor, value: unknown) => unknown,
): Layout<T> {
  const flip = little ? size - 1 : 0;
  return layoutOf({
    name,
    width: size * 8,
    read(input) {
      if (size > input.end - input.at) return truncated(input, name);
      for (let index = 0; index < size; index++) scratch[index ^ flip] = input.bytes[input.at++]!;
      return get();
    },
    write(output, value) {
      if (set(output, value) === REFUSED) return REFUSED;
      const bytes = output.room(size);
      for (let index = 0; index < size; index++) bytes[output.at++] = scratch[index ^ flip]!;
      return undefined;
    },
  });
}

function large<T extends bigint>(codec: Codec<T, string>, signed: boolean, little: boolean): Layout<T> {
  return viewed(
    codec.name,
    8,
    little,
    () => (signed ? view.getBigInt64(0) : view.getBigUint64(0)),
    (output, value) => {
      const checked = typeof value === "string" ? undefined : codec.parse(value);
      if (!checked) return mustBe(output, codec.name, "a bigint");
      return checked._tag === "Left" ? output.refuse(checked.left) : view.setBigUint64(0, checked.right);
    },
  );
}

const ROUNDED = /* @__PURE__ */ fault("precision", "would be rounded to fit 32 bits: round it first with Math.fround");

function float(size: 4 | 8, little: boolean): Layout<number> {
  const name = `Float${size * 8}`;
  return viewed(
    name,
    size,
    little,
    () => (size === 4 ? view.getFloat32(0) : view.getFloat64(0)),
    (output, value) => {
      if (typeof value !== "number") return mustBe(output, name, "a number");
      if (size === 8) return view.setFloat64(0, value);
      return Object.is(Math.fround(value), value) ? view.setFloat32(0, value) : output.refuse(leaf(name, ROUNDED));
    },
  );
}

const small = <T>(width: number, signed: boolean, little: boolean): Layout<T> =>
  layoutOf(integerPart(`${signed ? "Int" : "Uint"}${width}`, width, signed, little));

/** One unsigned byte. Like every integer layout, it refuses to write a fraction or a number out of its range. */
export const uint8: Layout<Uint8> = /* @__PURE__ */ small(8, false, false);
/** One byte, in two's complement. */
export const int8: Layout<Int8> = /* @__PURE__ */ small(8, true, false);
/** An unsigned 16-bit integer, most significant byte first. */
export const uint16be: Layout<Uint16> = /* @__PURE__ */ small(16, false, false);
/** An unsigned 16-bit integer, least significant byte first. */
export const uint16le: Layout<Uint16> = /* @__PURE__ */ small(16, false, true);
/** A signed 16-bit integer, most significant byte first. */
export const int16be: Layout<Int16> = /* @__PURE__ */ small(16, true, false);
/** A signed 16-bit integer, least significant byte first. */
export const int16le: Layout<Int16> = /* @__PURE__ */ small(16, true, true);
/** An unsigned 24-bit integer, most significant byte first. A value that needs more bits is not written. */
export const uint24be: Layout<Uint32> = /* @__PURE__ */ small(24, false, false);
/** An unsigned 24-bit integer, least significant byte first. A value that needs more bits is not written. */
export const uint24le: Layout<Uint32> = /* @__PURE__ */ small(24, false, true);
/** A signed 24-bit integer, most significant byte first. A value that needs more bits is not written. */
export const int24be: Layout<Int32> = /* @__PURE__ */ small(24, true, false);
/** A signed 24-bit integer, least significant byte first. A value that needs more bits is not written. */
export const int24le: Layout<Int32> = /* @__PURE__ */ small(24, true, true);
/** An unsigned 32-bit integer, most significant byte first. */
export const uint32be: Layout<Uint32> = /* @__PURE__ */ small(32, false, false);
/** An unsigned 32-bit integer, least significant byte first. */
export const uint32le: Layout<Uint32> = /* @__PURE__ */ small(32, false, true);
/** A signed 32-bit integer, most significant byte first. */
export const int32be: Layout<Int32> = /* @__PURE__ */ small(32, true, false);
/** A signed 32-bit integer, least significant byte first. */
export const int32le: Layout<Int32> = /* @__PURE__ */ small(32, true, true);
/** An unsigned 64-bit integer, most significant byte first. */
export const uint64be: Layout<Uint64> = /* @__PURE__ */ large(uint64, false, false);
/** An unsigned 64-bit integer, least significant byte first. */
export const uint64le: Layout<Uint64> = /* @__PURE__ */ large(uint64, false, true);
/** A signed 64-bit integer, most significant byte first. */
export const int64be: Layout<Int64> = /* @__PURE__ */ large(int64, true, false);
/** A signed 64-bit integer, least significant byte first. */
export const int64le: Layout<Int64> = /* @__PURE__ */ large(int64, true, true);
/** An IEEE 754 single, big-endian, which may be `NaN` or infinite. A number that it would round is not written. */
export const float32be: Layout<number> = /* @__PURE__ */ float(4, false);
/** An IEEE 754 single, little-endian, which may be `NaN` or infinite. A number that it would round is not written. */
export const float32le: Layout<number> = /* @__PURE__ */ float(4, true);
/** An IEEE 754 double, big-endian, which may be `NaN` or infinite. */
export const float64be: Layout<number> = /* @__PURE__ */ float(8, false);
/** An IEEE 754 double, little-endian, which may be `NaN` or infinite. */
export const float64le: Layout<number> = /* @__PURE__ */ float(8, true);

type Narrowest<Width, Of8, Of16, Of32> = Width extends 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8
  ? Of8
  : Width extends 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16
    ? Of16
    : Of32;

function bitField<T>(where: string, width: number, signed: boolean): Layout<T> {
  if (!Number.isInteger(width) || width < 1 || width > 32) mistake(`${where}: the width must be from 1 to 32`);
  return layoutOf(integerPart(`${where}(${width})`, width, signed));
}

/**
 * An unsigned bit field of a record, as the narrowest strong type that holds it. A larger value is not written.
 * @throws TypeError unless `width` is from 1 to 32.
 */
export const bits = <Width extends number>(width: Width): Layout<Narrowest<Width, Uint8, Uint16, Uint32>> =>
  bitField("bits", width, false);

/**
 * `bits`, in two's complement.
 * @throws TypeError unless `width` is from 1 to 32.
 */
export const signedBits = <Width extends number>(width: Width): Layout<Narrowest<Width, Int8, Int16, Int32>> =>
  bitField("signedBits", width, true);

function flagLayout(): Layout<boolean> {
  const bit = integerPart("flag", 1, false);
  return layoutOf({
    ...bit,
    inline: { signed: false, little: undefined, flag: true },
    read(input, earlier) {
      const value = bit.read(input, earlier);
      return value === REFUSED ? value : value === 1;
    },
    write(output, value, earlier) {
      bit.write(output, value === true ? 1 : 0, earlier);
      return typeof value !== "boolean" && mustBe(output, bit.name, "true or false");
    },
  });
}

/** One bit of a record, as a boolean. */
export const flag: Layout<boolean> = /* @__PURE__ */ flagLayout();
