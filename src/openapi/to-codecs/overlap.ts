// Which members of a union may match one value. Where that is in doubt, they may.
import { cached } from "../../codec/support/memo.js";
import { alternativesOf, type Field, type List, type Model, type Struct } from "./model.js";
import { satisfies } from "./scalars.js";

export const OVERLAP = "may have several branches that match one value, which the codec then accepts";

/** How far into two objects a difference is looked for. */
const MAX_LEVELS = 2;

/** Members are compared in pairs, so beyond this many they are taken to overlap. */
const MAX_COMPARED = 1000;

const byKey = /* @__PURE__ */ new WeakMap<Struct, Map<string, Field>>();

export const fieldAt = (struct: Struct, key: string): Field | undefined =>
  cached(byKey, struct, () => new Map(struct.fields.map((field) => [field.key, field]))).get(key);

/** Whether `one` demands a key that `other` cannot have with such a value. */
const excludes = (one: Struct, other: Struct, levels: number): boolean =>
  one.fields.some(({ key, required, model }) => {
    if (!required) return false;
    const rival = fieldAt(other, key)?.model ?? other.others;
    return typeof rival === "string" ? rival === "reject" : levels > 0 && !mayShare(model, rival, levels - 1);
  });

const shortest = ({ first, rule }: List): number => Math.max(first.length, Number(rule.minItems ?? 0));
const longest = ({ first, item, rule }: List): number => (item ? Number(rule.maxItems ?? Infinity) : first.length);

function meet(one: Model, other: Model, levels: number): boolean {
  if (one.kind === "never" || other.kind === "never") return false;
  if (one.kind === "any" || other.kind === "any") return true;
  if (one.kind === "literal") {
    if (other.kind === "literal") return one.values.some((value) => other.values.includes(value));
    return (
      other.kind === "scalar" &&
      one.values.some((value) => typeof value === other.type && satisfies(value, other.rules))
    );
  }
  if (other.kind === "literal") return meet(other, one, levels);
  if (one.kind === "scalar" && other.kind === "scalar") return one.type === other.type;
  if (one.kind === "list" && other.kind === "list")
    return shortest(one) <= longest(other) && shortest(other) <= longest(one);
  return (
    one.kind === "struct" && other.kind === "struct" && !excludes(one, other, levels) && !excludes(other, one, levels)
  );
}

function mayShare(one: Model, other: Model, levels: number): boolean {
  const rivals = alternativesOf(other);
  return alternativesOf(one).some((each) => rivals.some((rival) => meet(each, rival, levels)));
}

/** Whether any two members overlap, and which of them may share an object or an array with another. */
export function overlapIn(members: readonly Model[]): { overlaps: boolean; sharing: ReadonlySet<Model> } {
  const all = members.flatMap((member) => alternativesOf(member).map((model) => ({ member, model })));
  if (all.length > MAX_COMPARED) return { overlaps: true, sharing: new Set(members) };
  const sharing = new Set<Model>();
  let overlaps = false;
  for (const [index, one] of all.entries()) {
    for (const other of all.slice(0, index)) {
      if (one.member === other.member || !meet(one.model, other.model, MAX_LEVELS)) continue;
      overlaps = true;
      if (one.model.kind === "literal" || one.model.kind === "scalar" || one.model === other.model) continue;
      sharing.add(one.member).add(other.member);
    }
  }
  return { overlaps, sharing };
}
