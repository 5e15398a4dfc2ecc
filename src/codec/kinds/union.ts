import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { careful } from "../engine/careful.js";
import { state } from "../engine/contest.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, type Kind, type Plan } from "../engine/plan.js";
import { fail, FAILED, type Run } from "../engine/run.js";
import { add, countOf, fault, leaf, type Failure } from "../failure/failure.js";
import { draftUnion } from "../json-schema/kinds.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type UnionNode } from "../model/node.js";
import { anyOf, kindOf } from "./literal.js";

/** Whether a plan with checks can accept some value of this kind. */
export function takes(plan: Plan, kind: Kind): boolean {
  switch (plan.kind) {
    case "switch":
      if (plan.key !== undefined) return kind === "object";
      return (
        takes(plan.otherwise, kind) || (!plan.by && plan.cases.some(({ values }) => values.map(kindOf).includes(kind)))
      );
    case "pipe":
      return takes(plan.first, kind);
    case "ref":
      return takes(plan.target(), kind);
    case "call":
      return plan.takes?.some((one) => (typeof one === "string" ? one === kind : takes(one, kind))) ?? true;
    default:
      return plan.guard?.takes?.includes(kind) ?? true;
  }
}

const countDropped: Mode["contested"] = (fields, { direction }) => {
  if (direction === "test") return undefined;
  const declared = new Set(fields.map((field) => field.from));
  return (input, _, group) => {
    state.contest!.dropped += Object.keys(input).filter((key) => !declared.has(key)).length;
    return group;
  };
};

/** With `hasty`, the first match wins whatever it drops, as in io-ts. */
export function lowerUnion({ members }: UnionNode, mode: Mode, hasty = false): Plan {
  const names = Object.freeze([...new Set(members.map(nameOf))]);
  const expected = names.length > 1 ? anyOf(names) : `one ${names[0]} of ${members.length}`;
  // The weak type does not say which member a value belongs to, so where that is in doubt everything is checked.
  const checked = members.map((member) => lower(member, { ...careful(mode), contested: countDropped }));
  return call(
    names.length < 5 ? names.join(" | ") : "union",
    (build, type) => {
      // Worked out for each kind of value as it arrives, so lazy members are not looked at before then.
      const candidates = (kind: Kind): Run[] => {
        const able = members.flatMap((_, index) => (takes(checked[index]!, kind) ? [index] : []));
        return able.map((index) => build(able.length > 1 ? checked[index]! : lower(members[index]!, mode)));
      };
      return chooser(candidates, leaf(type, fault("union", `must match ${expected}`, { members: names })), hasty);
    },
    checked,
  );
}

/** The first member that drops no key wins; failing that, the first of those that drop fewest. */
function chooser(candidates: (kind: Kind) => Run[], none: Failure, hasty: boolean): Run {
  const known: { [Name in Kind]?: Run[] } = {};
  return (input, depth) => {
    const kind = kindOf(input);
    const members = (known[kind] ??= candidates(kind));
    if (members.length === 1) return members[0]!(input, depth);
    const outer = state.contest;
    const shared = (state.contest ??= { dropped: 0 });
    const before = shared.dropped;
    let best: unknown = FAILED;
    let fewest = Infinity;
    let closest: Failure | undefined;
    try {
      for (let index = 0; index < members.length && (hasty ? best === FAILED : fewest); index++) {
        shared.dropped = 0;
        const value = members[index]!(input, depth);
        if (value === FAILED) {
          if (!closest || closer(FAILED.failure, closest)) closest = FAILED.failure;
        } else if (shared.dropped < fewest) {
          best = value;
          fewest = shared.dropped;
        }
      }
    } finally {
      state.contest = outer;
    }
    shared.dropped = before + (best === FAILED ? 0 : fewest);
    if (best !== FAILED) return best;
    // One member's failure is kept, not all: in a recursive model those would double at each level.
    return fail(closest ? add(add(undefined, none.type, undefined, none), none.type, undefined, closest) : none);
  };
}

/** A member is likelier to be the one meant if less is wrong with its own shape, and then if less is wrong at all. */
function closer(failure: Failure, other: Failure): boolean {
  return (misfits(failure) - misfits(other) || countOf(failure) - countOf(other)) < 0;
}

const misshapen = (failure: Failure): boolean =>
  failure.kind === "leaf" && /^(literal|missing|length|oneKey)$/.test(failure.code);

const misfits = (failure: Failure): number =>
  failure.kind === "leaf" ? +misshapen(failure) : failure.parts.filter((part) => misshapen(part.failure)).length;

/**
 * The first member that matches. One that would drop a key yields to a later one that drops fewer, so
 * `union([{x}, {x, y}])` keeps `y`. If none matches, the failure holds that of the closest member.
 * Prefer `variant` for records with a tag: it is faster, and its failures are exact.
 * @throws TypeError if there are no members.
 * @example
 * sw.union([sw.boolean, sw.date]).encode(new Date(0)); //=> "1970-01-01T00:00:00.000Z"
 */
export function union<const Members extends readonly AnyCodec[]>(
  members: Members,
): Codec<Members[number]["_A"], Members[number]["_O"]> {
  if (!members.length) mistake("union needs a member");
  const nodes = members.map((member, index) => nodeOf(member, `union's member ${index}`));
  return codecOf({ kind: "union", lower: lowerUnion, draft: draftUnion, members: nodes });
}
