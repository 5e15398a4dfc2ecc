// A patch holds wire data, so a part that it replaces whole needs a model whose value is that part's wire form.
import {
  bigint,
  check,
  codecOf,
  ENCODE,
  innerOperation,
  mapChildren,
  mayReach,
  nodeOf,
  number,
  orThrow,
  PARSE,
  recordNode,
  rewriter,
  roleOf,
  string,
  unionNode,
  unknown,
  via,
  type AnyCodec,
  type Node,
  type ViaNode,
} from "../../codec/internal.js";
import { extensionNode, lower, passing } from "../../codec/lowering.js";
import { cached } from "../../codec/support/memo.js";

/** Whether this node makes a value that differs from its wire form. A lazy one may. */
function isRespelled(node: Node): boolean {
  if (node.kind === "scalar") return node.wire !== undefined;
  if (node.kind === "record") {
    return node.fields.some(({ name, key, fallback, wireFallback }) => name !== key || fallback || wireFallback);
  }
  return ["lazy", "convert", "via", "versioned", "collection", "adapter", "foreign"].includes(node.kind);
}

export const travelsAsItIs = (node: Node): boolean => !mayReach(node, isRespelled);

const leaf = (codec: AnyCodec): Node => nodeOf(codec, "a scalar");

/** The shape of a node's wire form, without its rules. Weak values and drafts of a patch go by it. */
const shapeOfWire = /* @__PURE__ */ rewriter((node, rewrite): Node => {
  if (node.kind === "scalar" && node.wire) {
    return node.wire.isSameNumber ? unionNode([leaf(number), leaf(bigint)]) : leaf(string);
  }
  if (node.kind === "record") {
    const fields = node.fields.map(({ key, node: part, optional, fallback, wireFallback }) => ({
      name: key,
      key,
      node: rewrite(part),
      optional: Boolean(optional || fallback || wireFallback),
    }));
    const rest = node.rest && { ...node.rest, node: rewrite(node.rest.node) };
    return { ...recordNode(undefined, fields, node.unknownKeys), rest };
  }
  if (node.kind === "variant") return unionNode(node.members.map(rewrite));
  if (node.kind === "collection") return rewrite(node.inner);
  if (node.kind === "versioned") return rewrite(node.wireModel(node, "response"));
  if (node.kind === "foreign" || node.kind === "adapter" || (node.kind === "extension" && node.hasOwnWire)) {
    return leaf(unknown);
  }
  const role = roleOf(node);
  if (role.role !== "wrapper" || node.kind === "lazy") return mapChildren(node, rewrite);
  return rewrite(role.wire ?? role.inner());
});

function newWireData(node: Node): ViaNode {
  const [parse, encode] = [innerOperation(node, PARSE), innerOperation(node, ENCODE)];
  const valid = check(codecOf(shapeOfWire(node)), { test: (data) => parse(data)._tag === "Right" });
  // On the way to or from the wire, the node itself has checked the data.
  const inner = extensionNode(nodeOf(valid, "patchOf"), (wrapper, mode, name) => {
    const plan = lower(wrapper.inner, mode, name);
    return mode.wire ? passing(plan.type) : plan;
  });
  const codec = via(codecOf(node), codecOf(inner), { decode: encode, encode: (data) => orThrow(parse(data)) });
  // The cast: `via` made it.
  return { ...(nodeOf(codec, "patchOf") as ViaNode), givesWireData: true };
}

const made = /* @__PURE__ */ new WeakMap<Node, Node>();

/** A model with the wire form, the schema and the rules of `node`, whose value is what `node` writes. */
export const wireData = (node: Node): Node => (travelsAsItIs(node) ? node : cached(made, node, newWireData));
