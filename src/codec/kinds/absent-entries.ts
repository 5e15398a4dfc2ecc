import { innerOperation } from "../engine/operation.js";
import { IS, readsWire, type Mode } from "../model/mode.js";
import type { DictionaryNode } from "../model/node.js";
import { beneath } from "../model/walk.js";
import type { Plan } from "../plan/plan.js";
import { pipe, testing, transforming } from "../plan/steps.js";
import type { Data } from "../support/values.js";
import { KEYED } from "./record.js";

/**
 * A dictionary with literal keys has a type whose keys are optional, and so may hold `undefined`. In memory such a key
 * counts as absent, as an optional field's does, unless `undefined` is one of the dictionary's values.
 */
export function skippingAbsent({ key, value }: DictionaryNode, mode: Mode, plan: Plan): Plan {
  if (readsWire(mode) || beneath(key, ["notes", "rules", "wireForm"]).kind === "scalar") return plan;
  const is = innerOperation(value, IS);
  const withoutAbsent = (entries: Data): Data =>
    Object.values(entries).includes(undefined) && is(undefined)._tag === "Left"
      ? Object.fromEntries(Object.entries(entries).filter(([, entry]) => entry !== undefined))
      : entries;
  return pipe(testing(plan.type, KEYED), transforming(plan.type, withoutAbsent), plan);
}
