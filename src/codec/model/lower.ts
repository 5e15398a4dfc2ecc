import type { Lowering, Node } from "./node.js";
import { cached } from "../support/memo.js";
import { modeKey, type Mode } from "./mode.js";
import type { Plan } from "../plan/plan.js";

const plans = /* @__PURE__ */ new WeakMap<Node, Map<string, Plan>>();

/**
 * The plan for one operation on a node. It is made once, so shared and recursive nodes share their plans.
 * `name` is for a wrapper that wants the node's own failures to carry another name.
 */
export function lower(node: Node, mode: Mode, name?: string): Plan {
  // The cast: each kind of node holds the lowering for its own kind, which a union type cannot say.
  const lowering = node.lower as Lowering<Node>;
  const ofNode = cached(plans, node, () => new Map());
  return cached(ofNode, `${modeKey(mode)} ${name ?? ""}`, () => lowering(node, mode, name));
}
