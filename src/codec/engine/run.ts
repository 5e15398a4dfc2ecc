// What running code shares, whichever back end made it.
import { add, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import { settings } from "../support/settings.js";
import type { Data } from "../support/values.js";
import type { FieldStep, ListStep, ObjectStep, TestStep } from "./plan.js";

/**
 * Gives a value, or `FAILED`. `depth` counts the containers around the input.
 * `unwanted` hints that the call has failed already, so that anything but `FAILED` will do for a value.
 */
// The method form lets a step name the input type that its guard ensures.
export type Run = { run(input: unknown, depth: number, unwanted?: boolean): unknown }["run"];

/** Deals with the keys that a record does not declare, and returns the record's failures so far. */
export type Rest = (
  input: Data,
  output: Data,
  group: OpenGroup | undefined,
  type: string,
  depth: number,
) => OpenGroup | undefined;

/** Returned in place of a value, so that success allocates nothing. Read `failure` before running anything else. */
// The cast: `failure` is always set before this is returned.
export const FAILED = {} as { failure: Failure };

export function fail(failure: Failure): typeof FAILED {
  FAILED.failure = failure;
  return FAILED;
}

/** Thrown to end the whole call. Not an Error, whose stack trace would be slow and of no use. */
export const TOO_DEEP: object = {};

/** The depth of the parts of a container that is at `depth`. */
export function enter(depth: number): number {
  if (depth >= settings.maxDepth) throw TOO_DEEP;
  return depth + 1;
}

/** Whether a container has collected enough to stop. */
export const full = (group: OpenGroup): boolean => group.count > settings.maxIssues;

/** Whether every object inherits this name, so that only an own key counts. */
export const inherited = (key: string): boolean => key in Object.prototype;

export const has = (input: Data, key: string, own: boolean): boolean =>
  own ? Object.hasOwn(input, key) : key in input;

/** Gives the function that adds a field's failure to its record's. */
export function noter(
  { type }: ObjectStep,
  { from, missing }: FieldStep,
): (group: OpenGroup | undefined, input: Data, failure: Failure) => OpenGroup {
  const own = inherited(from);
  return (group, input, failure) =>
    add(group, type, from, missing && failure.kind === "leaf" && !has(input, from, own) ? missing : failure);
}

/** Gives the failures of a step's tests, once the test at `first` is known to fail. */
export function explainer({ type, tests }: TestStep | ListStep): (value: unknown, first: number) => Failure {
  const leaves = tests.map((test) => leaf(test.type ?? type, test.fault));
  return (value, first) => {
    let group: OpenGroup | undefined;
    for (let index = first + 1; index < tests.length; index++) {
      if (tests[index]!.holds(value)) continue;
      group = add(group ?? add(undefined, type, undefined, leaves[first]!), type, undefined, leaves[index]!);
    }
    return group ?? leaves[first]!;
  };
}
