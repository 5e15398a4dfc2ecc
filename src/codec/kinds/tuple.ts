import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { tupleStep } from "../closures/arrays.js";
import { tupleKeywords } from "../json-schema/containers.js";
import { lower } from "../model/lower.js";
import { builds, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { fault } from "../failure/failure.js";
import { nameOf } from "../model/name.js";
import type { Node, TupleNode } from "../model/node.js";
import { plural } from "../support/words.js";
import { ARRAY } from "./array.js";
import { withFurtherItems } from "./rest.js";

function lowerTuple(node: TupleNode, mode: Mode, name: string | undefined): Plan {
  const { items, rest } = node;
  const { length } = items;
  const wrongLength = fault("length", `must have ${rest ? "at least" : "exactly"} ${plural(length, "item")}`, {
    length,
  });
  const operators = rest ? ([">="] as const) : ([">=", "<="] as const);
  const step = tupleStep({
    type: name ?? nameOf(node),
    guard: ARRAY,
    builds: builds(mode),
    tests: operators.map((operator) => ({ condition: { is: "items", operator, limit: length }, fault: wrongLength })),
    items: items.map((item) => lower(item, mode)),
  });
  return rest ? withFurtherItems(ARRAY, step, lower(rest, mode)) : step;
}

export const tupleNode = (items: readonly Node[], rest?: Node): TupleNode => ({
  kind: "tuple",
  lower: lowerTuple,
  keywords: tupleKeywords,
  items,
  rest,
});

type Sides<Items extends readonly AnyCodec[], Side extends "_A" | "_O"> = {
  readonly [Index in keyof Items]: Items[Index][Side];
};

/**
 * An array with one element for each codec, and then any number of `rest`.
 * @example
 * sw.tuple([sw.string], sw.number).parseOrThrow(["sum", 1, 2]); //=> ["sum", 1, 2]
 */
export function tuple<const Items extends readonly AnyCodec[], Rest extends AnyCodec>(
  items: Items,
  rest: Rest,
): Codec<readonly [...Sides<Items, "_A">, ...Rest["_A"][]], readonly [...Sides<Items, "_O">, ...Rest["_O"][]]>;
/**
 * An array with one element for each codec. Any other length fails.
 * @example
 * sw.tuple([sw.string, sw.number]).parseOrThrow(["a", 1]); //=> ["a", 1]
 */
export function tuple<const Items extends readonly AnyCodec[]>(
  items: Items,
): Codec<
  { readonly [Index in keyof Items]: Items[Index]["_A"] },
  { readonly [Index in keyof Items]: Items[Index]["_O"] }
>;
export function tuple(items: readonly AnyCodec[], rest?: AnyCodec): AnyCodec {
  const nodes = items.map((item, index) => nodeOf(item, `tuple's item ${index}`));
  // As the callback of `map`, this is given an index too.
  const hasRest = rest !== undefined && typeof rest !== "number";
  return codecOf(tupleNode(nodes, hasRest ? nodeOf(rest, "tuple's rest") : undefined));
}
