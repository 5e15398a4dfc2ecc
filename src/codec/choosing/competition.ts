// The state that the members of a union share while they compete for one value, and with the unions nested in them.
import type { Failure } from "../failure/failure.js";
import type { Plan } from "../plan/plan.js";
import { fail, FAILED } from "../plan/run.js";
import type { Leftovers, Tally } from "./leftovers.js";

export interface Competition {
  /** What the member that is running has left behind so far. Unset, it has surely read all of the input. */
  leftovers: Leftovers | undefined;
  /** What each recursive plan made of each object, so that no member repeats another's work. */
  trials?: Map<Plan, Map<unknown, Trial>>;
}

/** How one member fared. */
export interface Trial {
  /** A value, or `FAILED`. */
  readonly result: unknown;
  /** It means something only if the result is `FAILED`. */
  readonly failure: Failure;
  readonly leftovers: Leftovers | undefined;
}

export const newCompetition = (): Competition => ({ leftovers: undefined });

export const NOTHING: Tally = { flattened: 0, dropped: 0, kept: 0 };

export const tallyOf = ({ leftovers }: Pick<Trial, "leftovers">): Tally => leftovers ?? NOTHING;

/** Notes that the member that is running has left more behind. */
export function leave(
  competition: Competition,
  more: Tally,
  input: unknown,
  drops?: Leftovers["drops"],
  within?: Leftovers,
): void {
  const { flattened, dropped, kept } = tallyOf(competition);
  competition.leftovers = {
    flattened: flattened + more.flattened,
    dropped: dropped + more.dropped,
    kept: kept + more.kept,
    input,
    drops,
    within,
    earlier: competition.leftovers,
  };
}

// A trial is started and ended by two calls, and not by one around the plan, so that deep input costs no more frames.

/** Clears the competition for one plan, and gives what it held. */
export function startTrial(competition: Competition): Leftovers | undefined {
  const before = competition.leftovers;
  competition.leftovers = undefined;
  return before;
}

/** Notes what that plan alone has left behind, and puts the competition back as it was. */
export function endTrial(result: unknown, competition: Competition, before: Leftovers | undefined): Trial {
  const { leftovers } = competition;
  competition.leftovers = before;
  return { result, failure: FAILED.failure, leftovers };
}

/** Gives a trial's result. What it left behind counts against the member of an outer union that it is in. */
export function adopt({ result, failure, leftovers }: Trial, input: unknown, competition: Competition): unknown {
  if (leftovers) leave(competition, leftovers, input, undefined, leftovers);
  return result === FAILED ? fail(failure) : result;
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
