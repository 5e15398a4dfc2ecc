import {
  childrenOf,
  mistake,
  nameOf,
  nodeOf,
  orThrow,
  type AnyCodec,
  type Node,
  type Operation,
} from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { sameCodec, type FunctionMark } from "./same-codec.js";
import { visitingOperation, type Route } from "./traversal-plan.js";

/** Every `Part` inside a `Root`, in the order of declaration. Neither function looks inside a part that it has found. */
export interface Traversal<Root, Part> {
  readonly collect: (root: Root) => Part[];
  /**
   * Gives a copy.
   * @throws FailureError if a rule or conversion around a part refuses the change, or a set or map would lose an entry.
   */
  readonly replace: (root: Root, change: (part: Part) => Part) => Root;
}

/**
 * Finds the values of one codec inside those of another, through every container, rung and conversion.
 * @throws TypeError if `root` cannot hold a `part`.
 * @example
 * const Sku = newtype("Sku", sw.string);
 * const Basket = sw.struct({ skus: list(Sku) });
 * traversal(Basket, Sku).collect(Basket.parseOrThrow({ skus: ["a", "b"] })); //=> ["a", "b"]
 */
export function traversal<Root extends AnyCodec, Part extends AnyCodec>(
  root: Root,
  part: Part,
): Traversal<Root["_A"], Part["_A"]> {
  const rootNode = nodeOf(root, "traversal's root");
  const partNode = nodeOf(part, "traversal's part");
  const exact = routeTo(partNode, rootNode);
  const route = exact.parts.size > 0 ? exact : routeToLookalike(partNode, rootNode);
  if (route.parts.size === 0) mistake(`traversal: ${nameOf(rootNode)} cannot hold ${nameOf(partNode)}`);

  let current: Callback = (each) => each;
  const visit = (each: unknown): unknown => current(each);
  const collecting = visitingOperation(rootNode, { ...route, visit, rebuilds: false });
  const replacing = visitingOperation(rootNode, { ...route, visit, rebuilds: true });

  /** The visitor may use this same traversal, so the one before it is put back. */
  function run(operation: Operation, value: unknown, visitor: Callback): unknown {
    const outer = current;
    current = visitor;
    try {
      return orThrow(operation(value));
    } finally {
      current = outer;
    }
  }

  return {
    collect(value) {
      const found: unknown[] = [];
      run(collecting, value, (each) => {
        found.push(each);
        return each;
      });
      return found;
    },
    replace: (value, change) => run(replacing, value, change),
  };
}

/** For a part that was defined a second time. The text of its functions must then point to a single codec. */
function routeToLookalike(part: Node, root: Node): Route {
  const route = routeTo(part, root, String);
  const [first, ...others] = route.parts;
  if (others.every((other) => sameCodec(first!, other))) return route;
  return mistake(
    `traversal: ${nameOf(root)} holds several codecs like ${nameOf(part)}, each with its own functions. ` +
      "Define the part once, and use that constant in the model and here",
  );
}

function routeTo(part: Node, root: Node, mark?: FunctionMark): Route {
  const parts = new Set<Node>();
  const parents = new Map<Node, Node[]>([[root, []]]);
  // The iterators of a map and a set also visit what is added along the way.
  for (const node of parents.keys()) {
    if (sameCodec(node, part, mark)) parts.add(node);
    else for (const child of childrenInMemory(node)) cached(parents, child, () => []).push(node);
  }
  const holders = new Set(parts);
  for (const node of holders) for (const parent of parents.get(node)!) holders.add(parent);
  return { parts, holders };
}

/** The wire codec of a `via` and the earlier versions of a model describe no part of the value. */
const childrenInMemory = (node: Node): Node[] =>
  node.kind === "via" || node.kind === "versioned" ? [node.inner] : childrenOf(node);
