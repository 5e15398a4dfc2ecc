// What each kind of change requires of a schema, and what it does to it.
import { anyOf } from "../../../codec/support/words.js";
import { presentType } from "../../model/defaults.js";
import { defaultFits } from "../../check/literals.js";
import { reach, typeDeclFreeVars, typeDeclsFreeVars, typeFreeVars, undeclaredNames } from "../../model/dependencies.js";
import type { AlternativeChange, ApiType, DefaultValue, EnumChange, FieldChange } from "../../model/model.js";
import { declNormalForm, type NormalApi, type NormalDecl } from "../../model/normal-form.js";
import { printLiteral, printName, printTypeExpr } from "../../syntax/print.js";
import { didYouMean, nearest } from "../../syntax/suggest.js";
import type { Hooks } from "../custom.js";
import type { EvolvingSchema } from "./evolving-schema.js";
import { refuse } from "./refusal.js";
import { migratedApi, migratedDecl } from "./schema-hooks.js";
import type { Action } from "./steps.js";

export interface Context {
  readonly schema: EvolvingSchema;
  /** Names that may be used without a declaration. */
  readonly external: ReadonlySet<string>;
  /** Those of the step's custom migration, if it has one and it was supplied. */
  readonly hooks: Hooks | undefined;
  /** Whether a literal given for a type breaks a filter that is known. */
  readonly breaksFilter: (type: ApiType, literal: DefaultValue) => boolean;
  /** Refuses the step if the type is stored. */
  readonly requireUnstored: (name: string, code: string, consequence: string) => void;
}

export function apply(action: Action, context: Context): void {
  const { schema, hooks } = context;
  if (action.kind === "databaseMigration") return replaceSchema(migratedApi(action.tag, hooks, schema.decls), context);
  const { name } = action;
  if (action.kind === "added") {
    requireNewType(schema, name);
    return declare(name, declNormalForm(action.spec), context);
  }
  const decl = requireType(schema.decls, name);
  switch (action.kind) {
    case "removed":
      return remove(name, context);
    case "renamed":
      requireNewType(schema, action.to);
      return schema.rename(name, action.to);
    case "typeMigration":
      return declare(name, migratedDecl(action.tag, hooks, decl) ?? decl, context);
    case "changedRecord": {
      const fields = changeMembers(name, ofKind("record", name, decl).fields, "field", action.line, context);
      if (action.line.kind === "added") checkDefault(name, action.line, context);
      return schema.set(name, { kind: "record", fields });
    }
    case "changedUnion": {
      const { alternatives } = ofKind("union", name, decl);
      const changed = changeMembers(name, alternatives, "alternative", action.line, context);
      return schema.set(name, { kind: "union", alternatives: changed });
    }
    case "changedEnum": {
      const values = new Map([...ofKind("enum", name, decl).values].map((value) => [value, NO_TYPE]));
      const changed = changeMembers(name, values, "alternative", action.line, context);
      return schema.set(name, { kind: "enum", values: new Set(changed.keys()) });
    }
  }
}

/** Stands in where an enum's value is handled as a member like any other. */
export const NO_TYPE: ApiType = { kind: "json" };

const requireType = (api: NormalApi, name: string): NormalDecl =>
  api.get(name) ??
  refuse("typeDoesNotExist", `there is no type ${name}${didYouMean(nearest(name, api.keys()))}`, { name });

function requireNewType(schema: EvolvingSchema, name: string): void {
  if (schema.decls.has(name)) refuse("typeExists", `${name} is already declared`, { name });
}

const describeKind = (kind: NormalDecl["kind"]): string => `${kind === "enum" ? "an" : "a"} ${kind}`;

function ofKind<Kind extends NormalDecl["kind"]>(
  kind: Kind,
  name: string,
  decl: NormalDecl,
): Extract<NormalDecl, { kind: Kind }> {
  // The cast: TypeScript does not narrow by a generic tag.
  if (decl.kind === kind) return decl as Extract<NormalDecl, { kind: Kind }>;
  return refuse("typeWrongKind", `${name} is ${describeKind(decl.kind)}, not ${describeKind(kind)}`, { name, kind });
}

/** Refuses with `code` unless each name is declared or external. */
export function requireDeclared(
  api: NormalApi,
  used: Iterable<string>,
  external: ReadonlySet<string>,
  code: string,
  when: string,
): void {
  const names = undeclaredNames(api, used).filter((name) => !external.has(name));
  if (names.length === 0) return;
  const suggestion = names.length === 1 ? nearest(names[0]!, api.keys()) : undefined;
  refuse(code, `there is no type ${anyOf(names)} ${when}${didYouMean(suggestion)}`, { names });
}

