// Whether a default is a value of its field's type. A literal has a kind that its JSON lacks, so that is checked here.
// What the JSON shows is left to the type's codec.
import type { Codec } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { STORED_BASICS } from "../codecs/stored-basics.js";
import { translateSchema } from "../codecs/translate.js";
import type { ApiNode, ApiType, BasicType, DefaultValue, Filter } from "../model/model.js";
import { resolveType, type NormalApi } from "../model/normal-form.js";
import { defaultToJson, presentType } from "../model/defaults.js";
import { inOrder, translationOf } from "../model/filters.js";

const LITERAL_KINDS: Readonly<Record<BasicType, readonly DefaultValue["kind"][]>> = {
  string: ["string"],
  binary: ["string"],
  boolean: ["boolean"],
  integer: ["integer"],
  number: ["number", "integer"],
  utc: ["utc"],
};

/** Whether a literal is a value of a type. Filters play no part, as the normal form has none. */
export function defaultFits(api: NormalApi, type: ApiType, literal: DefaultValue): boolean {
  const target = literal.kind === "maybe" ? resolveType(api, type) : presentType(api, type);
  switch (target.kind) {
    case "json":
      return true;
    case "list":
    case "maybe":
      return literal.kind === target.kind;
    case "basic":
      return (
        LITERAL_KINDS[target.basic].includes(literal.kind) && STORED_BASICS[target.basic].is(defaultToJson(literal))
      );
    case "ref": {
      const decl = api.get(target.name);
      return decl?.kind === "enum" && literal.kind === "string" && decl.values.has(literal.value);
    }
  }
}

/** The name of the newtype whose filter a literal breaks, if there is one. The literal must fit the type. */
export function filterBrokenBy(
  nodes: ReadonlyMap<string, ApiNode>,
  type: ApiType,
  literal: DefaultValue,
): string | undefined {
  if (!("value" in literal)) return undefined;
  for (const seen = new Set<ApiType>(); !seen.has(type);) {
    seen.add(type);
    const node = type.kind === "ref" ? nodes.get(type.name) : undefined;
    if (type.kind === "maybe") type = type.item;
    else if (node?.spec.kind === "synonym") type = node.spec.type;
    else if (node?.spec.kind === "newtype" && node.spec.filter?.kind === node.spec.basic)
      return admits(node, node.spec.filter, literal) ? undefined : node.name;
  }
  return undefined;
}

const newtypeCodecs = new WeakMap<Filter, Codec<unknown>>();

/** The schema may still have mistakes, and a filter with one has no codec. */
function admits(node: ApiNode, filter: Filter, literal: DefaultValue): boolean {
  if (filter.kind === "string" && !translationOf(filter).pattern) return true;
  if (filter.kind !== "string" && !isRange(filter.lo, filter.hi)) return false;
  const codec = cached(newtypeCodecs, filter, () =>
    translateSchema(new Map([[node.name, node]]), "conversion")({ kind: "ref", name: node.name }),
  );
  return codec.parse(defaultToJson(literal))._tag === "Right";
}

type Bound = bigint | number | string | undefined;

const isRange = (lo: Bound, hi: Bound): boolean => isBound(lo) && isBound(hi) && inOrder(lo, hi);

const isBound = (bound: Bound): boolean =>
  bound === undefined || (typeof bound === "string" ? STORED_BASICS.utc.is(bound) : Number.isFinite(Number(bound)));
