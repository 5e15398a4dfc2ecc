import type { Either } from "fp-ts/lib/Either.js";
import { orThrow, type Failure } from "../codec/internal.js";
import { once } from "../codec/support/memo.js";
import {
  nodesOf,
  type Alternative,
  type Api,
  type ApiNode,
  type ApiType,
  type BasicType,
  type Conversion,
  type DefaultValue,
  type Field,
  type Filter,
  type Spec,
} from "./model/model.js";
import { parseApi } from "./syntax/parse.js";
import { apiCodec } from "./from-api.js";
import { formatUtc, parseUtc } from "./model/utc.js";

const SOURCE = `
spec :: APISpec = [APINode]

node :: APINode = record
  name    :: TypeRef
  comment :: string
  prefix  :: string
  spec    :: Spec
  convert :: ? Conversion

kind :: Spec = union
  | newtype  :: SpecNewtype
  | 'record' :: [Field]
  | 'union'  :: [Field]
  | 'enum'   :: [string]
  | synonym  :: APIType

newtype :: SpecNewtype = record
  type   :: BasicType
  filter :: ? Filter

filter :: Filter = union
  | 'string'  :: RegularExpression
  | 'integer' :: IntRange
  | number    :: NumberRange
  | 'utc'     :: UTCRange

regex    :: RegularExpression = basic string
integers :: IntRange          = record lo :: ? integer  hi :: ? integer
numbers  :: NumberRange       = record lo :: ? number   hi :: ? number
times    :: UTCRange          = record lo :: ? utc      hi :: ? utc

conversion :: Conversion = record
  injection  :: string
  projection :: string

field :: Field = record
  name     :: string
  type     :: APIType
  readonly :: boolean
  default  :: ? DefaultValue
  comment  :: string

type :: APIType = union
  | list    :: APIType
  | maybe   :: APIType
  | ref     :: TypeRef
  | 'basic' :: BasicType
  | 'json'  :: integer

ref :: TypeRef = basic string

primitive :: BasicType = enum | 'string' | 'binary' | 'boolean' | 'integer' | number | 'utc'

default :: DefaultValue = union
  | list      :: integer
  | maybe     :: integer
  | 'string'  :: string
  | 'boolean' :: boolean
  | 'integer' :: integer
  | number    :: number
  | 'utc'     :: utc
`;

/** The schema of what `apiToJson` gives, whose root type is `APISpec`. */
export const apiApi: () => Api = /* @__PURE__ */ once(() => orThrow(parseApi(SOURCE, { file: "apiApi" })));

const codec = /* @__PURE__ */ once(() => apiCodec(apiApi(), "APISpec", { integers: "bigint" }));

// The values of that schema. A union is an object with one key, and every absent thing is null.
type Range<Bound> = { lo: Bound | null; hi: Bound | null };
type DescribedType =
  | { list: DescribedType }
  | { maybe: DescribedType }
  | { ref: string }
  | { basic: BasicType }
  | { json: bigint };
type DescribedFilter =
  | { string: string }
  | { integer: Range<bigint> }
  | { number: Range<number> }
  | { utc: Range<Date> };
type DescribedDefault = Partial<Record<DefaultValue["kind"], unknown>>;
type DescribedField = {
  name: string;
  type: DescribedType;
  readonly: boolean;
  default: DescribedDefault | null;
  comment: string;
};
type DescribedSpec =
  | { newtype: { type: BasicType; filter: DescribedFilter | null } }
  | { record: DescribedField[] }
  | { union: DescribedField[] }
  | { enum: string[] }
  | { synonym: DescribedType };
type DescribedNode = { name: string; comment: string; prefix: string; spec: DescribedSpec; convert: Conversion | null };

/**
 * A schema's declarations as JSON, in the format of api-tools. That format has no place for free comments, the
 * comments of enum values or the changelog. An integer past 2^53 is a bigint.
 */
export function apiToJson(api: Api): unknown {
  const describe = ({ name, comment, prefix, spec, conversion }: ApiNode): DescribedNode => ({
    name,
    comment,
    prefix,
    spec: describeSpec(spec),
    convert: conversion ?? null,
  });
  return codec().encode(nodesOf(api).map(describe));
}

/** Reads back what `apiToJson` gives. JSON of another shape fails; `checkApi` finds the mistakes of the schema itself. */
export function apiFromJson(json: unknown): Either<Failure, Api> {
  const result = codec().parse(json);
  if (result._tag === "Left") return result;
  // The cast: the codec has read a value of APISpec.
  const things = (result.right as DescribedNode[]).map(({ spec, convert, ...node }): ApiNode => {
    return { kind: "node", ...node, spec: readSpec(spec), ...(convert && { conversion: convert }) };
  });
  return { _tag: "Right", right: { things, changelog: [] } };
}

