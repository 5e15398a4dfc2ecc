import type { Mode } from "../engine/mode.js";
import type { Plan, RefStep } from "../engine/plan.js";
import { once } from "../support/memo.js";
import { isPlain } from "../support/values.js";

/**
 * For a plan that reads all that lies within a value, as that of `json` does. In a recursive union it would do so again
 * at each level. There it runs only on the leaves, of a copy whose arrays and objects the competition remembers.
 */
export function partByPart(plan: Plan, mode: Mode): Plan {
  if (!mode.recurring) return plan;
  const { type } = plan;
  const target = once((): Plan => {
    const list: Plan = { kind: "list", type, builds: true, tests: [], item: whole };
    const entries: Plan = { kind: "entries", type, builds: true, value: whole };
    const selector = { by: "predicate", holds: isPlain } as const;
    const otherwise: Plan = {
      kind: "switch",
      type,
      selector,
      cases: [{ values: [true], plan: entries }],
      otherwise: plan,
    };
    return { kind: "switch", type, selector: { by: "sort" }, cases: [{ values: ["array"], plan: list }], otherwise };
  });
  const whole: RefStep = { kind: "ref", type, target, remembers: true };
  return whole;
}
