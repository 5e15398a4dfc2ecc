import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { hasDuplicates } from "../rules/duplicates.js";
import { lower, readsWire, type Mode } from "../engine/lower.js";
import { call, renamed, type Plan } from "../engine/plan.js";
import { fail, FAILED } from "../engine/run.js";
import { fault, leaf } from "../failure/failure.js";
import { draftCollection } from "../json-schema/kinds.js";
import type { CollectionNode } from "../model/node.js";
import { arrayNode } from "./array.js";
import { guardOf } from "./scalars.js";
import { tupleNode } from "./tuple.js";

type Entries = [unknown, unknown][];

function lowerCollection({ name, inner }: CollectionNode, mode: Mode): Plan {
  const isMap = name === "Map";
  const guard = guardOf(`a ${name}`, (value) => value instanceof (isMap ? Map : Set));
  const fromWire = readsWire(mode);
  const reads = mode.direction === "read";
  return call(
    name,
    (build, type) => {
      const run = build(renamed(lower(inner, mode), type));
      const wrong = leaf(type, guard.fault);
      const repeated = leaf(type, fault("duplicate", `must not repeat ${isMap ? "a key" : "an item"}`));
      // The casts: the guard has seen a collection, and `inner` gives an array, of pairs for a map.
      return (input, depth) => {
        if (!fromWire && !guard.holds(input)) return fail(wrong);
        const given = (fromWire ? input : [...(input as Entries)]) as Entries;
        const result = run(given, depth);
        if (result === FAILED) return result;
        const entries = result as Entries;
        const strong = reads ? entries : given;
        if (mode.checks && hasDuplicates(isMap ? strong.map(([key]) => key) : strong)) return fail(repeated);
        if (!reads && mode.wire) return entries;
        return mode.direction === "test" ? input : isMap ? new Map(entries) : new Set(entries);
      };
    },
    [fromWire ? "array" : "object"],
  );
}

/**
 * A `Set`, which travels as an array. Two items with the same content fail, rather than one being lost.
 * @example
 * sw.set(sw.string).parseOrThrow(["a", "b"]); //=> new Set(["a", "b"])
 */
export const set = <Item extends AnyCodec>(item: Item): Codec<ReadonlySet<Item["_A"]>, readonly Item["_O"][]> =>
  codecOf({
    kind: "collection",
    lower: lowerCollection,
    draft: draftCollection,
    name: "Set",
    inner: arrayNode(nodeOf(item, "set's item")),
  });

/**
 * A `Map`, which travels as an array of `[key, value]` pairs. Two keys with the same content fail.
 * @example
 * sw.map(sw.number, sw.string).encode(new Map([[1, "a"]])); //=> [[1, "a"]]
 */
export const map = <Key extends AnyCodec, Value extends AnyCodec>(
  key: Key,
  value: Value,
): Codec<ReadonlyMap<Key["_A"], Value["_A"]>, readonly (readonly [Key["_O"], Value["_O"]])[]> =>
  codecOf({
    kind: "collection",
    lower: lowerCollection,
    draft: draftCollection,
    name: "Map",
    inner: arrayNode(tupleNode([nodeOf(key, "map's key"), nodeOf(value, "map's value")])),
  });
