// Adding and removing whole types in an order that validates.
import { typeDeclFreeVars, typeFreeVars } from "../../../model/dependencies.js";
import { walkGraph } from "../../../model/graph.js";
import type { ApiType, Change } from "../../../model/model.js";
import { specOf, type NormalApi, type NormalDecl } from "../../../model/normal-form.js";
import { sortedByKey } from "../../../model/sorting.js";

type Member = readonly [name: string, type: ApiType];

/** A declaration needs one member, even while all its own wait for other types. */
const PLACEHOLDER: Member = ["placeholder", { kind: "json" }];

interface Order {
  /** Each type with the members that it can have at once. */
  readonly first: { name: string; members: Member[] }[];
  /** The members that close a cycle, and so can only come after all the types. */
  readonly last: { name: string; members: Member[] }[];
}

export const typedMembers = (decl: NormalDecl): Member[] =>
  sortedByKey(decl.kind === "record" ? decl.fields : decl.kind === "union" ? decl.alternatives : []);

function orderOf(api: NormalApi, names: readonly string[]): Order {
  const waiting = new Set(names);
  const needs = (name: string): string[] => [...typeDeclFreeVars(api.get(name)!)].filter((each) => waiting.has(each));
  const order: Order = { first: [], last: [] };
  const take = (name: string): void => {
    waiting.delete(name);
    const isReady = ([, type]: Member): boolean => ![...typeFreeVars(type)].some((each) => waiting.has(each));
    const members = typedMembers(api.get(name)!);
    order.first.push({ name, members: members.filter(isReady) });
    if (!members.every(isReady)) order.last.push({ name, members: members.filter((member) => !isReady(member)) });
  };
  for (const name of walkGraph(names, needs).order) {
    if (api.get(name)!.kind !== "synonym" || needs(name).length === 0) take(name);
  }
  // Only synonyms are left, which cannot be declared in parts.
  for (const name of walkGraph([...waiting], needs).order) take(name);
  return order;
}

/** The changes that add these types of `api`, in the order that they apply in. */
export function additions(api: NormalApi, names: readonly string[]): Change[] {
  const { first, last } = orderOf(api, names);
  const isBare = new Set(first.filter(({ members }) => members.length === 0).map(({ name }) => name));
  return [
    ...first.map(({ name, members }): Change => ({
      kind: "added",
      name,
      spec: specOf(withMembers(api.get(name)!, members)),
    })),
    ...last.map(({ name, members }) => ({
      kind: changedKind(api, name),
      name,
      changes: [
        ...members.map(([member, type]) => ({ kind: "added" as const, name: member, type })),
        ...(isBare.has(name) ? [{ kind: "removed" as const, name: PLACEHOLDER[0] }] : []),
      ],
    })),
  ];
}

/** The changes that remove these types of `api`, in the order that they apply in: `additions`, undone. */
export function removals(api: NormalApi, names: readonly string[]): Change[] {
  const { first, last } = orderOf(api, names);
  return [
    ...last.map(({ name, members }) => ({
      kind: changedKind(api, name),
      name,
      changes: members.map(([member]) => ({ kind: "removed" as const, name: member })),
    })),
    ...first.map(({ name }): Change => ({ kind: "removed", name })).reverse(),
  ];
}

const changedKind = (api: NormalApi, name: string): "changedRecord" | "changedUnion" =>
  api.get(name)!.kind === "record" ? "changedRecord" : "changedUnion";

function withMembers(decl: NormalDecl, members: readonly Member[]): NormalDecl {
  const some = new Map(members.length > 0 ? members : [PLACEHOLDER]);
  if (decl.kind === "record") return { kind: "record", fields: some };
  return decl.kind === "union" ? { kind: "union", alternatives: some } : decl;
}
