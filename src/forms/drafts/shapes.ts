import { roleOf, type Node, type ScalarNode } from "../../codec/internal.js";
import { passes } from "../../codec/lowering.js";
import { formOf } from "../../interop/io-ts/form.js";

export type Side = "value" | "wire";

/** What a value of a node may be: one of the nodes that give it a shape, or `null` or `undefined`. */
export type Shape = Node | null | undefined;

/** Looks beneath every wrapper and into every choice, so the model must be wholly defined. */
export function shapesOf(node: Node, side: Side): Shape[] {
  if (node.kind === "foreign" && formOf(node).is === "undefined") return [undefined];
  if (node.kind === "nullable") return [...shapesOf(node.inner, side), null];
  if (node.kind === "literal" && node.values.includes(null)) return node.values.length > 1 ? [node, null] : [null];
  if (node.kind === "check" && node.narrows && side === "value") {
    return shapesOf(node.inner, side).filter((shape) => shape || passes(node.tests.at(-1)!, shape));
  }
  const role = roleOf(node);
  if (role.role === "shape") return [node];
  if (role.role === "choice") return role.members.flatMap((member) => shapesOf(member, side));
  return shapesOf(side === "wire" && role.wire ? role.wire : role.inner(), side);
}

/** The literals among some shapes. */
export const literalsIn = (shapes: readonly Shape[]): unknown[] =>
  shapes.flatMap((shape): readonly unknown[] =>
    shape?.kind === "literal" ? shape.values : shape === null ? [null] : [],
  );

export const isScalar = (shape: Shape, scalar: ScalarNode["scalar"]): boolean =>
  shape?.kind === "scalar" && shape.scalar === scalar;
