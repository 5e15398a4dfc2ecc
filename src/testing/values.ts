import type { Arbitrary } from "fast-check";
import { asType } from "../api/syntax/parse.js";
import type { Api, ApiType } from "../api/model/model.js";
import { asNormal, type NormalApi } from "../api/model/normal-form.js";
import { genericCodec } from "../api/values/codec.js";
import { valueOfParsed } from "../api/values/json.js";
import type { Value } from "../api/values/value.js";
import { formatFailure, mistake } from "../codec/internal.js";
import { arbitrary, type ArbitraryOptions } from "./arbitrary.js";

/**
 * Random generic values of a type of a schema, given by name or as an expression. Filters play no part. No maybe holds
 * an absent one or a `json` null, so each value comes back the same from JSON as well as from CBOR.
 * @throws TypeError if the type is not declared, or has no finite value.
 */
export function arbitraryValue(
  schema: Api | NormalApi,
  type: ApiType | string,
  options: ArbitraryOptions = {},
): Arbitrary<Value> {
  const [api, root] = [asNormal(schema), asType(type)];
  const codec = genericCodec(api, root);
  if (codec._tag === "Left") return mistake(`arbitraryValue: ${formatFailure(codec.left)}`);
  return arbitrary(codec.right, options).map((parsed) => valueOfParsed(api, root, parsed));
}
