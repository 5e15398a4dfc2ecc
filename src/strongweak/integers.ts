import { bigint, builtIn, nodeOf, number, type Codec } from "../codec/internal.js";
import type { Int, Int8, Int16, Int32, Int64, Natural, Uint8, Uint16, Uint32, Uint64 } from "../types/strong-types.js";

const small = <T>(name: string, minimum: number, maximum: number): Codec<T, number> =>
  builtIn(name, nodeOf(number, name), { integer: true, minimum, maximum });

const large = <T>(name: string, minimum: bigint, maximum: bigint): Codec<T, string> =>
  builtIn(name, nodeOf(bigint, name), { minimum, maximum });

/** An integer from 0 to 255. Any other number fails. */
export const uint8: Codec<Uint8, number> = /* @__PURE__ */ small("Uint8", 0, 0xff);
/** An integer from 0 to 65,535. Any other number fails. */
export const uint16: Codec<Uint16, number> = /* @__PURE__ */ small("Uint16", 0, 0xffff);
/** An integer from 0 to 2^32 - 1. Any other number fails. */
export const uint32: Codec<Uint32, number> = /* @__PURE__ */ small("Uint32", 0, 0xffff_ffff);
/** An integer from -128 to 127. Any other number fails. */
export const int8: Codec<Int8, number> = /* @__PURE__ */ small("Int8", -0x80, 0x7f);
/** An integer from -32,768 to 32,767. Any other number fails. */
export const int16: Codec<Int16, number> = /* @__PURE__ */ small("Int16", -0x8000, 0x7fff);
/** An integer from -2^31 to 2^31 - 1. Any other number fails. */
export const int32: Codec<Int32, number> = /* @__PURE__ */ small("Int32", -0x8000_0000, 0x7fff_ffff);
/** An integer that a number holds exactly: less than 2^53 either way. Any other number fails. */
export const int: Codec<Int, number> = /* @__PURE__ */ small("Int", -0x1f_ffff_ffff_ffff, 0x1f_ffff_ffff_ffff);
/** An integer from 0 to 2^53 - 1. Any other number fails. */
export const natural: Codec<Natural, number> = /* @__PURE__ */ small("Natural", 0, 0x1f_ffff_ffff_ffff);
/** An integer from 0 to 2^64 - 1, which travels as `bigint` does. Any other fails. */
export const uint64: Codec<Uint64, string> = /* @__PURE__ */ large("Uint64", 0n, 0xffff_ffff_ffff_ffffn);
/** An integer from -2^63 to 2^63 - 1, which travels as `bigint` does. Any other fails. */
export const int64: Codec<Int64, string> = /* @__PURE__ */ large(
  "Int64",
  -0x8000_0000_0000_0000n,
  0x7fff_ffff_ffff_ffffn,
);
