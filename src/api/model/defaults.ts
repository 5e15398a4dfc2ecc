import type { ApiType, DefaultValue } from "./model.js";
import { resolveType, type NormalApi } from "./normal-form.js";

/**
 * The JSON that a default stands for. An integer past 2^53 is a bigint.
 * @example
 * defaultToJson({ kind: "maybe" }); //=> null
 */
export function defaultToJson(literal: DefaultValue): null | boolean | number | bigint | string | readonly [] {
  if (literal.kind === "list") return [];
  if (literal.kind === "maybe") return null;
  return literal.kind === "integer" ? narrowest(literal.value) : literal.value;
}

/** An integer as a number where that loses nothing. */
export const narrowest = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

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
