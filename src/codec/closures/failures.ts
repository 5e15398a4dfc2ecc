// How steps word their failures. Leaves are made once for a plan, and only the groups around them at run time.
import { add, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import type { Data } from "../support/values.js";
import { predicateOf, type Test } from "../plan/condition.js";
import type { FieldStep } from "../plan/plan.js";
import { hasKey } from "./keys.js";

/** Gives the failures of all of a step's tests, once the one at index `first` is known to be the first that fails. */
export type TestFailures = (value: unknown, first: number) => Failure;

export function testFailures(type: string, tests: readonly Test[]): TestFailures {
  const leaves = tests.map((test) => leaf(test.type ?? type, test.fault));
  const predicates = tests.map((test) => predicateOf(test.condition));
  return (value, first) => {
    let group: OpenGroup | undefined;
    for (let index = first + 1; index < tests.length; index++) {
      if (predicates[index]!(value)) continue;
      group ??= add(undefined, type, undefined, leaves[first]!);
      add(group, type, undefined, leaves[index]!);
    }
    return group ?? leaves[first]!;
  };
}

/** Adds a field's failure to those of its object. */
export type AddFieldFailure = (group: OpenGroup | undefined, input: Data, failure: Failure) => OpenGroup;

export function fieldFailureAdder(type: string, { from, missing }: FieldStep): AddFieldFailure {
  const isIn = hasKey(from);
  return (group, input, failure) =>
    add(group, type, from, missing && failure.kind === "leaf" && !isIn(input) ? missing : failure);
}
