import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../engine/lower.js";
import { readsWire, type Mode } from "../engine/mode.js";
import type { Plan, SwitchStep } from "../engine/plan.js";
import { readPlainNumber } from "../json/numbers.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { Node, VariantNode } from "../model/node.js";
import { beneath } from "../model/walk.js";
import type { Literal } from "../support/types.js";
import { literalNode } from "./literal.js";
import { recordNode } from "./record.js";

export interface Cases {
  /** The tag's key on the wire. */
  readonly key: string;
  readonly cases: readonly { readonly values: readonly Literal[]; readonly node: Node }[];
}

/** The node beneath whatever leaves a value's shape alone, on the wire and in memory. */
const shapeOf = (node: Node): Node => beneath(node, ["notes", "rules", "laziness"]);

/** Each member with the tags that select it. */
export function casesOf({ tag, members }: VariantNode): Cases {
  const keys = new Set<string>();
  const seen = new Set<Literal>();
  const cases = members.map((node, index) => {
    const wrong = (message: string): never =>
      mistake(`variant on '${tag}': member ${index} (${nameOf(node)}) ${message}`);
    const record = shapeOf(node);
    const field = record.kind === "record" ? record.fields.find(({ name }) => name === tag) : undefined;
    const type = field && !field.optional && !field.fallback && shapeOf(field.node);
    if (!type || type.kind !== "literal")
      return wrong("must be a record with a literal there, in a field that is required");
    keys.add(field.key);
    if (keys.size > 1) wrong("has another wire key for the tag than the members before it");
    for (const value of type.values) {
      if (seen.has(value)) wrong(`repeats the tag ${JSON.stringify(value)}`);
      seen.add(value);
    }
    return { values: type.values, node };
  });
  return { key: [...keys][0] ?? mistake("variant needs a member"), cases };
}

const lowerVariant = (node: VariantNode, mode: Mode, name: string | undefined): Plan => ({
  ...switchOnTag(nameOf(node), node.tag, casesOf(node), mode),
  type: name ?? nameOf(node),
});

/** A tag that is past 2^53 may arrive as the bigint that it prints as. */
const withBigint = (tag: Literal): unknown[] => (typeof tag === "number" ? [tag, readPlainNumber(String(tag))] : [tag]);

export function switchOnTag(type: string, tag: string, { key, cases }: Cases, mode: Mode): SwitchStep {
  // If no member is selected, a record of the tag alone says why.
  const tagOnly = recordNode(type, [{ name: tag, key, node: literalNode(cases.flatMap(({ values }) => values)) }]);
  return {
    kind: "switch",
    type,
    selector: { by: "key", key: readsWire(mode) ? key : tag },
    cases: cases.map(({ values, node: member }) => ({
      values: mode.exactIntegers ? [...new Set(values.flatMap(withBigint))] : values,
      plan: lower(member, mode),
    })),
    otherwise: lower(tagOnly, { ...mode, checks: "all", exactIntegers: false }),
  };
}

/**
 * One of several records, chosen by the literal in the field named `tag`. Only the chosen record's failures are
 * reported; an unknown tag fails with the list of known ones.
 * @throws TypeError if a member has no literal there, or two members share one.
 * @example
 * const Shape = sw.variant("kind", [
 *   sw.struct({ kind: sw.literal("circle"), radius: sw.number }),
 *   sw.struct({ kind: sw.literal("point") }),
 * ]);
 * Shape.is({ kind: "point" }); //=> true
 */
export function variant<
  Tag extends string,
  const Members extends readonly (AnyCodec & { readonly _A: { readonly [Name in Tag]: Literal } })[],
>(tag: Tag, members: Members): Codec<Members[number]["_A"], Members[number]["_O"]> {
  const nodes = members.map((member, index) => nodeOf(member, `variant's member ${index}`));
  const node: VariantNode = { kind: "variant", lower: lowerVariant, tag, members: nodes };
  // A lazy member may not be defined yet; then the first use finds any mistake.
  if (nodes.every((member) => beneath(member, ["notes", "rules"]).kind !== "lazy")) casesOf(node);
  return codecOf(node);
}
