// After `JSON.parse`, the data must be searched for numbers that it may have rounded. A plan says where they matter.
import { holdsLargeNumber } from "../../../codec/json/numbers.js";
import type { ObjectStep, Plan } from "../../../codec/lowering.js";
import { inherited } from "../../../codec/support/values.js";
import { evaluate, mayEvaluate } from "../../evaluate.js";
import { constantIn, quote, type Constants } from "../../generator/source.js";
import { deferred, perStep, type Deferred } from "../../on-demand.js";
import { dropsOtherKeys, isLeaf, isNullable, passesInputOn, structureOf } from "../steps.js";

type Search = (data: unknown) => boolean;

/** `holdsLargeNumber`, but it passes over the keys that the plan drops, and those where it refuses every number alike. */
export function largeNumberSearch(plan: Plan): Search {
  const step = mayEvaluate() ? structureOf(plan, "input") : undefined;
  if (step?.kind === "object" && dropsOtherKeys(step)) return searchOf(step);
  const part = step?.kind === "list" ? step.item : step?.kind === "entries" ? step.value : undefined;
  if (part && refusesNumbers(part)) return (data) => typeof data === "number" && holdsLargeNumber(data);
  if (step?.kind !== "list" || isLeaf(step.item)) return holdsLargeNumber;
  const item = partSearch(step.item);
  return (data) => (Array.isArray(data) ? data.some(item.run) : holdsLargeNumber(data));
}

const searchOf = perStep(objectSearch);

const partSearch = (plan: Plan): Deferred<Search> => deferred(() => largeNumberSearch(plan));

function refusesNumbers(plan: Plan): boolean {
  if (isNullable(plan)) return refusesNumbers(plan.otherwise);
  const sort = plan.kind === "test" && passesInputOn(plan) ? plan.guard?.condition.is : undefined;
  return sort === "string" || sort === "boolean";
}

function objectSearch({ fields }: ObjectStep): Search {
  if (fields.some(({ from }) => inherited(from))) return holdsLargeNumber;
  const constants: Constants = new Map();
  const whole = constantIn(constants, holdsLargeNumber);
  const searches = fields
    .filter(({ plan }) => !refusesNumbers(plan))
    .map(({ from, plan }) => {
      const search = isLeaf(plan) ? whole : `${constantIn(constants, partSearch(plan))}.run`;
      return `${search}(data[${quote(from)}])`;
    });
  const source = `(data) => typeof data !== "object" || data === null || Array.isArray(data)
    ? ${whole}(data) : ${searches.join(" || ") || "false"}`;
  return evaluate<Search>(constants, source) ?? holdsLargeNumber;
}
