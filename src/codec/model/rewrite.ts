// Walking and rebuilding nodes, for whatever treats most kinds alike.
import type { Node } from "./node.js";
import { once } from "../support/values.js";

/** A copy of a node with `change` applied to each child. A lazy node's child is changed when it is first needed. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  switch (node.kind) {
    case "scalar":
    case "literal":
      return node;
    case "array":
      return { ...node, item: change(node.item) };
    case "tuple":
      return { ...node, items: node.items.map(change) };
    case "dictionary":
      return { ...node, key: change(node.key), value: change(node.value) };
    case "record":
      return { ...node, fields: node.fields.map((field) => ({ ...field, node: change(field.node) })) };
    case "variant":
    case "union":
      return { ...node, members: node.members.map(change) };
    case "oneKey":
      return { ...node, alternatives: node.alternatives.map(({ key, node: child }) => ({ key, node: change(child) })) };
    case "lazy":
      return { ...node, target: once(() => change(node.target())) };
    case "via":
      return { ...node, wire: change(node.wire), inner: change(node.inner) };
    case "foreign":
      return { ...node, inner: change(node.inner), others: node.others?.map(change) };
    default:
      return { ...node, inner: change(node.inner) };
  }
}

/**
 * A function that rewrites whole models. `step` gets a node and the function itself, to use on the children.
 * Each node is rewritten once, so shared nodes stay shared and cycles close.
 */
export function rewriter(step: (node: Node, rewrite: (child: Node) => Node) => Node): (node: Node) => Node {
  const done = new WeakMap<Node, Node>();
  const rewrite = (node: Node): Node => done.get(node) ?? done.set(node, step(node, rewrite)).get(node)!;
  return rewrite;
}

/** A function that says whether a model has a part that `wanted` picks. It does not look inside a lazy node. */
export function finder(wanted: (node: Node) => boolean): (node: Node) => boolean {
  const known = new WeakMap<Node, boolean>();
  return function holds(node) {
    let found = wanted(node) || known.get(node);
    if (found === undefined) {
      mapChildren(node, (child) => ((found ||= holds(child)), child));
      known.set(node, (found ??= false));
    }
    return found;
  };
}

/** Whether some part of a model is lazy, and so may not be defined yet. */
export const hasLazy: (node: Node) => boolean = /* @__PURE__ */ finder((node) => node.kind === "lazy");
