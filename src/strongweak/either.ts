// fp-ts's `Either` and its two constructors, so that a program need not import fp-ts.
import type { Left, Right } from "fp-ts/lib/Either.js";

/** A result: `{ _tag: "Left", left }` with the reason for a refusal, or `{ _tag: "Right", right }` with a value. */
export type Either<Reason, Value> = Left<Reason> | Right<Value>;

/** A refusal, as a conversion returns it: a message such as "must be a colour", or a `Failure`. */
export const left = <Reason>(reason: Reason): Either<Reason, never> => ({ _tag: "Left", left: reason });

/** A success, as a conversion returns it. */
export const right = <Value>(value: Value): Either<never, Value> => ({ _tag: "Right", right: value });
