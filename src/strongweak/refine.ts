import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec/codec.js";
import { lower, SHAPES, UNPROVEN, type Mode } from "../codec/engine/lower.js";
import { renamed, type Plan } from "../codec/engine/plan.js";
import { withTests } from "../codec/kinds/check.js";
import { mistake } from "../codec/model/mistake.js";
import type { Node, RefineNode, RuleData } from "../codec/model/node.js";
import { ruled, type Rule } from "../codec/rules/rules.js";
import type { Refined } from "../types/rung.js";

/** The mode for what lies beneath a rung. If the operation does not cross the rung, the input's type vouches for all that. */
export const beneath = (mode: Mode): Mode =>
  mode.steps ? { ...mode, steps: mode.steps - 1 } : mode.checks === UNPROVEN ? { ...mode, checks: SHAPES } : mode;

function lowerRefine({ name, inner, tests }: RefineNode, mode: Mode): Plan {
  const within = beneath(mode);
  const plan = lower(inner, within);
  // A record keeps its own name for the failures of its fields.
  return withTests(plan.kind === "object" ? plan : renamed(plan, name), within.checks >= UNPROVEN ? tests : [], mode);
}

const refineNode = (name: string, inner: Node, rule: object): RefineNode => ({
  kind: "refine",
  lower: lowerRefine,
  name,
  ...ruled(inner, rule, name),
});

/** One of the library's own rungs. */
export const builtIn = <C extends AnyCodec>(name: string, inner: Node, rule: RuleData): C =>
  codecOf({ ...refineNode(name, inner, rule), builtIn: true });

export const rungName = (name: unknown, where: string): string =>
  typeof name === "string" && name ? name : mistake(`${where} needs a name first`);

/**
 * Adds a rung: a rule, and a type that only values which passed it have. Weakening takes the rung off again.
 * @throws TypeError if the rule is malformed or does not fit the codec.
 * @example
 * const Percent = sw.refine("Percent", sw.number, { minimum: 0, maximum: 100 });
 * Percent.strengthen(101)._tag; //=> "Left"
 */
export const refine = <Name extends string, C extends AnyCodec>(
  name: Name,
  codec: C,
  rule: Rule<C["_A"]>,
  // `null` can carry no proof, so it keeps its own type.
): Codec<Refined<Name, C["_A"]> | (C["_A"] & (null | undefined)), C["_O"]> =>
  codecOf(refineNode(rungName(name, "refine"), nodeOf(codec, `the base of ${name}`), rule));
