import type { Guarded, IfGuardAdds } from "../../types/guarded.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import type { Test } from "../plan/condition.js";
import { lower } from "../model/lower.js";
import { runsRules, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { pipe, testing, thenCheckingInput } from "../plan/steps.js";
import type { CheckNode, Node, Ruled } from "../model/node.js";
import type { AnyRecord, AnyRuledRecord, RuledFields, RuledRecordCodec, WireKeysOf } from "../record-codec.js";
import { handedDown, thenRuling } from "../rules/across-fields.js";
import { ruled, type Rule } from "../rules/rules.js";

/** The plan of `inner`, which also runs `tests` on the strong value. */
export function lowerWithTests(inner: Node, mode: Mode, name: string | undefined, tests: readonly Test[]): Plan {
  const plan = lower(inner, mode, name);
  // A test that runs afterwards keeps the name of the type that it was written about.
  const blamed = (later: readonly Test[]): Test[] =>
    later.map((test) => ({ ...test, type: test.type ?? lower(inner, mode).type }));
  if (plan.kind !== "test" && plan.kind !== "list") return thenTesting(plan, blamed(tests), mode);
  // What can join the step's own tests does, so that it is reported beside their failures and those of the items.
  const isFirstRule = plan.kind === "test" && plan.tests.length === 0;
  const joining = tests.filter((test) => isFirstRule || test.shallow);
  const later = tests.filter((test) => !joining.includes(test));
  return thenTesting({ ...plan, tests: [...plan.tests, ...joining] }, blamed(later), mode);
}

/** Runs `tests` once `plan` has succeeded. They are about the strong value, which when writing is the input. */
export function thenTesting(plan: Plan, tests: readonly Test[], mode: Mode): Plan {
  if (tests.length === 0) return plan;
  const check = testing(plan.type, undefined, tests);
  return mode.direction === "write" ? thenCheckingInput(plan, check) : pipe(plan, check);
}

/** The plan of what a rule is about, which also runs the rule if the mode asks for that. */
export function lowerRuled({ inner, tests, acrossFields }: Ruled, mode: Mode, name: string | undefined): Plan {
  if (!runsRules(mode)) return lower(inner, mode, name);
  if (!acrossFields) return lowerWithTests(inner, mode, name, tests);
  if (acrossFields.needs) return lower(handedDown(inner, acrossFields), mode, name);
  return thenRuling(lower(inner, mode, name), inner, [acrossFields], mode);
}

export const checkNode = (rule: Ruled): CheckNode => ({ kind: "check", lower: lowerRuled, ...rule });

/** A codec of the guard's type that also serves wherever one of the `Wide` type is wanted. */
// Not exported, so that a user's declarations spell it out and need no path into the package.
type GuardedCodec<Narrow, Wide, Wire> = Codec<Narrow, Wire> &
  Codec<Wide, Wire> & {
    /** Exists only at compile time. */
    readonly _wide: Wide;
  };

type Checked<T, Wire, Guard> = IfGuardAdds<T, Guard, GuardedCodec<Guarded<T, Guard>, T, Wire>, Codec<T, Wire>>;

/** A record under a rule with `needs` can still be derived from, so its type notes the fields that the rule is about. */
// prettier-ignore
type CheckedAcross<C extends AnyCodec, Needs, Path> =
  C extends AnyRecord | AnyRuledRecord
    ? RuledRecordCodec<C["_A"], C["_O"], WireKeysOf<C>, RuledFields<C> | Needs | (Path extends readonly [infer First, ...unknown[]] ? First : never)>
    : Codec<C["_A"], C["_O"]>;

/**
 * Adds a rule but no rung, so `strengthen` runs it too and `weakOf` drops it. The type stays as it is, unless `test`
 * is a type guard for a template literal or for a brand on a string or number: then it is the guard's.
 * @throws TypeError if the rule is malformed or does not fit the codec.
 * @example
 * sw.check(sw.string, { maxLength: 2 }).is("abc"); //=> false
 */
export const check = <C extends AnyCodec, const Needs = never, const Path = never, Guard = unknown>(
  codec: C,
  rule: Rule<C["_A"], Needs, Path, Guard>,
): [Needs] extends [never] ? Checked<C["_A"], C["_O"], Guard> : CheckedAcross<C, Needs, Path> =>
  codecOf(checkNode(ruled(nodeOf(codec, "check's argument"), rule)));
