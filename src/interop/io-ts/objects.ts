// The plans for io-ts's types of objects: `type`, `partial`, `exact` and `record`.
import { nameOf, type DictionaryNode, type Mode, type RecordNode } from "../../codec/internal.js";
import {
  builds,
  entriesStep,
  checksShapes,
  guardOf,
  lower,
  objectStep,
  passing,
  pipe,
  readsWire,
  testing,
  transforming,
  type FieldStep,
  type Guard,
  type Plan,
} from "../../codec/lowering.js";
import { isObject, type Data } from "../../codec/support/values.js";
import type { ForeignProperty } from "./form.js";

/** To io-ts, a date or a map is an object like any other. */
const OBJECT: Guard = /* @__PURE__ */ guardOf("an object", isObject, "object", "instance");

/** io-ts reads an absent key as `undefined`, and leaves it to the property's type to take or refuse that. */
export function propertiesPlan(
  record: RecordNode,
  properties: readonly ForeignProperty[],
  mode: Mode,
  name: string | undefined,
): Plan {
  const required = record.fields.map((field) => ({ ...field, optional: false }));
  const step = objectStep({ ...record, fields: required }, mode, name);
  const fields = step.fields.map((field, at): FieldStep => {
    const { partial, fillsAbsent } = properties[at]!;
    if (fillsAbsent && readsWire(mode)) return { ...field, absent: field.plan, missing: undefined };
    if (!partial) return field;
    // In a `partial`, a key that holds `undefined` is kept as it is.
    const { type } = field.plan;
    const cases = [{ values: [undefined], plan: passing(type) }];
    const plan: Plan = { kind: "switch", type, selector: { by: "value" }, cases, otherwise: field.plan };
    return { ...field, absent: undefined, plan };
  });
  return { ...step, guard: step.guard && OBJECT, fields };
}

export function exactPlan(plan: Plan, keys: readonly string[], mode: Mode): Plan {
  if (!builds(mode)) return plan;
  const strip = transforming(plan.type, (value: Data) =>
    Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key))),
  );
  const guard = testing(plan.type, checksShapes(mode) ? OBJECT : undefined);
  return mode.direction === "write" ? pipe(guard, strip, plan) : pipe(guard, plan, strip);
}

export const openRecordPlan = ({ key, value }: DictionaryNode, mode: Mode, type: string, rejects: boolean): Plan =>
  entriesStep({
    type,
    guard: OBJECT,
    builds: builds(mode),
    // Even writing drops the keys that the domain refuses, so its rules always run.
    key: {
      type: nameOf(key),
      plan: lower(key, { ...mode, checks: "all" }),
      lenient: !rejects || mode.direction === "write",
    },
    value: lower(value, mode),
  });
