import type { ApiType, DefaultValue } from "../model/model.js";
import { resolveType, type NormalApi } from "../model/normal-form.js";

/** The JSON that a literal stands for. An integer past 2^53 is a bigint. */
export function defaultToJson(literal: DefaultValue): null | boolean | number | bigint | string | readonly [] {
  if (literal.kind === "list") return [];
  if (literal.kind === "maybe") return null;
  return literal.kind === "integer" ? narrowest(literal.value) : literal.value;
}

/** An integer as a number where that loses nothing. */
export const narrowest = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

export const isBase64 = (text: string): boolean => text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text);

/** What a literal other than `nothing` must fit: the type inside all its maybes, synonyms and newtypes. */
export function presentType(api: NormalApi, type: ApiType): ApiType {
  const seen = new Set<ApiType>();
  type = resolveType(api, type);
  while (type.kind === "maybe" && !seen.has(type)) {
    seen.add(type);
    type = resolveType(api, type.item);
  }
  return type;
}

/** Whether a literal is a value of a type. Filters play no part, as the normal form has none. */
export function defaultFits(api: NormalApi, type: ApiType, literal: DefaultValue): boolean {
  const target = literal.kind === "maybe" ? resolveType(api, type) : presentType(api, type);
  if (target.kind === "json") return true;
  if (target.kind === "ref") {
    const decl = api.get(target.name);
    return decl?.kind === "enum" && literal.kind === "string" && decl.values.has(literal.value);
  }
  if (target.kind !== "basic") return target.kind === literal.kind;
  if (target.basic === "binary") return literal.kind === "string" && isBase64(literal.value);
  if (target.basic === "number" && literal.kind === "integer") return Number.isSafeInteger(Number(literal.value));
  return target.basic === literal.kind;
}
