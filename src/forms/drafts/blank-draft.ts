import {
  beneath,
  casesOf,
  DIALECTS,
  wholeSchema,
  type Keywords,
  nodeOf,
  roleOf,
  type AnyCodec,
  type FieldNode,
  type Node,
} from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { formOf } from "../../interop/io-ts/form.js";
import type { Draft } from "../../types/draft.js";
import { defaultOf } from "./blanks.js";
import { weakestCopy } from "./drafts.js";
import { isScalar, literalsIn, shapesOf, type Shape } from "./shapes.js";

/** The draft of a node in which nothing has been entered. */
export const blankOf = (node: Node): unknown => blankWithin(node, []);

/** Stands for the blank of a shape that holds itself, which would have no end. */
const ENDLESS = /* @__PURE__ */ Symbol("endless");

/** `around` holds the shapes whose blanks are being made. */
function blankWithin(node: Node, around: readonly Shape[]): unknown {
  const members = intersected(node);
  if (members) return members.map((member) => blankWithin(member, around)).reduce(merged);
  const opaque = opaqueBeneath(node);
  if (opaque) return blankOfSchema(wholeSchema(opaque, DIALECTS["draft-2020-12"], "value"));
  const { constant, shapes } = cached(recipes, node, recipeOf);
  for (const shape of shapes) {
    const blank = around.includes(shape) ? ENDLESS : blankOfShape(shape, [...around, shape]);
    if (blank !== ENDLESS) return blank;
  }
  return shapes.length > 0 && around.length > 0 ? ENDLESS : constant;
}

/** The blank is that of the first of `shapes` that has one, or else `constant`. */
interface Recipe {
  readonly shapes: readonly Shape[];
  readonly constant?: null | false | undefined;
}

const recipes = /* @__PURE__ */ new WeakMap<Node, Recipe>();

function recipeOf(node: Node): Recipe {
  const all = shapesOf(node, "value");
  const literals = literalsIn(all);
  if (all.includes(null)) return { shapes: [], constant: null };
  if (all.includes(undefined)) return { shapes: [] };
  if (literals.includes(true) && literals.includes(false)) return { shapes: [], constant: false };
  // To the compiler, `"auto" | string` is `string`, which has no room for `null`.
  const isAbsorbed = (value: unknown): boolean =>
    (typeof value === "string" && all.some((shape) => isScalar(shape, "string"))) ||
    (typeof value === "boolean" && all.some((shape) => isScalar(shape, "boolean")));
  const shapes = all.filter((shape) => shape?.kind !== "literal" || !shape.values.every(isAbsorbed));
  const hasRoomForNull = hasSeveralTags(node) || shapes.some(isNullWhenBlank);
  const tuplesLast = shapes.toSorted((one, other) => Number(one?.kind === "tuple") - Number(other?.kind === "tuple"));
  return { shapes: hasRoomForNull ? [] : tuplesLast, constant: null };
}

/** Records that differ in a tag are of different types, so their draft's type has room for `null`. Others may not be. */
function hasSeveralTags(given: Node): boolean {
  const role = roleOf(given);
  if (role.role === "shape") return false;
  if (given.kind === "foreign" && formOf(given).is === "taggedUnion") return true;
  if (role.role === "wrapper") return hasSeveralTags(role.inner());
  const tags = given.kind === "variant" && !given.hasOtherwise ? casesOf(given).cases : [];
  return tags.length > 1 || role.members.some(hasSeveralTags);
}

const isNullWhenBlank = (shape: Shape): boolean =>
  shape?.kind === "literal" ||
  (shape?.kind === "oneKey" && shape.alternatives.length > 1) ||
  (shape?.kind === "scalar" && shape.scalar !== "string" && shape.scalar !== "boolean");

/** The schema of another library that a node comes to, if it does. */
function opaqueBeneath(node: Node): Node | undefined {
  if (node.kind === "foreign") return formOf(node).is === "unknown" ? node : undefined;
  const role = roleOf(node);
  return role.role === "wrapper" ? opaqueBeneath(role.inner()) : undefined;
}

/** Its JSON Schema is all that is known of such a type. */
function blankOfSchema({ type, enum: values, properties, required = [] }: Keywords): unknown {
  if (type === "array") return [];
  if (type !== "object") return values ? null : type === "string" ? "" : type === "boolean" ? false : null;
  const fields = Object.entries<Keywords>(Object(properties)).filter(([key]) => Object(required).includes(key));
  return Object.fromEntries(fields.map(([key, field]) => [key, blankOfSchema(field)]));
}

/** The members of an io-ts intersection. */
function intersected(node: Node): Node[] | undefined {
  const named = beneath(node, ["notes", "laziness"]);
  if (named.kind !== "foreign") return undefined;
  return named.others ? [named.inner, ...named.others] : intersected(named.inner);
}

const merged = (one: unknown, other: unknown): unknown =>
  typeof one === "object" && one !== null && typeof other === "object" ? Object.assign(one, other) : one;

function blankOfShape(shape: Shape, around: readonly Shape[]): unknown {
  const blank = (part: Node): unknown => blankWithin(part, around);
  const ifFinite = (parts: object): unknown => (Object.values(parts).includes(ENDLESS) ? ENDLESS : parts);
  switch (shape?.kind) {
    case "scalar":
      return shape.scalar === "string" ? "" : shape.scalar === "boolean" ? false : null;
    case "array":
      return [];
    case "tuple":
      return ifFinite(shape.items.map(blank));
    case "dictionary":
      return {};
    case "collection":
      return shape.name === "Map" ? new Map() : new Set();
    case "record":
      return ifFinite(
        Object.fromEntries(
          shape.fields.filter((one) => !one.optional).map((one) => [one.name, blankOfField(one, blank)]),
        ),
      );
    case "oneKey": {
      const [only, another] = shape.alternatives;
      return only && !another ? ifFinite({ [only.key]: blank(only.node) }) : null;
    }
    case undefined:
    case "literal":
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
      return null;
  }
}

export function blankOfField(field: FieldNode, blank = blankOf): unknown {
  const make = defaultOf(field);
  return make ? weakestCopy(field.node, make()) : blank(field.node);
}

/**
 * A new draft to start a form from. Optional fields are left out and defaults are filled in. The rest are `""`,
 * `false`, `[]` or `null`.
 * @throws TypeError if a computed default is not valid.
 * @example
 * const User = sw.struct({ name: sw.string, age: sw.uint8, site: sw.optional(sw.url) });
 * sw.blankDraft(User); //=> { name: "", age: null }
 */
export const blankDraft = <C extends AnyCodec>(codec: C): Draft<C["_A"]> =>
  // The cast: `blankOf` follows the cases of that type.
  blankOf(nodeOf(codec, "blankDraft's codec")) as Draft<C["_A"]>;
