import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, UNPROVEN, type Mode } from "../engine/lower.js";
import { pipe, testing, type Plan, type Test } from "../engine/plan.js";
import type { CheckNode } from "../model/node.js";
import { ruled, type Rule } from "../rules/rules.js";

/** A plan that also runs `tests` on the strong value. */
export function withTests(plan: Plan, tests: readonly Test[], mode: Mode): Plan {
  // What can join the step's own tests does, so that it is reported beside their failures and those of the items.
  if (plan.kind === "test" || plan.kind === "list") {
    const alone = plan.kind === "test" && !plan.tests.length;
    plan = { ...plan, tests: [...plan.tests, ...tests.filter((test) => alone || test.shallow)] };
    tests = tests.filter((test) => !alone && !test.shallow);
  }
  return tests.length ? (mode.thenTest ?? pipe)(plan, testing(plan.type, undefined, tests)) : plan;
}

const lowerCheck = ({ inner, tests }: CheckNode, mode: Mode): Plan =>
  withTests(lower(inner, mode), mode.checks >= UNPROVEN ? tests : [], mode);

/**
 * Adds a rule and keeps the type. Since no type records the rule, `strengthen` runs it too and `weakOf` drops it.
 * @throws TypeError if the rule is malformed or does not fit the codec.
 * @example
 * sw.check(sw.string, { maxLength: 2 }).is("abc"); //=> false
 */
export const check = <C extends AnyCodec>(codec: C, rule: Rule<C["_A"]>): Codec<C["_A"], C["_O"]> =>
  codecOf({ kind: "check", lower: lowerCheck, ...ruled(nodeOf(codec, "check's argument"), rule) });
