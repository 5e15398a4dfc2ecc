import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../model/lower.js";
import { belowRung, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { mistake } from "../model/mistake.js";
import type { Node, RefineNode } from "../model/node.js";
import type { RuleData } from "../model/rule-data.js";
import { beneath } from "../model/walk.js";
import { ruled, type Rule } from "../rules/rules.js";
import { lowerRuled } from "./check.js";
import type { Guarded, IfGuardAdds } from "../../types/guarded.js";
import type { Refined, Rung } from "../../types/rung.js";

function lowerRefine(node: RefineNode, mode: Mode, name: string | undefined): Plan {
  const below = belowRung(mode);
  // A record keeps its own name for the failures of its fields.
  const shape = beneath(node.inner, ["notes"]);
  const isRecord = lower(node.inner, below).kind === "object" || (shape.kind === "record" && shape.rest !== undefined);
  return lowerRuled(node, below, name ?? (isRecord ? undefined : node.name));
}

const refineNode = (name: string, inner: Node, rule: object, isBuiltIn?: boolean): RefineNode => ({
  kind: "refine",
  lower: lowerRefine,
  name,
  ...ruled(inner, rule, name, isBuiltIn),
});

/** One of the library's own rungs. */
export const builtIn = <C extends AnyCodec>(name: string, inner: Node, rule: RuleData): C =>
  codecOf({ ...refineNode(name, inner, rule, true), builtIn: true });

export const rungName = (name: unknown, where: string): string =>
  typeof name === "string" && name ? name : mistake(`${where} needs a name first`);

// `null` can carry no proof, so it keeps its own type.
type Proved<Name extends string, T> = Refined<Name, T> | (T & (null | undefined));

type ProvedByGuard<Name extends string, T, Narrow> = (Narrow & Rung<Name, T>) | (Narrow & (null | undefined));

type RefinedCodec<Name extends string, T, Wire, Guard> = IfGuardAdds<
  T,
  Guard,
  Codec<ProvedByGuard<Name, T, Guarded<T, Guard>>, Wire> & Codec<Proved<Name, T>, Wire>,
  Codec<Proved<Name, T>, Wire>
>;

/**
 * Adds a rung: a rule, and a type that only values which passed it have. Weakening takes the rung off again.
 * A `test` that is a type guard narrows the type as for `check`, and that comes off with the rung.
 * @throws TypeError if the rule is malformed or does not fit the codec.
 * @example
 * const Percent = sw.refine("Percent", sw.number, { minimum: 0, maximum: 100 });
 * Percent.strengthen(101)._tag; //=> "Left"
 */
export const refine = <
  Name extends string,
  C extends AnyCodec,
  const Needs = never,
  const Path = never,
  Guard = unknown,
>(
  name: Name,
  codec: C,
  rule: Rule<C["_A"], Needs, Path, Guard>,
): RefinedCodec<Name, C["_A"], C["_O"], Guard> =>
  codecOf(refineNode(rungName(name, "refine"), nodeOf(codec, `the base of ${name}`), rule));
