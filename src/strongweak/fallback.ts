import { codecOf, givenValue, nodeOf, type AnyCodec, type Codec } from "../codec/internal.js";
import { conceding, defaulting, extensionNode, lower, readsWire, recovering } from "../codec/lowering.js";
import type { Written } from "../types/weakened.js";

/**
 * The same model, whose `parse` gives a fresh copy of `value` for bad input, and as a record's field for an absent key
 * too. That hides the mistake, so it is for input that you would rather not refuse, such as a page number in a link.
 * Input past `maxDepth` still fails, and so does a bad value in `make`, an edit, a patch or a form.
 * @throws TypeError if `value` is not valid. `union` throws if it is given such a member.
 * @example
 * sw.struct({ page: sw.withFallback(sw.uint8, 1) }).parseOrThrow({ page: "last" }); //=> { page: 1 }
 */
export function withFallback<C extends AnyCodec>(
  codec: C,
  value: Written<C["_A"]>,
): Codec<C["_A"], C["_O"]> & {
  /** Exists only at compile time. */
  readonly _presence: "default";
} {
  const original = nodeOf(codec, "withFallback's codec");
  const fallback = givenValue(original, value, "withFallback: the fallback");
  const node = extensionNode(original, (own, mode, name) => {
    const plan = lower(own.inner, mode, name);
    if (!readsWire(mode)) return plan;
    const instead = defaulting(plan.type, own.fallback!);
    // A member of a union that falls back has lost what was there.
    return recovering(plan, mode.competing ? conceding(instead, "dropped") : instead);
  });
  return codecOf({ ...node, fallback });
}
