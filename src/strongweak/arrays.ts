import { nodeOf, type AnyCodec, type Codec } from "../codec/codec.js";
import { arrayNode } from "../codec/kinds/array.js";
import type { NonEmpty, Sized } from "../types/strong-types.js";
import { plural } from "../codec/rules/rules.js";
import { builtIn } from "./refine.js";

/** An array with at least one element. An empty one fails. */
export const nonEmpty = <Item extends AnyCodec>(item: Item): Codec<NonEmpty<Item["_A"]>, readonly Item["_O"][]> =>
  builtIn("NonEmpty", arrayNode(nodeOf(item, "nonEmpty's item")), { minItems: 1 });

/**
 * An array of exactly `length` elements. Any other length fails.
 * @throws TypeError unless `length` is a whole number.
 */
export const sized = <N extends number, Item extends AnyCodec>(
  length: N,
  item: Item,
): Codec<Sized<N, Item["_A"]>, readonly Item["_O"][]> =>
  builtIn(`Sized<${length}>`, arrayNode(nodeOf(item, "sized's item")), {
    minItems: Number.isInteger(length) ? length : NaN,
    maxItems: length,
    message: `must have exactly ${plural(length, "item")}`,
  });
