// Handling data whose keys came from outside.
import { enter } from "./depth.js";

export type Data = Record<string, unknown>;

/** Any object but an array. */
export const isObject = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An object that is nothing but its keys: not a date, a map, bytes or the like. */
export const isKeyed = (value: unknown): value is Data => Object.prototype.toString.call(value) === "[object Object]";

/** An object literal from any realm, or an object without a prototype. */
export const isPlain = (value: unknown): value is Data =>
  isKeyed(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;

/** The bytes of a buffer, or of any view of one. */
export const bytesOf = (input: unknown): Uint8Array | undefined =>
  input instanceof Uint8Array
    ? input
    : input instanceof ArrayBuffer
      ? new Uint8Array(input)
      : ArrayBuffer.isView(input)
        ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
        : undefined;

/** Whether every object inherits this name, so that only an own key of that name is data. */
export const inherited = (key: string): boolean => key in Object.prototype;

/** Sets an own key, even `__proto__`. */
export function setKey(target: Data, key: string, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A deep copy of arrays and plain objects. Anything else passes through `other`. */
export function copy(value: unknown, depth: number, other?: (value: unknown, depth: number) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => copy(item, enter(depth), other));
  if (!isPlain(value)) return other ? other(value, depth) : value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part, enter(depth), other)]));
}
