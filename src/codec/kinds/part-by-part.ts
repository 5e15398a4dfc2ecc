import { remembering } from "../choosing/closures.js";
import { entriesStep } from "../closures/objects.js";
import type { Mode } from "../model/mode.js";
import type { Plan, RefStep } from "../plan/plan.js";
import { when } from "../plan/steps.js";
import { once } from "../support/memo.js";
import { isPlain } from "../support/values.js";

/**
 * For a plan that reads all that lies within a value, as that of `json` does. In a recursive union it would do so again
 * at each level. There it runs only on the leaves, of a copy whose arrays and objects the competition remembers.
 */
export function partByPart(plan: Plan, mode: Mode): Plan {
  if (mode.competing !== "recurring") return plan;
  const { type } = plan;
  const target = once((): Plan => {
    const list: Plan = { kind: "list", type, builds: true, tests: [], item: whole };
    const entries = entriesStep({ type, builds: true, value: whole });
    const otherwise = when(isPlain, entries, plan);
    return { kind: "switch", type, selector: { by: "sort" }, cases: [{ values: ["array"], plan: list }], otherwise };
  });
  const whole: RefStep = remembering({ kind: "ref", type, target });
  return whole;
}
