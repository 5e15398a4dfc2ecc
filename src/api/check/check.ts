import { presentType } from "../model/defaults.js";
import { namesIn } from "../model/dependencies.js";
import { diagnostic, locate, sources, type Diagnostic } from "../syntax/diagnostic.js";
import { inOrder, translationOf } from "../model/filters.js";
import { defaultFits, filterBrokenBy } from "./literals.js";
import { walkGraph } from "../model/graph.js";
import { innermost, membersOf, nodesByName, nodesOf, typesOf } from "../model/model.js";
import type { Api, ApiNode, ApiType, BasicType, Field, Filter } from "../model/model.js";
import { declNormalForm, resolveType, type NormalApi } from "../model/normal-form.js";
import { nearest } from "../syntax/suggest.js";
import { builtInTypeFor, TYPE_WORDS } from "../syntax/parse-spec.js";
import { printFilter, printTypeExpr } from "../syntax/print.js";

/** A search for a near miss reads every declared name, so only this many mistakes get one. */
const MAX_SUGGESTIONS = 50;

type Suggest = typeof nearest;
type Report = (severity: Diagnostic["severity"], code: string, part: object, message: string, hint?: string) => void;

/**
 * Finds the mistakes in a schema that parses, in the order of its declarations. A schema with warnings alone can be
 * used. `external` names the types that live elsewhere: in another file, or in the program.
 * @example
 * const result = parseApi("a :: Order = record buyer :: Custmer\nb :: Customer = basic string");
 * if (result._tag === "Right") checkApi(result.right)[0]?.message; //=> "there is no type Custmer; did you mean Customer?"
 */
export function checkApi(api: Api, options: { readonly external?: Iterable<string> } = {}): Diagnostic[] {
  const declared = nodesByName(api);
  const nodes = withShortSynonyms(declared);
  const normal: NormalApi = new Map([...nodes].map(([name, { spec }]) => [name, declNormalForm(spec)]));
  const known = new Set([...nodes.keys(), ...(options.external ?? [])]);
  const cycles = findCycles(declared);
  let searches = 0;
  const suggest: Suggest = (word, candidates) => (searches++ < MAX_SUGGESTIONS ? nearest(word, candidates) : undefined);
  const names = new Set<string>();
  const prefixes = new Map<string, string>();
  const found: Diagnostic[] = [];

  for (const node of nodesOf(api)) {
    const { name, prefix, spec } = node;
    const report: Report = (severity, code, part, message, hint) => {
      const source = sources.get(node);
      const offset = source?.offsets.get(part);
      found.push(
        diagnostic(severity, code, message, source && offset !== undefined ? locate(source, offset) : name, hint),
      );
    };

    const owner = prefixes.get(prefix.toLowerCase());
    if (names.has(name)) report("error", "duplicateType", node, `${name} is already declared`);
    else if (owner) report("warning", "duplicatePrefix", node, `${owner} already has the prefix ${prefix}`);
    else prefixes.set(prefix.toLowerCase(), name);
    names.add(name);

    if (cycles.has(node)) report("error", "cycle", node, cycles.get(node)!);
    if (spec.kind === "newtype" && spec.filter) checkFilter(spec.basic, spec.filter, report);
    checkMembers(node, report);
    checkNames(node, report);

    for (const type of typesOf(spec)) {
      checkMaybes(normal, type, report);
      const leaf = innermost(type);
      if (leaf.kind !== "ref" || known.has(leaf.name)) continue;
      const hint = builtInTypeFor(leaf.name) ?? suggest(leaf.name, known) ?? nearest(leaf.name, TYPE_WORDS);
      report("error", "undeclaredType", leaf, `there is no type ${leaf.name}`, hint);
    }
    if (spec.kind === "record") for (const field of spec.fields) checkDefault(nodes, normal, field, report, suggest);
  }
  return found;
}

/** @throws Error with every mistake, if the schema has any. */
export function assertChecked(api: Api, external: Iterable<string> = []): void {
  const errors = checkApi(api, { external }).filter(({ severity }) => severity === "error");
  if (errors.length === 0) return;
  throw new Error(`The schema has mistakes:\n${errors.map(({ type, message }) => `${type}: ${message}`).join("\n")}`);
}

/** Each synonym skips those that it leads through, so that following one takes a step or two however long its chain. */
function withShortSynonyms(declared: ReadonlyMap<string, ApiNode>): Map<string, ApiNode> {
  const nodes = new Map(declared);
  const shortened = (type: ApiType): ApiType => {
    const spec = type.kind === "ref" ? nodes.get(type.name)?.spec : undefined;
    if (type.kind !== "maybe") return spec?.kind === "synonym" ? spec.type : type;
    const item = shortened(type.item);
    return item.kind === "maybe" ? item : { kind: "maybe", item };
  };
  for (const name of walkGraph(declared.keys(), (each) => aliased(declared.get(each))).order) {
    const node = declared.get(name);
    if (node?.spec.kind === "synonym")
      nodes.set(name, { ...node, spec: { kind: "synonym", type: shortened(node.spec.type) } });
  }
  return nodes;
}

const aliased = (node: ApiNode | undefined): Iterable<string> =>
  node?.spec.kind === "synonym" ? namesIn([node.spec.type]) : [];

