import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { mistake } from "../model/mistake.js";
import type { Node, UnknownKeys } from "../model/node.js";
import { mapChildren, rewriter } from "../model/walk.js";

const rewriters: { [Policy in UnknownKeys]?: (node: Node) => Node } = {};

/**
 * The same codec, with one policy for undeclared keys in every record at every depth. `"drop"` is the default.
 * `"reject"` reports each as a failure, though encoding still just drops them. `"keep"` copies them, both ways.
 * @throws TypeError for any other policy.
 * @example
 * sw.withUnknownKeys(sw.struct({ timeout: sw.optional(sw.number) }), "reject").is({ timout: 5 }); //=> false
 */
export function withUnknownKeys<C extends AnyCodec>(codec: C, policy: UnknownKeys): C {
  if (!["drop", "reject", "keep"].includes(policy))
    mistake('withUnknownKeys: the policy is "drop", "reject" or "keep"');
  const apply = (rewriters[policy] ??= rewriter((node, rewrite) =>
    mapChildren(node.kind === "record" ? { ...node, unknownKeys: policy } : node, rewrite),
  ));
  return codecOf(apply(nodeOf(codec, "withUnknownKeys's argument")));
}
