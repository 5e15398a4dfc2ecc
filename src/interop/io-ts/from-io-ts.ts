import * as t from "io-ts";
import {
  arrayNode,
  boolean,
  changedCopyNode,
  codecOf,
  isChangedCopy,
  dictionary,
  isCodec,
  lazy,
  literalNode,
  mistake,
  nodeOf,
  passedThrough,
  recordNode,
  ruled,
  scalar,
  string,
  tupleNode,
  unionNode,
  unknown,
  type Codec,
  type FieldNode,
  type Node,
} from "../../codec/internal.js";
import { guardOf } from "../../codec/lowering.js";
import { cached } from "../../codec/support/memo.js";
import { quoteFinder } from "../../codec/support/quoting.js";
import type { Literal } from "../../codec/support/types.js";
import { tryCall } from "../../codec/support/user-code.js";
import { foreignNode } from "./foreign.js";
import type { ForeignProperty } from "./form.js";
import { givenName, shortName } from "./names.js";
import { recognise } from "./recognise.js";

const converted = /* @__PURE__ */ new WeakMap<t.Any, Node>();

const own = (codec: unknown): Node => nodeOf(codec, "fromIoTs");
const convert = (type: t.Any): Node => cached(converted, type, translate);
const codecFor = (type: t.Any): Codec<string> => codecOf(convert(type));
const opaque = (type: t.Any): Node => foreignNode(type, { is: "opaque", type }, own(unknown));

function translate(given: t.Any): Node {
  if (isChangedCopy(given)) return changedCopyNode(given, (message, input) => !quoteFinder(input)(message));
  if (isCodec(given)) return own(given);
  const type = recognise(given);
  switch (type?._tag) {
    case "StringType":
      return own(string);
    case "BooleanType":
      return own(boolean);
    case "UnknownType":
    case "AnyType":
      return own(unknown);
    case "NumberType":
      // Unlike ours, io-ts's number admits NaN and the infinities.
      return own(
        scalar({
          scalar: "number",
          name: "number",
          guard: guardOf("a number", (value) => typeof value === "number", "number"),
          schema: { type: "number" },
        }),
      );
    case "UndefinedType":
    case "VoidType": {
      const guard = guardOf("undefined", (value) => value === undefined, "undefined");
      const inner = own(passedThrough({ scalar: "unknown", name: type.name, guard, schema: { not: {} } }));
      return foreignNode(type, { is: "undefined" }, inner);
    }
    case "NullType":
      return literalNode([null]);
    case "LiteralType":
      return typeof type.value === "number" && !Number.isFinite(type.value) ? opaque(type) : literalNode([type.value]);
    case "KeyofType": {
      const keys = Object.getOwnPropertyNames(type.keys);
      return keys.length ? literalNode(keys) : opaque(type);
    }
    case "ArrayType":
    case "ReadonlyArrayType":
      return arrayNode(convert(type.type));
    case "ReadonlyType":
      return convert(type.type);
    case "RecursiveType":
      return own(lazy(type.name, () => codecFor(type.type)));
    case "RefinementType":
      return refinement(type);
    case "TupleType":
      return foreignNode(type, { is: "tuple" }, tupleNode(type.types.map(convert)));
    case "UnionType":
      return unionOf(type);
    case "DictionaryType": {
      const keys = closedKeys(type.domain);
      if (keys)
        return objectNode(
          type,
          [...new Set(keys)].map((name) => property(name, type.codomain, false)),
          false,
        );
      // With `any` for its values, a record also admits arrays.
      return type.codomain === t.any
        ? opaque(type)
        : foreignNode(
            type,
            { is: "dictionary", type },
            own(dictionary(codecFor(type.domain), codecFor(type.codomain))),
          );
    }
    case "InterfaceType":
    case "PartialType":
    case "ExactType":
    case "IntersectionType": {
      const shape = asOneRecord(type);
      if (shape) return objectNode(type, shape.properties, shape.keeps);
      if (type._tag === "ExactType") {
        return foreignNode(type, { is: "exact", type, keys: declared(type.type) }, convert(type.type));
      }
      const [first, ...others] = type._tag === "IntersectionType" ? type.types.map(convert) : [];
      return first ? { ...foreignNode(type, { is: "intersection", type }, first), others } : opaque(type);
    }
    case undefined:
      return opaque(given);
  }
}

interface Property {
  readonly name: string;
  readonly type: t.Any;
  readonly node: Node;
  /** Whether it comes from `partial`. */
  readonly partial: boolean;
}

function objectNode(type: t.Any, given: readonly Property[], keeps: boolean): Node {
  const fields: FieldNode[] = [];
  const properties: ForeignProperty[] = [];
  for (const { name, node, partial, type: part } of given) {
    // io-ts reads an absent key as `undefined`, so what a property makes of that decides whether it may be absent.
    const absent = tryCall((value) => part.decode(value), undefined, undefined);
    const mayBeAbsent = absent?._tag === "Right";
    fields.push({ name, key: name, node, optional: partial || mayBeAbsent });
    properties.push({ partial, fillsAbsent: mayBeAbsent && (!partial || absent.right !== undefined) });
  }
  const record = recordNode(givenName(type), fields, keeps ? "keep" : "drop");
  return foreignNode(type, { is: "object", type, properties }, record);
}

