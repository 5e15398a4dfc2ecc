import { inOwnWords, leaf, MISSING, type Failure } from "../failure/failure.js";
import { FailureError } from "../failure/format.js";
import { left, right } from "../failure/result.js";
import { auditTooLarge, withoutMarks } from "../json/marked-numbers.js";
import { lower } from "../model/lower.js";
import { mistake } from "../model/mistake.js";
import { builds, checksShapes, readsWire, type Mode } from "../model/mode.js";
import { nameOf } from "../model/name.js";
import type { FieldNode, Node, RecordNode, UnknownKeys } from "../model/node.js";
import { messageOf } from "../model/notes.js";
import type { Guard } from "../plan/condition.js";
import type { FieldStep, ObjectStep, Plan } from "../plan/plan.js";
import { guardOf, pipe, refusing, transforming } from "../plan/steps.js";
import { takes } from "../plan/takes.js";
import { cached } from "../support/memo.js";
import { isKeyed, isReference } from "../support/values.js";

/** Every record has this guard, so an object gets one verdict whichever of its fields are optional. */
export const OBJECT: Guard = /* @__PURE__ */ guardOf("an object", { is: "object" }, "object", "instance");

/** Even a value that is trusted must pass this, as reading the keys of any other would go wrong in several ways. */
const ANY_OBJECT: Guard = /* @__PURE__ */ guardOf("an object", isReference);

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
  cached(missingFailures, node, () => {
    const message = messageOf(node);
    return leaf(nameOf(node), message === undefined ? MISSING : inOwnWords(MISSING, message));
  });

function lowerField(field: FieldNode, mode: Mode): FieldStep {
  const { name, key, node, optional, fallback, wireFallback } = field;
  const plan = lower(node, mode);
  const parses = readsWire(mode);
  const from = parses ? key : name;
  const to = mode.wire && !parses ? key : name;
  if (node.kind === "extension" && node.asField) return { from, to, plan, ...node.asField(plan, field, mode) };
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

const WITHOUT_MARKS: ObjectStep["kept"] = { audit: auditTooLarge, apply: withoutMarks };

export function objectStep(node: RecordNode, mode: Mode, name: string | undefined): ObjectStep {
  const fields = node.fields.map((field) => lowerField(field, mode));
  const { rest, amendments = [] } = node;
  // Further keys are read by a step of their own, so this one neither keeps them, nor counts them as dropped.
  const policy = rest ? "drop" : node.unknownKeys;
  const otherKeys = otherKeysIn(mode, policy);
  const checksKeptKeys = policy === "keep" && !mode.wire && mode.direction !== "write";
  const step: ObjectStep = {
    kind: "object",
    type: name ?? nameOf(node),
    guard: checksShapes(mode) ? OBJECT : ANY_OBJECT,
    builds: builds(mode),
    fields,
    otherKeys,
    kept: otherKeys === "keep" && mode.numbers === "marked" ? WITHOUT_MARKS : undefined,
    reservedKeys: checksKeptKeys ? node.fields.flatMap((field) => (field.key === field.name ? [] : field.key)) : [],
    countsOtherKeys: mode.competing && builds(mode) && !rest,
  };
  return amendments.reduce((amended, amendment) => amendment.step(amended, node, mode), step);
}

function lowerRecord(node: RecordNode, mode: Mode, name: string | undefined): Plan {
  const { rest, amendments = [] } = node;
  const step = objectStep(node, mode, name);
  const plan = amendments.reduceRight<Plan>((inner, { around }) => around?.(inner, node, mode) ?? inner, step);
  return rest ? rest.beside(plan, step, node, mode) : plan;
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
