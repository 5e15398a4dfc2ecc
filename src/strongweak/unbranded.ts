import { checkNode, codecOf, describeNode, mapChildren, nodeOf, rewriter, roleOf } from "../codec/internal.js";
import type { AnyCodec, Codec, Node } from "../codec/internal.js";
import type { Rung } from "../types/rung.js";

/** `T` without the rungs that `refine` and `chain` put on it. A carrier is not its weak type, so it keeps its own. */
type Unbranded<T> = T extends Rung<string | number, infer Weak> ? ([T] extends [Weak] ? Unbranded<Weak> : T) : T;

const withChecksForRungs = /* @__PURE__ */ rewriter((node, rewrite): Node => {
  if (node.kind === "chain") return rewrite(node.inner);
  if (node.kind === "via") return { ...node, inner: rewrite(node.inner) };
  if (node.kind === "convert" || roleOf(node).role === "shape") return node;
  if (node.kind !== "refine") return mapChildren(node, rewrite);
  const { kind: _kind, lower: _lower, name, builtIn, ...rule } = node;
  const check = checkNode({ ...rule, inner: rewrite(node.inner) });
  return builtIn ? check : describeNode(check, { name });
});

/**
 * The same rules under the plain type, for a field that someone else's type declares as `number` or `string`.
 * Each rung of the value itself becomes a `check`. Those of its items and fields stay.
 * @example
 * interface Page { readonly size: number }
 * const Page = sw.record<Page>("Page").field("size", sw.unbranded(sw.natural)).build();
 * Page.is({ size: -1 }); //=> false
 */
export const unbranded = <C extends AnyCodec>(codec: C): Codec<Unbranded<C["_A"]>, C["_O"]> =>
  codecOf(withChecksForRungs(nodeOf(codec, "unbranded's argument")));
