import { mistake } from "../../../../codec/internal.js";
import { asType } from "../../../syntax/parse.js";
import { defaultFits } from "../../../check/literals.js";
import {
  substTypeDecl,
  transitiveDeps,
  typeDeclFreeVars,
  typeFreeVars,
  undeclaredNames,
} from "../../../model/dependencies.js";
import { walkGraph } from "../../../model/graph.js";
import { nodesByName, type AlternativeChange, type Api, type ApiNode, type ApiType } from "../../../model/model.js";
import type { DefaultValue, EnumChange, FieldChange } from "../../../model/model.js";
import { apiNormalForm, resolveType, sameDecl, sameType, specOf } from "../../../model/normal-form.js";
import type { NormalApi, NormalDecl } from "../../../model/normal-form.js";
import { byCodePoint } from "../../../model/sorting.js";
import { printChange, printMemberChange, printName, printTypeExpr } from "../../../syntax/print.js";
import { initialValue, NO_TYPE } from "../apply.js";
import { EvolvingSchema } from "../evolving-schema.js";
import { additions, removals, typedMembers } from "./additions.js";
import { likelyRenames } from "./renames.js";

/**
 * The changelog text that leads from one schema to another, to paste under a `version` line, or `""` if they are the
 * same. It reads neither changelog. It guesses no rename and no default: a `-- TODO` comment marks each place that
 * needs a person. With `root`, the type of the stored data, there are none for types that are not stored.
 * @throws TypeError if the old schema does not declare the root.
 * @example
 * const [before, after] = [parseApi("a :: A = enum | x"), parseApi("a :: A = enum | x | y")];
 * const text = before._tag === "Right" && after._tag === "Right" && diffApis(before.right, after.right);
 * text; //=> "  changed enum A\n    alternative added y\n"
 */
export function diffApis(oldApi: Api, newApi: Api, options: { readonly root?: string | undefined } = {}): string {
  const before = apiNormalForm(oldApi);
  const root = options.root === undefined ? undefined : asType(options.root);
  // A misspelt root would make every type pass for one that is not stored.
  for (const name of undeclaredNames(before, root ? typeFreeVars(root) : []))
    mistake(`diffApis: the old schema has no type ${name}`);
  return printDiff(new EvolvingSchema(before, root), newApi, []);
}

export const TODO = "-- TODO:";

interface Context {
  readonly next: NormalApi;
  readonly nodes: ReadonlyMap<string, ApiNode>;
  /** `undefined` when there is no root to tell by. */
  readonly isStored: (name: string) => boolean | undefined;
  readonly freshTag: (...words: string[]) => string;
}

/** @param usedTags the names that a suggested migration must not take */
export function printDiff({ decls: previous, root }: EvolvingSchema, newApi: Api, usedTags: Iterable<string>): string {
  const next = apiNormalForm(newApi);
  const stored = root === undefined ? undefined : transitiveDeps(previous, [root]).add(root);
  const context: Context = {
    next,
    nodes: nodesByName(newApi),
    isStored: (name) => stored?.has(name),
    freshTag: tagMaker(usedTags),
  };
  const gone = [...previous.keys()].filter((name) => !next.has(name)).sort(byCodePoint);
  const come = [...next.keys()].filter((name) => !previous.has(name)).reverse();
  const kept = walkGraph([...next.keys()].reverse(), (name) =>
    next.has(name) ? typeDeclFreeVars(next.get(name)!) : [],
  )
    .order.filter((name) => previous.has(name) && next.has(name) && !sameDecl(previous.get(name)!, next.get(name)!))
    // A type that is about to become stored must change before it does.
    .sort((left, right) => Number(stored?.has(left) ?? 0) - Number(stored?.has(right) ?? 0));
  const renamed = likelyRenames(shapes(previous, gone), shapes(next, come));

  const inOrderOfApplying = [
    ...additions(next, come).map(printChange),
    ...kept.map((name) => changedType(name, previous.get(name)!, next.get(name)!, context)),
    ...removals(previous, gone.reverse()).map((change) => {
      const to = change.kind === "removed" ? renamed.get(change.name) : undefined;
      if (change.kind !== "removed" || to === undefined) return printChange(change);
      const note = `${TODO} if this is a rename, enter only "renamed ${change.name} to ${to}" and compare again`;
      return [note, ...printChange(change)];
    }),
  ];
  return inOrderOfApplying
    .reverse()
    .flat()
    .map((line) => `  ${line}\n`)
    .join("");
}

/** A declaration on one line, as it would follow its `=`. */
const declText = (decl: NormalDecl): string =>
  printChange({ kind: "added", name: "T", spec: specOf(decl) })
    .map((line) => line.trim())
    .join(" ")
    .slice("added T ".length);

/** The shape of a type leaves out the names of the others that come or go, since they may be renamed with it. */
function shapes(api: NormalApi, names: readonly string[]): Map<string, string> {
  const moving = new Set(names);
  const anonymous = (name: string): ApiType => (moving.has(name) ? NO_TYPE : { kind: "ref", name });
  return new Map(names.map((name) => [name, declText(substTypeDecl(api.get(name)!, anonymous))]));
}

