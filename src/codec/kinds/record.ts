import { lower, readsWire, type Mode } from "../engine/lower.js";
import { call, pipe, refusing, type FieldStep, type ObjectStep } from "../engine/plan.js";
import { fault, leaf } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type FieldNode, type RecordNode } from "../model/node.js";
import { isKeyed, isObject } from "../support/values.js";
import { guardOf, inlined } from "./scalars.js";

export const OBJECT = /* @__PURE__ */ guardOf(
  "an object",
  /* @__PURE__ */ inlined(isObject, 'typeof $==="object"&&$!==null&&!Array.isArray($)'),
  "object",
);
export const KEYED = /* @__PURE__ */ guardOf("an object", isKeyed, "object");
export const MISSING = /* @__PURE__ */ fault("missing", "is missing");

function lowerField(field: FieldNode, mode: Mode): FieldStep {
  const { name, key, node, optional, fallback, implied } = field;
  const plan = lower(node, mode);
  const parses = readsWire(mode);
  const step = { from: parses ? key : name, to: mode.wire && !parses ? key : name, plan };
  const supply = fallback ?? (implied && (() => implied.wire));
  if (parses && supply) {
    const given = call(plan.type, () => supply);
    return { ...step, absent: fallback ? given : pipe(given, plan) };
  }
  if (optional) return { ...step, absent: undefined };
  // Where the guard refuses `undefined` anyway, presence needs no look until the field has failed.
  const guarded = "guard" in plan && plan.guard?.takes?.includes("undefined") === false;
  const absent = mode.checks && !guarded ? refusing(plan.type, MISSING) : plan;
  return { ...step, exact: true, absent, missing: leaf(nameOf(node), MISSING) };
}

export function lowerRecord(node: RecordNode, mode: Mode): ObjectStep {
  const fields = node.fields.map((field) => lowerField(field, mode));
  // A date or a map lacks any required field. Where there is none to lack, or where one with a `size` or the like
  // may belong to another member of a union, the slower guard keeps them out.
  const guard = !mode.contested && fields.some((field) => field.exact) ? OBJECT : KEYED;
  return {
    kind: "object",
    type: nameOf(node),
    guard: mode.checks ? guard : undefined,
    builds: mode.direction !== "test",
    fields,
    rest: mode.contested?.(fields, mode),
  };
}

/** A record that drops unknown keys. */
export function plainRecord(name: string | undefined, fields: readonly FieldNode[]): RecordNode {
  const names = new Set<string>();
  const keys = new Map<string, string>();
  for (const field of fields) {
    if (names.has(field.name)) mistake(`${name ?? "record"}: field '${field.name}' is given twice`);
    if (keys.has(field.key))
      mistake(
        `${name ?? "record"}: fields '${keys.get(field.key)}' and '${field.name}' share the wire key '${field.key}'`,
      );
    names.add(field.name);
    keys.set(field.key, field.name);
  }
  return { kind: "record", lower: lowerRecord, name, fields, unknownKeys: "drop" };
}
