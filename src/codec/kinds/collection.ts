import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import type { Test } from "../plan/condition.js";
import { lower } from "../model/lower.js";
import { builds, checksShapes, readsWire, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { guardOf, pipe, testing, transforming } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import type { CollectionNode, Node } from "../model/node.js";
import { beneath } from "../model/walk.js";
import { distinctItems } from "../rules/distinct.js";
import { hasDuplicates } from "../rules/duplicates.js";
import * as builtIns from "../support/built-ins.js";
import type { Callback } from "../support/types.js";
import { arrayNode } from "./array.js";
import { thenTesting } from "./check.js";
import { tupleNode } from "./tuple.js";

type Entries = Iterable<readonly [unknown, unknown]>;

/** A collection is spread into an array, which `inner` handles, and is then collected again. */
function lowerCollection(node: CollectionNode, mode: Mode, name: string | undefined): Plan {
  const type = name ?? node.name;
  const isMap = node.name === "Map";
  const guard = guardOf(`a ${node.name}`, isMap ? builtIns.isMap : builtIns.isSet, "object", "instance");
  const spread = pipe(
    testing(type, guard),
    transforming(type, (collection: Entries) => [...collection]),
  );
  // Whether items repeat says nothing of which member of a union is to write them.
  const tests = checksShapes(mode) && mode.direction !== "write" ? [noRepeats(node)] : [];
  const items = thenTesting(lower(node.inner, mode, type), tests, mode);
  const collect = transforming(type, (entries: Entries) => (isMap ? new Map(entries) : new Set(entries)));
  if (!builds(mode)) return { kind: "fork", type, plans: [pipe(spread, items)], join: (input) => input };
  if (!mode.wire) return pipe(spread, items, collect);
  return readsWire(mode) ? pipe(items, collect) : pipe(spread, items);
}

/** The node of a map's keys, unless a format has rewritten its pairs. */
function keyOf(entries: Node): Node | undefined {
  const list = beneath(entries, ["notes"]);
  const pair = list.kind === "array" ? beneath(list.item, ["notes"]) : undefined;
  return pair?.kind === "tuple" ? pair.items[0] : undefined;
}

function noRepeats({ name, inner }: CollectionNode): Test {
  const test = (what: string, holds: Callback<boolean>): Test => ({
    condition: { is: "userPredicate", holds },
    fault: fault("duplicate", `must not repeat ${what}`),
  });
  if (name === "Set") return test("an item", distinctItems(inner));
  const key = keyOf(inner);
  const areDistinct = key ? distinctItems(arrayNode(key)) : (keys: unknown[]) => !hasDuplicates(keys);
  return test("a key", (entries: (readonly unknown[])[]) => areDistinct(entries.map(([first]) => first)));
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
    name: "Map",
    inner: arrayNode(tupleNode([nodeOf(key, "map's key"), nodeOf(value, "map's value")])),
  });
