// Copying a record with one field changed, which is most of the work of a step. A loop that stores keys it has never
// seen is slow, so once it is hot, each of the few lists of keys that records have gets an object literal of its own.
// Without them, `parseJson` takes nearly twice as long to bring a record through two renames.
import { accelerators } from "../codec/internal.js";
import { setKey, type Data } from "../codec/support/values.js";

/** Gives a new record. `value` is that of the new field, and `undefined` leaves it out. */
export type Replacer = (record: Data, value: unknown) => Data;

/** Records with other lists of keys than the first this many, or with more keys than this, go through the loop. */
const MOST_SHAPES = 16;
const MOST_KEYS = 127;

const sameKeys = (one: readonly string[], other: readonly string[]): boolean =>
  one.length === other.length && one.every((key, index) => key === other[index]);

/** In a literal, a plain `__proto__` would set the prototype. */
const keySource = (key: string): string => (key === "__proto__" ? '["__proto__"]' : JSON.stringify(key));

/** The replacer that takes out the field `from`, and puts in the field `to`. */
export function replacer(from: string, to: string): Replacer {
  const keptOf = (keys: readonly string[]): string[] => keys.filter((key) => key !== from && key !== to);

  const byLoop: Replacer = (record, value) => {
    const result: Data = {};
    for (const key of keptOf(Object.keys(record))) setKey(result, key, record[key]);
    if (value !== undefined) setKey(result, to, value);
    return result;
  };

  function generated(keys: readonly string[]): Replacer | undefined {
    const kept = keptOf(keys).map((key) => `${keySource(key)}: record[${JSON.stringify(key)}]`);
    const all = [...kept, `${keySource(to)}: value`];
    return accelerators.evaluator?.evaluate(
      new Map(),
      `(record, value) => value === undefined ? { ${kept.join()} } : { ${all.join()} }`,
    );
  }

  const shapes: { readonly keys: readonly string[]; readonly replace: Replacer }[] = [];
  let calls = 0;
  return (record, value) => {
    const keys = Object.keys(record);
    for (const shape of shapes) if (sameKeys(shape.keys, keys)) return shape.replace(record, value);
    if (accelerators.evaluator?.isHot(++calls) && shapes.length < MOST_SHAPES && keys.length <= MOST_KEYS)
      shapes.push({ keys, replace: generated(keys) ?? byLoop });
    return byLoop(record, value);
  };
}
