// Documents come from users' files, so their keys are read and written as own properties, whatever they are called.
// The casts: each follows a test that does not narrow, or gives back a copy of the container that came in.
import { isObject, setKey } from "../../codec/support/values.js";

/** An object of a document, before anything is known about its fields. */
export type Fields = Readonly<Record<string, unknown>>;

/** The keys and indices that lead from a document's root to one of its values. */
export type Path = readonly (string | number)[];

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** The value itself if it is an object, and otherwise an empty one: published documents hold many wrong shapes. */
export const fieldsOf = (value: unknown): Fields => (isObject(value) ? value : {});

export const listOf = (value: unknown): readonly unknown[] => (isList(value) ? value : []);

export const isExtension = (key: string): boolean => key.startsWith("x-");

export const own = (container: unknown, key: string | number): unknown =>
  typeof container === "object" && container !== null && Object.hasOwn(container, key)
    ? (container as Fields)[key]
    : undefined;

export const valueAt = (root: unknown, path: Path): unknown => path.reduce(own, root);

export const filterKeys = (fields: Fields, keep: (key: string) => boolean): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([key]) => keep(key)));

/** Maps an array's elements or an object's values. Gives the same container back if nothing changed. */
export function mapValues<Container>(
  container: Container,
  change: (value: unknown, key: string | number) => unknown,
): Container {
  if (isList(container)) {
    const changed = container.map((value, index) => change(value, index));
    return changed.every((value, index) => value === container[index]) ? container : (changed as Container);
  }
  if (!isObject(container)) return container;
  let copy: Record<string, unknown> | undefined;
  for (const key of Object.keys(container)) {
    const value = change(container[key], key);
    if (value === container[key]) continue;
    copy ??= { ...container };
    setKey(copy, key, value);
  }
  return (copy ?? container) as Container;
}

/** Text that two values share exactly when they are equal as JSON, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  if (isList(value)) return `[${value.map(fingerprint).join()}]`;
  if (isObject(value)) {
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    return `{${keys
      .sort()
      .map((key) => `${JSON.stringify(key)}:${fingerprint(value[key])}`)
      .join()}}`;
  }
  if (typeof value === "string") return JSON.stringify(value);
  return String(Number.isInteger(value) ? BigInt(value as number) : value);
}

/** The first of each group of items that share a key, in order. */
export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string = fingerprint): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = keyOf(item);
    const isFirst = !seen.has(key);
    seen.add(key);
    return isFirst;
  });
}

/** How many levels a document may nest. The functions here recurse, and so does the YAML library. */
export const MAX_DEPTH = 256;

/** Also true of a cyclic value. */
export function nestsDeeperThan(value: unknown, limit: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (limit === 0) return true;
  for (const part of isList(value) ? value : Object.values(value)) {
    if (nestsDeeperThan(part, limit - 1)) return true;
  }
  return false;
}

/** A key as it is written in a reference. */
export const escapeKey = (key: string): string =>
  key
    .replaceAll("~", "~0")
    .replaceAll("/", "~1")
    .replace(/[ "#%<>[\\\]^`{|}]/g, encodeURIComponent);
