// Eithers are written out, because importing fp-ts's constructors adds all of its Either module to a bundle.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "./failure.js";
import { FailureError } from "./format.js";

export const left = (failure: Failure): Either<Failure, never> => ({ _tag: "Left", left: failure });

export const right = <Value>(value: Value): Either<never, Value> => ({ _tag: "Right", right: value });

/**
 * The value of a result, for callers who prefer exceptions.
 * @throws FailureError if the result is a failure.
 * @example
 * sw.orThrow(sw.uint8.strengthen(7)); //=> 7
 */
export function orThrow<Result>(result: Either<Failure, Result>): Result {
  if (result._tag === "Left") throw new FailureError(result.left);
  return result.right;
}
