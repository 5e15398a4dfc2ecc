// The state that the members of a union share while they compete for one value, and with the unions nested in them.
import type { Failure } from "../failure/failure.js";
import type { Plan } from "../plan/plan.js";
import { fail, FAILED } from "../plan/run.js";
import type { Leftovers } from "./leftovers.js";

/** What a member has left behind of its input. rule.ts says how members compare by it. */
export interface Tally {
  /** The objects that are more than their keys, such as an error or a URL, and that it read as records. */
  flattened: number;
  /** The keys that are not in its result. */
  dropped: number;
  /** The keys that it has no field for, and copied unread. */
  kept: number;
  /** Where those keys are. Unset, the member has surely read all of the input. */
  leftovers: Leftovers | undefined;
}

/** Its tally is that of the member that is running, so far. */
export interface Competition extends Tally {
  /** What each recursive plan made of each object, so that no member repeats another's work. */
  trials?: Map<Plan, Map<unknown, Trial>>;
}

/** How one member fared. */
export interface Trial extends Readonly<Tally> {
  /** A value, or `FAILED`. */
  readonly result: unknown;
  /** It means something only if the result is `FAILED`. */
  readonly failure: Failure;
}

export const newCompetition = (): Competition => ({ flattened: 0, dropped: 0, kept: 0, leftovers: undefined });

// A trial is started and ended by two calls, and not by one around the plan, so that deep input costs no more frames.

/** Clears the competition for one plan, and gives what it held. */
export function startTrial(competition: Competition): Tally {
  const { flattened, dropped, kept, leftovers } = competition;
  competition.flattened = competition.dropped = competition.kept = 0;
  competition.leftovers = undefined;
  return { flattened, dropped, kept, leftovers };
}

/** Notes what that plan alone has left behind, and puts the competition back as it was. */
export function endTrial(result: unknown, competition: Competition, before: Tally): Trial {
  const { flattened, dropped, kept, leftovers } = competition;
  competition.flattened = before.flattened;
  competition.dropped = before.dropped;
  competition.kept = before.kept;
  competition.leftovers = before.leftovers;
  return { result, failure: FAILED.failure, flattened, dropped, kept, leftovers };
}

/** Gives a trial's result. What it left behind counts against the member of an outer union that it is in. */
export function adopt(trial: Trial, input: unknown, competition: Competition): unknown {
  competition.flattened += trial.flattened;
  competition.dropped += trial.dropped;
  competition.kept += trial.kept;
  if (trial.leftovers) competition.leftovers = { input, within: trial.leftovers, earlier: competition.leftovers };
  return trial.result === FAILED ? fail(trial.failure) : trial.result;
}

/** The first of some trials whose measures are the least. An earlier measure outweighs all later ones. */
export function least<Item>(items: readonly Item[], measuresOf: (item: Item) => readonly number[]): Item | undefined {
  let best: { item: Item; measures: readonly number[] } | undefined;
  for (const item of items) {
    const measures = measuresOf(item);
    const at = best ? measures.findIndex((measure, index) => measure !== best!.measures[index]) : -1;
    if (!best || (at >= 0 && measures[at]! < best.measures[at]!)) best = { item, measures };
  }
  return best?.item;
}
