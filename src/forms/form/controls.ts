// What the control for each shape holds or sends, as the weakest value that it stands for. The page and the server
// share this, which is why they agree. What a control cannot read is passed on, for its codec to refuse.
import { beneath, tagsOf, type Node, type VariantNode } from "../../codec/internal.js";
import { isMap, isSet, tagOf } from "../../codec/support/built-ins.js";
import { cached } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { isObject, isPlain } from "../../codec/support/values.js";
import { isBlank, isNoFile, tagValuesOf } from "../drafts/blanks.js";
import { isScalar, type Shape } from "../drafts/shapes.js";
import { asBoolean, literalReader, textReader } from "../text/leaves.js";

/** The node that decides the control: a shape, a variant or a union. */
export function shapeOf(given: Node): Node {
  const node = beneath(given, ["notes", "rules", "wireForm", "carrier", "laziness"]);
  return node.kind === "nullable" ? shapeOf(node.inner) : node;
}

export const isList = (shape: Shape): boolean => shape?.kind === "array" || shape?.kind === "collection";

/** Whether a shape is a fixed or keyed group of controls. */
export const isGroup = (shape: Shape): boolean =>
  shape?.kind === "record" || shape?.kind === "tuple" || shape?.kind === "dictionary" || shape?.kind === "oneKey";

/** Whether a shape has one control with one value. */
export const isSingle = (shape: Node): boolean =>
  shape.kind === "literal" || (shape.kind === "scalar" && shape.scalar !== "json" && shape.scalar !== "unknown");

/** Whether one checkbox chooses the member. */
export function hasBoxTag(shape: Node): boolean {
  const tags = shape.kind === "variant" ? tagValuesOf(shape) : [];
  return tags.includes(false) && tags.every((tag) => typeof tag === "boolean");
}

/** The items of a repeated name, a multiple select or a file input. */
export const severalIn = (value: unknown): unknown[] | undefined =>
  typeof value !== "object"
    ? undefined
    : Array.isArray(value)
      ? value
      : isSet(value) || isMap(value) || tagOf(value) === "[object FileList]"
        ? Array.from(Object(value))
        : undefined;

/** A list, unless its items are misnumbered. Only the first `fixed` may be absent, so it is no longer than its input. */
export function itemsOf(value: unknown, fixed = 0): unknown[] | undefined {
  if (!isPlain(value)) {
    const items = severalIn(value) ?? (isBlank(value) || value === false ? [] : [value]);
    if (items.length === 1 && isNoFile(items[0]) && fixed === 0) return [];
    return items.length < fixed ? Array.from({ length: fixed }, (_, at) => items[at]) : items;
  }
  const items: unknown[] = [];
  let unread = Object.keys(value).length;
  for (let at = 0; at < fixed || Object.hasOwn(value, at); at++) {
    if (Object.hasOwn(value, at)) unread--;
    items.push(value[at]);
  }
  return unread === 0 ? items : undefined;
}

const withLineFeeds = (value: unknown): unknown =>
  typeof value === "string" && value.includes("\r") ? value.replace(/\r\n?/g, "\n") : value;

/** A page may put a hidden "off" before the box, so the last value counts. */
function ticked(given: unknown): unknown {
  const value = Array.isArray(given) ? given.at(-1) : given;
  return isBlank(value) ? false : typeof value === "string" ? asBoolean(value) : value;
}

/** A box that stands for one value gives `false` while it is unticked, and a browser then sends nothing. */
export function choiceOf(values: readonly unknown[]): Callback {
  const read = literalReader(values.includes(true) ? [...values, false] : values);
  return (given) => {
    const value = typeof given === "string" ? read(given) : given;
    return value === false && !values.includes(false) ? undefined : value;
  };
}

function singleOf(shape: Node): Callback {
  if (shape.kind === "literal") return choiceOf(shape.values);
  if (shape.kind !== "scalar" || shape.scalar === "string") return withLineFeeds;
  const isNumeric = shape.scalar === "number" || shape.scalar === "bigint";
  const read = textReader(shape);
  return (given) => {
    const value = shape.scalar === "bigint" && Number.isSafeInteger(given) ? String(given) : given;
    if (typeof value !== "string" || value === "") return value;
    return isNumeric ? read(value.trim()) : (shape.wire?.read(value) ?? value);
  };
}

const soleOf = (value: unknown, several = severalIn(value)): unknown =>
  several && several.length <= 1 ? several[0] : value;

/** A variant looks at its tag before any field is read. */
export function withTag(key: string, read: Callback): Callback {
  return (given) => {
    const value = isBlank(given) ? {} : given;
    if (!isObject(value)) return value;
    const tag = Object.hasOwn(value, key) ? value[key] : undefined;
    const known = read(soleOf(tag));
    return known === tag ? value : { ...value, [key]: known };
  };
}

function newControl(shape: Node): Callback {
  if (isScalar(shape, "boolean")) return ticked;
  if (isSingle(shape)) {
    const read = singleOf(shape);
    return (value) => read(soleOf(value));
  }
  if (shape.kind === "array") return (value) => itemsOf(value) ?? value;
  if (shape.kind === "tuple") return (value) => itemsOf(value, shape.items.length) ?? value;
  if (shape.kind === "variant") return withTag(shape.tag, hasBoxTag(shape) ? ticked : choiceOf(tagValuesOf(shape)));
  if (shape.kind !== "collection") return isGroup(shape) ? (value) => (isBlank(value) ? {} : value) : withLineFeeds;
  return (value) => {
    const items = itemsOf(value);
    // A real collection would lose a repeated item, which its codec is to refuse.
    const empty = shape.name === "Map" ? new Map() : new Set();
    return items ? Object.assign(empty, { [Symbol.iterator]: () => items.values() }) : value;
  };
}

const controls = /* @__PURE__ */ new WeakMap<Node, Callback>();

export const controlOf = (shape: Node): Callback => cached(controls, shape, newControl);

/** The members of a variant that may read a value, whose tag has been read. */
export function membersFor(variant: VariantNode, value: unknown): Node[] {
  const { members } = tagsOf(variant);
  const tag: unknown = Object(value)[variant.tag];
  const listed = members.filter(({ values }) => values.some((each) => each === tag));
  const others = members.filter((member) => (isBlank(tag) ? member.hasDefault : member.isOpen));
  return (listed.length > 0 ? listed : others).map(({ node }) => node);
}

/** The node of a shape's part. An index is given as text or as a number. */
export function partOf(shape: Shape, key: string | number): Node | undefined {
  if (shape?.kind === "record") return shape.fields.find(({ name }) => name === key)?.node ?? shape.rest?.node;
  if (shape?.kind === "oneKey") return shape.alternatives.find((each) => each.key === key)?.node;
  if (shape?.kind === "tuple") return shape.items[Number(key)] ?? shape.rest;
  if (shape?.kind === "collection") return partOf(shapeOf(shape.inner), key);
  return shape?.kind === "array" ? shape.item : shape?.kind === "dictionary" ? shape.value : undefined;
}
