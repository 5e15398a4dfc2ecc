// How the members of a union compete for a value.
import { add, countOf, leaf, type Failure } from "../../failure/failure.js";
import { cached } from "../../support/memo.js";
import { sortOf, type Sort } from "../../support/sort.js";
import type { ChoiceStep, RefStep } from "../plan.js";
import { fail, FAILED, type Build, type Run } from "../run.js";
import { takes } from "../takes.js";

/** The winner's undeclared keys count against the member of an outer choice that this one is in. */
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
    const competition = outer ?? { undeclared: 0 };
    const undeclaredBefore = competition.undeclared;
    let best: unknown = FAILED;
    let fewest = Infinity;
    let closest: Failure | undefined;
    for (let index = 0; index < candidates.length; index++) {
      competition.undeclared = 0;
      const value = candidates[index]!(input, depth, competition);
      if (value === FAILED) {
        if (!closest || isCloser(FAILED.failure, closest)) closest = FAILED.failure;
      } else if (competition.undeclared < fewest) {
        best = value;
        fewest = competition.undeclared;
        if (picks === "first" || fewest === 0) break;
      }
    }
    competition.undeclared = undeclaredBefore + (best === FAILED ? 0 : fewest);
    if (best !== FAILED) return best;
    // One member's failure is kept, not all: in a recursive model those would double at each level.
    return fail(closest ? add(add(undefined, type, undefined, noMatch), type, undefined, closest) : noMatch);
  };
}

/** A member is likelier to be the one meant if less is wrong with its own shape, and then if less is wrong at all. */
function isCloser(failure: Failure, other: Failure): boolean {
  const difference = shapeFaults(failure) - shapeFaults(other);
  return difference === 0 ? countOf(failure) < countOf(other) : difference < 0;
}

const SHAPE_CODES = ["literal", "missing", "length", "oneKey"];

function shapeFaults(failure: Failure): number {
  const nearest = failure.kind === "leaf" ? [failure] : failure.parts.map((part) => part.failure);
  return nearest.filter((one) => one.kind === "leaf" && SHAPE_CODES.includes(one.code)).length;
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
    competition.outcomes ??= new Map();
    const outcomes = cached(competition.outcomes, step, () => new Map());
    const known = outcomes.get(input);
    if (known) {
      competition.undeclared += known.undeclared;
      return known.result === FAILED ? fail(known.failure) : known.result;
    }
    const undeclaredBefore = competition.undeclared;
    const result = run(input, depth, competition);
    outcomes.set(input, { result, failure: FAILED.failure, undeclared: competition.undeclared - undeclaredBefore });
    return result;
  };
}
