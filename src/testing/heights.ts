// Which way out of a recursive model is shortest.
import { childrenOf, type LazyNode, type Node } from "../codec/internal.js";
import { cached } from "../codec/support/memo.js";

/** Every node of a model, once. */
export function partsOf(root: Node): Set<Node> {
  const parts = new Set([root]);
  for (const node of parts) for (const child of childrenOf(node)) parts.add(child);
  return parts;
}

/** About how many lazy nodes must nest in a node's smallest value: `Infinity` if it has no finite value. */
export type Height = (node: Node) => number;

/** `isGiven` picks out the nodes whose values come from elsewhere. */
export function heightsOf(parts: Iterable<Node>, isGiven: (node: Node) => boolean): Height {
  const lazies = [...parts].filter((node) => node.kind === "lazy").reverse();
  const settled = new Map<LazyNode, number>();
  let known = new Map<Node, number>();
  const height: Height = (node) => cached(known, node, () => measure(node, false));
  const highest = (nodes: readonly Node[]): number => Math.max(0, ...nodes.map(height));

  function measure(node: Node, nonEmpty: boolean): number {
    if (isGiven(node)) return 0;
    switch (node.kind) {
      case "array":
        return nonEmpty ? height(node.item) : 0;
      case "dictionary":
        return nonEmpty ? height(node.value) : 0;
      case "tuple":
        return highest(node.items);
      case "record":
        return highest(node.fields.filter((field) => !field.optional).map((field) => field.node));
      case "variant":
      case "union":
        return Math.min(...node.members.map((member) => (nonEmpty ? measure(member, true) : height(member))));
      case "oneKey":
        return Math.min(...node.alternatives.map((alternative) => height(alternative.node)));
      case "lazy":
        return nonEmpty ? 1 + measure(node.target(), true) : (settled.get(node) ?? Infinity);
      case "check":
      case "refine":
        // A predicate may refuse the smallest value, so a way out that has none is better.
        return (
          measure(node.inner, nonEmpty || Boolean(node.rule.minItems || node.rule.minProperties)) +
          (node.rule.test && !node.rule.format ? 0.5 : 0)
        );
      case "convert":
        return height(node.inner);
      case "chain":
      case "adapter":
      case "extension":
      case "via":
      case "versioned":
      case "describe":
      case "foreign":
        return measure(node.inner, nonEmpty);
      case "scalar":
      case "literal":
      case "collection":
      case "nullable":
        return 0;
    }
  }

  // Heights start infinite and only fall, so this ends.
  for (let changed = true; changed; known = new Map()) {
    changed = false;
    for (const node of lazies) {
      const found = 1 + height(node.target());
      if (found >= (settled.get(node) ?? Infinity)) continue;
      settled.set(node, found);
      changed = true;
    }
  }
  return height;
}

/** The nodes with the smallest values. */
export function lowest<Choice>(choices: readonly Choice[], height: (choice: Choice) => number): Choice[] {
  const least = Math.min(...choices.map(height));
  return choices.filter((choice) => height(choice) === least);
}
