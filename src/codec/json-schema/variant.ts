import type { Node, VariantNode } from "../model/node.js";
import { tagsOf, withheldTags } from "../model/variant-tags.js";
import type { Keywords } from "../model/schema-writing.js";
import type { Dialect } from "./dialects.js";

/** One branch for each member. It is a `oneOf` if the tag alone always settles the member. */
export function variantKeywords(
  variant: VariantNode,
  onWire: boolean,
  write: (node: Node) => Keywords,
  adapt: Dialect["adapt"],
): Keywords {
  const { key, members } = tagsOf(variant);
  const branches = members.map(({ node }, index) => {
    const withheld = withheldTags(variant, index);
    const properties = { [onWire ? key : variant.tag]: { enum: withheld } };
    return adapt({ ...write(node), ...(withheld.length > 0 && { not: { type: "object", properties } }) }, node);
  });
  const tags = members.flatMap((member) => member.values);
  const sharesTags = new Set(tags).size < tags.length;
  const rivals = [members.filter((member) => member.hasDefault), members.filter((member) => member.isOpen)];
  return sharesTags || rivals.some(({ length }) => length > 1) ? { anyOf: branches } : { oneOf: branches };
}
