import type { Either } from "fp-ts/lib/Either.js";
import type { Problem } from "../../types/fields.js";
import type { Plan } from "../plan/plan.js";
import { add, fault, inOwnWords, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import { left, right } from "../failure/result.js";
import type { Callback, JsonObject } from "../support/types.js";
import { tryCall } from "../support/user-code.js";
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

const THREW = { _tag: "Left", left: undefined };

/** A failure that a user may have written as plain data, with its counts made true. Anything else gives nothing. */
function asFailure(given: unknown): Failure | undefined {
  if (!isObject(given) || typeof given.type !== "string") return undefined;
  const { kind, type, code, message, params = {}, parts } = given;
  if (kind === "leaf" && typeof code === "string" && typeof message === "string" && isObject(params)) {
    // The casts: the library's own leaves are frozen, and `params` is the user's word.
    return Object.isFrozen(given) && given.params
      ? (given as unknown as Failure)
      : leaf(type, inOwnWords({ code, params: params as JsonObject }, message));
  }
  if (kind !== "group" || !Array.isArray(parts)) return undefined;
  let group: OpenGroup | undefined;
  for (const part of parts) {
    const failure = asFailure(part?.failure);
    if (!failure || !["undefined", "string", "number"].includes(typeof part.key)) return undefined;
    group = add(group, type, part.key, failure);
  }
  return group;
}

const REFUSED = /* @__PURE__ */ fault("convert", "cannot be converted");

/** Calls a conversion that returns an `Attempt`. `type` names it, if it fails with no `Failure` of its own. */
export function attempt(conversion: Callback, input: unknown, type: string): Either<Failure, unknown> {
  const result = tryCall(conversion, input, THREW);
  if (!isObject(result)) return right(result);
  if (result._tag === "Right" && "right" in result) return right(result.right);
  if (result._tag !== "Left" || !("left" in result)) return right(result);
  const reason = result.left;
  if (typeof reason === "string") return left(leaf(type, inOwnWords(REFUSED, reason)));
  return left(asFailure(reason) ?? leaf(type, REFUSED));
}

/** The step that calls a conversion which may fail. */
export const attempting = (type: string, conversion: Callback): Plan => ({
  kind: "call",
  type,
  call: (input) => attempt(conversion, input, type),
});
