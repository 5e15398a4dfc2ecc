// What the shapes of a model say about the names in a group.
import type { DictionaryNode, Node, OneKeyNode, RecordNode } from "../../codec/internal.js";
import { enter } from "../../codec/support/depth.js";
import { isPlain } from "../../codec/support/values.js";
import { isBlank, isUntouched } from "../drafts/blanks.js";
import { shapesOf, type Shape } from "../drafts/shapes.js";
import { entriesIn, isGroup, itemsIn, objectReader, type Keys } from "./groups.js";
import { asBoolean, isCheckbox } from "./leaves.js";

export type ObjectNode = RecordNode | DictionaryNode | OneKeyNode;

const isObjectNode = (shape: Shape): shape is ObjectNode =>
  shape?.kind === "record" || shape?.kind === "dictionary" || shape?.kind === "oneKey";

const declaredIn = (shape: ObjectNode): readonly { readonly key: string; readonly node: Node }[] =>
  shape.kind === "record" ? shape.fields : shape.kind === "oneKey" ? shape.alternatives : [];

/** The node for the keys that a shape does not declare. */
const othersIn = (shape: ObjectNode): Node | undefined =>
  shape.kind === "dictionary" ? shape.value : shape.kind === "record" ? shape.rest?.node : undefined;

const isLeaf = (shape: Shape): boolean => !shape || shape.kind === "scalar" || shape.kind === "literal";

/** The keys that any of these shapes reads. */
export function keysOf(shapes: readonly ObjectNode[], ignoresCase: boolean): Keys {
  const others = shapes.flatMap((shape) => othersIn(shape) ?? []).flatMap((node) => shapesOf(node, "wire"));
  return {
    declared: shapes.flatMap(declaredIn).map(({ key }) => key),
    others: others.length === 0 ? "unknown" : others.every(isLeaf) ? "texts" : "nested",
    ignoresCase,
  };
}

/** The nodes that may read a part of one of these shapes. */
function partsAt(shapes: readonly Shape[], key: string | number): Node[] {
  return shapes.flatMap((shape) => {
    if (typeof key === "string") {
      return isObjectNode(shape)
        ? (declaredIn(shape).find((one) => one.key === key)?.node ?? othersIn(shape) ?? [])
        : [];
    }
    if (shape?.kind === "collection") return partsAt([shape.inner], key);
    if (shape?.kind === "tuple") return shape.items[key] ?? shape.rest ?? [];
    return shape?.kind === "array" ? shape.item : [];
  });
}

/**
 * A group, nested all the way down, as far as any of `nodes` reads it. A strict union compares what its members make
 * of one and the same data, so they cannot each nest it for themselves.
 */
export function nested(value: unknown, nodes: readonly Node[], ignoresCase: boolean, depth: number): unknown {
  if (!isGroup(value)) return value;
  const shapes = [...new Set(nodes.flatMap((node) => shapesOf(node, "wire")))];
  const nest = (part: unknown, key: string | number): unknown =>
    nested(part, partsAt(shapes, key), ignoresCase, enter(depth));
  const items = partsAt(shapes, 0).length > 0 ? itemsIn(value, 0) : undefined;
  if (items) return items.map(nest);
  const objects = shapes.filter(isObjectNode);
  const fields = objects.length > 0 ? objectReader(keysOf(objects, ignoresCase))(value) : undefined;
  return fields ? Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, nest(part, key)])) : value;
}

const readsAsFalse = (value: unknown): boolean => typeof value === "string" && asBoolean(value) === false;

/** Whether the input for a node has only blanks and unticked boxes. Only the model can tell such a box from a 0. */
export function isUnfilled(input: unknown, node: Node, ignoresCase: boolean): boolean {
  if (!isGroup(input)) return isUntouched(input);
  const entries = entriesIn(input);
  if (!entries.every(({ value }) => isBlank(value) || readsAsFalse(value))) return false;
  if (entries.every(({ value }) => isBlank(value))) return true;
  const isUnticked = (value: unknown, nodes: readonly Node[]): boolean => {
    const shapes = nodes.flatMap((each) => shapesOf(each, "wire"));
    if (Array.isArray(value)) return value.every((item, index) => isUnticked(item, partsAt(shapes, index)));
    if (isPlain(value) && !isGroup(value)) {
      return Object.entries(value).every(([key, part]) => isUnticked(part, partsAt(shapes, key)));
    }
    return isBlank(value) || (readsAsFalse(value) && shapes.every((shape) => !shape || isCheckbox(shape)));
  };
  return isUnticked(nested(input, [node], ignoresCase, 0), [node]);
}
