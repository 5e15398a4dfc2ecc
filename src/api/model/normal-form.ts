import { cached } from "../../codec/support/memo.js";
import { nodesOf, type Alternative, type Api, type ApiType, type BasicType, type Spec } from "./model.js";
import { byCodePoint, sortedByKey } from "./sorting.js";

/** What stored data depends on, by type name: no order, comments, prefixes, conversions, filters or defaults. */
export type NormalApi = ReadonlyMap<string, NormalDecl>;

/** One declaration in normal form. */
export type NormalDecl =
  | { readonly kind: "record"; readonly fields: ReadonlyMap<string, ApiType> }
  | { readonly kind: "union"; readonly alternatives: ReadonlyMap<string, ApiType> }
  | { readonly kind: "enum"; readonly values: ReadonlySet<string> }
  | { readonly kind: "synonym"; readonly type: ApiType }
  | { readonly kind: "newtype"; readonly basic: BasicType };

/** The normal form of a schema, with types and members sorted by name. Synonyms are not expanded. */
export const apiNormalForm = (api: Api): NormalApi =>
  new Map(sortedByKey(nodesOf(api).map(({ name, spec }) => [name, declNormalForm(spec)])));

const normalForms = new WeakMap<Api, NormalApi>();

/** The normal form of a schema that is given in either form. It is kept, so that what is built on it can be too. */
export const asNormal = (api: Api | NormalApi): NormalApi =>
  "things" in api ? cached(normalForms, api, () => apiNormalForm(api)) : api;

export function declNormalForm(spec: Spec): NormalDecl {
  const byName = (members: readonly Alternative[]): Map<string, ApiType> =>
    new Map(sortedByKey(members.map(({ name, type }) => [name, type])));
  switch (spec.kind) {
    case "record":
      return { kind: "record", fields: byName(spec.fields) };
    case "union":
      return { kind: "union", alternatives: byName(spec.alternatives) };
    case "enum":
      return { kind: "enum", values: new Set(spec.values.map(({ name }) => name).sort(byCodePoint)) };
    case "synonym":
      return spec;
    case "newtype":
      return { kind: "newtype", basic: spec.basic };
  }
}

/** The plainest spec that has this normal form. Unless `sorted`, its members stay in the order that they have. */
export function specOf(decl: NormalDecl, { sorted = true } = {}): Spec {
  const members = (types: ReadonlyMap<string, ApiType>): Alternative[] =>
    (sorted ? sortedByKey(types) : [...types]).map(([name, type]) => ({ name, type, comment: "" }));
  if (decl.kind === "record")
    return { kind: "record", fields: members(decl.fields).map((each) => ({ ...each, readOnly: false })) };
  if (decl.kind === "union") return { kind: "union", alternatives: members(decl.alternatives) };
  return decl.kind === "enum"
    ? { kind: "enum", values: [...decl.values].map((name) => ({ name, comment: "" })) }
    : decl;
}

export function sameType(left: ApiType, right: ApiType): boolean {
  if (left.kind === "ref") return right.kind === "ref" && left.name === right.name;
  if (left.kind === "basic") return right.kind === "basic" && left.basic === right.basic;
  if (left.kind === "json") return right.kind === "json";
  return right.kind === left.kind && sameType(left.item, right.item);
}

export function sameDecl(left: NormalDecl, right: NormalDecl): boolean {
  switch (left.kind) {
    case "record":
      return right.kind === "record" && sameMap(left.fields, right.fields, sameType);
    case "union":
      return right.kind === "union" && sameMap(left.alternatives, right.alternatives, sameType);
    case "enum":
      return (
        right.kind === "enum" &&
        left.values.size === right.values.size &&
        [...left.values].every((value) => right.values.has(value))
      );
    case "synonym":
      return right.kind === "synonym" && sameType(left.type, right.type);
    case "newtype":
      return right.kind === "newtype" && left.basic === right.basic;
  }
}

/** Whether two schemas describe the same data, so that no changelog entry is needed between them. */
export const sameNormalForm = (left: NormalApi, right: NormalApi): boolean => sameMap(left, right, sameDecl);

function sameMap<Item>(
  left: ReadonlyMap<string, Item>,
  right: ReadonlyMap<string, Item>,
  same: (left: Item, right: Item) => boolean,
): boolean {
  return left.size === right.size && [...left].every(([key, item]) => right.has(key) && same(item, right.get(key)!));
}

/** Sees through synonyms and newtypes. It stops at a name that is undeclared or is part of a cycle of synonyms. */
export function resolveType(api: NormalApi, type: ApiType): ApiType {
  for (let steps = 0; type.kind === "ref" && steps < api.size; steps++) {
    const decl = api.get(type.name);
    if (decl?.kind === "newtype") return { kind: "basic", basic: decl.basic };
    if (decl?.kind !== "synonym" || decl.type === type) break;
    type = decl.type;
  }
  return type;
}
