// Handling data whose keys came from outside.
import { hasFields, posesAsPlain, tagOf } from "./built-ins.js";
import { enter } from "./depth.js";

export type Data = Record<string, unknown>;

/** Anything that can have keys of its own. */
export const isReference = (value: unknown): boolean =>
  typeof value === "object" ? value !== null : typeof value === "function";

/** Any object but an array. */
export const isObject = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An object whose fields a record may read: see `hasFields`. The look at `constructor` settles most at once. */
export const isRecord = (value: unknown): value is Data =>
  isObject(value) &&
  (value.constructor === Object || Object.getPrototypeOf(value) === Object.prototype || hasFields(value));

/**
 * An object that is nothing but its keys: not a date, a map, bytes or the like. Dictionaries come in too many shapes
 * for a look at `constructor` to be quick.
 */
export const isKeyed = (value: unknown): value is Data =>
  tagOf(value) === "[object Object]" && isObject(value) && !posesAsPlain(value);

/** An object literal from any realm, or an object without a prototype. */
export const isPlain = (value: unknown): value is Data =>
  isKeyed(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;

/** What JSON can hold that has no parts. */
export const isJsonScalar = (value: unknown): boolean =>
  value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

/** What JSON can hold that has parts. It is read by key, even if it is an array. */
export const isJsonContainer = (value: unknown): value is Data => Array.isArray(value) || isPlain(value);

/** The indices of an array, holes and all, or the keys of an object. */
export const keysOf = (container: Data): Iterable<string | number> =>
  Array.isArray(container) ? container.keys() : Object.keys(container);

/** Whether every object inherits this name, so that only an own key of that name is data. */
export const inherited = (key: string): boolean => key in Object.prototype;

function defineKey(target: Data, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Sets an own key, even `__proto__`, and even `constructor` where `Object.prototype` is frozen. */
export function setKey(target: Data, key: string, value: unknown): void {
  if (key === "__proto__") return defineKey(target, key, value);
  try {
    target[key] = value;
  } catch {
    defineKey(target, key, value);
  }
}

/** A deep copy of arrays and plain objects. Anything else passes through `other`. */
export function copy(value: unknown, depth: number, other?: (value: unknown, depth: number) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => copy(item, enter(depth), other));
  if (!isPlain(value)) return other ? other(value, depth) : value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part, enter(depth), other)]));
}