const YET = "at this point (changes apply from the bottom up)";

function declare(name: string, decl: NormalDecl, { schema, external }: Context): void {
  schema.set(name, decl);
  requireDeclared(schema.decls, typeDeclFreeVars(decl), external, "declMalformed", YET);
  requireNoAliasCycle(schema.decls, name, "declMalformed");
}

export function requireNoAliasCycle(api: NormalApi, name: string, code: string): void {
  const aliased = (each: string): Iterable<string> => {
    const decl = api.get(each);
    return decl?.kind === "synonym" ? typeFreeVars(decl.type) : [];
  };
  if (reach([name], aliased).has(name)) refuse(code, `the synonym ${name} contains itself`, { names: [name] });
}

function replaceSchema(api: NormalApi | undefined, { schema, external }: Context): void {
  if (!api) return;
  requireDeclared(api, typeDeclsFreeVars(api), external, "declMalformed", "in the schema that the hook returned");
  for (const name of api.keys()) requireNoAliasCycle(api, name, "declMalformed");
  if (schema.root !== undefined) requireType(api, schema.root);
  schema.replace(api);
}

function remove(name: string, { schema, external }: Context): void {
  // A type that has moved out of the schema is still there for those that mention it.
  const user = external.has(name) ? undefined : schema.usersOf(name).find((each) => each !== name);
  if (user !== undefined) refuse("typeInUse", `${user} still mentions ${name} ${YET}`, { name });
  if (name === schema.root) refuse("typeInUse", `${name} is the type of the data`, { name });
  schema.delete(name);
}

function changeMembers(
  owner: string,
  members: ReadonlyMap<string, ApiType>,
  noun: "field" | "alternative",
  line: FieldChange | AlternativeChange | EnumChange,
  { schema, external, requireUnstored }: Context,
): Map<string, ApiType> {
  const requireNew = (member: string): void => {
    if (!members.has(member)) return;
    refuse("fieldExists", `${owner} already has the ${noun} ${printName(member)}`, { name: owner, member });
  };
  const { name: member } = line;
  if (line.kind === "removed" && noun === "alternative") {
    requireUnstored(owner, "typeInUse", `a value may use ${printName(member)}; use a migration with a schema hook`);
  }
  if (line.kind === "added") requireNew(member);
  else if (!members.has(member)) {
    const message = `${owner} has no ${noun} ${printName(member)}${didYouMean(nearest(member, members.keys()))}`;
    refuse("fieldDoesNotExist", message, { name: owner, member });
  }
  if (line.kind === "renamed") requireNew(line.to);
  if ("type" in line) requireDeclared(schema.decls, typeFreeVars(line.type), external, "typeMalformed", YET);

  const changed = new Map(members);
  if (line.kind === "removed" || line.kind === "renamed") changed.delete(member);
  else changed.set(member, "type" in line ? line.type : NO_TYPE);
  return line.kind === "renamed" ? changed.set(line.to, members.get(member)!) : changed;
}

type AddedField = Extract<FieldChange, { kind: "added" }>;

/** What an added field is set to. Only a type that is written as a list or a maybe needs no default. */
export const initialValue = ({ type, default: literal }: Omit<AddedField, "kind">): DefaultValue | undefined =>
  literal ?? (type.kind === "list" || type.kind === "maybe" ? { kind: type.kind } : undefined);

function checkDefault(name: string, field: AddedField, { schema, breaksFilter, requireUnstored }: Context): void {
  const literal = initialValue(field);
  if (!literal) return requireUnstored(name, "defaultMissing", `${printName(field.name)} needs a default`);
  const bad = (reason: string): never =>
    refuse("fieldBadDefaultValue", `${printLiteral(literal)} ${reason} ${printTypeExpr(field.type)}`, {
      name,
      member: field.name,
    });
  if (!defaultFits(schema.decls, field.type, literal) && !isOpaque(schema.decls, field.type)) bad("is not a value of");
  if (breaksFilter(field.type, literal)) bad("breaks the filter of");
}

/** Nothing is known of the values of an external type. */
function isOpaque(api: NormalApi, type: ApiType): boolean {
  const target = presentType(api, type);
  return target.kind === "ref" && !api.has(target.name);
}
