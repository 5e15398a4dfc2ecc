import {
  check,
  codecOf,
  literalNode,
  mapChildren,
  mistake,
  nodeOf,
  recordNode,
  rewriter,
  unionNode,
  via,
  withheldTags,
  type AnyCodec,
  type Codec,
  type FieldNode,
  type LiteralNode,
  type Node,
} from "../../codec/internal.js";

/** How `renameWire` spells things. Each is left alone by default. */
export interface RenameOptions {
  /** The wire key of each field of a record. */
  readonly keys?: (key: string) => string;
  /** Each string of a `literal`, which includes the tags of a `variant`, and each key of a `oneKey`. */
  readonly tags?: (tag: string) => string;
}

function renamedLiteral(node: LiteralNode, rename: (tag: string) => string): Node {
  const written = new Map<unknown, unknown>(
    node.values.map((value) => [value, typeof value === "string" ? rename(value) : value]),
  );
  const read = new Map(Array.from(written, ([value, wire]) => [wire, value]));
  if (read.size < written.size) mistake(`renameWire gives two of ${node.values.join(", ")} the same spelling`);
  // The cast: the keys are the respelt values of a literal.
  const wire = literalNode([...read.keys()] as LiteralNode["values"]);
  const mapping = {
    decode: (value: unknown) => ({ _tag: "Right", right: read.get(value) }) as const,
    encode: (value: unknown) => written.get(value),
  };
  return nodeOf(via(codecOf(wire), codecOf(node), mapping), "literal");
}

/** In a union nothing else keeps a member that takes unknown tags from taking a known one, in either spelling. */
function variantAsUnion(
  node: Extract<Node, { kind: "variant" }>,
  rename: (tag: string) => string,
  rewrite: (node: Node) => Node,
): Node {
  return unionNode(
    node.members.map((member, index) => {
      const others = withheldTags(node, index);
      if (others.length === 0) return rewrite(member);
      const taken = new Set<unknown>([...others, ...others.filter((tag) => typeof tag === "string").map(rename)]);
      const test = (value: unknown): boolean => !taken.has(Object(value)[node.tag]);
      return nodeOf(check(codecOf(rewrite(member)), { test, message: "must not have a known tag" }), "otherwise");
    }),
  );
}

/**
 * The same model with other spellings on the wire, at every depth. It renames the codec and not just its schema, so the
 * two cannot disagree. With `tags`, a `variant` or `oneKey` becomes a `union`, whose schema has no discriminator.
 * @throws TypeError if two keys of a record, or two strings of a literal, get the same spelling.
 * @example
 * const Bin = renameWire(sw.struct({ maxLoad: sw.number }), { keys: (key) => key.toLowerCase() });
 * Bin.encode({ maxLoad: 5 }); //=> { maxload: 5 }
 */
export function renameWire<C extends AnyCodec>(codec: C, { keys = (key) => key, tags }: RenameOptions): Codec<C["_A"]> {
  function renamedField(field: FieldNode, rewrite: (node: Node) => Node): FieldNode {
    const renamed = { ...field, key: keys(field.key), node: rewrite(field.node) };
    const { wireFallback } = field;
    if (!wireFallback) return renamed;
    // A default in wire form has the old spellings. Its codec may be lazy, so it is respelled when it is needed.
    const respelled = (): unknown => codecOf(renamed.node).encode(codecOf(field.node).parseOrThrow(wireFallback()));
    return { ...renamed, wireFallback: respelled };
  }

  const rewrite = rewriter((node, inner): Node => {
    if (node.kind === "record") {
      const fields = node.fields.map((field) => renamedField(field, inner));
      return {
        ...node,
        ...recordNode(node.name, fields, node.unknownKeys),
        rest: node.rest && { ...node.rest, node: inner(node.rest.node) },
      };
    }
    // The functions of a `via` were written for the spellings beneath it.
    if (node.kind === "via") return { ...node, wire: inner(node.wire) };
    if (tags && node.kind === "literal") return renamedLiteral(node, tags);
    if (tags && node.kind === "variant") return variantAsUnion(node, tags, inner);
    if (tags && node.kind === "oneKey") {
      return unionNode(
        node.alternatives.map(({ key, node: child }) =>
          recordNode(undefined, [{ name: key, key: tags(key), node: inner(child) }], "reject"),
        ),
      );
    }
    return mapChildren(node, inner);
  });
  return codecOf(rewrite(nodeOf(codec, "renameWire's codec")));
}