function tagMaker(usedTags: Iterable<string>): Context["freshTag"] {
  const used = new Set(usedTags);
  return (...words) => {
    const parts = words.flatMap((word) => word.match(/[A-Za-z0-9]+/g) ?? []);
    const stem = `Migrate${parts.map((part) => part[0]!.toUpperCase() + part.slice(1)).join("")}`;
    let tag = stem;
    for (let count = 2; used.has(tag); count++) tag = stem + count;
    used.add(tag);
    return tag;
  };
}

const membersOf = (decl: NormalDecl): Map<string, ApiType> =>
  new Map(
    decl.kind === "enum" ? [...decl.values].sort(byCodePoint).map((name) => [name, NO_TYPE]) : typedMembers(decl),
  );

function changedType(name: string, was: NormalDecl, now: NormalDecl, context: Context): string[] {
  if (was.kind !== now.kind || now.kind === "synonym" || now.kind === "newtype") {
    const tag = context.freshTag(name);
    return [
      `${TODO} ${name} is incompatible with what it was: ${declText(was)}`,
      `--       write ${tag}: { data: (old) => ..., schema: () => ${JSON.stringify(declText(now))} }`,
      ...printChange({ kind: "typeMigration", name, tag }),
    ];
  }
  const [before, after] = [membersOf(was), membersOf(now)];
  const only = (these: typeof before, others: typeof before): Map<string, string> =>
    new Map(
      [...these].filter(([member]) => !others.has(member)).map(([member, type]) => [member, printTypeExpr(type)]),
    );
  const [gone, come] = [only(before, after), only(after, before)];
  const renamed = likelyRenames(gone, come);
  const keyword = now.kind === "record" ? "field" : "alternative";
  const line = (change: FieldChange | AlternativeChange | EnumChange): string => printMemberChange(keyword, change);
  const stored = context.isStored(name);
  const ifStored = (advice: string): string[] =>
    stored === false ? [] : [`${TODO} ${stored ? `${name} is stored, so` : `if ${name} is stored,`} ${advice}`];
  const needsHook = ifStored(`this takes "migration record ${name} ..." with a schema hook instead`);
  const { spec } = context.nodes.get(name)!;
  const defaults = new Map(spec.kind === "record" ? spec.fields.map((field) => [field.name, field.default]) : []);

  const removal = (member: string): string[] => {
    const to = renamed.get(member);
    const rename = to === undefined ? "" : line({ kind: "renamed", name: member, to });
    const loss = keyword === "field" ? "this drops the data; " : "";
    return [
      ...(rename ? [`${TODO} ${loss}if it is a rename, replace it and the addition with: ${rename}`] : []),
      ...(keyword === "alternative" ? needsHook : []),
      line({ kind: "removed", name: member }),
    ];
  };
  const addition = (member: string, type: ApiType): string[] => {
    if (now.kind === "enum") return [line({ kind: "added", name: member })];
    const added = { kind: "added" as const, name: member, type };
    if (now.kind === "union") return [line(added)];
    const literal = knownDefault(context.next, type, defaults.get(member));
    if (literal) return [line({ ...added, default: literal })];
    return [...(initialValue(added) ? [] : ifStored(adviceOnDefault(context.next, member, type))), line(added)];
  };
  const retyping = (member: string, from: ApiType, type: ApiType): string[] => {
    const note = `${TODO} ${printName(member)} was ${printTypeExpr(from)} and is now ${printTypeExpr(type)}`;
    if (now.kind === "union") return [note, ...needsHook, ...addition(member, type), removal(member).at(-1)!];
    const tag = context.freshTag(name, member);
    return [`${note}; write the migration ${tag}`, line({ kind: "changed", name: member, type, tag })];
  };

  const members = [...new Set([...before.keys(), ...after.keys()])].sort(byCodePoint);
  if (now.kind === "enum") members.sort((left, right) => Number(after.has(left)) - Number(after.has(right)));
  const lines = members.flatMap((member) => {
    const [from, type] = [before.get(member), after.get(member)];
    if (!from || !type) return type ? addition(member, type) : removal(member);
    return sameType(from, type) ? [] : retyping(member, from, type);
  });
  return [`changed ${now.kind} ${name}`, ...lines.map((each) => `  ${each}`)];
}

/** The default that the schema itself declares, or the empty value of a synonym for a list or a maybe. */
function knownDefault(api: NormalApi, type: ApiType, declared: DefaultValue | undefined): DefaultValue | undefined {
  if (declared && defaultFits(api, type, declared)) return declared;
  return type.kind === "ref" ? initialValue({ name: "", type: resolveType(api, type) }) : undefined;
}

function adviceOnDefault(api: NormalApi, field: string, type: ApiType): string {
  const target = resolveType(api, type);
  const kind = target.kind === "ref" ? api.get(target.name)?.kind : undefined;
  return kind === "record" || kind === "union"
    ? `add ${printName(field)} as ? ${printTypeExpr(type)} and fill it in with "field changed", as a ${kind} has no default`
    : `give ${printName(field)} a value: end the next line with "default ..."`;
}
