import {
  attempt,
  call,
  draftDescribe,
  lower,
  mapChildren,
  mistake,
  nameOf,
  nodeOf,
  operation,
  orThrow,
  pipe,
  rewriter,
  WEAKEN,
  type AnyCodec,
  type ConvertNode,
  type Mode,
  type Node,
  type Plan,
} from "../../codec/internal.js";

/** Every `Part` inside a `Root`, in the order of declaration. Neither function looks inside a part that it has found. */
export interface Traversal<Root, Part> {
  readonly collect: (root: Root) => Part[];
  /** Gives a copy. @throws FailureError if a conversion on the way refuses its changed value. */
  readonly replace: (root: Root, change: (part: Part) => Part) => Root;
}

/** Copying a strong value is weakening it by no steps. */
const COPY: Mode = { ...WEAKEN, steps: 0 };

/**
 * Finds the values of one named type inside another, through records, unions, lists, maybes, synonyms and conversions.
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
  const name = nameOf(nodeOf(part, "traversal's part"));
  // By name, as parse flags and lazy codecs put other nodes in the place of a type's own.
  const isPart = (node: Node): boolean => "name" in node && node.name === name;
  if (!holds(rootNode, isPart)) mistake(`traversal: ${nameOf(rootNode)} cannot hold ${name}`);

  let visit: (value: unknown) => unknown;
  const visiting = (): Plan => call(name, () => (value) => visit(value));
  const rewrite = rewriter((node, again) => {
    if (isPart(node)) return { kind: "describe", inner: node, lower: visiting, draft: draftDescribe };
    if (!isOpen(node)) return node;
    const copied = mapChildren(node, again);
    return copied.kind === "convert" && holds(node, isPart) ? { ...copied, lower: throughConversion } : copied;
  });
  const copy = operation(rewrite(rootNode), COPY);

  function replace(value: unknown, change: (part: unknown) => unknown): unknown {
    // `change` may use this traversal too.
    const outer = visit;
    visit = change;
    try {
      return orThrow(copy(value));
    } finally {
      visit = outer;
    }
  }

  function collect(value: unknown): unknown[] {
    const found: unknown[] = [];
    replace(value, (each) => (found.push(each), each));
    return found;
  }

  return { collect, replace };
}

/** A rule's subject is left whole, since changing a part of it could break the rule. */
const isOpen = (node: Node): boolean => node.kind !== "refine";

function holds(root: Node, isPart: (node: Node) => boolean): boolean {
  const seen = new Set([root]);
  for (const node of seen) {
    if (isPart(node)) return true;
    if (node.kind === "lazy") seen.add(node.target());
    else if (isOpen(node)) mapChildren(node, (child) => (seen.add(child), child));
  }
  return false;
}

const throughConversion = ({ name, inner, strengthen, weaken }: ConvertNode, mode: Mode): Plan =>
  pipe(
    pipe(
      call(name, () => (value) => weaken(value)),
      lower(inner, mode),
    ),
    call(name, () => (value) => attempt(strengthen, value, name)),
  );
