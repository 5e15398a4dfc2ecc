// How the members of a union compete for a value.
import { add, leaf } from "../../failure/failure.js";
import { cached } from "../../support/memo.js";
import { sortOf, type Sort } from "../../support/sort.js";
import type { ChoiceStep, RefStep } from "../plan.js";
import { fail, FAILED, type Build, type Competition, type Run } from "../run.js";
import { closest, type Trial } from "../shared/closest.js";
import { dropFinder, failedOnlyAtDropped, joined } from "../shared/leftovers.js";
import { takes } from "../takes.js";

/** Deeper than this, a choice within a choice adds no line of its own, or a recursive model would have one a level. */
const DEEPEST_NO_MATCH = 16;

// A trial is started and ended by two calls, and not by one around the plan, so that deep input costs no more frames.

/** Clears the competition for one plan, and gives what it held. */
function startTrial(competition: Competition): Competition {
  const before = { undeclared: competition.undeclared, leftovers: competition.leftovers };
  competition.undeclared = 0;
  competition.leftovers = undefined;
  return before;
}

/** Notes what that plan alone has left behind, and puts the competition back as it was. */
function endTrial(result: unknown, competition: Competition, before: Competition): Trial {
  const { undeclared, leftovers } = competition;
  competition.undeclared = before.undeclared;
  competition.leftovers = before.leftovers;
  return { result, failure: FAILED.failure, undeclared, leftovers };
}

/** Gives a trial's result. What it left behind counts against the member of an outer choice that it is in. */
function adopt(trial: Trial, input: unknown, competition: Competition): unknown {
  competition.undeclared += trial.undeclared;
  competition.leftovers = joined(competition.leftovers, input, trial.leftovers);
  return trial.result === FAILED ? fail(trial.failure) : trial.result;
}

export function choiceClosure({ type, members, picks, fault }: ChoiceStep, build: Build): Run {
  const noMatch = leaf(type, fault);
  // These are found when a value of their sort first arrives, so lazy members are not looked at before then.
  const candidatesBySort: { [Name in Sort]?: Run[] } = {};
  const candidatesFor = (sort: Sort): Run[] => {
    const able = members.filter(({ competing }) => takes(competing, sort));
    return able.map((member) => build(able.length === 1 ? member.alone : member.competing));
  };
  return (input, depth, outer) => {
    const sort = sortOf(input);
    const candidates = (candidatesBySort[sort] ??= candidatesFor(sort));
    if (candidates.length === 1) return candidates[0]!(input, depth, outer);
    if (candidates.length === 0) return fail(noMatch);
    const competition = outer ?? { undeclared: 0, leftovers: undefined };
    let trials: Trial[] | undefined;
    for (let index = 0; index < candidates.length; index++) {
      const before = startTrial(competition);
      const result = candidates[index]!(input, depth, competition);
      const trial = endTrial(result, competition, before);
      if (result !== FAILED && (picks === "first" || !trial.leftovers)) return adopt(trial, input, competition);
      if (trials) trials.push(trial);
      else trials = [trial];
    }
    return settle(trials!, input, competition, outer !== undefined && depth > DEEPEST_NO_MATCH);
  };

  function settle(trials: readonly Trial[], input: unknown, competition: Competition, isQuiet: boolean): unknown {
    const chosen = picks === "strict" ? strictChoice(trials, input) : fullest(trials);
    if (chosen) return adopt(chosen, input, competition);
    // One member's failure is kept, not all: in a recursive model those would double at each level.
    const blamed = closest(trials, input);
    adopt(blamed, input, competition);
    return isQuiet ? FAILED : fail(add(add(undefined, type, undefined, noMatch), type, undefined, blamed.failure));
  }
}

/** The first of the members that succeeded with the fewest undeclared keys. */
function fullest(trials: readonly Trial[]): Trial | undefined {
  let best: Trial | undefined;
  for (const trial of trials)
    if (trial.result !== FAILED && (!best || trial.undeclared < best.undeclared)) best = trial;
  return best;
}

/** The fullest member that dropped nothing at which alone another failed. If all did, it is that other member. */
function strictChoice(trials: readonly Trial[], input: unknown): Trial | undefined {
  const winner = fullest(trials);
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

/**
 * Runs a recursive plan once for each object, however many members ask. Every cycle of a model passes through a ref,
 * so this keeps nested unions linear.
 */
export function rememberingClosure(step: RefStep, build: Build): Run {
  let run: Run | undefined;
  return (input, depth, competition) => {
    run ??= build(step.target());
    if (!competition || typeof input !== "object") return run(input, depth, competition);
    competition.trials ??= new Map();
    const trials = cached(competition.trials, step, () => new Map());
    let trial = trials.get(input);
    if (!trial) {
      const before = startTrial(competition);
      const result = run(input, depth, competition);
      trials.set(input, (trial = endTrial(result, competition, before)));
    }
    return adopt(trial, input, competition);
  };
}
