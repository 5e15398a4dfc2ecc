import { beneath, nodeOf, type AnyCodec, type FieldNode, type Node } from "../../codec/internal.js";
import type { Draft } from "../../types/draft.js";
import { defaultOf } from "./blanks.js";
import { weakestCopy } from "./drafts.js";
import { literalsIn, shapesOf, type Shape } from "./shapes.js";

/** The draft of a node in which nothing has been entered. */
export function blankOf(node: Node): unknown {
  const members = intersected(node);
  if (members) return members.map(blankOf).reduce(merged);
  const shapes = shapesOf(node, "value");
  if (shapes.includes(null)) return null;
  if (shapes.includes(undefined)) return undefined;
  const literals = literalsIn(shapes);
  if (literals.includes(true) && literals.includes(false)) return false;
  if (shapes.length === 1) return blankOfShape(shapes[0]);
  // Where the type of a union has no room for `null`, a member's blank will do. A tuple may hold the union itself.
  if (shapes.some((shape) => shape?.kind === "record" || shape?.kind === "dictionary")) return null;
  const blanks = shapes.filter((shape) => shape?.kind !== "tuple").map(blankOfShape);
  return blanks.includes(null) ? null : (blanks[0] ?? blankOfShape(shapes[0]));
}

/** The members of an io-ts intersection. */
function intersected(node: Node): Node[] | undefined {
  const named = beneath(node, ["notes", "laziness"]);
  if (named.kind !== "foreign") return undefined;
  return named.others ? [named.inner, ...named.others] : intersected(named.inner);
}

const merged = (one: unknown, other: unknown): unknown =>
  typeof one === "object" && one !== null && typeof other === "object" ? Object.assign(one, other) : one;

function blankOfShape(shape: Shape): object | string | boolean | null {
  switch (shape?.kind) {
    case "scalar":
      return shape.scalar === "string" ? "" : shape.scalar === "boolean" ? false : null;
    case "array":
      return [];
    case "tuple":
      return shape.items.map(blankOf);
    case "dictionary":
      return {};
    case "collection":
      return shape.name === "Map" ? new Map() : new Set();
    case "record":
      return Object.fromEntries(
        shape.fields.filter((field) => !field.optional).map((field) => [field.name, blankOfField(field)]),
      );
    case "oneKey": {
      const [only, another] = shape.alternatives;
      return only && !another ? { [only.key]: blankOf(only.node) } : null;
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

export function blankOfField(field: FieldNode): unknown {
  const make = defaultOf(field);
  return make ? weakestCopy(field.node, make()) : blankOf(field.node);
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
