import { IS, STRENGTHEN, WEAKEN } from "../engine/mode.js";
import { operation, type Operation } from "../engine/operation.js";
import { formatFailure } from "../failure/format.js";
import { orThrow } from "../failure/result.js";
import { mistake } from "../model/mistake.js";
import type { Node } from "../model/node.js";
import { finder, hasLazy } from "../model/walk.js";
import { once } from "../support/memo.js";
import { copy } from "../support/values.js";

/** Copies whatever else a user could change in place. */
function copyMutable(value: unknown, depth: number): unknown {
  const copyAll = (items: Iterable<unknown>): unknown[] => [...items].map((item) => copy(item, depth, copyMutable));
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (value instanceof Set) return new Set(copyAll(value));
  // The cast: a map's entries are pairs, and so are their copies.
  return value instanceof Map ? new Map(copyAll(value) as [unknown, unknown][]) : value;
}

/** The result of the first operation that succeeds, or else the first failure. */
function firstSuccess([first, ...others]: readonly Operation[], input: unknown): ReturnType<Operation> {
  const result = first!(input);
  if (result._tag === "Right" || others.length === 0) return result;
  const later = firstSuccess(others, input);
  return later._tag === "Right" ? later : result;
}

const converts = /* @__PURE__ */ finder((node) => node.kind === "convert");

/**
 * A value that is written in a model, as a function that gives a fresh strong copy. It is taken as strong if `is`
 * accepts it, and otherwise as the least weak value that it can be.
 * It is checked now, or at its first use if the model has a lazy part that may not be defined yet.
 */
export function givenValue(node: Node, value: unknown, what: string): () => unknown {
  const given = copy(value, 0, copyMutable);
  const maker = once(() => {
    // Even a strong value is strengthened, from where it stands, as that drops undeclared keys.
    // A literal in a model is at most three steps weak, as its type `Written` says, or has no rung left at all.
    const steps = operation(node, IS)(given)._tag === "Right" ? [0] : [1, 2, 3, Infinity];
    const result = firstSuccess(
      steps.map((count) => operation(node, { ...STRENGTHEN, steps: count, checks: "all" })),
      given,
    );
    if (result._tag === "Left") return mistake(`${what} is not valid:\n${formatFailure(result.left)}`);
    if (!converts(node)) return () => copy(result.right, 0, copyMutable);
    // Only its conversion can make another of a carrier.
    const weak = orThrow(operation(node, { ...WEAKEN, steps: Infinity })(result.right));
    const strengthen = operation(node, { ...STRENGTHEN, steps: Infinity, checks: "none" });
    return () => orThrow(strengthen(copy(weak, 0, copyMutable)));
  });
  if (!hasLazy(node)) maker();
  return () => maker()();
}
