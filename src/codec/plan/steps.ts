// Shorthands for the commonest steps.
import { fault, type Fault } from "../failure/failure.js";
import { right } from "../failure/result.js";
import { callUser } from "../support/depth.js";
import type { Sort } from "../support/sort.js";
import type { Callback } from "../support/types.js";
import type { Condition, Guard, Test } from "./condition.js";
import type { Plan, TestStep, TransformStep } from "./plan.js";

/** A guard whose message is "must be" and then `expected`. A function stands for a predicate of the library's. */
export const guardOf = (expected: string, condition: Condition | Callback<boolean>, ...takes: Sort[]): Guard => ({
  condition: typeof condition === "function" ? { is: "predicate", holds: condition } : condition,
  takes: takes.length > 0 ? takes : undefined,
  fault: fault("type", `must be ${expected}`, { expected }),
});

export const testing = (type: string, guard?: Guard, tests: readonly Test[] = []): TestStep => ({
  kind: "test",
  type,
  guard,
  tests,
});

/** Gives any input back. */
export const passing = (type: string): Plan => testing(type);

/** Fails for any input. */
export const refusing = (type: string, reason: Fault): Plan =>
  testing(type, { condition: { is: "oneOf", values: [] }, fault: reason });

export const transforming = (type: string, apply: TransformStep["apply"]): Plan => ({ kind: "transform", type, apply });

/** Calls a user's function that has no way to fail. What it throws ends the operation: see `failureFor`. */
export const calling = (type: string, callback: Callback): Plan => ({
  kind: "call",
  type,
  call: (input) => right(callUser(callback, input)),
});

/** Pipes within a pipe are opened up, so that deep input costs fewer stack frames. */
export const pipe = (...plans: [Plan, ...Plan[]]): Plan => ({
  kind: "pipe",
  type: plans[0].type,
  plans: plans.flatMap((plan) => (plan.kind === "pipe" ? plan.plans : plan)),
});

/** Gives the result of `plan`, if `check` then succeeds on the same input. */
export const thenCheckingInput = (plan: Plan, check: Plan): Plan => ({
  kind: "fork",
  type: plan.type,
  plans: [plan, check],
  join: (_, [result]) => result,
});

/** Runs `plan` on the input that a function of the library's picks, and `otherwise` on the rest. */
export const when = (holds: Callback<boolean>, plan: Plan, otherwise: Plan): Plan => ({
  kind: "switch",
  type: otherwise.type,
  selector: { by: "predicate", holds },
  cases: [{ values: [true], plan }],
  otherwise,
});
