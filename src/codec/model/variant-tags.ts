// The tags that each member of a variant takes.
import { cached } from "../support/memo.js";
import type { Literal } from "../support/types.js";
import { mistake } from "./mistake.js";
import { nameOf } from "./name.js";
import type { Node, VariantNode } from "./node.js";
import { beneath } from "./walk.js";

/** The tags that one member takes. */
export interface MemberTags {
  readonly node: Node;
  readonly values: readonly Literal[];
  /** Whether `parse` gives it a tag if the input has none. */
  readonly hasDefault: boolean;
  /** Whether it takes the tags that no member lists. */
  readonly isOpen: boolean;
}

export interface VariantTags {
  /** The tag's key on the wire. */
  readonly key: string;
  readonly members: readonly MemberTags[];
}

/** The node beneath whatever leaves a value's shape alone, on the wire and in memory. */
function taggedShape(node: Node): Node {
  const shape = beneath(node, ["notes", "rules", "laziness"]);
  return shape.kind === "versioned" ? taggedShape(shape.inner) : shape;
}

/** Whether a member has a lazy part on the way to its tag, which may not be defined yet. */
export function awaitsDefinition(member: Node): boolean {
  const node = beneath(member, ["notes", "rules"]);
  if (node.kind === "versioned") return awaitsDefinition(node.inner);
  return node.kind === "variant" || node.kind === "union" ? node.members.some(awaitsDefinition) : node.kind === "lazy";
}

const isOtherwise = (variant: VariantNode, index: number): boolean =>
  variant.hasOtherwise === true && index === variant.members.length - 1;

/** The values of a tag, if they can be listed. */
function listedValues(given: Node): readonly Literal[] | undefined {
  const node = taggedShape(given);
  if (node.kind === "literal") return node.values;
  if (node.kind === "scalar" && node.scalar === "boolean") return [true, false];
  const members = node.kind === "nullable" ? [node.inner] : node.kind === "union" ? node.members : undefined;
  const lists = members?.map(listedValues);
  return lists?.every((list) => list !== undefined)
    ? lists.flat().concat(node.kind === "nullable" ? null : [])
    : undefined;
}

/** What reading the tags of one member needs. */
interface Search {
  readonly tag: string;
  /** The wire keys that the tag has had so far. */
  readonly keys: Set<string>;
  readonly wrong: (message: string) => never;
}

function memberTags(node: Node, isOpen: boolean, search: Search): MemberTags {
  const { tag, keys, wrong } = search;
  const shape = taggedShape(node);
  if (shape.kind === "variant" || shape.kind === "union") {
    const opensAt = (index: number): boolean =>
      shape.kind === "variant" && shape.tag === tag && isOtherwise(shape, index);
    const parts = shape.members.map((member, index) => memberTags(member, isOpen || opensAt(index), search));
    return {
      node,
      values: isOpen ? [] : [...new Set(parts.flatMap((part) => part.values))],
      hasDefault: parts.some((part) => part.hasDefault),
      isOpen: parts.some((part) => part.isOpen),
    };
  }
  const field = shape.kind === "record" ? shape.fields.find(({ name }) => name === tag) : undefined;
  const type = field && !field.optional && taggedShape(field.node);
  if (!type)
    return wrong(`must be a record with ${isOpen ? "the tag" : "a literal there,"} in a field that is required`);
  keys.add(field.key);
  if (keys.size > 1) wrong("has another wire key for the tag than the members before it");
  const hasDefault = field.fallback !== undefined;
  if (isOpen) {
    // Either could make a known tag out of input that has none.
    if (hasDefault || type.kind === "via" || type.kind === "convert")
      wrong("must not convert its tag or give it a default");
    return { node, values: [], hasDefault, isOpen };
  }
  const values = listedValues(type) ?? wrong("must be a record with a literal there, in a field that is required");
  return { node, values: [...new Set(values)], hasDefault, isOpen };
}

function findTags(variant: VariantNode): VariantTags {
  const { tag } = variant;
  const keys = new Set<string>();
  const members = variant.members.map((node, index) => {
    const isOpen = isOtherwise(variant, index);
    const wrong = (message: string): never =>
      mistake(`variant on '${tag}': ${isOpen ? "otherwise" : `member ${index}`} (${nameOf(node)}) ${message}`);
    return memberTags(node, isOpen, { tag, keys, wrong });
  });
  return { key: [...keys][0] ?? mistake("variant needs a member"), members };
}

const known = /* @__PURE__ */ new WeakMap<VariantNode, VariantTags>();

/** @throws TypeError if a member has no tag. */
export const tagsOf = (variant: VariantNode): VariantTags => cached(known, variant, findTags);

/** The tags that a member would take, as an open one takes any, but that belong to other members. */
export function withheldTags(variant: VariantNode, index: number): Literal[] {
  const { members } = tagsOf(variant);
  const { isOpen, values } = members[index]!;
  return isOpen ? [...new Set(members.flatMap((each) => each.values))].filter((tag) => !values.includes(tag)) : [];
}
