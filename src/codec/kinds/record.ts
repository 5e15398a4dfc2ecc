import type { Guard } from "../engine/condition.js";
import { lower } from "../engine/lower.js";
import { builds, checksShapes, readsWire, type Mode } from "../engine/mode.js";
import type { FieldStep, ObjectStep, Plan } from "../engine/plan.js";
import { guardOf, pipe, refusing, transforming } from "../engine/steps.js";
import { takes } from "../engine/takes.js";
import { leaf, MISSING, type Failure } from "../failure/failure.js";
import { FailureError } from "../failure/format.js";
import { left, right } from "../failure/result.js";
import { auditTooLarge, withoutMarks } from "../json/marked-numbers.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { FieldNode, Node, RecordNode, UnknownKeys } from "../model/node.js";
import { messageOf } from "../model/notes.js";
import { withFieldsRules } from "../rules/across-fields.js";
import { cached } from "../support/memo.js";
import { isKeyed } from "../support/values.js";

/** Every record has this guard, so an object gets one verdict whichever of its fields are optional. */
export const OBJECT: Guard = /* @__PURE__ */ guardOf("an object", { is: "object" }, "object", "instance");

/** For a step that lists an object's keys. It also keeps out errors, URLs and the like, which list none. */
export const KEYED: Guard = /* @__PURE__ */ guardOf("an object", isKeyed, "object", "instance");

/** Whether a plan gives `undefined` one plain refusal, before it does anything else. */
const refusesUndefined = (plan: Plan): boolean =>
  (plan.kind === "read" || "guard" in plan) && !takes(plan, "undefined");

/** Making a default can run a conversion, which may fail or meet the limit on depth. */
export const defaulting = (type: string, fallback: (absent: unknown) => unknown): Plan => ({
  kind: "call",
  type,
  call(absent) {
    try {
      return right(fallback(absent));
    } catch (error) {
      if (error instanceof FailureError) return left(error.failure);
      throw error;
    }
  },
});

const missingFailures = /* @__PURE__ */ new WeakMap<Node, Failure>();

/** It has the text that `withMessage` gave the node, if it gave any. */
export const missingFailure = (node: Node): Failure =>
  cached(missingFailures, node, () => leaf(nameOf(node), { ...MISSING, message: messageOf(node) ?? MISSING.message }));

function lowerField(field: FieldNode, { absentKeys }: RecordNode, mode: Mode): FieldStep {
  const { name, key, node, optional, fallback } = field;
  const wireFallback = field.wireFallback ?? (optional ? undefined : absentKeys?.wireFallback);
  const plan = lower(node, mode);
  const parses = readsWire(mode);
  const from = parses ? key : name;
  const to = mode.wire && !parses ? key : name;
  if (node.kind === "blank") {
    return { from, to, plan, absent: optional ? undefined : plan, omitsUndefined: node.instead.is === "omitted" };
  }
  if (parses && fallback) return { from, to, plan, absent: defaulting(plan.type, fallback) };
  if (parses && wireFallback) return { from, to, plan, absent: pipe(transforming(plan.type, wireFallback), plan) };
  if (optional) return { from, to, plan, absent: undefined };
  // Where the plan refuses `undefined` anyway, nothing need ask whether the key is there until the field has failed.
  const absent = checksShapes(mode) && !refusesUndefined(plan) ? refusing(plan.type, MISSING) : plan;
  const missing = missingFailure(node);
  return { from, to, plan, undefinedIsPresent: true, absent, missing };
}

/** `is` has no result to keep keys in. Writing trusts its value, and so drops what reading would reject. */
function otherKeysIn(mode: Mode, policy: UnknownKeys): ObjectStep["otherKeys"] {
  if (policy === "keep" && builds(mode)) return "keep";
  return policy === "reject" && checksShapes(mode) && mode.direction !== "write" ? "reject" : "drop";
}

function keptIn(mode: Mode): ObjectStep["kept"] {
  if (mode.markedNumbers) return { audit: auditTooLarge, apply: withoutMarks };
  return mode.renews && { apply: mode.renews };
}

export function objectStep(node: RecordNode, mode: Mode, name: string | undefined): ObjectStep {
  const fields = node.fields.map((field) => lowerField(field, node, mode));
  const { stamps, rest } = node;
  // Further keys are read by a step of their own, so this one neither keeps them, nor counts them as dropped.
  const policy = rest ? "drop" : node.unknownKeys;
  const otherKeys = otherKeysIn(mode, policy);
  const checksKeptKeys = policy === "keep" && !mode.wire && mode.direction !== "write";
  return {
    kind: "object",
    type: name ?? nameOf(node),
    guard: checksShapes(mode) ? OBJECT : undefined,
    builds: builds(mode),
    fields: stamps && !readsWire(mode) ? [...stamps.map((stamp) => stamp.writing(node)), ...fields] : fields,
    ignoredKeys: stamps?.map((stamp) => stamp.key),
    otherKeys,
    kept: otherKeys === "keep" ? keptIn(mode) : undefined,
    reservedKeys: checksKeptKeys ? node.fields.flatMap((field) => (field.key === field.name ? [] : field.key)) : [],
    countsOtherKeys: mode.competing && builds(mode) && !rest,
  };
}

function lowerRecord(node: RecordNode, mode: Mode, name: string | undefined): Plan {
  const { rules, rest, absentKeys } = node;
  const step = objectStep(node, mode, name);
  const plan = rules ? withFieldsRules(step, node, rules, mode) : step;
  if (rest) return rest.beside(plan, node, mode);
  if (!absentKeys || !readsWire(mode)) return plan;
  return { kind: "reword", type: plan.type, plan, reword: (failure, input) => absentKeys.reword(failure, input, node) };
}

/** @throws TypeError if two fields share a name, a wire key or a label. */
export function recordNode(
  name: string | undefined,
  fields: readonly FieldNode[],
  unknownKeys: UnknownKeys = "drop",
): RecordNode {
  const names = new Set<string>();
  const namesByKey = new Map<string | number, string>();
  const claim = (key: string | number, field: FieldNode): void => {
    const rival = namesByKey.get(key);
    if (rival !== undefined) {
      const shared = typeof key === "number" ? `label ${key}` : `wire key '${key}'`;
      mistake(`${name ?? "record"}: fields '${rival}' and '${field.name}' share the ${shared}`);
    }
    namesByKey.set(key, field.name);
  };
  fields.forEach((field) => {
    if (names.has(field.name)) mistake(`${name ?? "record"}: field '${field.name}' is given twice`);
    names.add(field.name);
    claim(field.key, field);
    if (field.label !== undefined) claim(field.label, field);
  });
  return { kind: "record", lower: lowerRecord, name, fields, unknownKeys };
}
