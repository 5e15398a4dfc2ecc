// The steps that look at one whole value.
import { leaf, type Failure } from "../failure/failure.js";
import type { Callback } from "../support/types.js";
import { predicateOf, type Guard, type Test } from "../plan/condition.js";
import type { AuditStep, CallStep, Plan, ReadStep } from "../plan/plan.js";
import { fail, type Run } from "../plan/run.js";
import { testFailures } from "./failures.js";

interface Guarded {
  readonly type: string;
  readonly guard?: Guard | undefined;
}

/** A step's guard, ready to run, if it has one. */
export const preparedGuard = ({ guard, type }: Guarded): { holds: Callback<boolean>; refusal: Failure } | undefined =>
  guard && { holds: predicateOf(guard.condition), refusal: leaf(type, guard.fault) };

export function testClosure(step: Guarded & { readonly tests: readonly Test[] }): Run {
  const guard = preparedGuard(step);
  const predicates = step.tests.map((test) => predicateOf(test.condition));
  const failures = testFailures(step.type, step.tests);
  return (input) => {
    if (guard && !guard.holds(input)) return fail(guard.refusal);
    for (let index = 0; index < predicates.length; index++) {
      if (!predicates[index]!(input)) return fail(failures(input, index));
    }
    return input;
  };
}

export const preparing =
  (prepare: Callback, run: Run): Run =>
  (input, depth) =>
    run(prepare(input), depth);

/**
 * Says yes to the values that a step for plain text, or for a range of numbers, would pass, and no to all else.
 * A container asks this before it runs the step. As one function serves every step, V8 inlines it, where the step's
 * own closures would each be a call: the benchmark `order-no-eval` shows the gain.
 */
export function quickPass(plan: Plan): Callback<boolean> {
  if (plan.kind === "reword") return quickPass(plan.plan);
  const conditions = plan.kind === "test" ? plan.tests.map((test) => test.condition) : [];
  const guard = plan.kind === "test" ? plan.guard?.condition.is : undefined;
  const passesText = guard === "string" && conditions.length === 0;
  let passesNumbers = guard === "finite" || guard === "integer";
  let whole = guard === "integer";
  let low = -Number.MAX_VALUE;
  let high = Number.MAX_VALUE;
  for (const condition of conditions) {
    if (condition.is === "integer") whole = true;
    else if (condition.is !== "bounded" || typeof condition.limit !== "number") passesNumbers = false;
    else if (condition.operator === ">=") low = Math.max(low, condition.limit);
    else if (condition.operator === "<=") high = Math.min(high, condition.limit);
    else passesNumbers = false;
  }
  return (value) =>
    typeof value === "number"
      ? passesNumbers && value >= low && value <= high && (!whole || Number.isInteger(value))
      : passesText && typeof value === "string";
}

export function readClosure({ type, read, fault }: ReadStep): Run {
  const refusal = leaf(type, fault);
  return (input) => {
    const value = read(input);
    return value === undefined ? fail(refusal) : value;
  };
}

export const auditClosure =
  ({ type, audit }: AuditStep): Run =>
  (input, depth) => {
    const failure = audit(input, depth, type);
    return failure ? fail(failure) : input;
  };

export const callClosure =
  ({ call }: CallStep): Run =>
  (input) => {
    const result = call(input);
    return result._tag === "Right" ? result.right : fail(result.left);
  };
