import type { Node } from "./node.js";
import { beneath, roleOf } from "./walk.js";

/** Whether a dictionary's key is a number, on the wire or in the value. An object holds it as text all the same. */
export function isNumericKey(key: Node, side: "value" | "wire"): boolean {
  const node = beneath(key, ["notes", "rules", "wireForm", "carrier", "laziness"], side);
  if (node.kind === "scalar") return node.scalar === "number";
  if (node.kind === "literal") return node.values.every((value) => typeof value === "number");
  const role = roleOf(node);
  return role.role === "choice" && role.members.every((member) => isNumericKey(member, side));
}
