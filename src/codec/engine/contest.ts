// The state that the members of a union share while they compete for one value.
import type { Failure } from "../failure/failure.js";
import type { Plan } from "./plan.js";

export interface Outcome {
  readonly value: unknown;
  readonly failure: Failure;
  readonly dropped: number;
}

export interface Contest {
  /** How many keys of the input have been dropped so far. */
  dropped: number;
  /** What each recursive plan made of each object, so that no member repeats another's work. */
  outcomes?: Map<Plan, Map<unknown, Outcome>>;
}

export const state: { contest: Contest | undefined } = { contest: undefined };

/** Calls a user's function, which may use other codecs, outside any contest. If it throws, the result is `thrown`. */
export function isolated<Thrown>(callback: (value: unknown) => unknown, value: unknown, thrown: Thrown): unknown {
  const { contest } = state;
  state.contest = undefined;
  try {
    return callback(value);
  } catch {
    // The exception's text is not kept: it may quote the input.
    return thrown;
  } finally {
    state.contest = contest;
  }
}
