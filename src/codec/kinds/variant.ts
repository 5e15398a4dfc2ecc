import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { ALL, lower, readsWire, type Mode } from "../engine/lower.js";
import type { Plan } from "../engine/plan.js";
import { readPlainNumber } from "../json/numbers.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type Literal, type Node, type VariantNode } from "../model/node.js";
import { literalNode } from "./literal.js";
import { plainRecord } from "./record.js";

export interface Cases {
  /** The tag's key on the wire. */
  readonly key: string;
  readonly cases: readonly { readonly values: readonly Literal[]; readonly node: Node }[];
}

/** The node beneath whatever leaves a value's shape alone, on the wire and in memory. */
function bare(node: Node, force: boolean): Node {
  if (node.kind === "lazy" && force) return bare(node.target(), force);
  return /describe|check|refine|chain|foreign/.test(node.kind) && "inner" in node ? bare(node.inner, force) : node;
}

/** Each member with the tags that select it. */
export function casesOf({ tag, members }: VariantNode): Cases {
  const keys = new Set<string>();
  const seen = new Set<Literal>();
  const cases = members.map((node, index) => {
    const wrong = (message: string): never =>
      mistake(`variant on '${tag}': member ${index} (${nameOf(node)}) ${message}`);
    const record = bare(node, true);
    const field = record.kind === "record" ? record.fields.find(({ name }) => name === tag) : undefined;
    const type = field && !field.optional && !field.fallback && bare(field.node, true);
    if (!type || type.kind !== "literal") return wrong("must be a record with a literal there");
    if (keys.add(field.key).size > 1) wrong("has another wire key");
    for (const value of type.values) {
      if (seen.has(value)) wrong(`repeats the tag ${JSON.stringify(value)}`);
      seen.add(value);
    }
    return { values: type.values, node };
  });
  return { key: [...keys][0] ?? mistake("variant needs a member"), cases };
}

const lowerVariant = (node: VariantNode, mode: Mode): Plan => switchOn(nameOf(node), node.tag, casesOf(node), mode);

/** A tag that is past 2^53 may arrive as the bigint that it prints as. */
const withBigint = (tag: Literal): unknown[] => (typeof tag === "number" ? [tag, readPlainNumber(String(tag))] : [tag]);

export function switchOn(type: string, tag: string, { key, cases }: Cases, mode: Mode): Plan {
  // No member was selected, so a record of the tag alone says why.
  const tagOnly = plainRecord(type, [{ name: tag, key, node: literalNode(cases.flatMap(({ values }) => values)) }]);
  return {
    kind: "switch",
    type,
    key: readsWire(mode) ? key : tag,
    cases: cases.map(({ values, node: member }) => ({
      values: mode.exactIntegers ? values.flatMap(withBigint) : values,
      plan: lower(member, mode),
    })),
    otherwise: lower(tagOnly, { ...mode, checks: ALL, contested: undefined }),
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
  if (nodes.every((member) => bare(member, false).kind !== "lazy")) casesOf(node);
  return codecOf(node);
}
