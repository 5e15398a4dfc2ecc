// The keys of maps: how an object holds one that is an integer, and when two are the same.
import type { Failure, FieldNode } from "../codec/internal.js";
import { bytesOf, isBytes, isDate, isMap } from "../codec/support/built-ins.js";
import { cached } from "../codec/support/memo.js";
import { setKey, type Data } from "../codec/support/values.js";
import { CborSimple, CborTag, floatKeys, Integer, toHex } from "./items.js";
import { readTime } from "./time.js";

/** Half of a surrogate pair. UTF-8 cannot hold it, so a name that starts with it is never a text key. */
const MARK = "\ud800";
const MARKED = /^\ud800(?:0|-?[1-9]\d*)$/;

const isInteger = (key: unknown): key is number | bigint => typeof key === "bigint" || Number.isSafeInteger(key);

/** The name under which an object holds an integer key. */
const integerName = (key: number | bigint): string => `${MARK}${key}`;

/** The name under which an object holds a field's key in CBOR. */
export const nameOfField = ({ key, label }: FieldNode): string => (label === undefined ? key : integerName(label));

/** A quick test, which every name of an integer passes. */
export const mayBeInteger = (name: string): boolean => name.charCodeAt(0) === 0xd800;

/** The key that a name in an object stands for. */
export function keyOf(name: string): string | number | bigint {
  if (!mayBeInteger(name) || !MARKED.test(name)) return name;
  const key = Number(name.slice(1));
  return Number.isSafeInteger(key) ? key : BigInt(name.slice(1));
}

/** The item that writes the key of a name. */
export function itemOfName(name: string): unknown {
  const key = keyOf(name);
  return typeof key === "bigint" ? new Integer(key) : key;
}

/** A `Map` with text and integer keys as an object, unless two would get one name. Any other item is given back. */
export function asObject(item: unknown, nameOf: (key: number | bigint) => string = integerName): unknown {
  if (!(item instanceof Map) || (nameOf === integerName && floatKeys.has(item))) return item;
  const object: Data = {};
  for (const [key, value] of item) {
    const name = typeof key === "string" ? key : isInteger(key) ? nameOf(key) : undefined;
    if (name === undefined || Object.hasOwn(object, name)) return item;
    setKey(object, name, value);
  }
  return object;
}

/** The same failure, with integers in its paths where they had their names. */
export function withIntegerKeys(failure: Failure): Failure {
  if (failure.kind === "leaf") return failure;
  const parts = failure.parts.map(({ key: name, failure: part }) => {
    const key = typeof name === "string" ? keyOf(name) : name;
    const within = withIntegerKeys(part);
    if (key === undefined) return { failure: within };
    return { key: typeof key === "bigint" ? String(key) : key, failure: within };
  });
  return { ...failure, parts };
}

/** A key's units, with the surrogates moved above the rest so that they compare as code points do. */
const sortable = (key: string): string =>
  key.replace(/[\ud800-\uffff]/g, (unit) =>
    String.fromCharCode(unit.charCodeAt(0) + (unit < "\ue000" ? 0x2000 : -0x800)),
  );

/** Orders two names of an object: integers from the least, and then text by code point. */
export function byKey(oneName: string, otherName: string): number {
  const [one, other] = [keyOf(oneName), keyOf(otherName)];
  if (typeof one === "string") return typeof other === "string" && sortable(one) < sortable(other) ? -1 : 1;
  return typeof other === "string" || one < other ? -1 : 1;
}

/** Orders two keys by the bytes that they are written as. */
export function byBytes(one: Uint8Array, other: Uint8Array): number {
  const at = one.findIndex((byte, index) => byte !== other[index]);
  // No item is the start of another, so they differ somewhere within both.
  return at < 0 ? 0 : one[at]! - other[at]!;
}

/**
 * Numbers items, so that two get the same number only if they are forms of one value: 1 and a bignum of 1, one instant
 * under two tags, one map in two orders. Each container is looked at once, however deep in other keys it lies.
 */
export class Identities {
  readonly #byText = new Map<string, number>();
  readonly #byObject = new Map<unknown, number>();

  of(item: unknown): number {
    const numbered = (): number => {
      const text = this.#spell(item);
      return cached(this.#byText, text, () => this.#byText.size + 1);
    };
    return typeof item === "object" ? cached(this.#byObject, item, numbered) : numbered();
  }

  #spell(item: unknown): string {
    if (typeof item === "bigint") return `number ${item}`;
    if (typeof item === "number" && Number.isInteger(item)) return `number ${BigInt(item)}`;
    if (typeof item !== "object" || item === null) return `${typeof item} ${String(item)}`;
    if (Array.isArray(item)) return `array ${item.map((part) => this.of(part)).join()}`;
    if (isBytes(item)) return `bytes ${toHex(bytesOf(item)!)}`;
    if (item instanceof CborSimple) return `simple ${item.value}`;
    const time = item instanceof CborTag ? readTime(item) : item;
    if (isDate(time)) return `time ${time.toISOString().replace(/0*Z$/, "")}`;
    if (item instanceof CborTag) return `tag ${item.tag} ${this.of(item.value)}`;
    const pairs = isMap(item) ? [...item] : Object.entries(item);
    const spelt = pairs.map(([key, value]) => `${this.of(key)}:${this.of(value)}`);
    return `map ${spelt.sort().join()}`;
  }
}

/** Whether a `Map` could miss that this key repeats another, as it goes by identity and tells bigints from numbers. */
export const hasOtherForms = (key: unknown): boolean => typeof key === "bigint" || typeof key === "object";

/** The index of the first key that is a form of an earlier one, or -1. */
export function firstRepeat(keys: readonly unknown[], identities: Identities): number {
  const seen = new Set<number>();
  return keys.findIndex((key) => {
    const identity = identities.of(key);
    if (seen.has(identity)) return true;
    seen.add(identity);
    return false;
  });
}
