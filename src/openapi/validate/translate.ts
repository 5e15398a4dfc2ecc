import { cached, isObject } from "../../codec/internal.js";
import { type Fields, fieldsOf, filterKeys, isList, listOf, MAX_DEPTH, own } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import { tooDeep } from "../document/problems.js";
import { type Resource, SchemaIndex } from "../references/schema-index.js";
import { mapSubschemas } from "../references/subschemas.js";
import type { Version } from "../types/common.js";
import type { Document } from "../types/document.js";
import { versionOf } from "../document/version.js";
import { isSchema, rulesOf } from "./dialect.js";
import { discriminatorsOf, type Dispatch } from "./discriminators.js";
import { closeKeys } from "./unlisted-keys.js";

/** A schema in draft 2020-12 whose `$ref`s are keys of `Translator.definitions`, with the keywords of keywords.ts. */
export type Plain = Record<string, unknown>;

/** What a schema's meaning depends on, besides its own text. */
interface Scope {
  readonly resource: Resource;
  /** For each dynamic anchor in scope, the outermost resource that has it. */
  readonly dynamic: ReadonlyMap<string, Resource>;
  /** The discriminators that have already chosen a schema for this value, so that a child may include its parent. */
  readonly chosen: readonly string[];
  /** Inside `not` or `if`, where refusing more would admit more. */
  readonly testing: boolean;
}

const IN_PLACE = new Set(["allOf", "anyOf", "oneOf", "not", "if", "then", "else", "dependentSchemas"]);
const TESTS = new Set(["not", "if", "contains", "propertyNames"]);
/** The keywords for the keys or items that no other covers. Where one is `false`, Ajv names what is left over. */
const FOR_THE_REST = new Set(["additionalProperties", "unevaluatedItems", "unevaluatedProperties"]);

/** Fails with a single error that report.ts can recognise. */
const marker = (mark: string): Plain => ({ not: true, mark });

/** Puts a marker before each branch, which tells the branches' errors apart in Ajv's flat list. */
const marked = (branches: unknown): unknown[] =>
  listOf(branches).flatMap((branch, index) => [marker(index === 0 ? "first" : "next"), branch]);

/** Turns the schemas of one document, in any dialect, into plain ones. Each target of a reference is done once. */
export class Translator {
  readonly definitions = new Map<string, Plain>();
  private readonly version: Version;
  private readonly index: SchemaIndex;
  private readonly dispatchOf: (schema: Fields) => Dispatch | undefined;
  private readonly ids = new Map<unknown, Map<string, string>>();
  private readonly pending: [id: string, schema: unknown, scope: Scope][] = [];
  /** The schemas that describe a whole value, as opposed to one side of it. */
  private readonly wholes: Plain[] = [];
  private count = 0;

  constructor(
    document: Document,
    private readonly rejectsUnlisted: boolean,
  ) {
    this.version = versionOf(document);
    this.index = new SchemaIndex(document, this.version);
    this.dispatchOf = discriminatorsOf(document);
  }

  /** Gives the plain schema, and the keys of the definitions that it added. */
  add(schema: unknown): { root: Plain; added: string[] } {
    const scope = { resource: this.index.adopt(schema), dynamic: new Map(), chosen: [], testing: false };
    const root = this.whole(this.translate(schema, scope, 0), scope);
    // Translating one may queue more, which this loop then reaches.
    for (const [id, target, itsScope] of this.pending) this.definitions.set(id, this.translate(target, itsScope, 0));
    for (const whole of this.wholes.splice(0)) closeKeys(whole, this.definitions);
    return { root, added: this.pending.splice(0).map(([id]) => id) };
  }

  private whole(plain: Plain, scope: Scope): Plain {
    if (this.rejectsUnlisted && !scope.testing) this.wholes.push(plain);
    return plain;
  }

  private enter(schema: Fields, scope: Scope): Scope {
    const resource = this.index.enter(schema, scope.resource);
    const fresh = [...resource.dynamicAnchors.keys()].filter((name) => !scope.dynamic.has(name));
    if (fresh.length === 0) return resource === scope.resource ? scope : { ...scope, resource };
    return {
      ...scope,
      resource,
      dynamic: new Map([...scope.dynamic, ...fresh.map((name) => [name, resource] as const)]),
    };
  }

