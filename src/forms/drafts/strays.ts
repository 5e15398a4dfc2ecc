// A form library writes by path, so a draft may hold text where a number belongs. Storing it must not lose the draft.
import {
  adapterNode,
  bigint,
  casesOf,
  chain,
  codecOf,
  convert,
  date,
  json,
  nodeOf,
  oneKey,
  right,
  roleOf,
  type Node,
} from "../../codec/internal.js";
import { extensionNode, lower, passing, readsWire, recovering, when } from "../../codec/lowering.js";
import { isDate, isMap, isSet } from "../../codec/support/built-ins.js";
import { once } from "../../codec/support/memo.js";
import type { Callback } from "../../codec/support/types.js";
import { isObject, isPlain } from "../../codec/support/values.js";
import type { Strays } from "./blank-node.js";
import { isBlank, tagValuesOf } from "./blanks.js";
import { isScalar, shapesOf, type Shape } from "./shapes.js";

const soleKeyOf = (value: unknown): string | undefined => {
  const keys = isPlain(value) ? Object.keys(value) : [];
  return keys.length === 1 ? keys[0] : undefined;
};

const looksStored = (value: unknown): value is { readonly $other: unknown } => soleKeyOf(value) === "$other";

/** `{ $other: { own } }` holds an object of the model's own that would be taken for one of the marks of a draft. */
const isEscaped = (wire: unknown): wire is { readonly $other: { readonly own: unknown } } =>
  looksStored(wire) && soleKeyOf(wire.$other) === "own";

const isStored = (wire: unknown): boolean => looksStored(wire) && !isEscaped(wire);

/** For a node that writes objects with keys of the user's. Outside a union, only `$other` is a mark. */
export const escapingMarks = (node: Node, inUnion: boolean): Node =>
  adapterNode(node, {
    read: { sorts: ["object"], respell: (wire) => (isEscaped(wire) ? wire.$other.own : wire) },
    write: (own) =>
      (inUnion ? /^\$|\s\d+$/.test(soleKeyOf(own) ?? "") : looksStored(own)) ? { $other: { own } } : own,
  });

const labelOf = (value: unknown): string => (isDate(value) ? "date" : typeof value === "bigint" ? "bigint" : "json");

const storedStray = /* @__PURE__ */ once((): Node => {
  const stored = oneKey({ $other: oneKey({ json, date, bigint }) });
  const converted = convert("value", stored, {
    is: () => true,
    // The cast: `stored` checks what this gives.
    weaken: (value: unknown) => ({ $other: { [labelOf(value)]: value } }) as never,
    strengthen: ({ $other }) => right<unknown>(Object.values($other)[0]),
  });
  return nodeOf(chain(0, converted), "a stray value");
});

/** Whether a value is of a shape at a glance. Its parts have places of their own. */
function fitTest(shape: Shape): Callback<boolean> {
  switch (shape?.kind) {
    case undefined:
      return (value) => value === shape;
    case "scalar":
      if (shape.scalar === "number") return (value) => typeof value === "number";
      if (shape.scalar === "date") return isDate;
      // No instance is stored, whatever its class.
      return shape.scalar === "instance" ? () => true : codecOf(shape).is;
    case "literal":
      return codecOf(shape).is;
    case "array":
      return Array.isArray;
    case "tuple":
      return (value) =>
        Array.isArray(value) && (shape.rest ? value.length >= shape.items.length : value.length === shape.items.length);
    case "collection":
      return shape.name === "Map" ? isMap : isSet;
    case "record":
    case "dictionary":
    case "oneKey":
      return (value) => isObject(value) && !isDate(value);
    // `shapesOf` has looked through these.
    case "nullable":
    case "variant":
    case "union":
    case "lazy":
    case "check":
    case "refine":
    case "convert":
    case "chain":
    case "via":
    case "versioned":
    case "adapter":
    case "extension":
    case "describe":
    case "foreign":
      return () => true;
  }
}

/** The test of a node whose values have no places of their own to be stray in, or that reads a tag before those. */
function wholeTest(node: Node): Callback<boolean> {
  if (node.kind === "foreign" && node.isOpaque) return codecOf(node).is;
  if (node.kind === "nullable") return wholeTest(node.inner);
  const role = roleOf(node);
  if (role.role === "wrapper") return wholeTest(role.inner());
  if (node.kind !== "variant" || casesOf(node).otherwise) return () => true;
  const tags = new Set(tagValuesOf(node));
  return (value) => !isObject(value) || isBlank(value[node.tag]) || tags.has(value[node.tag]);
}

/** For another library's schema, which has no place for a half-filled value: what it refuses is stored as a stray. */
export const storingRefused = (node: Node): Node =>
  extensionNode(node, ({ inner }, mode, name) => {
    const plan = lower(inner, { ...mode, checks: "all" }, name);
    if (!mode.wire) return passing(plan.type);
    const stray = lower(storedStray(), { ...mode, checks: "all" });
    return readsWire(mode) ? when(isStored, stray, plan) : recovering(plan, stray);
  });

/** What `isEmpty` picks is no stray. Under `json`, what looks like a stored stray is stored as one, so it comes back too. */
export function straysOf(original: Node, isEmpty: Callback<boolean>): Strays {
  const tests = once(() => shapesOf(original, "value").map(fitTest));
  const takesAnything = (): boolean =>
    shapesOf(original, "value").some((shape) => isScalar(shape, "json") || isScalar(shape, "unknown"));
  const fitsAsWhole = once(() => wholeTest(original));
  const isStray = (value: unknown): boolean =>
    !isEmpty(value) &&
    ((looksStored(value) && takesAnything()) || !tests().some((fits) => fits(value)) || !fitsAsWhole()(value));
  return { isStray, isStored, node: storedStray() };
}
