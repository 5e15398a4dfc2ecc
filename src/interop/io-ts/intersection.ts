// An intersection whose members overlap, or are not all objects: each runs alone, and the results are merged.
import {
  add,
  fault,
  full,
  leaf,
  underPolicy,
  type Failure,
  type Mode,
  type Node,
  type OpenGroup,
  type UnknownKeys,
} from "../../codec/internal.js";
import { builds, checksShapes, lower, pipe, transforming, type ForkStep, type Plan } from "../../codec/lowering.js";
import { enter } from "../../codec/support/depth.js";
import { isObject, isPlain, setKey, type Data } from "../../codec/support/values.js";

const forking = (type: string, members: readonly Node[], mode: Mode, join: ForkStep["join"]): Plan => ({
  kind: "fork",
  type,
  plans: members.map((member) => lower(member, mode)),
  collectsFailures: true,
  join: builds(mode) ? join : (input) => input,
});

/** Under a policy, a key is unknown only if no member declares it. */
export function intersectionPlan(
  members: readonly Node[],
  policy: UnknownKeys | undefined,
  mode: Mode,
  type: string,
): Plan {
  if (!policy || policy === "keep") return forking(type, members, mode, merge);
  const dropping = members.map((member) => underPolicy(member, "drop"));
  const rejects = policy === "reject" && checksShapes(mode) && mode.direction !== "write";
  if (!rejects) return forking(type, dropping, mode, mergeDeeply);
  const merging = forking(type, dropping, { ...mode, direction: "read" }, mergeDeeply);
  const audit = (pair: unknown, depth: number): Failure | undefined => droppedKeys(pair as Pair, depth, type);
  return pipe(
    { kind: "fork", type, plans: [merging], join: (input, [result]): Pair => [input, result] },
    // The cast in `audit`: this step is given what the one before it joined.
    { kind: "audit", type, audit },
    transforming(type, ([input, result]: Pair) => (builds(mode) ? result : input)),
  );
}

type Pair = readonly [input: unknown, result: unknown];

const UNKNOWN_KEY = /* @__PURE__ */ fault("unknownKey", "is not a known key");

/** Finds fault with each key of the input that the result lacks. */
function droppedKeys([input, result]: Pair, depth: number, type: string): Failure | undefined {
  const isList = Array.isArray(input);
  if (input === result || (isList ? !Array.isArray(result) : !isObject(input) || !isPlain(result))) return undefined;
  // The casts: both are arrays, or both objects.
  const [given, made] = [input as Data, result as Data];
  let group: OpenGroup | undefined;
  for (const key of isList ? input.keys() : Object.keys(given)) {
    const isKnown = isList || Object.hasOwn(made, key);
    const failure = isKnown ? droppedKeys([given[key], made[key]], enter(depth), type) : leaf(type, UNKNOWN_KEY);
    if (failure && full((group = add(group, type, key, failure)))) break;
  }
  return group;
}

/** Where members drop what they do not declare, each holds a share of every object and array that they have in common. */
function mergeDeeply(input: unknown, results: readonly unknown[], depth: number): unknown {
  const last = results.findLast((result) => result !== input);
  if (results.every((result) => result === input)) return input;
  if (results.length === 1) return last;
  const mergePart = (key: string | number, holders: readonly unknown[]): unknown => {
    const parts = holders.map((holder) => Object(holder)[key]);
    return mergeDeeply(Object(input)[key], parts, enter(depth));
  };
  if (results.every(Array.isArray)) return results[0]!.map((_, index) => mergePart(index, results));
  if (!results.every(isPlain)) return last;
  const merged: Data = {};
  for (const key of new Set(results.flatMap((result) => Object.keys(result)))) {
    const holders = results.filter((result) => Object.hasOwn(result, key));
    setKey(merged, key, mergePart(key, holders));
  }
  return merged;
}

/** A later member's part replaces an earlier one's only if it changed the input's. */
function merge(input: unknown, results: readonly unknown[], depth: number): unknown {
  if (!results.some(isObject)) return results.at(-1);
  const merged: Data = {};
  for (const [key, value] of results.flatMap((result) => Object.entries(result ?? {}))) {
    if (!Object.hasOwn(merged, key) || !isObject(input) || !same(value, input[key], depth)) setKey(merged, key, value);
  }
  return merged;
}

function same(one: unknown, other: unknown, depth: number): boolean {
  if (Object.is(one, other)) return true;
  if (Array.isArray(one) ? !Array.isArray(other) : !isPlain(one) || !isPlain(other)) return false;
  // The casts: both are arrays, or both plain objects.
  const [entries, rival] = [Object.entries(one as Data), other as Data];
  return (
    entries.length === Object.keys(rival).length &&
    entries.every(([key, part]) => Object.hasOwn(rival, key) && same(part, rival[key], enter(depth)))
  );
}
