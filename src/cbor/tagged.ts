import {
  adapterNode,
  childrenOf,
  codecOf,
  mistake,
  nameOf,
  nodeOf,
  roleOf,
  type AnyCodec,
  type Codec,
  type Node,
} from "../codec/internal.js";
import { extensionNode, guardOf, lower, type ExtensionNode } from "../codec/lowering.js";
import { BIGNUM, CborTag, NEGATIVE_BIGNUM, TIME_AS_MAP, TIME_AS_SECONDS, TIME_AS_TEXT } from "./items.js";
import { TRANSPARENT } from "./read.js";

type TaggedNode = ExtensionNode & { readonly cborTag: number };

export const isTagged = (node: Node): node is TaggedNode => "cborTag" in node;

/** The reader has made a time or a bigint of these before any codec sees them. */
const OUR_OWN: readonly number[] = [TIME_AS_TEXT, TIME_AS_SECONDS, BIGNUM, NEGATIVE_BIGNUM, TIME_AS_MAP];

/**
 * A codec whose item is under a tag in CBOR. Its values, its JSON and its schema are those of `codec`.
 * @throws TypeError unless `tag` is a whole number that is no tag of `date` or `bigint`.
 * @example
 * encodeCbor(tagged(24, sw.bytes), Uint8Array.of(1)); //=> Uint8Array.of(0xd8, 24, 0x41, 1)
 */
export function tagged<C extends AnyCodec>(tag: number, codec: C): Codec<C["_A"], C["_O"]> {
  if (!Number.isSafeInteger(tag) || tag < 0) mistake("tagged needs a whole number first");
  if (OUR_OWN.includes(tag)) mistake(`tagged: tag ${tag} is read by date or bigint, so use that codec alone`);
  const plain = extensionNode(nodeOf(codec, "tagged's codec"), ({ inner }, mode, name) => lower(inner, mode, name));
  const node: TaggedNode = { ...plain, cborTag: tag };
  return codecOf(node);
}

/** `content`, which is on a profile's wire already, under the tag of `node`. */
export function withTag({ cborTag: tag }: TaggedNode, content: Node): Node {
  const write = (item: unknown): CborTag => new CborTag(tag, item);
  if (TRANSPARENT.has(tag)) return adapterNode(content, { write });
  const guard = guardOf(`an item under tag ${tag}`, (item) => item instanceof CborTag && item.tag === tag, "instance");
  return adapterNode(content, { guard, read: { respell: (item: CborTag) => item.value }, write });
}

function startsWithTag(node: Node): boolean {
  if (isTagged(node)) return !TRANSPARENT.has(node.cborTag);
  const role = roleOf(node);
  if (role.role === "wrapper") return startsWithTag(role.wire ?? role.inner());
  return role.role === "choice" && role.members.some(startsWithTag);
}

/** @throws TypeError if a node picks its member by a key that a tag would hide, so that it could not read what it wrote. */
export function refuseTaggedMembers(node: Node): void {
  if ((node.kind === "variant" || node.kind === "versioned") && childrenOf(node).some(startsWithTag))
    mistake(`${nameOf(node)}: a member or version cannot be tagged. Put tagged() around the whole, or use a union`);
}
