// Whether two nodes are one codec. Identity cannot say: parse flags and `withUnknownKeys` copy every node of a model,
// and each call of `apiCodec` builds its own.
import { beneath, childrenOf, nameOf, type Node, type RuleData } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { flagsOf, reflagged } from "./flags.js";

/** What stands for a user's function in a comparison. */
export type FunctionMark = (given: unknown) => unknown;

/**
 * Whether both are built alike, names, rules and functions included. Flags, key policies, laziness and notes may differ.
 * Two functions with one text may close over different values, so by default only the same function will do.
 */
export function sameCodec(first: Node, second: Node, mark: FunctionMark = (given) => given): boolean {
  if (first === second) return true;
  if (nameOf(first) !== nameOf(second)) return false;
  // The default flags put back any filter that was switched off.
  const flags = flagsOf({});
  const pairs: [Node, Node][] = [[reflagged(first, flags), reflagged(second, flags)]];
  const compared = new Map<Node, Set<Node>>();
  for (const [one, other] of pairs) {
    if (nameOf(one) !== nameOf(other)) return false;
    const [left, right] = [unwrapped(one), unwrapped(other)];
    const partners = cached(compared, left, () => new Set());
    if (left === right || partners.has(right)) continue;
    partners.add(right);
    if (!sameItems(traitsOf(left, mark), traitsOf(right, mark))) return false;
    const [lefts, rights] = [childrenOf(left), childrenOf(right)];
    if (lefts.length !== rights.length) return false;
    lefts.forEach((child, index) => pairs.push([child, rights[index]!]));
  }
  return true;
}

const unwrapped = (node: Node): Node => beneath(node, ["notes", "laziness"]);

const sameItems = (left: readonly unknown[], right: readonly unknown[]): boolean =>
  left.length === right.length && left.every((item, index) => item === right[index]);

const traitsOf = (node: Node, mark: FunctionMark): unknown[] => [node.kind, nameOf(node), ...detailsOf(node, mark)];

/** What tells a node from others of its kind and name, besides its children. */
function detailsOf(node: Node, mark: FunctionMark): readonly unknown[] {
  switch (node.kind) {
    case "scalar":
      return [node.scalar];
    case "literal":
      return node.values;
    case "record":
      return node.fields.flatMap(({ name, key, optional = false }) => [name, key, optional]);
    case "variant":
      return [node.tag, node.hasOtherwise === true];
    case "oneKey":
      return node.alternatives.map(({ key }) => key);
    case "check":
    case "refine":
      return ruleDetails(node.rule, mark);
    case "foreign":
      return node.isOpaque ? [mark(Object(node).form?.type.validate)] : ruleDetails(node.rule ?? {}, mark);
    case "convert":
      return [mark(node.strengthen), mark(node.weaken)];
    case "via":
      return [mark(node.decode), mark(node.encode)];
    case "versioned":
      return [node.key, node.version];
    case "union":
      return [node.picks];
    case "chain":
      return [node.steps];
    case "tuple":
      return [node.items.length];
    case "array":
    case "dictionary":
    case "collection":
    case "nullable":
    case "lazy":
    case "adapter":
    case "extension":
    case "describe":
      return [];
  }
}

function ruleDetails({ test, ...keywords }: RuleData, mark: FunctionMark): unknown[] {
  const limits = Object.entries(keywords).filter(([, limit]) => limit !== undefined);
  const written = limits.map(([keyword, limit]) => `${keyword} ${textOf(limit)}`).sort();
  // The test of a `range` is our own, and is made from the bounds that its message shows.
  return [keywords.range ? undefined : keywords.message === undefined ? test : mark(test), ...written];
}

const textOf = (limit: RuleData[Exclude<keyof RuleData, "test">]): string =>
  typeof limit === "object" && !(limit instanceof RegExp) ? JSON.stringify(limit) : String(limit);
