// What the shapes of a model say about the names in a group.
import type { DictionaryNode, Node, OneKeyNode, RecordNode } from "../../codec/internal.js";
import { enter } from "../../codec/support/depth.js";
import { cached } from "../../codec/support/memo.js";
import type { Data } from "../../codec/support/values.js";
import { isBlank, isUntouched } from "../drafts/blanks.js";
import { shapesOf, type Shape } from "../drafts/shapes.js";
import { entriesIn, isGroup, itemsIn, objectReader, type Group, type Keys } from "./groups.js";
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

/** Whether a node is one text, or a list of them. */
const isFlat = (node: Node): boolean =>
  shapesOf(node, "wire").every((shape) => {
    const list = shape?.kind === "collection" ? shape.inner : shape;
    return list?.kind === "array" ? shapesOf(list.item, "wire").every(isLeaf) : isLeaf(shape);
  });

/** The keys that any of these shapes reads. */
export function keysOf(shapes: readonly ObjectNode[], ignoresCase: boolean): Keys {
  const others = shapes.flatMap((shape) => othersIn(shape) ?? []).flatMap((node) => shapesOf(node, "wire"));
  const declared = shapes.flatMap(declaredIn);
  const nesting = new Set(declared.filter(({ node }) => !isFlat(node)).map(({ key }) => key));
  return {
    declared: declared.map(({ key }) => key),
    others: others.length === 0 ? "unknown" : others.every(isLeaf) ? "texts" : "nested",
    flat: declared.map(({ key }) => key).filter((key) => !nesting.has(key)),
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

/** One level of a group, as these shapes read it. */
function opened(group: Group, shapes: readonly Shape[], ignoresCase: boolean): unknown[] | Data | undefined {
  const items = partsAt(shapes, 0).length > 0 ? itemsIn(group, 0) : undefined;
  const objects = shapes.filter(isObjectNode);
  return items ?? (objects.length > 0 ? objectReader(keysOf(objects, ignoresCase))(group) : undefined);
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
  const parts = opened(value, shapes, ignoresCase);
  if (Array.isArray(parts)) return parts.map(nest);
  return parts ? Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, nest(part, key)])) : value;
}

const readsAsFalse = (value: unknown): boolean => typeof value === "string" && asBoolean(value) === false;

/** Whether the input for a node has only blanks and unticked boxes. Only the model can tell such a box from a 0. */
export function isUnfilled(input: unknown, node: Node, ignoresCase: boolean): boolean {
  if (!isGroup(input)) return isUntouched(input);
  const entries = entriesIn(input);
  if (!entries.every(({ value }) => isBlank(value) || readsAsFalse(value))) return false;
  if (entries.every(({ value }) => isBlank(value))) return true;
  return isUnticked(input, [node], ignoresCase, 0);
}

/** Each level of a recursive model asks about all that lies beneath it, so a group's answers are kept. */
const untickedGroups = /* @__PURE__ */ new WeakMap<Group, Map<Node | undefined, boolean>>();

function isUnticked(value: unknown, nodes: readonly Node[], ignoresCase: boolean, depth: number): boolean {
  const shapes = [...new Set(nodes.flatMap((each) => shapesOf(each, "wire")))];
  if (!isGroup(value)) {
    return isBlank(value) || (readsAsFalse(value) && shapes.every((shape) => !shape || isCheckbox(shape)));
  }
  return cached(
    cached(untickedGroups, value, () => new Map()),
    nodes[0],
    () => {
      const parts = opened(value, shapes, ignoresCase);
      const isUntickedAt = (part: unknown, key: string | number): boolean =>
        isUnticked(part, partsAt(shapes, key), ignoresCase, enter(depth));
      if (Array.isArray(parts)) return parts.every(isUntickedAt);
      return parts !== undefined && Object.entries(parts).every(([key, part]) => isUntickedAt(part, key));
    },
  );
}
