/** A schema: what it declares, in order, and how it came to be so. It is plain data. */
export interface Api {
  readonly things: readonly Thing[];
  /** Newest first, as written. Empty when the schema has no `changes` section. */
  readonly changelog: readonly ChangelogEntry[];
}

/** A declaration, or the Markdown between declarations. */
export type Thing = ApiNode | { readonly kind: "comment"; readonly comment: string };

/** The declaration of one type. Every comment in the model is empty or ends in a line break. */
export interface ApiNode {
  readonly kind: "node";
  readonly name: string;
  readonly prefix: string;
  readonly comment: string;
  readonly spec: Spec;
  readonly conversion?: Conversion;
}

/** The two functions named by `with`: from the declared type to the program's own, and back. */
export interface Conversion {
  readonly injection: string;
  readonly projection: string;
}

/** What stands after the `=` of a declaration. */
export type Spec =
  | { readonly kind: "newtype"; readonly basic: BasicType; readonly filter?: Filter }
  | { readonly kind: "record"; readonly fields: readonly Field[] }
  | { readonly kind: "union"; readonly alternatives: readonly Alternative[] }
  | { readonly kind: "enum"; readonly values: readonly EnumValue[] }
  | { readonly kind: "synonym"; readonly type: ApiType };

/** One value of an enum. */
export interface EnumValue {
  readonly name: string;
  readonly comment: string;
}

/** One alternative of a union. */
export interface Alternative extends EnumValue {
  readonly type: ApiType;
}

/** One field of a record. */
export interface Field extends Alternative {
  readonly readOnly: boolean;
  readonly default?: DefaultValue;
}

export const BASIC_TYPES = ["string", "binary", "boolean", "integer", "number", "utc"] as const;

/** Text, bytes, a truth value, a signed 64-bit integer, a finite double, or an instant. */
export type BasicType = (typeof BASIC_TYPES)[number];

/** A type expression: `[T]`, `? T`, a declared name, a basic type or `json`. */
export type ApiType =
  | { readonly kind: "list"; readonly item: ApiType }
  | { readonly kind: "maybe"; readonly item: ApiType }
  | { readonly kind: "ref"; readonly name: string }
  | { readonly kind: "basic"; readonly basic: BasicType }
  | { readonly kind: "json" };

/** The rule of a newtype. Bounds are inclusive, and times are RFC 3339 text in UTC. */
export type Filter =
  | { readonly kind: "string"; readonly regex: string }
  | { readonly kind: "integer"; readonly lo?: bigint; readonly hi?: bigint }
  | { readonly kind: "number"; readonly lo?: number; readonly hi?: number }
  | { readonly kind: "utc"; readonly lo?: string; readonly hi?: string };

/** A literal: `[]`, `nothing`, or a scalar. A string also stands for base64 and for an enum's value. */
export type DefaultValue =
  | { readonly kind: "list" }
  | { readonly kind: "maybe" }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "utc"; readonly value: string };

/** One `version` block. Its changes are in the order written, which is the reverse of the order they apply in. */
export interface ChangelogEntry {
  /** Dot-separated numbers with optional `-tag` suffixes, or `"development"`. */
  readonly version: string;
  readonly changes: readonly Change[];
}

/** One entry of a `version` block. `name` is the type that it concerns. */
export type Change =
  | { readonly kind: "added"; readonly name: string; readonly spec: Spec }
  | Removal
  | Renaming
  | { readonly kind: "changedRecord"; readonly name: string; readonly changes: readonly FieldChange[] }
  | { readonly kind: "changedUnion"; readonly name: string; readonly changes: readonly AlternativeChange[] }
  | { readonly kind: "changedEnum"; readonly name: string; readonly changes: readonly EnumChange[] }
  | { readonly kind: "typeMigration"; readonly name: string; readonly tag: string }
  | { readonly kind: "databaseMigration"; readonly tag: string };

/** One line under `changed record`. */
export type FieldChange =
  | { readonly kind: "added"; readonly name: string; readonly type: ApiType; readonly default?: DefaultValue }
  | Removal
  | Renaming
  | { readonly kind: "changed"; readonly name: string; readonly type: ApiType; readonly tag: string };

/** One line under `changed union`. */
export type AlternativeChange =
  | { readonly kind: "added"; readonly name: string; readonly type: ApiType }
  | Removal
  | Renaming;

/** One line under `changed enum`. */
export type EnumChange = { readonly kind: "added"; readonly name: string } | Removal | Renaming;

/** The removal of a type or of a member. */
export type Removal = { readonly kind: "removed"; readonly name: string };

/** The renaming of a type or of a member. */
export type Renaming = { readonly kind: "renamed"; readonly name: string; readonly to: string };

/** The declarations of a schema, in order, without the comments between them. */
export const nodesOf = (api: Api): ApiNode[] => api.things.filter((thing) => thing.kind === "node");

export const nodesByName = (api: Api): Map<string, ApiNode> => new Map(nodesOf(api).map((node) => [node.name, node]));

/** The fields of a record, the alternatives of a union or the values of an enum. */
export function membersOf(spec: Spec): readonly (Field | Alternative | EnumValue)[] {
  if (spec.kind === "record") return spec.fields;
  if (spec.kind === "union") return spec.alternatives;
  return spec.kind === "enum" ? spec.values : [];
}

/** The type expressions written in a declaration, in order. */
export function typesOf(spec: Spec): ApiType[] {
  if (spec.kind === "synonym") return [spec.type];
  return membersOf(spec).flatMap((member) => ("type" in member ? [member.type] : []));
}

/** What is left of a type inside all its lists and maybes. */
export function innermost(type: ApiType): Exclude<ApiType, { item: ApiType }> {
  while (type.kind === "list" || type.kind === "maybe") type = type.item;
  return type;
}
