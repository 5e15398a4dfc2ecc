import type { Mode } from "../engine/lower.js";
import { call, renamed, type Plan } from "../engine/plan.js";
import { asPrintedNumber } from "../json/numbers.js";
import { copy } from "../support/values.js";

/** Where integers past 2^53 arrive as bigints, the plan is given a number for each one that a number prints as. */
export function takingNumbers(plan: Plan, mode: Mode, reach: "itself" | "throughout" = "itself"): Plan {
  if (!mode.exactIntegers) return plan;
  return call(
    plan.type,
    (build, type) => {
      const run = build(renamed(plan, type));
      return (input, depth) =>
        run(reach === "itself" ? asPrintedNumber(input) : copy(input, depth, asPrintedNumber), depth);
    },
    [plan, "bigint"],
  );
}
