import { builtIn, chain, codecOf, MAX_STEPS, mistake, nodeOf, type AnyCodec, type Codec } from "../codec/internal.js";
import type { Id } from "../types/id.js";

/**
 * Marks text, a number or a bigint as the id of a `name`. No weakening takes the mark off, so the id of one thing does
 * not compile in the place of another's, even in `make`, `edit` or `strengthen`. A plain value does, and is checked.
 * The wire form and the schema are those of `codec`.
 * @example
 * const CustomerId = sw.id("Customer", sw.natural);
 * sw.orThrow(sw.make(CustomerId, 7)); //=> 7
 */
export function id<Name extends string, C extends AnyCodec & { readonly _A: string | number | bigint }>(
  name: Name,
  codec: C,
): Codec<Id<Name, C["_A"]>, C["_O"]> {
  if (typeof name !== "string" || !name) mistake("id needs a name first");
  const marked = builtIn(`Id<${name}>`, nodeOf(codec, `the base of the id ${name}`), {});
  // One step takes off every rung, since a second step would find those of `codec`, whose weak types have no mark.
  return codecOf(nodeOf(chain(MAX_STEPS, marked), name));
}
