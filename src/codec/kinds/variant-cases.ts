// Which node each tag of a variant selects.
import { unionNode } from "../choosing/union-node.js";
import type { Node, VariantNode } from "../model/node.js";
import { tagsOf, type MemberTags } from "../model/variant-tags.js";
import { cached } from "../support/memo.js";
import type { Literal } from "../support/types.js";

/** Where several members take a tag, the node for that tag is their strict union. */
export interface Cases {
  /** The tag's key on the wire. */
  readonly key: string;
  /** No tag is in two of these. */
  readonly cases: readonly { readonly values: readonly Literal[]; readonly node: Node }[];
  /** For wire data with no tag. */
  readonly absent?: Node | undefined;
  /** For a tag that no case lists. */
  readonly otherwise?: Node | undefined;
}

const nodeFor = (members: readonly MemberTags[]): Node | undefined =>
  members.length > 1
    ? unionNode(
        members.map(({ node }) => node),
        "strict",
      )
    : members[0]?.node;

function findCases(variant: VariantNode): Cases {
  const { key, members } = tagsOf(variant);
  const takers = new Map<Literal, number[]>();
  members.forEach(({ values }, index) => values.forEach((value) => cached(takers, value, () => []).push(index)));
  // Tags that select the same members make one case.
  const cases = new Map<string, { values: Literal[]; node: Node }>();
  for (const [value, indices] of takers) {
    const newCase = () => ({ values: [], node: nodeFor(indices.map((index) => members[index]!))! });
    cached(cases, indices.join(), newCase).values.push(value);
  }
  return {
    key,
    cases: [...cases.values()],
    absent: nodeFor(members.filter((member) => member.hasDefault)),
    otherwise: nodeFor(members.filter((member) => member.isOpen)),
  };
}

const known = /* @__PURE__ */ new WeakMap<VariantNode, Cases>();

/** @throws TypeError if a member has no tag. */
export const casesOf = (variant: VariantNode): Cases => cached(known, variant, findCases);