function describeSpec(spec: Spec): DescribedSpec {
  const field = ({
    name,
    type,
    comment,
    readOnly,
    default: literal,
  }: Alternative & Partial<Field>): DescribedField => ({
    name,
    type: describeType(type),
    readonly: readOnly ?? false,
    default: literal ? { [literal.kind]: describeLiteral(literal) } : null,
    comment,
  });
  if (spec.kind === "record") return { record: spec.fields.map(field) };
  if (spec.kind === "union") return { union: spec.alternatives.map(field) };
  if (spec.kind === "enum") return { enum: spec.values.map(({ name }) => name) };
  if (spec.kind === "synonym") return { synonym: describeType(spec.type) };
  return { newtype: { type: spec.basic, filter: spec.filter ? describeFilter(spec.filter) : null } };
}

function readSpec(spec: DescribedSpec): Spec {
  const alternative = ({ name, type, comment }: DescribedField): Alternative => ({
    name,
    type: readType(type),
    comment,
  });
  const field = (each: DescribedField): Field => ({
    ...alternative(each),
    readOnly: each.readonly,
    ...(each.default && { default: readLiteral(each.default) }),
  });
  if ("record" in spec) return { kind: "record", fields: spec.record.map(field) };
  if ("union" in spec) return { kind: "union", alternatives: spec.union.map(alternative) };
  if ("enum" in spec) return { kind: "enum", values: spec.enum.map((name) => ({ name, comment: "" })) };
  if ("synonym" in spec) return { kind: "synonym", type: readType(spec.synonym) };
  const filter = spec.newtype.filter && readFilter(spec.newtype.filter);
  return { kind: "newtype", basic: spec.newtype.type, ...(filter && { filter }) };
}

function describeType(type: ApiType): DescribedType {
  if (type.kind === "list") return { list: describeType(type.item) };
  if (type.kind === "maybe") return { maybe: describeType(type.item) };
  if (type.kind === "ref") return { ref: type.name };
  return type.kind === "basic" ? { basic: type.basic } : { json: 0n };
}

function readType(type: DescribedType): ApiType {
  if ("list" in type) return { kind: "list", item: readType(type.list) };
  if ("maybe" in type) return { kind: "maybe", item: readType(type.maybe) };
  if ("ref" in type) return { kind: "ref", name: type.ref };
  return "basic" in type ? { kind: "basic", basic: type.basic } : { kind: "json" };
}

function describeFilter(filter: Filter): DescribedFilter {
  if (filter.kind === "string") return { string: filter.regex };
  if (filter.kind === "integer") return { integer: { lo: filter.lo ?? null, hi: filter.hi ?? null } };
  if (filter.kind === "number") return { number: { lo: filter.lo ?? null, hi: filter.hi ?? null } };
  return { utc: { lo: parseUtc(filter.lo ?? "") ?? null, hi: parseUtc(filter.hi ?? "") ?? null } };
}

/** A range with neither bound is no filter, and the language could not write it. */
function readFilter(filter: DescribedFilter): Filter | undefined {
  const bounds = <Bound>({ lo, hi }: Range<Bound>): { lo?: Bound; hi?: Bound } => ({
    ...(lo !== null && { lo }),
    ...(hi !== null && { hi }),
  });
  if ("string" in filter) return { kind: "string", regex: filter.string };
  const range: Filter =
    "integer" in filter
      ? { kind: "integer", ...bounds(filter.integer) }
      : "number" in filter
        ? { kind: "number", ...bounds(filter.number) }
        : {
            kind: "utc",
            ...bounds({ lo: filter.utc.lo && formatUtc(filter.utc.lo), hi: filter.utc.hi && formatUtc(filter.utc.hi) }),
          };
  return "lo" in range || "hi" in range ? range : undefined;
}

const describeLiteral = (literal: DefaultValue): unknown =>
  literal.kind === "utc" ? parseUtc(literal.value) : "value" in literal ? literal.value : 0n;

function readLiteral(literal: DescribedDefault): DefaultValue {
  const [kind, value] = Object.entries(literal)[0]!;
  if (kind === "list" || kind === "maybe") return { kind };
  // The cast: each alternative of DefaultValue holds the type of value that the model has for it.
  return { kind, value: value instanceof Date ? formatUtc(value) : value } as DefaultValue;
}
