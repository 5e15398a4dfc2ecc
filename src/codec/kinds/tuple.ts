import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../engine/lower.js";
import { builds, type Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { fault } from "../failure/failure.js";
import { nameOf } from "../model/name.js";
import type { Node, TupleNode } from "../model/node.js";
import { plural } from "../support/words.js";
import { ARRAY } from "./array.js";

function lowerTuple(node: TupleNode, mode: Mode, name: string | undefined): Plan {
  const { length } = node.items;
  const misfit = fault("length", `must have exactly ${plural(length, "item")}`, { length });
  return {
    kind: "tuple",
    type: name ?? nameOf(node),
    guard: ARRAY,
    builds: builds(mode),
    tests: [
      { condition: { is: "items", operator: ">=", limit: length }, fault: misfit },
      { condition: { is: "items", operator: "<=", limit: length }, fault: misfit },
    ],
    items: node.items.map((item) => lower(item, mode)),
  };
}

export const tupleNode = (items: readonly Node[]): TupleNode => ({
  kind: "tuple",
  lower: lowerTuple,
  items,
});

/**
 * An array with one element for each codec. Any other length fails.
 * @example
 * sw.tuple([sw.string, sw.number]).parseOrThrow(["a", 1]); //=> ["a", 1]
 */
export const tuple = <const Items extends readonly AnyCodec[]>(
  items: Items,
): Codec<
  { readonly [Index in keyof Items]: Items[Index]["_A"] },
  { readonly [Index in keyof Items]: Items[Index]["_O"] }
> => codecOf(tupleNode(items.map((item, index) => nodeOf(item, `tuple's item ${index}`))));
