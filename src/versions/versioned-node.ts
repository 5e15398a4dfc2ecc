// A model that reads every version of its data. Old data is parsed by its own version's model, and then, for each step,
// weakened, changed, and strengthened by the next model.
import type { Either } from "fp-ts/lib/Either.js";
import {
  add,
  left,
  right,
  fault,
  FROM_WEAKEST,
  leaf,
  hasLazy,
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
} from "../codec/internal.js";
import { lower, OBJECT, pipe, readsWire, testing, when, type Plan } from "../codec/lowering.js";
import { once } from "../codec/support/memo.js";
import { anyOf } from "../codec/support/words.js";
import { difference } from "./difference.js";
import { keyPathOf, valueAt, versionsOf, type HistoryNode, type StepFunction } from "./history.js";
import { keepsKeys, notingKeptKeys } from "./kept-keys.js";
import { asNested, copying, remembering, sharesInput } from "./nested.js";
import { stamped, wireModel } from "./stamp.js";

/** Whether any part of a model is one that `wanted` picks. Its lazy parts must be defined by now. */
const holds = (model: Node, wanted: (part: Node) => boolean): boolean => mayReach(model, wanted, Infinity);

const isVersioned = (part: Node): boolean => part.kind === "versioned";
const converts = (part: Node): boolean => part.kind === "convert";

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

/** From a strong value of `model` to one of `next`. */
function stepPlan(model: Node, change: StepFunction, next: Node): Plan {
  const changing: Plan = { kind: "call", type: nameOf(next), call: change };
  // Where the compiler has not checked a step, a field that it forgot is a failure and is not lost. Keys that the
  // old model merely kept are left to the next model's policy.
  const keeps = holds(model, keepsKeys);
  const strengthening = lower(keeps ? next : droppingNothing(next), FROM_WEAKEST);
  if (keeps && holds(next, keepsKeys)) return pipe(lower(notingKeptKeys(model), TO_WEAKEST), changing, strengthening);
  // Without a conversion, a strong value is its own weakest form.
  return holds(model, converts)
    ? pipe(lower(model, TO_WEAKEST), changing, strengthening)
    : pipe(changing, strengthening);
}

/** From wire data of the version at `start` to a strong value of the newest. */
function migration(node: HistoryNode, start: number, mode: Mode, name: string | undefined): Plan {
  const [oldest, ...later] = versionsOf(node).slice(start);
  const { version, node: given } = oldest!;
  const model = !node.memory && hasLazy(given) && holds(given, isVersioned) ? asNested(given) : given;
  const parsing = lower(stamped(node, { version, node: model }), mode, name);
  const parsed = !node.memory && model === given && holds(model, sharesInput) ? copying(parsing) : parsing;
  const steps = node.earlier.slice(start).map(({ version: from, node: older, change }, offset) => {
    const { version: to, node: next } = later[offset]!;
    const note = `in version ${version} data, at the step from ${from} to ${to}`;
    return noting(stepPlan(offset === 0 ? model : older, change, next), note, { version, from, to });
  });
  return pipe(noting(parsed, `in version ${version} data`, { version }), ...steps);
}

const failureAt = (type: string, path: readonly (string | number)[], found: Failure): Failure =>
  path.reduceRight<Failure>((part, key) => add(undefined, type, key, part), found);

