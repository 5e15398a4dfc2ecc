import { state } from "../engine/contest.js";
import { lower, readsWire, type Mode } from "../engine/lower.js";
import { call, pipe, refusing, type FieldStep, type ObjectStep } from "../engine/plan.js";
import { full, type Rest } from "../engine/run.js";
import { add, fault, leaf } from "../failure.js";
import { mistake } from "../mistake.js";
import { nameOf, type FieldNode, type RecordNode, type UnknownKeys } from "../node.js";
import { copy, isKeyed, isObject, setKey } from "../values.js";
import { guardOf, inlined } from "./scalars.js";

export const OBJECT = /* @__PURE__ */ inlined(
  'typeof $==="object"&&$!==null&&!Array.isArray($)',
  "an object",
  isObject,
  "object",
);
export const KEYED = /* @__PURE__ */ guardOf("an object", isKeyed, "object");
const MISSING = /* @__PURE__ */ fault("missing", "is missing");

function lowerField(field: FieldNode, mode: Mode): FieldStep {
  const { name, key, node, optional, fallback, implied } = field;
  const plan = lower(node, mode);
  const parses = readsWire(mode);
  const step = { from: parses ? key : name, to: mode.wire && !parses ? key : name, plan, exact: false };
  if (parses && fallback) return { ...step, absent: call(plan.type, () => () => fallback()) };
  if (parses && implied)
    return {
      ...step,
      absent: pipe(
        call(plan.type, () => () => copy(implied.wire, 0)),
        plan,
      ),
    };
  if (optional) return { ...step, absent: undefined };
  // Where the guard refuses `undefined` anyway, presence needs no look until the field has failed.
  const guarded = "guard" in plan && plan.guard?.takes?.includes("undefined") === false;
  const absent = mode.checks && !guarded ? refusing(plan.type, MISSING) : plan;
  return { ...step, exact: true, absent, missing: mode.checks ? leaf(nameOf(node), MISSING) : undefined };
}

function lowerRest({ unknownKeys }: RecordNode, fields: readonly FieldStep[], mode: Mode): Rest | undefined {
  const keeps = unknownKeys === "keep" && mode.direction !== "test";
  const rejects = unknownKeys === "reject" && mode.checks && mode.direction !== "write";
  if (!keeps && !rejects && !(mode.contested && mode.direction !== "test")) return undefined;
  const declared = new Set(fields.map((field) => field.from));
  const taken = new Set(fields.map((field) => field.to));
  const unknown = fault(
    "unknownKey",
    keeps ? "cannot be kept, as a declared field has this name" : "is not a known key",
  );
  return (input, output, group, type, depth) => {
    for (const key of Object.keys(input)) {
      if (declared.has(key)) continue;
      if (keeps && !taken.has(key)) setKey(output, key, copy(input[key], depth));
      else if (!keeps && !rejects) state.contest!.dropped++;
      else if (full((group = add(group, type, key, leaf(type, unknown))))) break;
    }
    return group;
  };
}

export function lowerRecord(node: RecordNode, mode: Mode): ObjectStep {
  const fields = node.fields.map((field) => lowerField(field, mode));
  // A date or a map lacks any required field. Where there is none to lack, the slower guard keeps them out.
  const guard = fields.some((field) => field.exact) ? OBJECT : KEYED;
  return {
    kind: "object",
    type: nameOf(node),
    guard: mode.checks ? guard : undefined,
    builds: mode.direction !== "test",
    fields,
    rest: lowerRest(node, fields, mode),
  };
}

export function recordNode(
  name: string | undefined,
  fields: readonly FieldNode[],
  unknownKeys: UnknownKeys = "drop",
): RecordNode {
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
  return { kind: "record", lower: lowerRecord, name, fields, unknownKeys };
}
