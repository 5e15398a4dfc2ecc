// The steps that combine plans for the same value. A choice has a file of its own.
import { add, type OpenGroup } from "../failure/failure.js";
import { sortOf } from "../support/sort.js";
import type { Callback } from "../support/types.js";
import type { Data } from "../support/values.js";
import type { Build, ForkStep, PipeStep, RefStep, RewordStep, Selector, SwitchStep } from "../plan/plan.js";
import { fail, FAILED, type Run } from "../plan/run.js";
import { soleKey } from "./keys.js";

/** The function that gives what a switch compares with its cases. */
export function selectorFunction(selector: Selector): Callback {
  switch (selector.by) {
    case "value":
      return (input) => input;
    case "sort":
      return sortOf;
    case "key":
      return (input: Data | undefined) => input?.[selector.key];
    case "soleKey":
      return (input: Data) => soleKey(input, selector.among);
    case "predicate":
      return selector.holds;
  }
}

export function switchClosure(step: SwitchStep, build: Build): Run {
  const select = selectorFunction(step.selector);
  const otherwise = build(step.otherwise);
  const cases = new Map(step.cases.flatMap(({ values, plan }) => values.map((value) => [value, build(plan)])));
  return (input, depth, competition) => (cases.get(select(input)) ?? otherwise)(input, depth, competition);
}

export function forkClosure({ type, plans, collectsFailures, join }: ForkStep, build: Build): Run {
  const runs = plans.map(build);
  return (input, depth, competition) => {
    const results: unknown[] = [];
    let group: OpenGroup | undefined;
    // `for of` would make the stack frame larger, and deep input has one at every level.
    for (let index = 0; index < runs.length; index++) {
      const result = runs[index]!(input, depth, competition);
      if (result !== FAILED) results.push(result);
      else if (collectsFailures) group = add(group, type, undefined, FAILED.failure);
      else return FAILED;
    }
    return group ? fail(group) : join(input, results, depth);
  };
}

export function pipeClosure(step: PipeStep, build: Build): Run {
  const runs = step.plans.map(build);
  return (input, depth, competition) => {
    let value = input;
    for (let index = 0; index < runs.length && value !== FAILED; index++)
      value = runs[index]!(value, depth, competition);
    return value;
  };
}

export function rewordClosure({ plan, reword }: RewordStep, build: Build): Run {
  const run = build(plan);
  return (input, depth, competition) => {
    const value = run(input, depth, competition);
    return value === FAILED ? fail(reword(FAILED.failure, input)) : value;
  };
}

export function refClosure({ target }: RefStep, build: Build): Run {
  let run: Run | undefined;
  return (input, depth, competition) => (run ??= build(target()))(input, depth, competition);
}
