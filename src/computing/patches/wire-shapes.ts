// What a patch needs to know of a model's wire form: which objects it can be, as those merge, and what else.
import {
  literalNode,
  roleOf,
  type DictionaryNode,
  type Node,
  type OneKeyNode,
  type RecordNode,
} from "../../codec/internal.js";

/** A node whose wire form is an object that the model describes key by key. */
export type ObjectNode = RecordNode | DictionaryNode | OneKeyNode;

export const NULL: Node = /* @__PURE__ */ literalNode([null]);

export const isObjectNode = (node: Node): node is ObjectNode =>
  node.kind === "record" || node.kind === "dictionary" || node.kind === "oneKey";

/** Whether the node takes any data, as `json` and `unknown` do. */
export const isOpen = (node: Node): boolean =>
  node.kind === "scalar" && (node.scalar === "json" || node.scalar === "unknown");

/** The nodes that describe the same wire data as this one does, one level down. */
export function wireMembers(node: Node): readonly Node[] {
  if (node.kind === "nullable") return [node.inner, NULL];
  if (node.kind === "foreign") return [node.inner, ...(node.others ?? [])];
  const role = roleOf(node);
  if (role.role === "shape") return [];
  return role.role === "choice" ? role.members : [role.wire ?? role.inner()];
}

/** Whether a patch may merge into the node's wire form. A lazy node, which may not be defined yet, is not opened. */
export const mayMerge = (node: Node): boolean =>
  node.kind === "lazy" || isObjectNode(node) || isOpen(node) || wireMembers(node).some(mayMerge);

/** The nodes of the value under one wire key of an object. `mayLack` says that the key may be absent. */
export function slotAt(node: ObjectNode, key: string): { node: Node; mayLack: boolean; isField: boolean } | undefined {
  if (node.kind === "dictionary") return { node: node.value, mayLack: true, isField: false };
  if (node.kind === "oneKey") {
    const alternative = node.alternatives.find((each) => each.key === key);
    return alternative && { node: alternative.node, mayLack: true, isField: true };
  }
  const field = node.fields.find((each) => each.key === key);
  if (!field) return node.rest && { node: node.rest.node, mayLack: true, isField: false };
  return { node: field.node, mayLack: Boolean(field.optional || field.fallback || field.wireFallback), isField: true };
}
