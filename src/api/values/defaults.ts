import { defaultToJson, presentType } from "../model/defaults.js";
import { defaultFits } from "../check/literals.js";
import { asType } from "../syntax/parse.js";
import type { Api, ApiType, DefaultValue } from "../model/model.js";
import { asNormal, resolveType, type NormalApi } from "../model/normal-form.js";
import { valueFromJson } from "./json.js";
import type { Value } from "./value.js";

/**
 * A default as a generic value of a type, or `undefined` if it does not fit the type. Filters play no part.
 * @example
 * defaultToValue(new Map(), "? integer", { kind: "integer", value: 7n }); //=> { kind: "maybe", value: { kind: "integer", value: 7n } }
 */
export function defaultToValue(
  schema: Api | NormalApi,
  type: ApiType | string,
  literal: DefaultValue,
): Value | undefined {
  const api = asNormal(schema);
  const root = resolveType(api, asType(type));
  if (!defaultFits(api, root, literal)) return undefined;
  if (literal.kind === "maybe" && root.kind === "maybe") return { kind: "maybe", value: null };
  const present = presentType(api, root);
  const inner = valueFromJson(api, present, defaultToJson(literal));
  if (inner._tag === "Left") return undefined;
  let value = inner.right;
  for (let around = root; around !== present && around.kind === "maybe"; around = resolveType(api, around.item))
    value = { kind: "maybe", value };
  return value;
}
