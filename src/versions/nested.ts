// A step weakens and strengthens its whole value. In a recursive model each level would do so again for all the levels
// below it, which is quadratic. So within old data, a versioned part remembers both forms of each value that it has
// seen. The outermost step remembers nothing: it checks every part once more, whatever a function has done to it.
import { mapChildren, rewriter, type Mode, type Node } from "../codec/internal.js";
import { extensionNode, lower, pipe, readsWire, transforming, when, type Plan } from "../codec/lowering.js";
import { copyMutable } from "../codec/support/copy-mutable.js";
import type { HistoryNode, Memory } from "./history.js";

export const sharesInput = (part: Node): boolean =>
  part.kind === "foreign" || (part.kind === "scalar" && (part.scalar === "json" || part.scalar === "unknown"));

/** A user's function may change what it is given, which must then be no part of the input. */
export const copying = (plan: Plan): Plan => pipe(plan, transforming(plan.type, copyMutable));

/** A model whose versioned parts remember, and whose values share nothing with the input. */
export const asNested: (model: Node) => Node = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (sharesInput(node))
    return extensionNode(node, ({ inner }, mode, name) =>
      readsWire(mode) ? copying(lower(inner, mode, name)) : lower(inner, mode, name),
    );
  const memory = node.kind === "versioned" && { memory: { strong: new WeakMap(), weak: new WeakMap() } };
  return { ...mapChildren(node, rewrite), ...memory };
});

/** The plan of a versioned part between its strong and its weakest form. */
export function remembering({ memory }: HistoryNode, mode: Mode, plan: Plan): Plan {
  if (!memory || mode.steps !== Infinity) return plan;
  const known = mode.direction === "read" ? memory.strong : memory.weak;
  const recalling = transforming(plan.type, (value: object) => known.get(value));
  const join = (weak: unknown, [strong]: readonly unknown[]): unknown => remember(memory, weak, strong);
  const learning: Plan = mode.direction === "read" ? { kind: "fork", type: plan.type, plans: [plan], join } : plan;
  return when((value: object) => known.has(value), recalling, learning);
}

function remember(memory: Memory, weak: unknown, strong: unknown): unknown {
  if (typeof weak !== "object" || typeof strong !== "object" || !weak || !strong) return strong;
  memory.strong.set(weak, strong).set(strong, strong);
  memory.weak.set(strong, weak);
  return strong;
}
