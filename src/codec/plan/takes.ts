import { OBJECTS, sortOf, type Sort } from "../support/sort.js";
import type { Plan, SwitchStep } from "./plan.js";

/** Whether a plan with checks could accept some value of this sort. In doubt, it could. */
export function takes(plan: Plan, sort: Sort): boolean {
  switch (plan.kind) {
    case "test":
    case "list":
    case "tuple":
    case "object":
    case "entries":
      return plan.guard?.takes?.includes(sort) ?? true;
    case "read":
      return plan.takes.includes(sort);
    case "transform":
    case "audit":
    case "call":
      return true;
    case "switch":
      return switchTakes(plan, sort);
    case "choice":
      return plan.members.some(({ competing }) => takes(competing, sort));
    case "fork":
    case "pipe":
      return takes(plan.plans[0]!, sort);
    case "recover":
      return takes(plan.plan, sort) || takes(plan.otherwise, sort);
    case "concede":
    case "reword":
      return takes(plan.plan, sort);
    case "ref":
      return takes(plan.target(), sort);
  }
}

function switchTakes({ selector, cases, otherwise }: SwitchStep, sort: Sort): boolean {
  const listed = cases.flatMap(({ values }) => values);
  switch (selector.by) {
    case "value":
      return listed.map(sortOf).includes(sort) || takes(otherwise, sort);
    case "sort":
      return listed.includes(sort) || takes(otherwise, sort);
    case "key":
    case "soleKey":
      return OBJECTS.includes(sort);
    case "predicate":
      return takes(otherwise, sort);
  }
}
