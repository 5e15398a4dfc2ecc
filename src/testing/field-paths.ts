// Every field of a model, by its path. A path has field names, `[]` for any item or entry, and in angle brackets the
// member of a choice: a variant's by its tags, and a union's by its place.
import { childrenOf, roleOf, tagsOf, type FieldNode, type Node, type RecordNode } from "../codec/internal.js";
import { writeJson } from "../codec/json/writer.js";
import { membersOf } from "./arbitrary.js";

export type Path = readonly string[];

export const isMember = (step: string): boolean => step.startsWith("<");

export const isUnionMember = (step: string): boolean => step.startsWith("<#");

export const memberStep = (choice: Node, index: number): string =>
  choice.kind === "variant" ? `<${writeJson(tagsOf(choice).members[index]!.values[0] ?? null)}>` : `<#${index}>`;

export const placeOf = (path: Path): string =>
  path.length === 0 ? "the whole value" : `field '${path.join(".").replace(/\.(?=[[<])/g, "")}'`;

/** Models that refer to each other have very many paths. The shortest come first. */
const MOST_PATHS = 20_000;

function partsWithin(node: Node): (readonly [steps: Path, part: Node])[] {
  const role = roleOf(node);
  // A versioned part has a history, and so a check, of its own.
  if (node.kind === "versioned") return [];
  if (role.role === "wrapper") return [[[], role.inner()], ...(role.wire ? [[["<wire>"], role.wire] as const] : [])];
  if (node.kind === "nullable") return [[[], node.inner]];
  if (role.role === "choice") return role.members.map((member, index) => [[memberStep(node, index)], member]);
  if (node.kind === "record")
    return [
      ...node.fields.map(({ name, node: part }) => [[name], part] as const),
      ...(node.rest ? [[["[]"], node.rest.node] as const] : []),
    ];
  if (node.kind === "oneKey") return node.alternatives.map(({ key, node: part }) => [[key], part]);
  if (node.kind === "tuple")
    return childrenOf(node).map((item, index) => [[index < node.items.length ? `[${index}]` : "[]"], item]);
  if (node.kind === "collection") return [[["[]"], membersOf(node)[1] ?? membersOf(node)[0]]];
  return childrenOf(node).map((part) => [["[]"], part]);
}

/** The records of a model. One that recurs is listed where it is first met. */
export function recordsOf(model: Node): { readonly path: Path; readonly record: RecordNode }[] {
  const found = [{ path: [] as Path, node: model, lazies: [] as readonly Node[] }];
  for (const { path, node, lazies } of found) {
    if (lazies.includes(node) || found.length > MOST_PATHS) continue;
    const within = node.kind === "lazy" ? [...lazies, node] : lazies;
    for (const [steps, part] of partsWithin(node))
      found.push({ path: [...path, ...steps], node: part, lazies: within });
  }
  return found.flatMap(({ path, node }) => (node.kind === "record" ? { path, record: node } : []));
}

export const fieldsOf = (model: Node): { readonly path: Path; readonly field: FieldNode }[] =>
  recordsOf(model).flatMap(({ path, record }) =>
    record.fields.map((field) => ({ path: [...path, field.name], field })),
  );
