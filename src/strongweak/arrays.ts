import { arrayNode, builtIn, mistake, nodeOf, type AnyCodec, type Codec } from "../codec/internal.js";
import { plural } from "../codec/support/words.js";
import type { NonEmpty, Sized } from "../types/strong-types.js";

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
  Number.isInteger(length) && length >= 0
    ? builtIn(`Sized<${length}>`, arrayNode(nodeOf(item, "sized's item")), {
        minItems: length,
        maxItems: length,
        message: `must have exactly ${plural(length, "item")}`,
      })
    : mistake(`sized: the length ${length} is out of range: it must be a whole number from 0`);
