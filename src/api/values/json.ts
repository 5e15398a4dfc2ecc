import type { Either } from "fp-ts/lib/Either.js";
import { bytes, type Failure } from "../../codec/internal.js";
import type { Data } from "../../codec/support/values.js";
import { narrowest } from "../model/defaults.js";
import { asType } from "../syntax/parse.js";
import { formatUtc } from "../model/utc.js";
import type { Api, ApiType } from "../model/model.js";
import { asNormal, type NormalApi } from "../model/normal-form.js";
import { sortedByKey } from "../model/sorting.js";
import { genericCodec } from "./codec.js";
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
    case "string":
    case "boolean":
    case "number":
    case "json":
      return value.value;
    default:
      return value satisfies never;
  }
}

/**
 * Reads JSON as a generic value of a type, given by name or as an expression. It reads as the type's codec does,
 * except that there are no filters or defaults and `null` is no list or record. An undeclared type fails too.
 * @example
 * valueFromJson(new Map(), "? integer", 7); //=> { _tag: "Right", right: { kind: "maybe", value: { kind: "integer", value: 7n } } }
 */
export function valueFromJson(schema: Api | NormalApi, type: ApiType | string, json: unknown): Either<Failure, Value> {
  const api = asNormal(schema);
  const root = asType(type);
  const codec = genericCodec(api, root);
  const parsed = codec._tag === "Left" ? codec : codec.right.parse(json);
  return parsed._tag === "Left" ? parsed : { _tag: "Right", right: valueOfParsed(api, root, parsed.right) };
}

/** Labels what a codec has parsed. The casts: that codec was made from the same type. */
export function valueOfParsed(api: NormalApi, type: ApiType, parsed: unknown): Value {
  if (type.kind === "json") return { kind: "json", value: parsed };
  if (type.kind === "basic") return { kind: type.basic, value: parsed } as Value;
  if (type.kind === "list")
    return { kind: "list", items: (parsed as unknown[]).map((item) => valueOfParsed(api, type.item, item)) };
  if (type.kind === "maybe")
    return { kind: "maybe", value: parsed === null ? null : valueOfParsed(api, type.item, parsed) };
  const decl = api.get(type.name)!;
  switch (decl.kind) {
    case "synonym":
      return valueOfParsed(api, decl.type, parsed);
    case "newtype":
      return valueOfParsed(api, { kind: "basic", basic: decl.basic }, parsed);
    case "enum":
      return { kind: "enum", name: parsed as string };
    case "union": {
      const [name, value] = Object.entries(parsed as Data)[0]!;
      return { kind: "union", name, value: valueOfParsed(api, decl.alternatives.get(name)!, value) };
    }
    case "record":
      return {
        kind: "record",
        fields: sortedByKey(decl.fields).map(([name, field]) => [
          name,
          valueOfParsed(api, field, (parsed as Data)[name]),
        ]),
      };
  }
}
