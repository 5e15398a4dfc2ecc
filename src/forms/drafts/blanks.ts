// What a blank is, and what it means in each place of a model. `fromDraft` and `fromText` share this.
import {
  innerOperation,
  mapChildren,
  MISSING,
  tagsOf,
  orThrow,
  PARSE,
  type FieldNode,
  type ForeignNode,
  type Node,
  type VariantNode,
} from "../../codec/internal.js";
import { extensionNode, lower, refusing, when } from "../../codec/lowering.js";
import { isDate, isMap, isSet, tagOf } from "../../codec/support/built-ins.js";
import { enter } from "../../codec/support/depth.js";
import { isObject, isPlain, type Data } from "../../codec/support/values.js";
import { formOf } from "../../interop/io-ts/form.js";
import { blankNode, isBlankNode, type WhenBlank } from "./blank-node.js";
import { shapesOf, type Shape, type Side } from "./shapes.js";

// By tag and not by class, since frameworks and test runners bring classes of their own.
export const isFile = (value: unknown): boolean => /^\[object (File|Blob)]$/.test(tagOf(value));

/** For a file input with no file chosen, a browser gives an empty file with no name. */
export const isNoFile = (value: unknown): boolean =>
  isObject(value) && value.name === "" && value.size === 0 && isFile(value);

export const isBlank = (value: unknown): boolean =>
  value === "" ||
  value === null ||
  value === undefined ||
  Number.isNaN(value) ||
  isNoFile(value) ||
  (isDate(value) && Number.isNaN(value.getTime()));

/** Whether a value holds nothing but what a form's controls give before anyone has touched them. */
export function isUntouched(value: unknown, depth = 0): boolean {
  if (isBlank(value) || value === false) return true;
  if (isMap(value) || isSet(value)) return value.size === 0;
  if (!Array.isArray(value) && !isPlain(value)) return false;
  return Object.values(value).every((part) => isUntouched(part, enter(depth)));
}

/** What counts as left out, which depends on where the input comes from. */
export interface BlankPolicy {
  readonly side: Side;
  /** Whether the input for a record or a tuple has been left wholly blank. */
  readonly isUntouched: (value: unknown, node: Node) => boolean;
  /** What a required field of this node means when it is absent, if that is not "missing". */
  readonly whenAbsent?: (node: Node) => WhenBlank | undefined;
}

/** What a rewriting makes of each field and item, given that part and what it has been rewritten to. */
export interface Places {
  readonly side: Side;
  readonly place: (original: Node, rewritten: Node, field?: FieldNode) => Node;
}

/** One step of a rewriting that lets each part of a model be blank. `rewrite` is that of the whole. */
export const withBlanks = (node: Node, rewrite: (child: Node) => Node, source: BlankPolicy): Node =>
  withPlaces(node, rewrite, {
    side: source.side,
    place: (part, rewritten, field) => placeOf(part, rewritten, source, field && whenAbsent(field, source)),
  });

/** The same, for a source that has rules of its own for blanks. */
export function withPlaces(node: Node, rewrite: (child: Node) => Node, source: Places): Node {
  const place = (part: Node, field?: FieldNode): Node => source.place(part, rewrite(part), field);
  switch (node.kind) {
    case "record": {
      const fields = node.fields.map((field) => ({ ...field, node: place(field.node, field) }));
      return { ...mapChildren({ ...node, fields: [] }, place), fields } as Node;
    }
    case "array":
    case "tuple":
    case "oneKey":
      return mapChildren(node, (part) => place(part));
    case "dictionary":
      return { ...node, value: place(node.value) };
    case "variant":
      return withBlankTag(node, mapChildren(node, rewrite), source);
    case "via":
      return source.side === "wire" ? { ...node, wire: rewrite(node.wire) } : { ...node, inner: rewrite(node.inner) };
    case "foreign":
      return foreignWithBlanks(node, rewrite, source);
    case "extension":
      return isBlankNode(node) || node.hasOwnWire ? rewrite(node.inner) : mapChildren(node, rewrite);
    case "scalar":
      return node.scalar === "instance" ? refusingNoFile(node) : node;
    case "literal":
    case "collection":
    case "nullable":
    case "union":
    case "lazy":
    case "check":
    case "refine":
    case "convert":
    case "chain":
    case "adapter":
    case "versioned":
    case "describe":
      return mapChildren(node, rewrite);
  }
}

