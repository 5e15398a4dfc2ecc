// Generic values in the bytes of api-tools.
import type { Either } from "fp-ts/lib/Either.js";
import { toInteger } from "../../cbor/adapt.js";
import { API_TOOLS, listItem } from "../../cbor/api-tools.js";
import { jsonToItem } from "../../cbor/json-items.js";
import { readCbor } from "../../cbor/read.js";
import { mappedTime } from "../../cbor/time.js";
import { writeCbor } from "../../cbor/write.js";
import type { Failure } from "../../codec/internal.js";
import type { Data } from "../../codec/support/values.js";
import { asType } from "../syntax/parse.js";
import { formatUtc } from "../model/utc.js";
import type { Api, ApiType } from "../model/model.js";
import { asNormal, type NormalApi } from "../model/normal-form.js";
import { genericCodec } from "../values/codec.js";
import { valueFromJson } from "../values/json.js";
import type { Value } from "../values/value.js";
import { fromCbor } from "./convert.js";

function itemOf(value: Value): unknown {
  switch (value.kind) {
    case "integer":
      return toInteger(value.value);
    case "utc":
      return mappedTime(value.value, formatUtc(value.value));
    case "json":
      return jsonToItem(value.value);
    case "list":
      return listItem(value.items.map(itemOf));
    case "maybe":
      return value.value ? [itemOf(value.value)] : [];
    case "union":
      return { [value.name]: itemOf(value.value) };
    case "enum":
      return value.name;
    case "record":
      return Object.fromEntries(value.fields.map(([name, field]) => [name, itemOf(field)]));
    case "string":
    case "binary":
    case "boolean":
    case "number":
      return value.value;
    default:
      return value satisfies never;
  }
}

/**
 * The api-tools CBOR of a generic value, which needs no schema.
 * @throws FailureError if it is nested too deeply, or has text with half of a surrogate pair.
 * @example
 * valueToCbor({ kind: "maybe", value: { kind: "maybe", value: null } }); //=> Uint8Array.of(0x81, 0x80)
 */
export const valueToCbor = (value: Value): Uint8Array<ArrayBuffer> => writeCbor(itemOf(value), API_TOOLS);

/**
 * Reads api-tools CBOR as a generic value of a type, given by name or as an expression. Unlike JSON, it keeps a
 * maybe that holds an absent one. It fails as `decodeCbor` does, and for an undeclared type.
 */
export function valueFromCbor(
  schema: Api | NormalApi,
  type: ApiType | string,
  bytes: Uint8Array | ArrayBuffer,
): Either<Failure, Value> {
  const api = asNormal(schema);
  const codec = genericCodec(api, asType(type));
  const json = codec._tag === "Left" ? codec : fromCbor(codec.right, bytes, { profile: "api-tools" });
  const value = json._tag === "Left" ? json : valueFromJson(api, type, json.right);
  if (value._tag === "Left") return value;
  const read = readCbor(bytes, false);
  return read._tag === "Left" ? read : { _tag: "Right", right: withPresence(value.right, read.right.item) };
}

/**
 * Puts back what JSON cannot say: that a maybe which reads as absent holds another absent one, or a JSON `null`.
 * The casts: `value` was read from `item`, so they have the same shape.
 */
function withPresence(value: Value, item: unknown): Value {
  switch (value.kind) {
    case "list":
      return { ...value, items: value.items.map((each, index) => withPresence(each, (item as unknown[])[index])) };
    case "union":
      return { ...value, value: withPresence(value.value, (item as Data)[value.name]) };
    case "record":
      return {
        ...value,
        fields: value.fields.map(([name, field]) => [name, withPresence(field, (item as Data)[name])]),
      };
    case "maybe": {
      const items = item as unknown[];
      if (!items.length) return value;
      const nothing: Value = Array.isArray(items[0]) ? value : { kind: "json", value: null };
      return { ...value, value: withPresence(value.value ?? nothing, items[0]) };
    }
    case "string":
    case "binary":
    case "boolean":
    case "integer":
    case "number":
    case "utc":
    case "json":
    case "enum":
      return value;
  }
}
