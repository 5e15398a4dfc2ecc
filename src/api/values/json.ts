import type { Either } from "fp-ts/lib/Either.js";
import { bytes, fault, leaf, left, unknown, type AnyCodec, type Data, type Failure } from "../../codec/internal.js";
import { asType, codecBuilder } from "../codecs/from-api.js";
import { underFlags } from "../codecs/parse-with.js";
import { narrowest } from "../check/defaults.js";
import { transitiveDeps, typeFreeVars, undeclaredNames } from "../model/dependencies.js";
import type { Api, ApiNode, ApiType } from "../model/model.js";
import { asNormal, specOf, type NormalApi } from "../model/normal-form.js";
import { sortedByKey } from "../model/sorting.js";
import { printTypeExpr } from "../syntax/print.js";
import { formatUtc } from "../codecs/utc.js";
import type { Value } from "./value.js";

/** The JSON of a generic value, which needs no schema. An integer past 2^53 is a bigint. */
export function valueToJson(value: Value): unknown {
  switch (value.kind) {
    case "binary":
      return bytes.encode(value.value);
    case "integer":
      return narrowest(value.value);
    case "utc":
      return formatUtc(value.value);
    case "list":
      return value.items.map(valueToJson);
    case "maybe":
      return value.value && valueToJson(value.value);
    case "union":
      return { [value.name]: valueToJson(value.value) };
    case "enum":
      return value.name;
    case "record":
      return Object.fromEntries(value.fields.map(([name, field]) => [name, valueToJson(field)]));
    default:
      return value.value;
  }
}

type Reader = (json: unknown) => Either<Failure, Value>;

const readers = new WeakMap<NormalApi, (type: ApiType) => Reader>();

/**
 * Reads JSON as a generic value of a type, given by name or as an expression. It reads as the type's codec does,
 * except that there are no filters or defaults and `null` is no list or record. An undeclared type fails too.
 * @example
 * valueFromJson(new Map(), "? integer", 7); //=> { _tag: "Right", right: { kind: "maybe", value: { kind: "integer", value: 7n } } }
 */
export function valueFromJson(schema: Api | NormalApi, type: ApiType | string, json: unknown): Either<Failure, Value> {
  const api = asNormal(schema);
  if (!readers.has(api)) readers.set(api, readersOf(api));
  return readers.get(api)!(asType(type))(json);
}

export const undeclared = (name: string): Failure => leaf(name, fault("undeclaredType", "is not declared"));

function readersOf(api: NormalApi): (type: ApiType) => Reader {
  const nodes = new Map<string, ApiNode>();
  for (const [name, decl] of api) nodes.set(name, { kind: "node", name, prefix: "", comment: "", spec: specOf(decl) });
  const external: Record<string, AnyCodec> = Object.fromEntries(undeclaredNames(api).map((name) => [name, unknown]));
  const codecFor = codecBuilder(nodes, { integers: "bigint", external });
  const known = new Map<string, Reader>();

  function readerOf(type: ApiType): Reader {
    const mentioned = typeFreeVars(type);
    const [missing] = undeclaredNames(api, [...mentioned, ...transitiveDeps(api, mentioned)]);
    if (missing !== undefined) return () => left(undeclared(missing));
    const { parse } = underFlags(codecFor(type), { nullIsEmpty: false });
    return (json) => {
      const result = parse(json);
      return result._tag === "Left" ? result : { _tag: "Right", right: generic(api, type, result.right) };
    };
  }

  return (type) => {
    const key = printTypeExpr(type);
    if (!known.has(key)) known.set(key, readerOf(type));
    return known.get(key)!;
  };
}

/** Labels what a codec has parsed. The casts: that codec was made from the same type. */
function generic(api: NormalApi, type: ApiType, parsed: unknown): Value {
  if (type.kind === "json") return { kind: "json", value: parsed };
  if (type.kind === "basic") return { kind: type.basic, value: parsed } as Value;
  if (type.kind === "list")
    return { kind: "list", items: (parsed as unknown[]).map((item) => generic(api, type.item, item)) };
  if (type.kind === "maybe") return { kind: "maybe", value: parsed === null ? null : generic(api, type.item, parsed) };
  const decl = api.get(type.name)!;
  switch (decl.kind) {
    case "synonym":
      return generic(api, decl.type, parsed);
    case "newtype":
      return generic(api, { kind: "basic", basic: decl.basic }, parsed);
    case "enum":
      return { kind: "enum", name: parsed as string };
    case "union": {
      const [name, value] = Object.entries(parsed as Data)[0]!;
      return { kind: "union", name, value: generic(api, decl.alternatives.get(name)!, value) };
    }
    case "record":
      return {
        kind: "record",
        fields: sortedByKey(decl.fields).map(([name, field]) => [name, generic(api, field, (parsed as Data)[name])]),
      };
  }
}
