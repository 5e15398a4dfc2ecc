import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { FRACTION_SEARCH } from "../json/rounded-fractions.js";
import { lower } from "../model/lower.js";
import type { Mode } from "../model/mode.js";
import { remembering } from "../choosing/closures.js";
import type { Plan, RefStep } from "../plan/plan.js";
import { mistake, ModelError } from "../model/mistake.js";
import type { LazyNode, Node } from "../model/node.js";
import { roleOf } from "../model/walk.js";
import { once } from "../support/memo.js";

function lowerLazy(node: LazyNode, mode: Mode, name: string | undefined): Plan {
  const target = once(() => lower(node.target(), mode, node.name));
  const step: RefStep = { kind: "ref", type: name ?? node.name, target };
  return mode.competing ? remembering(step) : step;
}

/** Whether `node` can reach `goal` without reading a part of the value. */
function reaches(node: Node, goal: Node, seen: Set<Node>): boolean {
  if (node === goal) return true;
  if (seen.has(node)) return false;
  seen.add(node);
  const role = roleOf(node);
  if (role.role === "shape") return false;
  const next = role.role === "choice" ? role.members : [role.inner(), ...(role.wire ? [role.wire] : [])];
  return next.some((child) => reaches(child, goal, seen));
}

/**
 * A codec that is made at its first use, so that a model can mention itself. Annotate the constant with its type.
 * Use `record<T>` inside: with `struct`, the annotation does not notice an optional field that was left out.
 * @throws TypeError, at that first use, if `define` throws or the model is itself with no container in between.
 * @example
 * interface Tree { readonly children: readonly Tree[] }
 * const Tree: sw.Codec<Tree> = sw.lazy("Tree", () => sw.record<Tree>("Tree").field("children", sw.array(Tree)).build());
 * Tree.is({ children: [{ children: [] }] }); //=> true
 */
export function lazy<T, Wire = unknown>(
  name: string,
  define: () => AnyCodec & { readonly _A: T; readonly encode: (value: T) => Wire },
): Codec<T, Wire> {
  let target: Node | undefined;
  const node: LazyNode = {
    kind: "lazy",
    lower: lowerLazy,
    name,
    fractionSearch: FRACTION_SEARCH,
    target() {
      if (target) return target;
      try {
        target = nodeOf(define(), "its result");
        return reaches(target, node, new Set()) ? mistake("it is itself, with no container in between") : target;
      } catch (cause) {
        target = undefined;
        throw new ModelError(`lazy '${name}': ${cause instanceof Error ? cause.message : "it threw"}`, { cause });
      }
    },
  };
  return codecOf(node);
}
