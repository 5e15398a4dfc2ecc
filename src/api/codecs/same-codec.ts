// Whether two nodes are one codec. Identity cannot say: parse flags and `withUnknownKeys` copy every node of a model,
// and each call of `apiCodec` builds its own.
import { beneath, childrenOf, nameOf, type Node, type RuleData } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { flagsOf, reflagged } from "./flags.js";

/** Whether both are built alike, names and rules included. Flags, key policies, laziness and notes may differ. */
export function sameCodec(first: Node, second: Node): boolean {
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
    if (!sameItems(traitsOf(left), traitsOf(right))) return false;
    const [lefts, rights] = [childrenOf(left), childrenOf(right)];
    if (lefts.length !== rights.length) return false;
    lefts.forEach((child, index) => pairs.push([child, rights[index]!]));
  }
  return true;
}

const unwrapped = (node: Node): Node => beneath(node, ["notes", "laziness"]);

const sameItems = (left: readonly unknown[], right: readonly unknown[]): boolean =>
  left.length === right.length && left.every((item, index) => item === right[index]);

const traitsOf = (node: Node): unknown[] => [node.kind, nameOf(node), ...detailsOf(node)];

/** What tells a node from others of its kind and name, besides its children. A function counts by its source. */
function detailsOf(node: Node): readonly unknown[] {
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
    case "foreign":
      return ruleDetails(node.rule ?? {});
    case "convert":
      return [String(node.strengthen), String(node.weaken)];
    case "via":
      return [String(node.decode), String(node.encode)];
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

/** Two tests with one source may close over different limits, so without a message to show that, only identity will do. */
function ruleDetails({ test, ...keywords }: RuleData): unknown[] {
  const limits = Object.entries(keywords).filter(([, limit]) => limit !== undefined);
  const written = limits.map(([keyword, limit]) => `${keyword} ${textOf(limit)}`).sort();
  return [keywords.message === undefined ? test : String(test), ...written];
}

const textOf = (limit: RuleData[Exclude<keyof RuleData, "test">]): string =>
  typeof limit === "object" && !(limit instanceof RegExp) ? JSON.stringify(limit) : String(limit);
