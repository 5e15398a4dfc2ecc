// From a node and a mode to a function that users call: it picks the back end and enforces the limits.
import type { Either } from "fp-ts/lib/Either.js";
import { leaf, UNREADABLE, type Failure } from "../failure/failure.js";
import { capped, tooDeep } from "../failure/limits.js";
import { left } from "../failure/result.js";
import { ModelError } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { Node } from "../model/node.js";
import { outOfDepth } from "../support/depth.js";
import { interpret } from "./closures/interpret.js";
import { compile } from "./generated/compile.js";
import { isHot } from "./load.js";
import { lower } from "./lower.js";
import { checksShapes, type Mode } from "./mode.js";
import { FAILED, type Run } from "./run.js";

export type Operation<Result = unknown> = (input: unknown) => Either<Failure, Result>;

/**
 * Nothing is lowered until the first call. Where the mode has checks, only a mistake in the model is thrown.
 * `Result` is the caller's word for what the node gives.
 */
export function operation<Result = unknown>(node: Node, mode: Mode): Operation<Result> {
  let calls = 0;
  let closures: Run | undefined;
  let generated: Run | undefined;
  return (input) => {
    try {
      if (generated === undefined && isHot(++calls)) generated = compile(lower(node, mode));
      // Given fewer arguments than it has parameters, a function is slower to call.
      const value =
        generated === undefined
          ? (closures ??= interpret(lower(node, mode)))(input, 0)
          : generated(input, 0, undefined);
      return value === FAILED ? left(capped(FAILED.failure)) : { _tag: "Right", right: value as Result };
    } catch (error) {
      return left(failureFor(error, node, mode));
    }
  };
}

/** What an exception means. Untrusted input can throw from a getter or a proxy, and that is bad input like any other. */
function failureFor(error: unknown, node: Node, mode: Mode): Failure {
  if (outOfDepth(error)) return tooDeep(nameOf(node));
  if (error instanceof ModelError || !checksShapes(mode)) throw error;
  return leaf(nameOf(node), UNREADABLE);
}