const property = (name: string, type: t.Any, partial: boolean): Property => ({
  name,
  type,
  partial,
  node: convert(type),
});

/** A type as one record, if it is one or an intersection of records with no key in common. */
function asOneRecord(given: t.Any): { properties: Property[]; keeps: boolean } | undefined {
  const type = recognise(given);
  // oxlint-disable-next-line typescript/switch-exhaustiveness-check -- no other type of io-ts's has properties
  switch (type?._tag) {
    case "InterfaceType":
    case "PartialType":
      return {
        properties: Object.entries(type.props).map(([name, part]) => property(name, part, type._tag === "PartialType")),
        keeps: true,
      };
    case "ReadonlyType":
      return asOneRecord(type.type);
    case "ExactType": {
      const shape = asOneRecord(type.type);
      return shape && shape.properties.length === declared(type.type).length ? { ...shape, keeps: false } : undefined;
    }
    case "IntersectionType": {
      const shapes = type.types.map(asOneRecord);
      const properties = shapes.flatMap((shape) => shape?.properties ?? []);
      const apart = new Set(properties.map(({ name }) => name)).size === properties.length;
      return apart && shapes.length && shapes.every(Boolean)
        ? { properties, keeps: shapes.some((shape) => shape!.keeps) }
        : undefined;
    }
    default:
      return undefined;
  }
}

/** The keys that `exact` keeps. Like io-ts, this goes by tags alone. */
function declared(type: t.Any): string[] {
  const { _tag, props, types, type: inner } = Object(type);
  if (_tag === "IntersectionType") return types.flatMap(declared);
  return _tag === "RefinementType" || _tag === "ReadonlyType" ? declared(inner) : Object.keys(props ?? {});
}

/** The keys of a `record` whose domain can be listed. Like io-ts, this goes by tags alone. */
function closedKeys(domain: t.Any): string[] | undefined {
  const { _tag, value, keys, types } = Object(domain);
  if (_tag === "LiteralType") return typeof value === "string" ? [value] : undefined;
  if (_tag === "KeyofType") return Object.keys(keys);
  const lists: (string[] | undefined)[] | undefined = _tag === "UnionType" ? types.map(closedKeys) : undefined;
  return lists?.every(Boolean) ? lists.flatMap((list) => list!) : undefined;
}

/** Not a `check`, which `weakOf` would drop: a brand stays in the weak type. */
function refinement(type: t.RefinementType<t.Any>): Node {
  const name = shortName(type);
  const { predicate } = type;
  const whole = type.type === t.number && (predicate === t.Int.predicate || predicate === Number.isInteger);
  const given = whole
    ? { integer: true }
    : { test: (value: unknown) => Boolean(predicate(value)), message: `must be a valid ${name ?? "value"}` };
  const { inner, rule, tests } = ruled(convert(type.type), given, name, true);
  return { ...foreignNode(type, { is: "refinement", tests }, inner), rule };
}

function unionOf(type: t.UnionType<t.Any[]> & { readonly tag?: string }): Node {
  if (!type.types.length) return opaque(type);
  const inner = unionNode(type.types.map(convert), "first");
  const { tag } = type;
  const tags = tag === undefined ? [] : type.types.map((member) => tagsOf(member, tag, []));
  if (tag === undefined || tags.some((values) => !values.length) || new Set(tags.flat()).size < tags.flat().length)
    return inner;
  return foreignNode(type, { is: "taggedUnion", tag, tags }, inner);
}

/** The literals that a member of a tagged union may have at `tag`, or none if that is not certain. */
function tagsOf(given: t.Any, tag: string, within: readonly t.Any[]): Literal[] {
  const type = within.includes(given) ? undefined : recognise(given);
  const of = (part: t.Any): Literal[] => tagsOf(part, tag, [...within, given]);
  // oxlint-disable-next-line typescript/switch-exhaustiveness-check -- no other type of io-ts's has a tag
  switch (type?._tag) {
    case "InterfaceType": {
      const literal = Object.hasOwn(type.props, tag) ? recognise(type.props[tag]!) : undefined;
      return literal?._tag === "LiteralType" ? [literal.value] : [];
    }
    case "ExactType":
    case "RefinementType":
    case "ReadonlyType":
    case "RecursiveType":
      return of(type.type);
    case "IntersectionType":
      return type.types.map(of).find((values) => values.length) ?? [];
    case "UnionType": {
      const lists = type.types.map(of);
      return lists.every((values) => values.length) ? lists.flat() : [];
    }
    default:
      return [];
  }
}

/**
 * An io-ts type as a codec of ours: the same verdicts and values, with our failures, limits and speed. The
 * combinators of io-ts's main module are compiled; any other type, such as those of io-ts-types, is called as it is.
 * @throws TypeError if `type` is not an io-ts type.
 * @example
 * import * as t from "io-ts";
 * sw.fromIoTs(t.strict({ id: t.Int })).parseOrThrow({ id: 1, extra: true }); //=> { id: 1 }
 */
export function fromIoTs<T, Wire>(type: t.Type<T, Wire, unknown>): Codec<T, Wire> {
  if (typeof type?.validate !== "function" || typeof type.is !== "function") mistake("fromIoTs needs an io-ts type");
  return codecOf(convert(type));
}
