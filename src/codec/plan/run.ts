// How running code is called and how it answers, whichever back end made it. No feature sees this.
import type { Failure } from "../failure/failure.js";

/**
 * A plan as a function. It gives a value, or `FAILED`. `depth` counts the containers around the input, and
 * `competition` is there beneath a choice whose members compete. Only choosing/ looks into it; other steps pass it on.
 */
// The method form lets a step name the input type that its guard ensures, and the type of the competition.
export type Run = { run(input: unknown, depth: number, competition?: object): unknown }["run"];

/**
 * Returned in place of a value, with the failure in it. There is only this one object, and the next step that fails
 * overwrites its `failure`, so read that before running another. In return, a step that succeeds allocates no Either.
 */
// The cast: `failure` is always set before this is returned.
export const FAILED = {} as { failure: Failure };

export function fail(failure: Failure): typeof FAILED {
  FAILED.failure = failure;
  return FAILED;
}

/** A longer array is not sized ahead, so a huge bad one costs no memory. */
export const PRESIZE_LIMIT = 65_536;
