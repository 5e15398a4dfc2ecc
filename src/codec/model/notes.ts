import type { DescribeNode, Node } from "./node.js";
import { roleOf } from "./walk.js";

/** The outermost note that `read` finds on a value, beneath any rules and `nullable`. It does not look into a lazy node. */
export function noteOf<Note>(node: Node, read: (notes: DescribeNode) => Note | undefined): Note | undefined {
  const own = node.kind === "describe" ? read(node) : undefined;
  if (own !== undefined) return own;
  if (node.kind === "nullable") return noteOf(node.inner, read);
  const role = roleOf(node);
  return role.role === "wrapper" && role.adds !== "laziness" ? noteOf(role.inner(), read) : undefined;
}

/** The text that `withMessage` gave a value. */
export const messageOf = (node: Node): string | undefined => noteOf(node, (notes) => notes.message);
