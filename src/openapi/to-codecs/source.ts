// Reads the schemas of a document or a bare JSON Schema: their dialect, their references and their places.
import { fault } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, isList, listOf, MAX_DEPTH, own, type Fields, type Path } from "../document/data.js";
import { Refusal } from "../document/problems.js";
import { claimedVersion, draftOf } from "../document/version.js";
import { follow } from "../references/pointer.js";
import { SchemaIndex, type Resource, type Target } from "../references/schema-index.js";
import type { Version } from "../types/common.js";
import { isSchema, malformedIn, rulesOf } from "../validate/dialect.js";
import type { Notes } from "./model.js";
import type { Warn } from "./options.js";

/** One schema object. Its `rules` are in the terms of JSON Schema 2020-12. */
export interface SchemaPart {
  readonly schema: Fields;
  readonly rules: Fields;
  readonly resource: Resource;
  readonly path: Path;
}

export const CHOICES = ["oneOf", "anyOf"] as const;

/** The schema `false`. */
export const NOTHING: Fields = { enum: [] };

export const refusal = (code: string, path: Path, message: string): Refusal => new Refusal(fault(code, message), path);

export const endless = (path: Path): Refusal =>
  refusal("cycle", path, "refers to itself with no object or array in between");

/** Where each object first stands. */
function pathsIn(root: unknown): Map<unknown, Path> {
  const paths = new Map<unknown, Path>([[root, []]]);
  for (const [container, path] of paths) {
    for (const [key, value] of isList(container) ? container.entries() : Object.entries(fieldsOf(container))) {
      if (typeof value === "object" && value !== null && !paths.has(value)) paths.set(value, [...path, key]);
    }
  }
  return paths;
}

export class SchemaSource {
  /** Unset for a bare JSON Schema. */
  readonly version: Version | undefined;
  readonly resource: Resource;
  private readonly ignoresBesideRef: boolean;
  private readonly isKnownDialect: boolean;
  private readonly index: SchemaIndex;
  private readonly paths: Map<unknown, Path>;
  private readonly parts = new Map<unknown, SchemaPart>();
  private readonly conjuncts = new Map<SchemaPart, readonly SchemaPart[] | "open">();
  private readonly nulls = new Map<SchemaPart, boolean>();

  constructor(
    readonly root: unknown,
    readonly warn: Warn,
    private readonly infersTypes = false,
  ) {
    this.version = claimedVersion(root);
    const dialect = this.version ? undefined : own(root, "$schema");
    const draft = this.version ? Infinity : draftOf(root);
    // Another dialect may give any keyword another meaning, or none.
    this.isKnownDialect = typeof dialect !== "string" || /json-schema\.org|spec\.openapis\.org|^$/.test(dialect);
    if (!this.isKnownDialect)
      warn(
        "unchecked",
        ["$schema"],
        "is no known dialect, so any value passes. Remove it to read the schema as 2020-12",
      );
    this.ignoresBesideRef = this.version ? this.version !== "3.1" : draft <= 7;
    this.index = new SchemaIndex(this.version ? root : {}, this.version ?? (draft <= 4 ? "2.0" : "3.1"));
    this.resource = this.version ? this.index.document : this.index.adopt(root);
    this.paths = pathsIn(root);
  }

  /** `outer` is what holds the schema. It lends its place to one that is not written in the document. */
  partOf(given: unknown, outer: Pick<SchemaPart, "resource" | "path">): SchemaPart {
    const schema = given === false ? NOTHING : fieldsOf(given);
    return cached(this.parts, schema, () => {
      const path = this.paths.get(schema) ?? outer.path;
      return { schema, rules: this.rulesOf(schema, path), resource: this.index.enter(schema, outer.resource), path };
    });
  }

  /** How many objects and arrays the document has. */
  get size(): number {
    return this.paths.size;
  }

  private rulesOf(schema: Fields, path: Path): Fields {
    if (!this.isKnownDialect || (typeof schema.$ref === "string" && this.ignoresBesideRef)) return {};
    // As "2.0", the spellings of older drafts are read beside the new ones, and `nullable` is left to `admitsNull`.
    const version = this.version === "3.1" ? "3.1" : "2.0";
    if (typeof own(schema.properties, "$ref") === "string") {
      const properties = follow(this.root, schema.properties)?.value;
      if (isObject(properties)) schema = { ...schema, properties };
      else
        this.warn("reference", [...path, "properties", "$ref"], "cannot be followed, so the properties are left out");
    }
    for (const keyword of malformedIn(schema, version)) {
      const isOfParameter = keyword === "required" && schema.in !== undefined;
      if (!isOfParameter)
        this.warn("malformed", [...path, keyword], "is not of the form that it must have, and is ignored");
    }
    return rulesOf({ ...schema, $ref: undefined }, version);
  }

  partsUnder(part: SchemaPart, keyword: string): SchemaPart[] {
    return listOf(part.rules[keyword]).map((schema) => this.partOf(schema, part));
  }

  /** What a part's `$ref` leads to, if it has one that can be followed. */
  targetOf(part: SchemaPart): SchemaPart | undefined {
    const { $ref } = part.schema;
    if (typeof $ref !== "string") return undefined;
    const target: Target | "foreign" | undefined = this.index.resolve($ref, part.resource);
    const path = [...part.path, "$ref"];
    if (target === "foreign") {
      this.warn("reference", path, "leads out of the document, so any value passes");
      return undefined;
    }
    if (!target || !isSchema(target.schema)) throw refusal("reference", path, "leads to no schema");
    return this.partOf(target.schema, { resource: target.resource, path: part.path });
  }

  /** The parts that apply with this one, through `$ref` and `allOf`. */
  includedBy(part: SchemaPart): SchemaPart[] {
    const target = this.targetOf(part);
    return [...(target ? [target] : []), ...this.partsUnder(part, "allOf")];
  }

