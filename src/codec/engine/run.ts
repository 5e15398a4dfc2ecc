// How running code is called and how it answers, whichever back end made it. Nothing outside the engine sees this.
import type { Failure } from "../failure/failure.js";
import type { Plan } from "./plan.js";
import type { Trial } from "./shared/closest.js";
import type { Leftovers } from "./shared/leftovers.js";

/**
 * A plan as a function. It gives a value, or `FAILED`. `depth` counts the containers around the input, and
 * `competition` is there beneath a choice whose members compete.
 */
// The method form lets a step name the input type that its guard ensures.
export type Run = { run(input: unknown, depth: number, competition?: Competition): unknown }["run"];

/** Makes the function for a plan. A step that has parts is given the one of the back end that is running it. */
export type Build = (plan: Plan) => Run;

/**
 * Returned in place of a value. It is the engine's one register: read `failure` before running anything else.
 * An Either from every step would be an allocation for each part of the input, where success now allocates only the
 * result.
 */
// The cast: `failure` is always set before this is returned.
export const FAILED = {} as { failure: Failure };

export function fail(failure: Failure): typeof FAILED {
  FAILED.failure = failure;
  return FAILED;
}

/** What the members of a choice share while they compete for one value, and with the choices nested in them. */
export interface Competition {
  /**
   * How many keys of the input the member that is running has met so far, and has no field for. A key that is not
   * listed, such as a getter's, cannot be counted against those who drop it, so it is taken off for one who reads it.
   */
  undeclared: number;
  /** Unset, that member has surely read all of the input so far. */
  leftovers: Leftovers | undefined;
  /** What each recursive plan made of each object, so that no member repeats another's work. */
  trials?: Map<Plan, Map<unknown, Trial>>;
}

/** A longer array is not sized ahead, so a huge bad one costs no memory. */
export const PRESIZE_LIMIT = 65_536;