  private translate(schema: unknown, outer: Scope, depth: number): Plain {
    if (!isObject(schema)) return schema === false ? marker("never") : {};
    if (depth > MAX_DEPTH) return { unusable: tooDeep.message };
    const scope = this.enter(schema, outer);
    let rules = rulesOf(schema, this.version);
    const broken = [rules.pattern, ...Object.keys(fieldsOf(rules.patternProperties))].find(
      (pattern) => typeof pattern === "string" && !compilePattern(pattern),
    );
    if (typeof broken === "string")
      return { unusable: `has the pattern ${JSON.stringify(broken)}, which is not valid` };

    const parts: Plain[] = [];
    const dispatch = this.dispatchOf(schema);
    if (dispatch && !scope.chosen.includes(dispatch.key)) {
      const { key, cases } = dispatch;
      const chosen = { ...scope, chosen: [...scope.chosen, key] };
      const has = (tags: readonly unknown[]): Plain =>
        withProto({ required: [key], properties: { [key]: { enum: tags } } });
      parts.push(has(cases.flatMap(({ tags }) => tags)));
      for (const { tags, reference } of cases) {
        // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword.
        parts.push({ if: { ...has(tags), type: ["object"] }, then: this.refer(reference, chosen) });
      }
      if (dispatch.replaces) {
        const branches = this.translate({ [dispatch.replaces]: rules[dispatch.replaces] }, chosen, depth + 1);
        parts.push({ if: { type: ["object"] }, else: branches });
        rules = filterKeys(rules, (keyword) => keyword !== dispatch.replaces);
      }
    }
    if (typeof schema.$ref === "string") parts.push(this.refer(schema.$ref, scope));
    if (typeof schema.$dynamicRef === "string") parts.push(this.refer(schema.$dynamicRef, scope, true));

    const plain = forAjv({
      ...mapSubschemas(rules, (subschema, keyword) => {
        if (subschema === false && FOR_THE_REST.has(keyword)) return false;
        const inner = {
          ...scope,
          chosen: IN_PLACE.has(keyword) ? scope.chosen : [],
          testing: scope.testing || TESTS.has(keyword),
        };
        // forAjv writes a condition twice, so it is given a reference.
        if (keyword === "if") return this.define(subschema, inner);
        const translated = this.translate(subschema, inner, depth + 1);
        return IN_PLACE.has(keyword) ? translated : this.whole(translated, inner);
      }),
    });
    if (parts.length > 0) plain.allOf = [...parts, ...listOf(plain.allOf)];
    // Swagger 2.0 has no null. This extension is how its tools admit one.
    return this.version === "2.0" && schema["x-nullable"] === true
      ? { anyOf: marked([plain, { type: ["null"] }]) }
      : plain;
  }

  private refer(reference: string, scope: Scope, dynamic = false): Plain {
    let target = this.index.resolve(reference, scope.resource);
    if (typeof target !== "object" || !isSchema(target.schema)) {
      const cause = target === "foreign" ? "is in another file" : "is no schema of the document";
      return { unusable: `refers to ${JSON.stringify(reference)}, which ${cause}` };
    }
    const anchor = own(target.schema, "$dynamicAnchor");
    const outermost =
      dynamic && typeof anchor === "string" && reference.endsWith(`#${anchor}`) && scope.dynamic.get(anchor);
    if (outermost) target = { schema: outermost.dynamicAnchors.get(anchor), resource: outermost };
    return this.define(target.schema, { ...scope, resource: target.resource });
  }

  /** A plain reference to the schema, which is translated later. */
  private define(schema: unknown, scope: Scope): Plain {
    const anchors = [...scope.dynamic].map(([name, { uri }]) => [name, uri]);
    const variant = JSON.stringify([scope.resource.uri, anchors, scope.chosen, scope.testing && this.rejectsUnlisted]);
    const idsByVariant = cached(this.ids, schema, () => new Map());
    const id = cached(idsByVariant, variant, () => {
      const fresh = `schema${this.count++}`;
      this.pending.push([fresh, schema, scope]);
      return fresh;
    });
    return { $ref: id };
  }
}

/** Ajv skips a property called `__proto__`, but not a pattern that matches it. */
function withProto(plain: Plain): Plain {
  const proto = own(plain.properties, "__proto__");
  if (proto !== undefined) plain.patternProperties = { ...fieldsOf(plain.patternProperties), "^__proto__$": proto };
  return plain;
}

function forAjv(plain: Plain): Plain {
  for (const keyword of ["anyOf", "oneOf"]) if (isList(plain[keyword])) plain[keyword] = marked(plain[keyword]);
  // The errors of the items and names that were tried are of no interest, and a double negation hides them.
  for (const keyword of ["contains", "propertyNames"]) {
    if (plain[keyword]) plain[keyword] = { not: { not: plain[keyword] }, mark: "tried" };
  }
  // For `unevaluatedProperties`, Ajv counts the keys of a condition that failed, and not those of one without `then`.
  // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword.
  if (plain.if) Object.assign(plain, { if: { not: { not: plain.if } }, then: { allOf: [plain.if, plain.then ?? {}] } });
  return withProto(plain);
}
