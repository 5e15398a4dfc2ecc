import type { ExtensionNode, Lowering, Node } from "./node.js";

export const extensionNode = (inner: Node, lower: Lowering<ExtensionNode>): ExtensionNode => ({
  kind: "extension",
  lower,
  inner,
});
