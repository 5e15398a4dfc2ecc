import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../model/lower.js";
import { doubting, readsWire, type Mode } from "../model/mode.js";
import type { Plan, SwitchStep } from "../plan/plan.js";
import { readPlainNumber } from "../json/numbers.js";
import { nameOf } from "../model/name.js";
import type { VariantNode } from "../model/node.js";
import { awaitsDefinition } from "../model/variant-tags.js";
import type { Literal } from "../support/types.js";
import { literalNode } from "./literal.js";
import { recordNode } from "./record.js";
import { casesOf, type Cases } from "./variant-cases.js";

const lowerVariant = (node: VariantNode, mode: Mode, name: string | undefined): Plan => ({
  // The type of `otherwise` admits a listed tag without the fields that go with it.
  ...switchOnTag(nameOf(node), node.tag, casesOf(node), node.hasOtherwise ? doubting(mode) : mode),
  type: name ?? nameOf(node),
});

/** A tag that is past 2^53 may arrive as the bigint that it prints as. */
const withBigint = (tag: Literal): unknown[] => (typeof tag === "number" ? [tag, readPlainNumber(String(tag))] : [tag]);

export function switchOnTag(
  type: string,
  tag: string,
  { key, cases, absent, otherwise }: Cases,
  mode: Mode,
): SwitchStep {
  // If no member is selected, a record of the tag alone says why.
  const tagOnly = recordNode(type, [{ name: tag, key, node: literalNode(cases.flatMap(({ values }) => values)) }]);
  const refusal = lower(tagOnly, { ...mode, checks: "all", numbers: undefined });
  const tagged = cases.map(({ values, node: member }) => ({
    values: mode.numbers ? [...new Set(values.flatMap(withBigint))] : values,
    plan: lower(member, mode),
  }));
  const untagged = { values: [undefined], plan: absent && readsWire(mode) ? lower(absent, mode) : refusal };
  return {
    kind: "switch",
    type,
    selector: { by: "key", key: readsWire(mode) ? key : tag },
    cases: absent || otherwise ? [...tagged, untagged] : tagged,
    otherwise: otherwise ? lower(otherwise, mode) : refusal,
  };
}

type Tagged<Tag extends string> = AnyCodec & { readonly _A: { readonly [Name in Tag]: Literal } };

/**
 * One of several records, chosen by the literal in the field named `tag`. Only the chosen record's failures are
 * reported; an unknown tag fails with the list of known ones, unless `otherwise` is a record that takes it.
 * A member may be a variant or a union of such records. Members that share a tag compete as in a `strictUnion`, and one
 * whose tag has a default takes the input that has none.
 * @throws TypeError if a member has no literal there.
 * @example
 * const Shape = sw.variant("kind", [
 *   sw.struct({ kind: sw.literal("circle"), radius: sw.number }),
 *   sw.struct({ kind: sw.literal("point") }),
 * ]);
 * Shape.is({ kind: "point" }); //=> true
 */
export function variant<
  Tag extends string,
  const Members extends readonly Tagged<Tag>[],
  Otherwise extends Tagged<Tag> = never,
>(
  tag: Tag,
  members: Members,
  options?: { readonly otherwise?: Otherwise },
): Codec<Members[number]["_A"] | NoInfer<Otherwise>["_A"], Members[number]["_O"] | NoInfer<Otherwise>["_O"]> {
  const nodes = members.map((member, index) => nodeOf(member, `variant's member ${index}`));
  const hasOtherwise = options?.otherwise !== undefined;
  if (hasOtherwise) nodes.push(nodeOf(options.otherwise, "variant's otherwise"));
  const node: VariantNode = { kind: "variant", lower: lowerVariant, tag, members: nodes, hasOtherwise };
  // A lazy member may not be defined yet; then the first use finds any mistake.
  if (!nodes.some(awaitsDefinition)) casesOf(node);
  return codecOf(node);
}
