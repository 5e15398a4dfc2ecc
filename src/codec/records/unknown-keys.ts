import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { mistake } from "../model/mistake.js";
import type { Node, UnknownKeys } from "../model/node.js";
import { mapChildren, rewriter, roleOf } from "../model/walk.js";
import { cached } from "../support/memo.js";

const rewriters = /* @__PURE__ */ new Map<string, (node: Node) => Node>();

const policyRewriter = (policy: UnknownKeys, deep: boolean): ((node: Node) => Node) =>
  rewriter((node, rewrite) => {
    const ruled = node.kind === "record" || node.kind === "foreign" ? { ...node, unknownKeys: policy } : node;
    const changed = "name" in node ? { ...ruled, derivedUnder: policy } : ruled;
    return deep || roleOf(node).role !== "shape" ? mapChildren(changed, rewrite) : changed;
  });

/** The policy under which a named node was derived from another of that name. A document may need to tell them apart. */
export const policyOf = (node: Node): UnknownKeys | undefined => Object(node).derivedUnder;

export const underPolicy = (root: Node, policy: UnknownKeys, deep = true): Node =>
  cached(rewriters, `${policy} ${deep}`, () => policyRewriter(policy, deep))(root);

/**
 * The same codec, with one policy for undeclared keys in every record at every depth. `"drop"` is the default.
 * `"reject"` reports each as a failure, though encoding still just drops them. `"keep"` copies them, both ways.
 * With `{ deep: false }` it is for the outermost record alone, or for each member of a variant or union.
 * @throws TypeError for any other policy.
 * @example
 * sw.withUnknownKeys(sw.struct({ timeout: sw.optional(sw.number) }), "reject").is({ timout: 5 }); //=> false
 */
export function withUnknownKeys<C extends AnyCodec>(
  codec: C,
  policy: UnknownKeys,
  options?: { readonly deep?: boolean },
): C {
  if (!["drop", "reject", "keep"].includes(policy))
    mistake('withUnknownKeys: the policy is "drop", "reject" or "keep"');
  return codecOf(underPolicy(nodeOf(codec, "withUnknownKeys's argument"), policy, options?.deep !== false));
}
