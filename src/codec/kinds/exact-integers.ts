// Where integers past 2^53 arrive as bigints, a codec of numbers is given a number for each that a number prints as.
import type { Mode } from "../model/mode.js";
import type { Plan, TestStep } from "../plan/plan.js";
import { pipe, transforming } from "../plan/steps.js";
import { auditTooLarge, withoutMarks } from "../json/marked-numbers.js";
import { asPrintedNumber } from "../json/numbers.js";
import { copy } from "../support/values.js";

/** For a scalar. It stays a test, so that rules and names join it as usual and its failures are the same. */
export function takingNumber(step: TestStep, mode: Mode): TestStep {
  const { guard } = step;
  if (!mode.numbers || !guard?.takes?.includes("number")) return step;
  return { ...step, prepare: asPrintedNumber, guard: { ...guard, takes: [...guard.takes, "bigint", "symbol"] } };
}

/** For a plan that takes any value, and reads the numbers within it itself. */
export function takingNumbersWithin(plan: Plan, mode: Mode): Plan {
  if (!mode.numbers) return plan;
  const narrow = transforming(plan.type, (input, depth) => copy(input, depth, asPrintedNumber));
  return mode.numbers === "marked" ? pipe(refusingTooLarge(plan.type), narrow, plan) : pipe(narrow, plan);
}

const refusingTooLarge = (type: string): Plan => ({ kind: "audit", type, audit: auditTooLarge });

/** Passes any value on, but lets no marked number out. */
export const passingUnmarked = (type: string): Plan => pipe(refusingTooLarge(type), transforming(type, withoutMarks));
