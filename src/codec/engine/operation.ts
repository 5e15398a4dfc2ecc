// From a node and a mode to a function that users call: it picks the back end and enforces the limits.
import type { Either } from "fp-ts/lib/Either.js";
import { interpret } from "../closures/interpret.js";
import { leaf, UNREADABLE, type Failure } from "../failure/failure.js";
import { capped, tooDeep } from "../failure/limits.js";
import { left } from "../failure/result.js";
import { blamingSize } from "../json/marked-numbers.js";
import { lower } from "../model/lower.js";
import { ModelError } from "../model/mistake.js";
import { checksShapes, modeKey, type Mode } from "../model/mode.js";
import { nameOf } from "../model/name.js";
import type { Node } from "../model/node.js";
import type { Plan } from "../plan/plan.js";
import { FAILED, type Run } from "../plan/run.js";
import { outOfDepth } from "../support/depth.js";
import { cached } from "../support/memo.js";
import { accelerators } from "./accelerators.js";

export type Operation<Result = unknown> = (input: unknown) => Either<Failure, Result>;

/**
 * Nothing is lowered until the first call. Where the mode has checks, only a mistake in the model is thrown.
 * `Result` is the caller's word for what the node gives.
 */
export function operation<Result = unknown>(node: Node, mode: Mode, mayGenerate = true): Operation<Result> {
  let calls = 0;
  let plan: Plan | undefined;
  let closures: Run | undefined;
  let generated: Run | undefined;
  return (input) => {
    try {
      if (generated === undefined && mayGenerate)
        generated = accelerators.code?.((plan ??= lower(node, mode)), ++calls);
      // Given fewer arguments than it has parameters, a function is slower to call.
      const value =
        generated === undefined
          ? (closures ??= interpret(lower(node, mode)))(input, 0)
          : generated(input, 0, undefined);
      if (value !== FAILED) return { _tag: "Right", right: value as Result };
      const failure = capped(FAILED.failure);
      return left(mode.numbers ? blamingSize(failure, input) : failure);
    } catch (error) {
      return left(failureFor(error, node, mode));
    }
  };
}

/** An operation that a plan calls, as to copy a default. It stays a closure, so that `precompile` need not find it. */
export const innerOperation = (node: Node, mode: Mode): Operation => operation(node, mode, false);

const kept = /* @__PURE__ */ new WeakMap<Node, Map<string, Operation>>();

/** The one operation of a node in a mode, which therefore warms up like a codec's own methods. */
export const keptOperation = (node: Node, mode: Mode): Operation =>
  cached(
    cached(kept, node, () => new Map()),
    modeKey(mode),
    () => operation(node, mode),
  );

/** What an exception means. Untrusted input can throw from a getter or a proxy, and that is bad input like any other. */
function failureFor(error: unknown, node: Node, mode: Mode): Failure {
  if (outOfDepth(error)) return tooDeep(nameOf(node));
  if (error instanceof ModelError || !checksShapes(mode)) throw error;
  return leaf(nameOf(node), UNREADABLE);
}
