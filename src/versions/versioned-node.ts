// A model that reads every version of its data. Old data is parsed by its own version's model, and then, for each step,
// weakened, changed, and strengthened by the next model.
import {
  add,
  fault,
  FROM_WEAKEST,
  leaf,
  mapChildren,
  mayReach,
  MISSING,
  nameOf,
  rewriter,
  TO_WEAKEST,
  type Failure,
  type Fault,
  type Mode,
  type Node,
  type VersionedNode,
} from "../codec/internal.js";
import { lower, OBJECT, pipe, readsWire, testing, transforming, type Plan } from "../codec/lowering.js";
import { copyMutable } from "../codec/support/copy-mutable.js";
import { once } from "../codec/support/memo.js";
import type { Data } from "../codec/support/values.js";
import { anyOf } from "../codec/support/words.js";
import { stamped, versionsOf, wireModel } from "./stamp.js";

/** Whether any part of a model is one that `wanted` picks. Its lazy parts must be defined by now. */
const holds = (model: Node, wanted: (part: Node) => boolean): boolean => mayReach(model, wanted, Infinity);

const converts = (part: Node): boolean => part.kind === "convert";
const keepsKeys = (part: Node): boolean => part.kind === "record" && part.unknownKeys === "keep";
const sharesInput = (part: Node): boolean =>
  part.kind === "foreign" || (part.kind === "scalar" && (part.scalar === "json" || part.scalar === "unknown"));

const droppingNothing = /* @__PURE__ */ rewriter((node, rewrite) => {
  if (node.kind === "foreign") return node;
  const drops = node.kind === "record" && node.unknownKeys === "drop";
  return mapChildren(drops ? { ...node, unknownKeys: "reject" } : node, rewrite);
});

/** A plan whose issues each say where in the history they arose. */
function noting(plan: Plan, note: string, params: Fault["params"]): Plan {
  const reword = (failure: Failure): Failure =>
    failure.kind === "leaf"
      ? leaf(failure.type, fault(failure.code, `${failure.message} (${note})`, { ...params, ...failure.params }))
      : { ...failure, parts: failure.parts.map((part) => ({ ...part, failure: reword(part.failure) })) };
  return { kind: "reword", type: plan.type, plan, reword, ignoresInput: true };
}

/** From a strong value of the version at `index` to one of the next. */
function stepPlan(node: VersionedNode, index: number): Plan {
  const { node: model, change } = node.earlier[index]!;
  const next = versionsOf(node)[index + 1]!.node;
  const changing: Plan = { kind: "call", type: nameOf(next), call: change };
  // Where the compiler has not checked a step, a field that it forgot is a failure and is not lost. Keys that the
  // old model merely kept are left to the next model's policy.
  const strengthening = lower(holds(model, keepsKeys) ? next : droppingNothing(next), FROM_WEAKEST);
  // Without a conversion, a strong value is its own weakest form.
  return holds(model, converts)
    ? pipe(lower(model, TO_WEAKEST), changing, strengthening)
    : pipe(changing, strengthening);
}

/** From wire data of the version at `start` to a strong value of the newest. */
function migration(node: VersionedNode, start: number, mode: Mode, name: string | undefined): Plan {
  const versions = versionsOf(node);
  const oldest = versions[start]!;
  const { version } = oldest;
  const parsing = lower(stamped(node, oldest), mode, name);
  // A user's function may change what it is given, which must then be no part of the input.
  const parsed = holds(oldest.node, sharesInput) ? pipe(parsing, transforming(parsing.type, copyMutable)) : parsing;
  const steps = node.earlier.slice(start).map(({ version: from }, offset) => {
    const to = versions[start + offset + 1]!.version;
    const note = `in version ${version} data, at the step from ${from} to ${to}`;
    return noting(stepPlan(node, start + offset), note, { version, from, to });
  });
  return pipe(noting(parsed, `in version ${version} data`, { version }), ...steps);
}

/** Refuses data whose version is none of the model's. */
function refusal(node: VersionedNode, type: string): Plan {
  const { key, version: newest } = node;
  const versions = versionsOf(node).map(({ version }) => version);
  const reason = (given: unknown): Fault => {
    if (given === undefined) return MISSING;
    const isNewer = (Number.isInteger(given) || typeof given === "bigint") && Number(given) > newest;
    const message = isNewer
      ? `is newer than ${newest}, the newest version that this program knows`
      : `must be a known version: ${anyOf(versions.map(String))}`;
    return fault(isNewer ? "newerVersion" : "version", message, { versions });
  };
  // The cast: the guard has seen an object.
  const audit = (input: unknown): Failure => add(undefined, type, key, leaf("version", reason((input as Data)[key])));
  return pipe(testing(type, OBJECT), { kind: "audit", type, audit });
}

function lowerVersioned(node: VersionedNode, mode: Mode, name: string | undefined): Plan {
  if (!mode.wire) return lower(node.inner, mode, name);
  const newest = lower(stamped(node, versionsOf(node).at(-1)!), mode, name);
  if (!readsWire(mode)) return newest;
  const { type } = newest;
  const selector = { by: "key", key: node.key } as const;
  const selecting = (version: number, index: number): unknown[] =>
    node.untagged && index === 0 ? [version, undefined] : [version];
  const cases = node.earlier.map(({ version }, index) => ({
    values: selecting(version, index),
    plan: { kind: "ref", type, target: once(() => migration(node, index, mode, name)) } as const,
  }));
  // The newest has a switch to itself, so that it costs the same however long the history is.
  return {
    kind: "switch",
    type,
    selector,
    cases: [{ values: selecting(node.version, cases.length), plan: newest }],
    otherwise: { kind: "switch", type, selector, cases, otherwise: refusal(node, type) },
  };
}

export const versionedNode = (history: Omit<VersionedNode, "kind" | "lower" | "wireModel">): VersionedNode => ({
  kind: "versioned",
  lower: lowerVersioned,
  wireModel,
  ...history,
});
