// From a node and a mode to a function that users call: it picks the back end and enforces the limits.
import type { Either } from "fp-ts/lib/Either.js";
import { add, countOf, fault, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import { FailureError } from "../failure/format.js";
import { ModelError } from "../model/mistake.js";
import { nameOf, type Node } from "../model/node.js";
import { settings } from "../support/settings.js";
import { interpret } from "./closures.js";
import { isHot } from "./evaluate.js";
import { compile } from "./generate.js";
import { lower, type Mode } from "./lower.js";
import { FAILED, TOO_DEEP, type Run } from "./run.js";

// Written out, because importing fp-ts's constructors adds all of its Either module to a bundle.
export const left = (failure: Failure): Either<Failure, never> => ({ _tag: "Left", left: failure });

export type Operation<Result = unknown> = (input: unknown) => Either<Failure, Result>;

/**
 * Nothing is lowered until the first call. Where the mode has checks, only a mistake in the model is thrown.
 * `Result` is the caller's word for what the node gives.
 */
export function operation<Result = unknown>(node: Node, mode: Mode): Operation<Result> {
  let calls = 0;
  let cold: Run | undefined;
  let run: Run = (input, depth) => {
    if (isHot(++calls)) run = cold = compile(lower(node, mode));
    return (cold ??= interpret(lower(node, mode)))(input, depth);
  };
  return (input) => {
    try {
      const value = run(input, 0);
      return value === FAILED ? left(capped(FAILED.failure)) : { _tag: "Right", right: value as Result };
    } catch (error) {
      return left(crashed(error, node, mode));
    }
  };
}

export function orThrow<Result>(result: Either<Failure, Result>): Result {
  if (result._tag === "Left") throw new FailureError(result.left);
  return result.right;
}

export const tooDeep = (type: string, { maxDepth } = settings): Failure =>
  leaf(type, fault("maxDepth", `is cyclic or nested too deeply (the limit is ${maxDepth} levels)`, { maxDepth }));

/** Whether this was thrown at the depth limit, or by the call stack, which a raised limit can outlast. */
export const outOfDepth = (error: unknown): boolean =>
  error === TOO_DEEP || (error instanceof Error && /call stack|recursion/.test(error.message));

function crashed(error: unknown, node: Node, mode: Mode): Failure {
  if (outOfDepth(error)) return tooDeep(nameOf(node));
  if (error instanceof ModelError || !mode.checks) throw error;
  return leaf(nameOf(node), fault("unreadable", "threw when it was read"));
}

/** A failure cut to `maxIssues` leaves, with one more that says so. */
export function capped(failure: Failure): Failure {
  const { maxIssues } = settings;
  if (countOf(failure) <= maxIssues) return failure;
  const notice = leaf(failure.type, fault("maxIssues", `has more issues than the ${maxIssues} listed`, { maxIssues }));
  // The cast: a failure with more than one leaf is a group, and `firstOf` makes a new one.
  return add(firstOf(failure, maxIssues) as OpenGroup, failure.type, undefined, notice);
}

function firstOf(failure: Failure, room: number): Failure {
  if (failure.kind === "leaf" || failure.count <= room) return failure;
  const group: OpenGroup = { ...failure, count: 0, parts: [] };
  for (const { key, failure: part } of failure.parts) {
    if (group.count < room) add(group, group.type, key, firstOf(part, room - group.count));
  }
  return group;
}
