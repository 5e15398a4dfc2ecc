// Recognising the platform's objects. `instanceof` alone misses those of another realm (`vm`, an iframe, Jest) and
// stand-ins such as MobX's maps, and the tag alone misses a date behind a proxy.
import { tryCall } from "./user-code.js";

/** What `Object.prototype.toString` calls a value: "[object Date]". */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** Any object can claim a tag, so it must also have a method that goes with it. */
const passesFor = (value: unknown, tag: string, method: PropertyKey): boolean =>
  typeof value === "object" && tagOf(value) === tag && typeof Object(value)[method] === "function";

export const isDate = (value: unknown): value is Date =>
  value instanceof Date || passesFor(value, "[object Date]", "getTime");

export const isBytes = (value: unknown): value is Uint8Array =>
  value instanceof Uint8Array || passesFor(value, "[object Uint8Array]", "subarray");

export const isSet = (value: unknown): value is Set<unknown> =>
  value instanceof Set || passesFor(value, "[object Set]", Symbol.iterator);

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  value instanceof Map || passesFor(value, "[object Map]", Symbol.iterator);

const isBuffer = (value: unknown): value is ArrayBuffer => /^\[object (Shared)?ArrayBuffer]$/.test(tagOf(value));

/** The bytes of a buffer, or of any view of one. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) {
    return input instanceof Uint8Array ? input : new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  // Bytes that are no view are behind a proxy, which the platform's functions do not look through.
  if (isBytes(input)) return Uint8Array.from(Object.values(input));
  return isBuffer(input) ? new Uint8Array(input) : undefined;
}

/** A copy of a date. Any other value is given back, and so is a date that holds more than a copy would. */
export function copyDate(value: unknown): unknown {
  if (!isDate(value)) return value;
  const copy = new Date(value.getTime());
  if (value.constructor === Date || !(value instanceof Date)) return copy;
  // A subclass may hold more, such as the digits past the millisecond. Its private fields cannot be copied.
  Object.assign(Object.setPrototypeOf(copy, Object.getPrototypeOf(value)), value);
  return tryCall(() => copy.toJSON() === value.toJSON(), undefined, false) ? copy : value;
}

/** A copy of bytes, of the same class. Any other value is given back. */
export function copyBytes(value: unknown): unknown {
  if (!isBytes(value)) return value;
  // A Buffer's own `slice` shares its memory.
  return ArrayBuffer.isView(value) ? Uint8Array.prototype.slice.call(value) : bytesOf(value);
}

/** A date or bytes whose tag does not say so. */
export const posesAsPlain = (value: object): boolean => value instanceof Date || value instanceof Uint8Array;

/** The objects that hold their content out of sight, besides those that can be iterated. */
const HOLDER =
  /^\[object (Date|Promise|Weak(Map|Set)|(Shared)?ArrayBuffer|DataView|(Exact)?Number|Boolean|BigInt|Symbol)]$/;

/**
 * Whether an object's fields can be read as a record's. An error, a URL or an instance of a user's class can.
 * A collection, a date, a promise or a boxed primitive cannot: a record would drop all that it holds.
 */
export function hasFields(value: object): boolean {
  const tag = tagOf(value);
  if (tag === "[object Object]") return !posesAsPlain(value);
  return !(Symbol.iterator in value || HOLDER.test(tag));
}
