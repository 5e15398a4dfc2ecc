import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { mistake } from "../model/mistake.js";
import { ruled, type Rule } from "../rules/rules.js";
import { checkNode } from "./check.js";

/**
 * Adds a rule whose `test` is a type guard, and gives the guard's type whatever that is: `check` narrows only to a
 * template literal or a branded string or number. The type is no rung, so a weak value has it too, and `weakOf` keeps
 * the rule.
 * @throws TypeError if the rule has no `test`, is malformed or does not fit the codec.
 * @example
 * const Text = sw.narrow(sw.nullable(sw.string), { test: (text) => text !== null });
 * Text.parseOrThrow("abc").length; //=> 3
 */
export function narrow<C extends AnyCodec, Narrowed extends C["_A"]>(
  codec: C,
  rule: { readonly test: (value: C["_A"]) => value is Narrowed } & Omit<
    Rule<C["_A"]>,
    "test" | "needs" | "path" | "issues"
  >,
): Codec<Narrowed, C["_O"]> {
  const checked = ruled(nodeOf(codec, "narrow's argument"), rule);
  if (!checked.rule.test) mistake("narrow: the rule needs a test that is a type guard");
  return codecOf({ ...checkNode(checked), narrows: true });
}
