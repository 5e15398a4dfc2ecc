// Tidying text and numbers as they are read. The function goes beneath every rule, so that each sees its result.
import {
  beneath,
  codecOf,
  fault,
  IS,
  mapChildren,
  mistake,
  nodeOf,
  rewriter,
  roleOf,
  type AnyCodec,
  type Mode,
  type Node,
} from "../codec/internal.js";
import {
  attempting,
  extensionNode,
  lower,
  pipe,
  runsRules,
  testing,
  thenCheckingInput,
  when,
  type Plan,
} from "../codec/lowering.js";
import type { Callback } from "../codec/support/types.js";
import { tryCall } from "../codec/support/user-code.js";

const UNTIDY = /* @__PURE__ */ fault("normalize", "is not in its normal form");

function lowerNormalizing(inner: Node, tidy: Callback, mode: Mode, name: string | undefined): Plan {
  const plan = lower(inner, mode, name);
  const { type } = plan;
  if (!runsRules(mode)) return plan;
  if (mode.direction !== "read") {
    const holds = (value: unknown): boolean => tryCall((given) => tidy(given) === given, value, false);
    return thenCheckingInput(
      plan,
      testing(type, undefined, [{ condition: { is: "userPredicate", holds }, fault: UNTIDY }]),
    );
  }
  const tidying = attempting(type, tidy);
  const leaf = beneath(inner, ["notes"]);
  if (leaf.kind !== "literal") return pipe(plan, tidying, lower(inner, IS, name));
  // A literal is all rule, so the function must come first. It is given only what it has a type for.
  const sorts = new Set(leaf.values.map((value) => typeof value));
  return when((input) => sorts.has(typeof input) && typeof input !== "object", pipe(tidying, plan), plan);
}

/** `null` is no text, and is passed over. */
type Tidied<T> = T extends string ? string : T extends number ? number : never;

/**
 * The same model of text or numbers, with `tidy` applied wherever a value is made: before every rule, those of `codec`
 * included. `is` accepts only a value that `tidy` leaves alone, so applying it twice must give what applying it once
 * does, which `checkLaws` tests. The type and the schema stay, so the schema is exact only for what is written.
 * @throws TypeError if `tidy` is no function.
 * @example
 * sw.normalize(sw.email, (text) => text.trim().toLowerCase()).parseOrThrow(" Ada@Example.com"); //=> "ada@example.com"
 */
export function normalize<C extends AnyCodec & { readonly _A: string | number | null }>(
  codec: C,
  tidy: (value: Tidied<C["_A"]>) => Tidied<C["_A"]>,
): C {
  if (typeof tidy !== "function") mistake("normalize needs a function after the codec");
  // The cast: the leaves of such a model give only those values.
  const apply: Callback = (value) => (value === null ? value : tidy(value as Tidied<C["_A"]>));
  const beneathRules = rewriter((node, rewrite) => {
    if (node.kind === "via") return { ...node, inner: rewrite(node.inner) };
    const isLeaf =
      roleOf(node).role === "shape" || node.kind === "convert" || node.kind === "foreign" || "normalize" in node;
    if (!isLeaf) return mapChildren(node, rewrite);
    // An earlier function runs first, and the result must be one that both leave alone.
    const earlier = node.kind === "extension" ? node.normalize : undefined;
    const both: Callback = earlier ? (value) => apply(earlier(value)) : apply;
    const leaf = node.kind === "extension" ? node.inner : node;
    return {
      ...extensionNode(leaf, ({ inner }, mode, name) => lowerNormalizing(inner, both, mode, name)),
      normalize: both,
    };
  });
  return codecOf(beneathRules(nodeOf(codec, "normalize's codec")));
}

/**
 * `normalize`, with the white space at either end of the text taken off.
 * @example
 * sw.trimmed(sw.check(sw.string, { minLength: 1 })).parse("  ")._tag; //=> "Left"
 */
export const trimmed = <C extends AnyCodec & { readonly _A: string | null }>(codec: C): C =>
  // The cast: `Tidied` of text is text, which the compiler cannot see while `C` is unknown.
  normalize(codec, ((text: string) => text.trim()) as never);
