// The steps that run a competition, or take part in one. Both back ends use these closures.
import { add, leaf } from "../failure/failure.js";
import type { Build, ChoiceStep, ConcedeStep, Plan, RecoverStep, RefStep } from "../plan/plan.js";
import { fail, FAILED, type Run } from "../plan/run.js";
import { takes } from "../plan/takes.js";
import { cached } from "../support/memo.js";
import { sortOf, type Sort } from "../support/sort.js";
import { closest } from "./closest.js";
import {
  adopt,
  endTrial,
  leave,
  newCompetition,
  NOTHING,
  startTrial,
  type Competition,
  type Trial,
} from "./competition.js";
import { isUnbeatable, picked } from "./rule.js";

/** Deeper than this, a choice within a choice adds no line of its own, or a recursive model would have one a level. */
const DEEPEST_NO_MATCH = 16;

export function choiceClosure({ type, members, picks, fault }: ChoiceStep, build: Build): Run {
  const noMatch = leaf(type, fault);
  // These are found when a value of their sort first arrives, so lazy members are not looked at before then.
  const candidatesBySort: { [Name in Sort]?: Run[] } = {};
  const candidatesFor = (sort: Sort): Run[] => {
    const able = members.filter(({ competing }) => takes(competing, sort));
    return able.map((member) => build(able.length === 1 ? member.alone : member.competing));
  };
  return (input, depth, outer?: Competition) => {
    const sort = sortOf(input);
    const candidates = (candidatesBySort[sort] ??= candidatesFor(sort));
    if (candidates.length === 1) return candidates[0]!(input, depth, outer);
    if (candidates.length === 0) return fail(noMatch);
    const competition = outer ?? newCompetition();
    let trials: Trial[] | undefined;
    for (let index = 0; index < candidates.length; index++) {
      const before = startTrial(competition);
      const result = candidates[index]!(input, depth, competition);
      const trial = endTrial(result, competition, before);
      if (isUnbeatable(trial, picks)) return adopt(trial, input, competition);
      if (trials) trials.push(trial);
      else trials = [trial];
    }
    return settle(trials!, input, competition, outer !== undefined && depth > DEEPEST_NO_MATCH);
  };

  function settle(trials: readonly Trial[], input: unknown, competition: Competition, isQuiet: boolean): unknown {
    const chosen = picked(trials, picks, input);
    if (chosen) return adopt(chosen, input, competition);
    // One member's failure is kept, not all: in a recursive model those would double at each level.
    const blamed = closest(trials, input);
    adopt(blamed, input, competition);
    return isQuiet ? FAILED : fail(add(add(undefined, type, undefined, noMatch), type, undefined, blamed.failure));
  }
}

export const conceding = (plan: Plan, counts: ConcedeStep["counts"]): Plan => ({
  kind: "concede",
  closure: concedeClosure,
  type: plan.type,
  plan,
  counts,
});

function concedeClosure({ plan, counts }: ConcedeStep, build: Build): Run {
  const run = build(plan);
  const tally = { ...NOTHING, [counts]: 1 };
  return (input, depth, competition?: Competition) => {
    const result = run(input, depth, competition);
    if (competition && result !== FAILED) leave(competition, tally, input);
    return result;
  };
}

export const recovering = (plan: Plan, otherwise: Plan): Plan => ({
  kind: "recover",
  closure: recoverClosure,
  type: plan.type,
  plan,
  otherwise,
});

/** What the first plan left behind before it failed does not count against its member. */
function recoverClosure({ plan, otherwise }: RecoverStep, build: Build): Run {
  const [first, second] = [build(plan), build(otherwise)];
  return (input, depth, outer?: Competition) => {
    const competition = outer ?? newCompetition();
    const before = startTrial(competition);
    const trial = endTrial(first(input, depth, outer), competition, before);
    return trial.result === FAILED ? second(input, depth, outer) : adopt(trial, input, competition);
  };
}

/**
 * Runs a recursive plan once for each object, however many members ask. Every cycle of a model passes through a ref,
 * so this keeps nested unions linear.
 */
export const remembering = (step: RefStep): RefStep => ({ ...step, closure: rememberingClosure });

function rememberingClosure(step: RefStep, build: Build): Run {
  let run: Run | undefined;
  return (input, depth, competition?: Competition) => {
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