/** A codec of files would take that empty file for an upload. */
const refusingNoFile = (node: Node): Node =>
  extensionNode(node, ({ inner }, mode, name) => {
    const plan = lower(inner, mode, name);
    return when(isNoFile, refusing(plan.type, MISSING), plan);
  });

const nothingAmong = (shapes: readonly Shape[]): WhenBlank | undefined => {
  const nothing = shapes.includes(null) ? null : undefined;
  return shapes.includes(nothing) ? { is: "input", make: () => nothing, orMissing: true } : undefined;
};

/** `rewritten` as a place that may be blank. Unless `given` says otherwise, a blank is `null` if it can be. */
export function placeOf(original: Node, rewritten: Node, source: BlankPolicy, given?: WhenBlank): Node {
  const shapes = shapesOf(original, source.side);
  const nothing = nothingAmong(shapes);
  const onWireOnly = source.side === "wire";
  const instead = given ?? nothing ?? { is: "missing" };
  // A required record that is wholly blank fails field by field, which is where a form shows it.
  const mayBeLeftOut = instead.is === "omitted" || instead.is === "value" || nothing !== undefined;
  const has = (kind: Node["kind"]): boolean => shapes.some((shape) => shape?.kind === kind);
  if (!mayBeLeftOut || !(has("record") || has("tuple"))) return blankNode(rewritten, { isBlank, instead, onWireOnly });
  const takesArrays = has("tuple");
  const isWhollyBlank = (value: unknown): boolean =>
    isBlank(value) || ((Array.isArray(value) ? takesArrays : isPlain(value)) && source.isUntouched(value, original));
  return blankNode(rewritten, { isBlank: isWhollyBlank, instead, onWireOnly });
}

/** The function that makes a field's default, as a strong value, if it has one. */
export function defaultOf({ node, fallback, wireFallback }: FieldNode): (() => unknown) | undefined {
  if (fallback || !wireFallback) return fallback;
  const parse = innerOperation(node, PARSE);
  return () => orThrow(parse(wireFallback()));
}

function whenAbsent(field: FieldNode, source: BlankPolicy): WhenBlank | undefined {
  const make = defaultOf(field);
  if (make) return { is: "value", make };
  return field.optional ? { is: "omitted" } : source.whenAbsent?.(field.node);
}

/** The field of each of a variant's records that holds the tag. */
export const tagFieldsOf = (node: Node, tag: string): FieldNode[] =>
  shapesOf(node, "value").flatMap((shape) =>
    shape?.kind === "record" ? shape.fields.filter(({ name }) => name === tag) : [],
  );

export const tagValuesOf = (variant: VariantNode): unknown[] => tagsOf(variant).members.flatMap(({ values }) => values);

/** A variant looks at its tag before any field is read, so a blank there is made absent, or the default, first. */
function withBlankTag(original: VariantNode, rewritten: Node, { side }: Places): Node {
  const fields = tagFieldsOf(original, original.tag);
  const tags = new Set(tagValuesOf(original));
  const key = side === "wire" ? fields[0]!.key : original.tag;
  const standIn = fields.find((field) => field.fallback)?.fallback ?? (tags.has(null) ? () => null : undefined);
  const hasBlankTag = (input: unknown): boolean => isObject(input) && isBlank(input[key]) && !tags.has(input[key]);
  const make = (input: Data): Data => {
    const { [key]: _, ...others } = input;
    return standIn ? { ...others, [key]: standIn() } : others;
  };
  return blankNode(rewritten, { isBlank: hasBlankTag, instead: { is: "input", make }, onWireOnly: side === "wire" });
}

/** The plan of an io-ts type is made from the parts of `inner`, which must therefore keep its kind. */
function foreignWithBlanks(node: ForeignNode, rewrite: (child: Node) => Node, source: Places): Node {
  const { inner } = node;
  const form = formOf(node);
  switch (form.is) {
    case "unknown":
    case "opaque":
    case "undefined":
      return node;
    case "refinement":
    case "exact":
    case "intersection":
      return mapChildren(node, rewrite);
    case "tuple":
    case "dictionary":
    case "taggedUnion":
      return { ...node, inner: withPlaces(inner, rewrite, source) };
    case "object": {
      if (inner.kind !== "record") return mapChildren(node, rewrite);
      // Outside a `partial` the type has the key, even if its codec can do without.
      const fields = inner.fields.map((field, at) => ({ ...field, optional: form.properties[at]!.partial }));
      return { ...node, inner: withPlaces({ ...inner, fields }, rewrite, source) };
    }
  }
}
