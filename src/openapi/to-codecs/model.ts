// What a schema means, once references, `allOf` and dialects are out of the way. Each kind is close to one combinator.
import { cached } from "../../codec/support/memo.js";
import type { Literal } from "../../codec/support/types.js";
import type { Path } from "../document/data.js";
import type { Place, Styles } from "../../http/text/spelling.js";
import type { ScalarName } from "./vocabulary.js";

/** The keywords of one `check`. */
export type Rule = Readonly<Record<string, number | bigint | boolean | string | RegExp>>;

export interface Scalar {
  readonly kind: "scalar";
  readonly type: "string" | "number" | "boolean";
  readonly codec: ScalarName;
  readonly rules: readonly Rule[];
  /** A format that the codec does not check. */
  readonly format?: string | undefined;
  /** Set if it has a `contentMediaType` and no encoding, which makes it a file where files can be. */
  readonly isContent?: boolean;
}

export interface List {
  readonly kind: "list";
  readonly first: readonly Model[];
  /** Unset if there are no further items. */
  readonly item: Model | undefined;
  readonly rule: Rule;
  readonly path: Path;
}

export interface Struct {
  readonly kind: "struct";
  readonly fields: readonly Field[];
  readonly others: "drop" | "keep" | "reject" | Model;
  /** Only where there are no fields. */
  readonly keyRules?: readonly Rule[];
  readonly rule: Rule;
}

export interface Union {
  readonly kind: "union";
  readonly members: readonly Model[];
  /** The place of the `oneOf`, if the schema demands that only one member matches. */
  readonly oneOfAt?: Path | undefined;
}

export type Model =
  | { readonly kind: "any" | "never" }
  | { readonly kind: "ref"; readonly to: Definition }
  | { readonly kind: "literal"; readonly values: readonly Literal[] }
  /** No record within it drops a key. */
  | { readonly kind: "keeping"; readonly inner: Model }
  | Scalar
  | List
  | Struct
  | Union;

/** What a schema says for its readers. */
export interface Notes {
  readonly description?: string | undefined;
  readonly format?: string | undefined;
  readonly deprecated?: boolean;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly default?: { readonly value: unknown; readonly path: Path } | undefined;
}

export interface Field {
  readonly key: string;
  readonly model: Model;
  readonly required: boolean;
  readonly notes: Notes;
}

/** A model with a name. Only these can be mentioned twice, or recur. */
export interface Definition {
  readonly name: string;
  readonly path: Path;
  readonly notes: Notes;
  model: Model;
  /** Set if it travels as named texts, and not as JSON. */
  text?: { readonly place: Place; readonly styles: Styles };
}

export const ANY: Model = { kind: "any" };
export const NEVER: Model = { kind: "never" };
export const NULL: Model = { kind: "literal", values: [null] };
export const TEXT: Scalar = { kind: "scalar", type: "string", codec: "string", rules: [] };

export const FILE: Scalar = { ...TEXT, codec: "file" };

/** Its name in failures. Many operations have the same parameters, and so can share a codec that names none of them. */
export const labelOf = ({ name, text }: Definition): string => text?.place ?? name;

export const refTo = (to: Definition): Model => ({ kind: "ref", to });

export function childrenOf(model: Model): readonly Model[] {
  switch (model.kind) {
    case "keeping":
      return [model.inner];
    case "union":
      return model.members;
    case "list":
      return model.item ? [...model.first, model.item] : model.first;
    case "struct":
      return [...model.fields.map((field) => field.model), ...(typeof model.others === "string" ? [] : [model.others])];
    case "any":
    case "never":
    case "ref":
    case "literal":
    case "scalar":
      return [];
  }
}

/** It does not follow a reference. */
export function mapChildren(model: Model, change: (child: Model) => Model): Model {
  switch (model.kind) {
    case "keeping":
      return { ...model, inner: change(model.inner) };
    case "union":
      return { ...model, members: model.members.map((member) => change(member)) };
    case "list":
      return { ...model, first: model.first.map((item) => change(item)), item: model.item && change(model.item) };
    case "struct": {
      const fields = model.fields.map((field) => ({ ...field, model: change(field.model) }));
      return { ...model, fields, others: typeof model.others === "string" ? model.others : change(model.others) };
    }
    case "any":
    case "never":
    case "ref":
    case "literal":
    case "scalar":
      return model;
  }
}

export const mentionsIn = (model: Model): Definition[] =>
  model.kind === "ref" ? [model.to] : childrenOf(model).flatMap(mentionsIn);

/** The model behind any names. */
export function resolved(model: Model): Model {
  while (model.kind === "ref" || model.kind === "keeping") model = model.kind === "ref" ? model.to.model : model.inner;
  return model;
}

/** The alternatives of a model, none of which is a union or a name. */
export function alternativesOf(model: Model): Model[] {
  const found = new Set([resolved(model)]);
  for (const each of found) if (each.kind === "union") for (const member of each.members) found.add(resolved(member));
  return [...found].filter(({ kind }) => kind !== "union");
}

/** The definitions, and all that they mention. */
export function closureOf(roots: Iterable<Definition>): Set<Definition> {
  const found = new Set(roots);
  for (const { model } of found) for (const mentioned of mentionsIn(model)) found.add(mentioned);
  return found;
}

/** Gives a test of whether a model has a part that `holds`, at any depth, through any of `definitions`. */
export function reaching(
  definitions: Iterable<Definition>,
  holds: (part: Model) => boolean,
): (model: Model) => boolean {
  const found = new Set<Definition>();
  const reaches = (model: Model): boolean =>
    model.kind === "ref" ? found.has(model.to) : holds(model) || childrenOf(model).some(reaches);
  const users = new Map<Definition, Definition[]>();
  for (const definition of definitions) {
    if (reaches(definition.model)) found.add(definition);
    for (const mentioned of mentionsIn(definition.model)) cached(users, mentioned, () => []).push(definition);
  }
  for (const definition of found) for (const user of users.get(definition) ?? []) found.add(user);
  return reaches;
}

/** The plainest model for any of `members`. Their literals become one. */
export function unionOf(given: readonly Model[], oneOfAt?: Path): Model {
  const flat = given.flatMap((model) => (model.kind === "union" && !model.oneOfAt ? model.members : [model]));
  if (flat.some(({ kind }) => kind === "any")) return ANY;
  const values = [...new Set(flat.flatMap((model) => (model.kind === "literal" ? model.values : [])))];
  const members: Model[] = flat.filter(({ kind }) => kind !== "literal" && kind !== "never");
  if (values.length > 0) members.push({ kind: "literal", values });
  return members.length > 1 ? { kind: "union", members, oneOfAt } : (members[0] ?? NEVER);
}
