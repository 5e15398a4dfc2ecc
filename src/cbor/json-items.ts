// JSON values as api-tools stores them. It holds numbers as decimals, so 1e300 is a one and 300 zeros.
import { integerOf } from "../codec/json/decimal.js";
import { bytes } from "../codec/internal.js";
import { copy } from "../codec/support/values.js";
import { toInteger } from "./adapt.js";
import { BIGNUM, CborSimple, CborTag, NEGATIVE_BIGNUM, toHex } from "./items.js";
import { asObject } from "./keys.js";

const EXPECTS_HEX = 23;

export const jsonToItem = (json: unknown): unknown =>
  copy(json, 0, (value) => {
    if (typeof value === "bigint") return toInteger(value);
    const large = typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value);
    return large ? toInteger(integerOf(String(value))!) : value;
  });

/** The JSON that stands for any item. What has none, such as a map keyed by arrays, is left for the codec to refuse. */
export const itemToJson = (item: unknown): unknown => copy(item, 0, leafToJson);

function leafToJson(item: unknown, depth: number): unknown {
  if (typeof item === "number") return Number.isFinite(item) ? item : null;
  if (typeof item === "bigint")
    return Number.isFinite(Number(item)) && integerOf(String(Number(item))) === item ? Number(item) : item;
  if (item === undefined || item instanceof CborSimple) return null;
  if (item instanceof Uint8Array) return bytes.encode(item);
  if (item instanceof CborTag) {
    const { tag, value } = item;
    // A bignum that is still a tag is too long to read, and must not pass for text.
    if (tag === BIGNUM || tag === NEGATIVE_BIGNUM) return item;
    return tag === EXPECTS_HEX && value instanceof Uint8Array ? toHex(value) : copy(value, depth, leafToJson);
  }
  if (!(item instanceof Map)) return item;
  const object = asObject(item, String);
  return object === item ? item : copy(object, depth, leafToJson);
}
