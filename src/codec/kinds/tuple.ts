import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, type Plan } from "../engine/plan.js";
import { enter, fail, FAILED, full } from "../engine/run.js";
import { add, fault, leaf } from "../failure/failure.js";
import { draftTuple } from "../json-schema/kinds.js";
import { nameOf, type Node, type TupleNode } from "../model/node.js";
import { plural } from "../rules/rules.js";
import { ARRAY } from "./array.js";

function lowerTuple(node: TupleNode, mode: Mode): Plan {
  const { length } = node.items;
  return call(
    nameOf(node),
    (build, type) => {
      const items = node.items.map((item) => build(lower(item, mode)));
      const notArray = leaf(type, ARRAY.fault);
      const misfit = leaf(type, fault("length", `must have exactly ${plural(length, "item")}`, { length }));
      return (input, depth) => {
        if (!Array.isArray(input)) return fail(notArray);
        depth = enter(depth);
        const output: unknown[] = [];
        let group = input.length === length ? undefined : add(undefined, type, undefined, misfit);
        for (let index = 0; index < length && index < input.length; index++) {
          const value = items[index]!(input[index], depth);
          if (value !== FAILED) output.push(value);
          else if (full((group = add(group, type, index, FAILED.failure)))) break;
        }
        return group ? fail(group) : mode.direction === "test" ? input : output;
      };
    },
    ["array"],
  );
}

export const tupleNode = (items: readonly Node[]): TupleNode => ({
  kind: "tuple",
  lower: lowerTuple,
  draft: draftTuple,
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
