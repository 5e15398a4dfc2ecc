import { beneath, childrenOf, mistake, nameOf, roleOf, type Node } from "../../codec/internal.js";
import { formOf } from "../../interop/io-ts/form.js";

/** @throws TypeError unless the model has named parts. It does not look inside a lazy node. */
export function requireNamedParts(given: Node): void {
  const node = beneath(given, ["notes", "rules", "wireForm", "carrier"], "wire");
  if (node.kind === "union" || node.kind === "variant") return node.members.forEach(requireNamedParts);
  if (["record", "dictionary", "oneKey", "lazy"].includes(node.kind)) return;
  mistake(`fromText: ${nameOf(given)} has no fields to name. Make it a field of a record`);
}

/** Whether a node takes all text that is not empty. */
function takesAnyText(given: Node): boolean {
  const node = beneath(given, ["notes"]);
  if (node.kind !== "check" && node.kind !== "refine") return node.kind === "scalar" && node.scalar === "string";
  const { minLength = 0, message: _, ...others } = node.rule;
  return minLength <= 1 && Object.values(others).every((one) => one === undefined) && takesAnyText(node.inner);
}

/** A member of a union that would be written as text and then read back as a string. */
function hiddenByString(members: readonly Node[]): Node | undefined {
  const at = members.findIndex(takesAnyText);
  return members.slice(at < 0 ? members.length : at).find((member) => {
    const node = beneath(member, ["notes", "rules"]);
    if (node.kind === "literal") return node.values.some((value) => typeof value !== "string" && value !== null);
    return node.kind === "scalar" && ["number", "bigint", "boolean", "date", "bytes"].includes(node.scalar);
  });
}

/** @throws TypeError for a part that text cannot carry. `path` leads to the node. It does not look inside a lazy node. */
export function requireCarried(node: Node, path: readonly string[], seen = new Set<Node>()): void {
  if (seen.has(node) || node.kind === "lazy") return;
  seen.add(node);
  // An io-ts type that we do not know is given the text as it is.
  if (node.kind === "foreign" && (node.isOpaque || formOf(node).is === "undefined")) return;
  const where = path.length > 0 ? `field '${path.join(".")}'` : "a value";
  const hidden = node.kind === "union" && hiddenByString(node.members);
  if (hidden) mistake(`fromText: in ${where}, string takes any text, so ${nameOf(hidden)} must come before it`);
  if (node.kind === "scalar") {
    const isFile = node.scalar === "instance" && (node.name === "File" || node.name === "Blob");
    if (isFile || !["json", "unknown", "instance"].includes(node.scalar)) return;
    mistake(`fromText: ${where} holds ${node.name}, which text cannot carry. Say how it is written with via`);
  }
  const role = roleOf(node);
  if (role.role === "wrapper" && role.wire) return requireCarried(role.wire, path, seen);
  const named = node.kind === "record" ? node.fields : node.kind === "oneKey" ? node.alternatives : [];
  for (const part of named) requireCarried(part.node, [...path, part.key], seen);
  for (const child of childrenOf(node)) requireCarried(child, path, seen);
}