/** From a strong value of the newest version to wire data of the version at `index`, if nothing is lost on the way. */
function writingOlder(node: HistoryNode, index: number, mode: Mode, name: string | undefined): Plan {
  const versions = versionsOf(node);
  const { version } = versions[index]!;
  const writing = lower(stamped(node, versions[index]!), mode, name);
  const { type } = writing;
  const steps = node.earlier.slice(index).map(({ version: from, node: older, change, down }, offset) => {
    const { version: to, node: newer } = versions[index + offset + 1]!;
    const step = (plan: Plan, one: number, other: number): Plan =>
      noting(plan, `at the step from ${one} to ${other}`, { version, from: one, to: other });
    return { up: step(stepPlan(older, change, newer), from, to), down: step(stepPlan(newer, down!, older), to, from) };
  });
  // A user's function may change what it is given, so each way starts from a copy.
  const copy = (model: Node): Plan => pipe(copying(lower(model, TO_WEAKEST)), lower(model, FROM_WEAKEST));
  const weakest = lower(node.inner, TO_WEAKEST);
  const fork = (...plans: Plan[]): Plan => ({ kind: "fork", type, plans, join: (_, results) => results });
  const back = pipe(copy(versions[index]!.node), ...steps.map(({ up }) => up), weakest);
  const there = pipe(copy(node.inner), ...steps.map(({ down }) => down).reverse(), fork(writing, back));
  const lost = fault("downgrade", `would not be read back as it is from version ${version}, which is written`, {
    version,
  });
  const compare = ([value, [wire, again]]: [unknown, unknown[]]): Either<Failure, unknown> => {
    const path = difference(value, again);
    const keys = path?.map((key, at) => (Array.isArray(valueAt(value, path.slice(0, at))) ? Number(key) : key));
    return keys ? left(failureAt(type, keys, leaf(type, lost))) : right(wire);
  };
  return pipe(fork(weakest, there), { kind: "call", type, call: compare });
}

/** Refuses data whose version is none of the model's. */
function refusal(node: HistoryNode, type: string): Plan {
  const [path, newest] = [keyPathOf(node), node.version];
  const versions = versionsOf(node).map(({ version }) => version);
  const reason = (given: unknown): Fault => {
    if (given === undefined) return MISSING;
    const isNewer = (Number.isInteger(given) || typeof given === "bigint") && Number(given) > newest;
    const message = isNewer
      ? `is newer than ${newest}, the newest version that this program knows`
      : `must be a known version: ${anyOf(versions.map(String))}`;
    return fault(isNewer ? "newerVersion" : "version", message, { versions });
  };
  const audit = (input: unknown): Failure => failureAt(type, path, leaf("version", reason(valueAt(input, path))));
  return pipe(testing(type, OBJECT), { kind: "audit", type, audit });
}

function lowerVersioned(node: HistoryNode, mode: Mode, name: string | undefined): Plan {
  if (!mode.wire) return remembering(node, mode, lower(node.inner, mode, name));
  const newest = lower(stamped(node, versionsOf(node).at(-1)!), mode, name);
  const { type } = newest;
  if (!readsWire(mode)) {
    const index = node.earlier.findIndex(({ version }) => version === node.write);
    return index < 0 ? newest : { kind: "ref", type, target: once(() => writingOlder(node, index, mode, name)) };
  }
  const selector = { by: "key", key: node.key } as const;
  const selecting = (version: number, index: number): unknown[] =>
    node.untagged && index === 0 ? [version, undefined] : [version];
  const cases = node.earlier.map(({ version }, index) => ({
    values: selecting(version, index),
    plan: { kind: "ref", type, target: once(() => migration(node, index, mode, name)) } as const,
  }));
  if (node.holders?.length) {
    const path = keyPathOf(node);
    // CBOR may spell a small number as a bigint.
    const isAmong = (values: unknown[], given: unknown): boolean =>
      values.includes(typeof given === "bigint" ? Number(given) : given);
    return [...cases, { values: selecting(node.version, cases.length), plan: newest }].reduce(
      (otherwise, { values, plan }) => when((data) => isAmong(values, valueAt(data, path)), plan, otherwise),
      refusal(node, type),
    );
  }
  // The newest has a switch to itself, so that it costs the same however long the history is.
  return {
    kind: "switch",
    type,
    selector,
    cases: [{ values: selecting(node.version, cases.length), plan: newest }],
    otherwise: { kind: "switch", type, selector, cases, otherwise: refusal(node, type) },
  };
}

export const versionedNode = (history: Omit<HistoryNode, "kind" | "lower" | "wireModel">): HistoryNode => ({
  kind: "versioned",
  lower: lowerVersioned,
  wireModel,
  ...history,
});
