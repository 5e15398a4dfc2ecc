// `withUnknownKeys` keeps the names in a model. That serves until a document has the model under two policies.
import { mayReach, ModelError, policyOf, type Node } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";

/** The name for the schema of a node whose own name is `name`. */
export type Distinguish = (name: string, node: Node) => string;

const prefixes = /* @__PURE__ */ new WeakMap<Node, string>();

/** What says that a node was derived. A policy makes no difference to one that holds no record. */
const prefixOf = (node: Node): string =>
  cached(prefixes, node, () => {
    const policy = policyOf(node);
    if (!policy || !mayReach(node, ({ kind }) => kind === "record")) return "";
    return policy === "reject" ? "Strict" : "Open";
  });

/**
 * The result of `write` with every name as it is. If names clash, it is written again, and a derived model that shares
 * its name with another gets a prefix. The nodes that the document itself has `named` keep those names.
 */
export function tellingDerivedApart<Result>(
  named: ReadonlyMap<Node, string>,
  write: (distinguish: Distinguish) => Result,
): Result {
  try {
    return write((name) => name);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
  }
  const prefixed: Distinguish = (name, node) => (named.has(node) ? name : prefixOf(node) + name);
  const spellings = new Map<string, Set<string>>();
  write((name, node) => {
    cached(spellings, name, () => new Set()).add(prefixed(name, node));
    return prefixed(name, node);
  });
  return write((name, node) => (spellings.get(name)?.size === 1 ? name : prefixed(name, node)));
}
