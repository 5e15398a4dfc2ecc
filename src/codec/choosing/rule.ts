// How a union picks its member. Only the members that take the value's sort (text, array, object and so on) are tried,
// and if that is just one, it is the member. Otherwise each is tried in turn, with all of its rules.
//
// Reading: of the members that accept the input, the one that leaves least of it behind wins, and of equals the first.
// To drop a key is worse than to keep any number unread, and to drop an object is worse than to drop keys within it.
// If none accepts it, the failure is that of the closest: see closest.ts. A strict union also lets no member win by
// dropping the very keys at which another failed. Every union is strict when it reads a weak value, as such a key may be
// an edit that is not valid yet.
//
// Writing: a strong value does not say which member read it, so the members compete for it in the same way. The rules
// run although writing otherwise trusts its value. The member that read the value drops none of it, so neither does the
// winner.
//
// io-ts's unions are simpler: the first member that accepts the value wins.
import type { Mode } from "../model/mode.js";
import type { ChoiceStep } from "../plan/plan.js";
import { FAILED } from "../plan/run.js";
import { closest } from "./closest.js";
import { least, tallyOf, type Trial } from "./competition.js";
import { dropFinder, dropsMore, failedOnlyAtDropped } from "./leftovers.js";

/** How a union that was defined to pick in one way does so in this mode. */
export const pickingIn = (mode: Mode, picks: ChoiceStep["picks"]): ChoiceStep["picks"] =>
  picks === "fullest" && mode.direction === "read" && !mode.wire ? "strict" : picks;

/** Whether no later member could be picked over this one. */
export const isUnbeatable = ({ result, leftovers }: Trial, picks: ChoiceStep["picks"]): boolean =>
  result !== FAILED && (picks === "first" || !leftovers);

/** The member whose result, or whose failure, is the union's. There is none if all have failed. */
export const picked = (trials: readonly Trial[], picks: ChoiceStep["picks"], input: unknown): Trial | undefined =>
  picks === "strict" ? strictChoice(trials, input) : fullest(trials, input);

/** What "leaves least behind" means, the gravest first. */
function lossesOf(trial: Trial): number[] {
  const { flattened, dropped, kept } = tallyOf(trial);
  return [flattened, dropped, kept];
}

function fullest(trials: readonly Trial[], input: unknown): Trial | undefined {
  const accepting = trials.filter(({ result }) => result !== FAILED);
  const best = least(accepting, lossesOf);
  if (!best || tallyOf(best).dropped <= 0) return best;
  // A dropped object counts as one key, however much it holds.
  const fuller = accepting.filter((trial) => trial !== best && dropsMore(best.leftovers, trial.leftovers, input));
  return fullest(fuller, input) ?? best;
}

/** The fullest member that dropped nothing at which alone another failed. If all did, it is that other member. */
function strictChoice(trials: readonly Trial[], input: unknown): Trial | undefined {
  const winner = fullest(trials, input);
  if (!winner) return undefined;
  const dropped = dropFinder(winner.leftovers);
  const wronged = trials.filter(
    ({ result, failure, leftovers }) =>
      result === FAILED && failedOnlyAtDropped(failure, input, dropped, dropFinder(leftovers)),
  );
  if (wronged.length === 0) return winner;
  const others = trials.filter((trial) => trial !== winner);
  return strictChoice(others, input) ?? closest(wronged, input);
}
