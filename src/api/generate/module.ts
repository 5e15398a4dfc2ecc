import { cached } from "../../codec/support/memo.js";
import type { Integers } from "../codecs/definition-order.js";
import { nodesOf, type Api, type ApiNode, type ApiType } from "../model/model.js";
import { byCodePoint, sortedByKey } from "../model/sorting.js";
import { listed, quote } from "./typescript.js";

/** One job of `generate`. Each function returns code, or nothing. To combine tools, list them. */
export interface Tool {
  /** Called for each declaration. */
  readonly node?: (node: ApiNode, module: GeneratedModule) => string | undefined;
  /** Called once, for the end of the module. */
  readonly api?: (api: Api, module: GeneratedModule) => string | undefined;
}

/** What a tool can ask of the module that it writes into. Whatever the returned code needs is imported. */
export interface GeneratedModule {
  /** The TypeScript type of a type expression. */
  readonly typeOf: (type: ApiType) => string;
  /** The expression for its codec. */
  readonly codecOf: (type: ApiType) => string;
  /** A name for a new declaration: `wanted`, with underscores after it if that is taken. */
  readonly declare: (wanted: string) => string;
  /** A global such as `Date`, which a declaration of that name may hide. */
  readonly global: (name: string) => string;
  /** Imports a whole module, under `wanted` if that is free, and gives the name that it has. */
  readonly import: (specifier: string, wanted: string) => string;
}

/** What the standard tools need besides. */
export interface Module extends GeneratedModule {
  readonly integers: Integers;
  readonly conversions: string | undefined;
  readonly isLazy: (name: string) => boolean;
  /** An export of "strongweak". */
  readonly sw: (name: string) => string;
  /** An export of "strongweak/api". */
  readonly api: (name: string) => string;
  /** The import statements for all that has been asked for so far. */
  readonly imports: () => string;
}

interface Settings extends Pick<Module, "integers" | "conversions" | "isLazy"> {
  /** The module of each type that is imported, not generated. */
  readonly origins: ReadonlyMap<string, string>;
}

export function createModule(schema: Api, { origins, ...settings }: Settings): Module {
  const typeNames = new Set([...nodesOf(schema).map(({ name }) => name), ...origins.keys()]);
  const taken = new Set(typeNames);
  const namespaces = new Map<string, string>();
  const named = new Map<string, Set<string>>();
  const isBig = settings.integers === "bigint";

  function declare(wanted: string): string {
    while (taken.has(wanted)) wanted += "_";
    taken.add(wanted);
    return wanted;
  }

  function importAll(specifier: string, wanted: string): string {
    return cached(namespaces, specifier, () => declare(wanted));
  }

  function mention(name: string): string {
    const origin = origins.get(name);
    if (origin !== undefined) cached(named, origin, () => new Set()).add(name);
    return name;
  }

  const sw = (name: string): string => `${importAll("strongweak", "sw")}.${name}`;
  const api = (name: string): string => `${importAll("strongweak/api", "api")}.${name}`;
  const global = (name: string): string => (typeNames.has(name) ? `globalThis.${name}` : name);

  function typeOf(type: ApiType): string {
    if (type.kind === "ref") return mention(type.name);
    if (type.kind === "json") return isBig ? "unknown" : sw("Json");
    if (type.kind === "maybe") return type.item.kind === "maybe" ? typeOf(type.item) : `${typeOf(type.item)} | null`;
    if (type.kind === "list") return `readonly ${"item" in type.item ? `(${typeOf(type.item)})` : typeOf(type.item)}[]`;
    if (type.basic === "integer") return settings.integers;
    return type.basic === "utc" ? global("Date") : type.basic === "binary" ? global("Uint8Array") : type.basic;
  }

  function codecOf(type: ApiType): string {
    if (type.kind === "ref") return mention(type.name);
    if (type.kind === "json") return isBig ? api("bigJson") : sw("json");
    if (type.kind === "maybe") return `${sw("nullable")}(${codecOf(type.item)})`;
    if (type.kind === "list") return `${api("list")}(${codecOf(type.item)})`;
    if (type.basic === "integer") return api(isBig ? "bigInteger" : "integer");
    if (type.basic === "binary") return sw("bytes");
    return type.basic === "string" || type.basic === "number" ? sw(type.basic) : api(type.basic);
  }

  function imports(): string {
    const isLocal = (specifier: string): number => Number(specifier.startsWith("."));
    const statements = sortedByKey([
      ...[...namespaces].map(([from, name]) => [from, `* as ${name}`] as const),
      ...[...named].map(([from, names]) => [from, listed("{", [...names].sort(byCodePoint), "}")] as const),
    ]).sort(([left], [right]) => isLocal(left) - isLocal(right));
    return statements.map(([from, what]) => `import ${what} from ${quote(from)};`).join("\n");
  }

  return { ...settings, typeOf, codecOf, declare, global, import: importAll, sw, api, imports };
}
