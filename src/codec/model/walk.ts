// The one place that knows which nodes lie within which. Tools that treat most kinds alike go through it.
import { cached, once } from "../support/memo.js";
import type { Node } from "./node.js";

/** A copy of a node with `change` applied to each child. A lazy node's child is changed when it is first needed. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  switch (node.kind) {
    case "scalar":
    case "literal":
      return node;
    case "array":
      return { ...node, item: change(node.item) };
    case "tuple":
      return { ...node, items: node.items.map(change), rest: node.rest && change(node.rest) };
    case "dictionary":
      return { ...node, key: change(node.key), value: change(node.value) };
    case "record": {
      const fields = node.fields.map((field) => ({ ...field, node: change(field.node) }));
      return { ...node, fields, rest: node.rest && { ...node.rest, node: change(node.rest.node) } };
    }
    case "oneKey":
      return { ...node, alternatives: node.alternatives.map(({ key, node: child }) => ({ key, node: change(child) })) };
    case "variant":
    case "union":
      return { ...node, members: node.members.map(change) };
    case "lazy":
      return { ...node, target: once(() => change(node.target())) };
    case "via":
      return { ...node, wire: change(node.wire), inner: change(node.inner) };
    case "versioned": {
      const inner = change(node.inner);
      return { ...node, inner, earlier: node.earlier.map((each) => ({ ...each, node: change(each.node) })) };
    }
    case "foreign":
      return { ...node, inner: change(node.inner), others: node.others?.map(change) };
    case "collection":
    case "nullable":
    case "check":
    case "refine":
    case "convert":
    case "chain":
    case "adapter":
    case "extension":
    case "describe":
      return { ...node, inner: change(node.inner) };
  }
}

/** The nodes directly within a node. A lazy node must be ready to give its target. */
export function childrenOf(node: Node): Node[] {
  if (node.kind === "lazy") return [node.target()];
  const children: Node[] = [];
  mapChildren(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** What a wrapper adds to the node beneath it. */
export type Layer =
  /** A name, a description or other spellings. The values are the same. */
  | "notes"
  /** Rules or rungs. There are fewer values, of the same shape. */
  | "rules"
  /** Another wire form, for the same values. */
  | "wireForm"
  /** Another representation in memory, on the same wire. */
  | "carrier"
  /** Nothing but delay. To look beneath it, the model must be wholly defined. */
  | "laziness";

/** How a node stands to the value that it describes. */
export type Role =
  /** It gives the value its shape: its children, if it has any, describe parts of the value. */
  | { readonly role: "shape" }
  /** The value is that of one of the members, or `null`. */
  | { readonly role: "choice"; readonly members: readonly Node[] }
  /** `inner` describes the same value, and `wire` describes its wire form if that is another node. */
  | { readonly role: "wrapper"; readonly adds: Layer; readonly inner: () => Node; readonly wire?: Node };

export function roleOf(node: Node): Role {
  switch (node.kind) {
    case "scalar":
    case "literal":
    case "array":
    case "tuple":
    case "dictionary":
    case "collection":
    case "record":
    case "oneKey":
      return { role: "shape" };
    case "nullable":
      return { role: "choice", members: [node.inner] };
    case "variant":
    case "union":
      return { role: "choice", members: node.members };
    case "describe":
    case "adapter":
    case "extension":
      return { role: "wrapper", adds: "notes", inner: () => node.inner };
    case "check":
    case "refine":
    case "chain":
    case "foreign":
      return { role: "wrapper", adds: "rules", inner: () => node.inner };
    case "via":
      return { role: "wrapper", adds: "wireForm", inner: () => node.inner, wire: node.wire };
    case "versioned":
      return { role: "wrapper", adds: "wireForm", inner: () => node.inner };
    case "convert":
      return { role: "wrapper", adds: "carrier", inner: () => node.inner };
    case "lazy":
      return { role: "wrapper", adds: "laziness", inner: node.target };
  }
}

/** The first node that is no wrapper of the given layers. `side` says which way to go at another wire form. */
export function beneath(node: Node, layers: readonly Layer[], side: "value" | "wire" = "value"): Node {
  const role = roleOf(node);
  if (role.role !== "wrapper" || !layers.includes(role.adds)) return node;
  return beneath(side === "wire" && role.wire ? role.wire : role.inner(), layers, side);
}

/** The node that gives the wire form its shape, beneath every wrapper. */
export const wireShapeOf = (node: Node): Node =>
  beneath(node, ["notes", "rules", "wireForm", "carrier", "laziness"], "wire");

/**
 * A function that rewrites whole models. `step` gets a node and the function itself, to use on the children.
 * Each node is rewritten once, so shared nodes stay shared and cycles close.
 */
export function rewriter(step: (node: Node, rewrite: (child: Node) => Node) => Node): (node: Node) => Node {
  const done = new WeakMap<Node, Node>();
  const rewrite = (node: Node): Node => cached(done, node, () => step(node, rewrite));
  return rewrite;
}

/** A function that says whether a model has a part that `wanted` picks. It does not look inside a lazy node. */
export function finder(wanted: (node: Node) => boolean): (node: Node) => boolean {
  const known = new WeakMap<Node, boolean>();
  const holds = (node: Node): boolean =>
    cached(known, node, () => wanted(node) || (node.kind !== "lazy" && childrenOf(node).some(holds)));
  return holds;
}

/** A function that calls itself within `lazy` makes a model with no end, so a search gives up after this many nodes. */
const MOST_SEARCHED = 10_000;

/**
 * Whether a model may have a part that `wanted` picks, inside its lazy nodes too. They must be ready. Past `most`
 * nodes it says yes.
 */
export function mayReach(root: Node, wanted: (node: Node) => boolean, most = MOST_SEARCHED): boolean {
  const found = new Set([root]);
  for (const node of found) {
    if (wanted(node) || found.size > most) return true;
    for (const child of childrenOf(node)) found.add(child);
  }
  return false;
}

/** Whether some part of a model is lazy, and so may not be defined yet. */
export const hasLazy: (node: Node) => boolean = /* @__PURE__ */ finder((node) => node.kind === "lazy");
