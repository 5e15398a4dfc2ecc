import { cached } from "../../codec/internal.js";
import type { ApiNode, ApiType, DefaultValue, Filter } from "../model/model.js";
import { translateRegex, type Translation } from "./posix-regex.js";
import { compareUtc, parseUtc } from "../codecs/utc.js";

type Bound = bigint | number | string;

const translations = new WeakMap<Filter, Translation>();

export function translationOf(filter: Filter & { kind: "string" }): Translation {
  return cached(translations, filter, () => translateRegex(filter.regex));
}

/** Whether two bounds are in order. Text is a time, and a missing bound is in order with anything. */
export function inOrder(lower: Bound | undefined, upper: Bound | undefined): boolean {
  if (lower === undefined || upper === undefined) return true;
  if (typeof lower !== "string" || typeof upper !== "string") return lower <= upper;
  const [first, second] = [parseUtc(lower), parseUtc(upper)];
  return first !== undefined && second !== undefined && compareUtc(first, second) <= 0;
}

/** The filter that a literal given for a type breaks, if there is one. The literal must fit the type. */
export function filterBrokenBy(
  nodes: ReadonlyMap<string, ApiNode>,
  type: ApiType,
  literal: DefaultValue,
): { name: string; filter: Filter } | undefined {
  if (!("value" in literal) || typeof literal.value === "boolean") return undefined;
  const { value } = literal;
  const seen = new Set<ApiType>();
  while (!seen.has(type)) {
    seen.add(type);
    const node = type.kind === "ref" ? nodes.get(type.name) : undefined;
    if (type.kind === "maybe") type = type.item;
    else if (node?.spec.kind === "synonym") type = node.spec.type;
    else if (node?.spec.kind === "newtype" && node.spec.filter?.kind === node.spec.basic) {
      const { filter } = node.spec;
      const holds =
        filter.kind === "string"
          ? translationOf(filter).pattern?.test(String(value))
          : inOrder(filter.lo, value) && inOrder(value, filter.hi);
      if (holds === false) return { name: node.name, filter };
    }
  }
  return undefined;
}
