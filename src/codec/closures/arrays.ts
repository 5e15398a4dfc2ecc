import { add } from "../failure/failure.js";
import { full } from "../failure/limits.js";
import { enter } from "../support/depth.js";
import type { Build, ListStep, TupleStep } from "../plan/plan.js";
import { fail, FAILED, PRESIZE_LIMIT, type Run } from "../plan/run.js";
import { preparedGuard, quickPass, testClosure } from "./values.js";

export function listClosure(step: ListStep, build: Build): Run {
  const { type, builds, tests } = step;
  const guard = preparedGuard(step);
  const test = tests.length > 0 ? testClosure({ type, tests }) : undefined;
  const passes = quickPass(step.item);
  const item = build(step.item);
  return (input: unknown[], outer, competition) => {
    if (guard && !guard.holds(input)) return fail(guard.refusal);
    const depth = enter(outer);
    const { length } = input;
    let group = test?.(input, depth) === FAILED ? add(undefined, type, undefined, FAILED.failure) : undefined;
    if (group && !builds) return FAILED;
    const output = builds ? new Array<unknown>(length < PRESIZE_LIMIT ? length : 0) : input;
    for (let index = 0; index < length; index++) {
      const given = input[index];
      const value = passes(given) ? given : item(given, depth, competition);
      if (value === FAILED) {
        if (!builds) return FAILED;
        group = add(group, type, index, FAILED.failure);
        if (full(group)) break;
      } else if (builds) output[index] = value;
    }
    return group ? fail(group) : output;
  };
}

export const tupleStep = (parts: Omit<TupleStep, "kind" | "closure">): TupleStep => ({
  kind: "tuple",
  closure: tupleClosure,
  ...parts,
});

function tupleClosure(step: TupleStep, build: Build): Run {
  const { type, builds, tests } = step;
  const guard = preparedGuard(step);
  const test = testClosure({ type, tests });
  const items = step.items.map(build);
  return (input: unknown[], outer, competition) => {
    if (guard && !guard.holds(input)) return fail(guard.refusal);
    const depth = enter(outer);
    let group = test(input, depth) === FAILED ? add(undefined, type, undefined, FAILED.failure) : undefined;
    if (group && !builds) return FAILED;
    const output = builds ? [] : input;
    for (let index = 0; index < items.length && index < input.length; index++) {
      const value = items[index]!(input[index], depth, competition);
      if (value === FAILED) {
        if (!builds) return FAILED;
        group = add(group, type, index, FAILED.failure);
        if (full(group)) break;
      } else if (builds) output.push(value);
    }
    return group ? fail(group) : output;
  };
}
