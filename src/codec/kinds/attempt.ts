import type { Either } from "fp-ts/lib/Either.js";
import type { Problem } from "../../types/fields.js";
import { isolated } from "../engine/contest.js";
import { fail } from "../engine/run.js";
import { fault, leaf, type Failure } from "../failure/failure.js";
import type { Callback } from "../model/node.js";
import { isObject } from "../support/values.js";

/**
 * What a conversion that may fail returns: `right(value)`, or `left` of a message ("must be a colour") or a `Failure`.
 * The bare value will do, unless its type could be taken for an Either. A conversion that throws has failed, and the
 * exception's text is dropped because it may quote the input.
 */
export type Attempt<T> =
  | Either<string | Failure, T>
  | ({ readonly _tag: "Right"; readonly right: never } extends T ? never : T);

/** Refuses a conversion that returns `any`, as `JSON.parse` does: input could then pose as its Either. */
export type Unambiguous<Result> = 0 extends 1 & Result
  ? Problem<"A conversion must not return any: wrap its value in right().">
  : unknown;

/** Whether this is a failure that we made, and not data in its shape. No parser gives a frozen object. */
const isFailure = (value: unknown): value is Failure =>
  isObject(value) &&
  (value.kind === "leaf"
    ? Object.isFrozen(value)
    : Array.isArray(value.parts) && value.parts.length > 0 && value.parts.every((part) => isFailure(part?.failure)));

const THREW = { _tag: "Left", left: undefined };

/** Calls a conversion that returns an `Attempt`, and gives its value or `FAILED`. */
export function attempt(conversion: Callback, input: unknown, type: string): unknown {
  const result = isolated(conversion, input, THREW);
  if (!isObject(result)) return result;
  if (result._tag === "Right" && "right" in result) return result.right;
  if (result._tag !== "Left" || !("left" in result)) return result;
  const { left } = result;
  if (isFailure(left)) return fail(left);
  return fail(leaf(type, fault("convert", typeof left === "string" ? left : "cannot be converted")));
}