  /** All that a part includes, at any depth, and then the part itself. */
  conjunctsOf(part: SchemaPart, depth = 0): readonly SchemaPart[] {
    const known = this.conjuncts.get(part);
    if (known === "open") throw endless(part.path);
    if (known) return known;
    this.conjuncts.set(part, "open");
    if (depth > MAX_DEPTH) throw tooLong(part);
    const found = [...new Set(this.includedBy(part).flatMap((each) => this.conjunctsOf(each, depth + 1))), part];
    if (found.length > MAX_CONJUNCTS) throw tooLong(part);
    this.conjuncts.set(part, found);
    return found;
  }

  /** Whether `null` passes, where `nullable` means what its author meant. */
  admitsNull(part: SchemaPart, depth = 0): boolean {
    const known = this.nulls.get(part);
    if (known !== undefined) return known;
    if (depth > MAX_DEPTH) throw tooLong(part);
    // A parent that lists its children is met again through each of them, and then has nothing to add.
    this.nulls.set(part, true);
    const { rules, schema } = part;
    const admits = (other: SchemaPart): boolean => this.admitsNull(other, depth + 1);
    const isInferred = this.infersTypes && hintedTypes([part]).length > 0;
    const byType = rules.type ? listOf(rules.type).includes("null") : !isInferred;
    const byRest = (): boolean =>
      (!rules.enum || listOf(rules.enum).includes(null)) &&
      (rules.const ?? null) === null &&
      this.includedBy(part).every(admits) &&
      CHOICES.every((keyword) => !rules[keyword] || this.partsUnder(part, keyword).some(admits));
    const saysSo = (each: SchemaPart): boolean => each.schema.nullable === true || each.schema["x-nullable"] === true;
    const isBareFlag = (each: SchemaPart): boolean =>
      saysSo(each) && Object.keys(each.rules).length === 0 && each.schema.$ref === undefined;
    const isMeant = saysSo(part) || this.partsUnder(part, "allOf").some(isBareFlag);
    if (isMeant) {
      const isSpecified =
        (this.version === "2.0" && schema["x-nullable"] === true) ||
        ((byType || (this.version === "3.0" && schema.nullable === true)) && byRest());
      if (!isSpecified)
        this.warn("nullable", part.path, "admits null, though by the specification its nullable has no effect");
    }
    const verdict = isMeant || (byType && byRest());
    this.nulls.set(part, verdict);
    return verdict;
  }

  /** The last part to say a thing has the say. A description is not taken from a schema that has its own name. */
  notesOf(parts: readonly SchemaPart[]): Notes {
    const all = parts.flatMap((part) => this.conjunctsOf(part));
    const near = parts.flatMap((part) => [...this.partsUnder(part, "allOf"), part]);
    const textIn = (among: readonly SchemaPart[], key: string): string | undefined =>
      among
        .map(({ schema }) => schema[key])
        .findLast((text): text is string => typeof text === "string" && text !== "");
    const says = (among: readonly SchemaPart[], key: string): boolean =>
      among.some(({ schema }) => schema[key] === true);
    const defaulted = all.findLast(({ schema }) => schema.default !== undefined);
    return {
      description: textIn(near, "description") ?? textIn(near, "title"),
      format: textIn(near, "format"),
      deprecated: says(near, "deprecated"),
      readOnly: says(all, "readOnly"),
      writeOnly: says(all, "writeOnly"),
      default: defaulted && { value: defaulted.schema.default, path: [...defaulted.path, "default"] },
    };
  }
}

const MAX_CONJUNCTS = 2000;

const tooLong = (part: SchemaPart): Refusal =>
  refusal("maxDepth", part.path, `includes a chain of over ${MAX_DEPTH} schemas, or over ${MAX_CONJUNCTS} in all`);

/** The values that the parts give a keyword. */
export const valuesOf = (parts: readonly SchemaPart[], keyword: string): unknown[] =>
  parts.map(({ rules }) => rules[keyword]).filter((value) => value !== undefined);

/** The types but `null`, each with the keywords that are for it alone. */
const KEYWORDS_OF: Record<(typeof ALL_TYPES)[number], readonly string[]> = {
  object: [
    "properties",
    "patternProperties",
    "additionalProperties",
    "unevaluatedProperties",
    "minProperties",
    "maxProperties",
    "required",
    "propertyNames",
    "dependentRequired",
    "dependentSchemas",
  ],
  array: [
    "items",
    "prefixItems",
    "additionalItems",
    "unevaluatedItems",
    "minItems",
    "maxItems",
    "uniqueItems",
    "contains",
    "minContains",
    "maxContains",
  ],
  string: ["pattern", "minLength", "maxLength"],
  number: ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"],
  boolean: [],
};

export const ALL_TYPES = ["object", "array", "string", "number", "boolean"] as const;

/** The types for which the parts have keywords. */
export function hintedTypes(parts: readonly SchemaPart[]): string[] {
  const keywords = parts.flatMap(({ rules }) => Object.keys(rules));
  return ALL_TYPES.filter((type) => keywords.some((keyword) => KEYWORDS_OF[type].includes(keyword)));
}

/** The types that all of the parts allow, or nothing if none names any. */
export function typesOf(parts: readonly SchemaPart[]): string[] | undefined {
  const lists = valuesOf(parts, "type").map(listOf);
  if (lists.length === 0) return undefined;
  const allowed = [...ALL_TYPES, "integer"].filter((type) =>
    lists.every((list) => list.includes(type) || (type === "integer" && list.includes("number"))),
  );
  return allowed.includes("number") ? allowed.filter((type) => type !== "integer") : allowed;
}
