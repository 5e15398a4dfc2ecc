import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { state, type Outcome } from "../engine/contest.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, renamed, type Plan, type RefStep } from "../engine/plan.js";
import { FAILED, type Run } from "../engine/run.js";
import { draftLazy } from "../json-schema/kinds.js";
import { mistake, ModelError } from "../model/mistake.js";
import type { LazyNode, Node } from "../model/node.js";
import { once } from "../support/values.js";

function lowerLazy(node: LazyNode, mode: Mode): Plan {
  const { name } = node;
  const ref: RefStep = { kind: "ref", type: name, target: once(() => renamed(lower(node.target(), mode), name)) };
  return mode.contested ? remembered(ref) : ref;
}

/** Every cycle passes through a lazy node, so remembering results here keeps nested unions linear. */
const remembered = (ref: RefStep): Plan =>
  call(
    ref.type,
    (build) => {
      let run: Run | undefined;
      return (input, depth) => {
        run ??= build(ref.target());
        if (typeof input !== "object") return run(input, depth);
        const contest = state.contest!;
        let outcomes = (contest.outcomes ??= new Map<Plan, Map<unknown, Outcome>>()).get(ref);
        if (!outcomes) contest.outcomes.set(ref, (outcomes = new Map()));
        const known = outcomes.get(input);
        if (known) {
          contest.dropped += known.dropped;
          FAILED.failure = known.failure;
          return known.value;
        }
        const before = contest.dropped;
        const value = run(input, depth);
        outcomes.set(input, { value, failure: FAILED.failure, dropped: contest.dropped - before });
        return value;
      };
    },
    [ref],
  );

/** Whether `node` can reach `goal` without reading a part of the value. */
function reaches(node: Node, goal: Node, seen: Set<Node>): boolean {
  if (node === goal) return true;
  if (seen.has(node)) return false;
  seen.add(node);
  const next =
    node.kind === "lazy"
      ? [node.target()]
      : node.kind === "via"
        ? [node.wire]
        : "members" in node
          ? node.members
          : "inner" in node
            ? [node.inner]
            : [];
  return next.some((child) => reaches(child, goal, seen));
}

/**
 * A codec that is made at its first use, so that a model can mention itself. Annotate the constant with its type.
 * @throws TypeError, at that first use, if `define` throws or the model is itself with no container in between.
 * @example
 * interface Tree { readonly children: readonly Tree[] }
 * const Tree: sw.Codec<Tree> = sw.lazy("Tree", () => sw.struct({ children: sw.array(Tree) }));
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
    draft: draftLazy,
    name,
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
