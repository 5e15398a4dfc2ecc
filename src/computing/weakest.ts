import { nodeOf, type AnyCodec } from "../codec/internal.js";
import { weakestCopy } from "../forms/drafts/drafts.js";
import type { Weakest } from "../types/weakest.js";

/**
 * A deep, mutable copy of a value with every rung off. Use it to put a strong part into the copy that `edit` gives:
 * the part is then never changed, and a `convert` in it is not applied twice.
 * @throws FailureError if the value is cyclic.
 * @example
 * const Note = sw.struct({ tags: sw.array(sw.string) });
 * const note = Note.parseOrThrow({ tags: ["new"] });
 * sw.edit(sw.array(Note), [], (notes) => notes.push(sw.weakest(Note, note)))._tag; //=> "Right"
 */
// The cast: that is what the copy is.
export const weakest = <C extends AnyCodec>(codec: C, value: C["_A"]): Weakest<C["_A"]> =>
  weakestCopy(nodeOf(codec, "weakest's codec"), value) as Weakest<C["_A"]>;
