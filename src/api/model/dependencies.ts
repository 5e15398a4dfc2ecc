import { cached } from "../../codec/support/memo.js";
import { innermost, type ApiType } from "./model.js";
import type { NormalApi, NormalDecl } from "./normal-form.js";
import { byCodePoint } from "./sorting.js";

function typesIn(decl: NormalDecl): ApiType[] {
  if (decl.kind === "record") return [...decl.fields.values()];
  if (decl.kind === "union") return [...decl.alternatives.values()];
  return decl.kind === "synonym" ? [decl.type] : [];
}

export const namesIn = (types: readonly ApiType[]): Set<string> =>
  new Set(types.map(innermost).flatMap((type) => (type.kind === "ref" ? [type.name] : [])));

/** The name that a type expression mentions, if it mentions one. */
export const typeFreeVars = (type: ApiType): Set<string> => namesIn([type]);

/** The names that one declaration mentions directly. */
export const typeDeclFreeVars = (decl: NormalDecl): Set<string> => namesIn(typesIn(decl));

/** The names that any declaration mentions. */
export const typeDeclsFreeVars = (api: NormalApi): Set<string> => namesIn([...api.values()].flatMap(typesIn));

/** Everything reached from `start` in one step or more. */
export function reach(start: Iterable<string>, next: (name: string) => Iterable<string>): Set<string> {
  const found = new Set<string>();
  const step = (name: string): void => {
    for (const each of next(name)) found.add(each);
  };
  for (const name of start) step(name);
  // A set's iterator also visits what is added along the way.
  for (const name of found) step(name);
  return found;
}

/** The types that these types reach in one step or more. One of `names` is there only if it is so reached. */
export const transitiveDeps = (api: NormalApi, names: Iterable<string>): Set<string> =>
  reach(names, (name) => (api.has(name) ? typeDeclFreeVars(api.get(name)!) : []));

/** The types that reach these types in one step or more. */
export function transitiveReverseDeps(api: NormalApi, names: Iterable<string>): Set<string> {
  const users = new Map<string, string[]>();
  for (const [user, decl] of api) {
    for (const name of typeDeclFreeVars(decl)) cached(users, name, () => []).push(user);
  }
  return reach(names, (name) => users.get(name) ?? []);
}

/** Whether any declaration mentions the type, its own included. */
export const typeUsedInApi = (api: NormalApi, name: string): boolean => typeDeclsFreeVars(api).has(name);

/** Whether a value of `root` can hold the type: it is `root`, or `root` reaches it. */
export const typeUsedInTransitiveDep = (api: NormalApi, root: string, name: string): boolean =>
  name === root || transitiveDeps(api, [root]).has(name);

/** Those of `names` that the schema does not declare, sorted. By default, of all the names that it mentions. */
export const undeclaredNames = (api: NormalApi, names: Iterable<string> = typeDeclsFreeVars(api)): string[] =>
  [...names].filter((name) => !api.has(name)).sort(byCodePoint);

/** Puts a type in the place of the name that a type expression mentions. */
export function substType(type: ApiType, replace: (name: string) => ApiType): ApiType {
  if (type.kind === "ref") return replace(type.name);
  return "item" in type ? { kind: type.kind, item: substType(type.item, replace) } : type;
}

/** `substType` on every type expression in a declaration. */
export function substTypeDecl(decl: NormalDecl, replace: (name: string) => ApiType): NormalDecl {
  const inMembers = (members: ReadonlyMap<string, ApiType>): Map<string, ApiType> =>
    new Map([...members].map(([name, type]) => [name, substType(type, replace)]));
  if (decl.kind === "record") return { kind: "record", fields: inMembers(decl.fields) };
  if (decl.kind === "union") return { kind: "union", alternatives: inMembers(decl.alternatives) };
  return decl.kind === "synonym" ? { kind: "synonym", type: substType(decl.type, replace) } : decl;
}

/** Rewrites every mention of `from`. The declared names stay as they are. */
export function renameTypeUses(api: NormalApi, from: string, to: string): NormalApi {
  const replace = (name: string): ApiType => ({ kind: "ref", name: name === from ? to : name });
  return new Map([...api].map(([name, decl]) => [name, substTypeDecl(decl, replace)]));
}
