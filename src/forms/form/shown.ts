// What a form's controls are to show: a draft with a value for each of them, so that none is left `undefined`.
import { hasLazy, type FieldNode, type Node } from "../../codec/internal.js";
import { enter } from "../../codec/support/depth.js";
import { isPlain, type Data } from "../../codec/support/values.js";
import { defaultOf, isBlank, isFile } from "../drafts/blanks.js";
import { weakestCopy } from "../drafts/drafts.js";
import { isScalar, shapesOf } from "../drafts/shapes.js";
import { controlOf, isGroup, isList, isSingle, itemsOf, membersFor, partOf, severalIn, shapeOf } from "./controls.js";

function single(shape: Node, given: unknown, isNew: boolean): unknown {
  if (isScalar(shape, "boolean")) return controlOf(shape)(given) === true;
  const several = severalIn(given);
  const value = several ? several[0] : given;
  if (isScalar(shape, "string")) return typeof value === "string" ? controlOf(shape)(value) : "";
  if (shape.kind !== "literal") return isBlank(value) || isPlain(value) ? null : value;
  // A tag has no choice to make, unless it is a box to tick.
  const [only, another] = shape.values;
  if (isNew && another === undefined && only !== true) return only;
  const choice = controlOf(shape)(value);
  return isBlank(value) || isPlain(value) ? null : (choice ?? null);
}

/** `isNew` asks for the defaults. They are left out of a group that may be left alone, which they would fill in. */
export function shown(node: Node, value: unknown, isNew: boolean, depth = 0, field?: FieldNode): unknown {
  const make = isNew && field && defaultOf(field);
  if (make) return shown(node, weakestCopy(node, make()), false, depth);
  const shape = shapeOf(node);
  const shapes = shapesOf(node, "value");
  const mayBeLeft = field?.optional === true || shapes.includes(null);
  const fills = isNew && !mayBeLeft;
  const part = (key: string | number, given: unknown): unknown => {
    const own = shape.kind === "record" ? shape.fields.find(({ name }) => name === key) : undefined;
    const inner = partOf(shape, key);
    return inner ? shown(inner, given, fills, enter(depth), own) : given;
  };
  if (isSingle(shape)) return single(shape, value, fills);
  if (shape.kind === "variant") {
    const read = controlOf(shape)(value);
    const [chosen] = membersFor(shape, read);
    if (chosen && !(isBlank(value) && mayBeLeft)) return shown(chosen, read, fills, enter(depth));
    return isPlain(value) ? value : null;
  }
  if (isList(shape)) return (itemsOf(value) ?? Object.values(Object(value))).map((item, at) => part(at, item));
  // Nothing says which member of a union this is, so its parts stay as they are.
  if (shape.kind === "union" && !isBlank(value)) return plain(value, () => true, depth);
  if (!isGroup(shape)) return value ?? (shapes.some((each) => isScalar(each, "string")) ? "" : null);
  // The blank of a group that holds itself would have no end.
  if (isBlank(value) && mayBeLeft && hasLazy(node)) return field?.optional ? undefined : null;
  if (shape.kind === "tuple") {
    const items = itemsOf(value, shape.items.length) ?? shape.items.map((_, at) => Object(value)[at]);
    return items.map((item, at) => part(at, item));
  }
  const given: Data = isPlain(value) ? value : {};
  const declared = shape.kind === "record" ? shape.fields.map(({ name }) => name) : [];
  const dropsOthers = shape.kind === "record" && !shape.rest && shape.unknownKeys !== "keep";
  const keys = new Set(dropsOthers ? declared : [...declared, ...Object.keys(given)]);
  return Object.fromEntries(
    Array.from(keys, (key) => [key, part(key, Object.hasOwn(given, key) ? given[key] : undefined)]),
  );
}

/** A copy in which each collection is an array, and which has only the parts that `keeps` picks. */
function plain(value: unknown, keeps: (part: unknown) => boolean, depth: number): unknown {
  const copy = (part: unknown): unknown => plain(part, keeps, enter(depth));
  const several = severalIn(value);
  if (several) return several.filter(keeps).map(copy);
  if (!isPlain(value)) return keeps(value) ? value : null;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
}

/** No page can put a file back in its input. */
export const withoutFiles = (value: unknown): unknown => plain(value, (part) => !isFile(part), 0);