/** The parser lets none of these through, but a model may also be built by hand or read from JSON. */
function checkNames(node: ApiNode, report: Report): void {
  const { name, prefix, spec, conversion } = node;
  const lowerNames = conversion ? [prefix, conversion.injection, conversion.projection] : [prefix];
  const wrong =
    [name, ...namesIn(typesOf(spec))].find((each) => !/^[A-Z]\w*$/.test(each)) ??
    lowerNames.find((each) => !/^[a-z_]\w*$/.test(each));
  if (wrong !== undefined) report("error", "badName", node, `${JSON.stringify(wrong)} is not a valid name here`);
  if (spec.kind !== "newtype" && spec.kind !== "synonym" && membersOf(spec).length === 0) {
    report("error", "noMembers", node, `${name} is an empty ${spec.kind}`);
  }
}

function checkMembers({ name: owner, spec }: ApiNode, report: Report): void {
  const noun = spec.kind === "record" ? "a field" : spec.kind === "union" ? "an alternative" : "a value";
  const seen = new Set<string>();
  for (const member of membersOf(spec)) {
    if (seen.has(member.name)) {
      report("error", "duplicateMember", member, `${owner} already has ${noun} ${JSON.stringify(member.name)}`);
    }
    seen.add(member.name);
  }
}

function checkFilter(basic: BasicType, filter: Filter, report: Report): void {
  if (filter.kind !== basic) {
    const what = filter.kind === "string" ? "a regex" : `a range of type ${filter.kind}`;
    report("error", "filterType", filter, `${what} cannot filter the type ${basic}`);
  } else if (filter.kind === "string") {
    const regex = translationOf(filter);
    if (!regex.pattern) report("error", "badRegex", filter, `this regex is not valid: ${regex.error}`);
    else for (const doubt of regex.warnings) report("warning", "doubtfulRegex", filter, `check this regex: ${doubt}`);
  } else if (!inOrder(filter.lo, filter.hi)) {
    report("error", "emptyRange", filter, `no value is ${printFilter(filter).replace(", ", " and ")}`);
  }
}

function checkMaybes(api: NormalApi, type: ApiType, report: Report): void {
  for (; type.kind === "list" || type.kind === "maybe"; type = type.item) {
    const inner = type.kind === "maybe" && resolveType(api, type.item).kind;
    if (inner !== "maybe" && inner !== "json") continue;
    const message = `${printTypeExpr(type.item)} can be null itself, which JSON cannot tell from an absent value`;
    return report("warning", "ambiguousNull", type, message);
  }
}

function checkDefault(
  nodes: ReadonlyMap<string, ApiNode>,
  api: NormalApi,
  field: Field,
  report: Report,
  suggest: Suggest,
): void {
  const { type, default: literal } = field;
  if (!literal) return;
  const target = presentType(api, type);
  const decl = target.kind === "ref" ? api.get(target.name) : undefined;
  if (target.kind === "ref" && !decl) return;
  if (!defaultFits(api, type, literal)) {
    const hint = decl?.kind === "enum" && literal.kind === "string" ? suggest(literal.value, decl.values) : undefined;
    const written = printTypeExpr(type);
    const advice = literal.kind === "list" ? `; a list of them is written [${written}]` : "";
    return report("error", "badDefault", literal, `this default is not a value of ${written}${advice}`, hint);
  }
  const broken = filterBrokenBy(nodes, type, literal);
  if (broken) report("error", "badDefault", literal, `this default breaks the filter of ${broken}`);
}

/** One declaration of each cycle that no value could ever get out of, with what to say about it. */
function findCycles(nodes: ReadonlyMap<string, ApiNode>): Map<ApiNode, string> {
  const found = new Map<ApiNode, string>();
  const note = (names: Iterable<string>, next: (name: string) => Iterable<string>, advice: string): void => {
    for (const { from, to } of walkGraph(names, next).cycles) {
      const node = nodes.get(to)!;
      if (!found.has(node)) found.set(node, `${to} contains itself${from === to ? "" : ` through ${from}`}; ${advice}`);
    }
  };
  note(nodes.keys(), (name) => aliased(nodes.get(name)), "a synonym cannot, so use a record or a union");
  const endless = endlessTypes(nodes);
  const needed = (name: string): string[] => directNames(nodes.get(name)!).filter((each) => endless.has(each));
  note(endless, needed, "no value of it could end, so put the inner one in a list or a maybe");
  return found;
}

const directNames = ({ spec }: ApiNode): string[] =>
  typesOf(spec).flatMap((type) => (type.kind === "ref" ? [type.name] : []));

/** The types with no finite value. A record needs all of its fields to have one, and a union one alternative. */
function endlessTypes(nodes: ReadonlyMap<string, ApiNode>): Set<string> {
  const waitingFor = new Map<string, number>();
  const users = new Map<string, string[]>([...nodes.keys()].map((name) => [name, []]));
  const finite: string[] = [];
  for (const [name, node] of nodes) {
    const needs = directNames(node).filter((each) => nodes.has(each));
    for (const each of needs) users.get(each)!.push(name);
    const { spec } = node;
    let count = needs.length;
    // A union waits for any one of its alternatives, and for none if one of them names no declared type.
    if (spec.kind === "union") count = needs.length < spec.alternatives.length ? 0 : 1;
    if (count === 0) finite.push(name);
    else waitingFor.set(name, count);
  }
  for (const name of finite) {
    for (const user of users.get(name)!) {
      const count = waitingFor.get(user);
      if (count === undefined) continue;
      if (count > 1) waitingFor.set(user, count - 1);
      else {
        waitingFor.delete(user);
        finite.push(user);
      }
    }
  }
  return new Set(waitingFor.keys());
}
