import type { Node } from "./node.js";

/** A literal or a union with more members than this does not list them in its failures. */
export const MEMBERS_IN_NAME = 4;

/** What failures and io-ts call a node's type. Its length does not grow with the records beneath. */
export function nameOf(node: Node): string {
  switch (node.kind) {
    case "scalar":
    case "collection":
    case "lazy":
    case "refine":
    case "convert":
    case "record":
      return node.name || node.kind;
    case "describe":
    case "foreign":
      return node.name || nameOf(node.inner);
    case "check":
    case "chain":
    case "via":
    case "versioned":
    case "adapter":
    case "extension":
      return nameOf(node.inner);
    case "nullable":
      return `${nameOf(node.inner)} | null`;
    case "array":
      return `Array<${nameOf(node.item)}>`;
    case "literal":
      if (node.values.length > MEMBERS_IN_NAME) return node.kind;
      return node.values.map((value) => JSON.stringify(value)).join(" | ");
    case "tuple":
    case "dictionary":
    case "oneKey":
    case "variant":
    case "union":
      return node.kind;
  }
}
