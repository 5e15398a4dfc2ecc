import { cached } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, filterKeys, isList, listOf, MAX_DEPTH, own, type Fields } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import { tooDeep } from "../document/problems.js";
import { versionOf } from "../document/version.js";
import { SchemaIndex, type Resource } from "../references/schema-index.js";
import { mapSubschemas } from "../references/subschemas.js";
import type { Version } from "../types/common.js";
import type { Document } from "../types/document.js";
import { isSchema, rulesOf } from "./dialect.js";
import { discriminatorsOf, type Dispatch } from "./discriminators.js";
import { Properties } from "./properties.js";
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
  /** The parents, by number, whose list of children led here. Met again through a child, they do not choose again. */
  readonly parents: readonly number[];
  /** Inside `not` or `if`, where refusing more would admit more. */
  readonly testing: boolean;
  /** The properties that this side of an exchange does not send, and so need not have. */
  readonly unsent: readonly string[];
}

/** The options of validation that change what a schema means. */
export interface Interpretation {
  readonly rejectsUnlisted: boolean;
  readonly view: "request" | "response" | undefined;
  /** Whether a discriminator decides which schema applies, as opposed to which one's faults are reported. */
  readonly selects: boolean;
}

/** For a choice with a discriminator, the values of the property `key` that mean each branch. */
export interface Guide {
  readonly key: string;
  readonly tags: readonly (readonly unknown[])[];
}

const CHOICES = ["oneOf", "anyOf"];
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
  private readonly properties: Properties;
  private readonly dispatchOf: (schema: Fields) => Dispatch | undefined;
  private readonly ids = new Map<unknown, Map<string, string>>();
  private readonly pending: [id: string, schema: unknown, scope: Scope][] = [];
  /** The schemas that describe a whole value, as opposed to one side of it. */
  private readonly wholes: Plain[] = [];
  private readonly parentNumbers = new Map<Fields, number>();
  private count = 0;

  constructor(
    document: Document,
    private readonly reading: Interpretation,
  ) {
    this.version = versionOf(document);
    this.index = new SchemaIndex(document, this.version);
    this.properties = new Properties(this.index, this.version);
    this.dispatchOf = discriminatorsOf(document);
  }

  /** Gives the plain schema, and the keys of the definitions that it added. */
  add(schema: unknown): { root: Plain; added: string[] } {
    const scope = {
      resource: this.index.adopt(schema),
      dynamic: new Map(),
      chosen: [],
      parents: [],
      testing: false,
      unsent: [],
    };
    const root = this.whole(this.translate(schema, scope, 0), scope);
    // Translating one may queue more, which this loop then reaches.
    for (const [id, target, itsScope] of this.pending) this.definitions.set(id, this.translate(target, itsScope, 0));
    for (const whole of this.wholes.splice(0)) closeKeys(whole, this.definitions);
    return { root, added: this.pending.splice(0).map(([id]) => id) };
  }

  private whole(plain: Plain, scope: Scope): Plain {
    if (this.reading.rejectsUnlisted && !scope.testing) this.wholes.push(plain);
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
    let scope = this.withUnsent(schema, this.enter(schema, outer));
    let rules: Fields = rulesOf(schema, this.version);
    const parent = this.parentNumberOf(schema, rules, scope);
    const hasChosen = parent !== undefined && scope.parents.includes(parent);
    if (hasChosen) rules = filterKeys(rules, (keyword) => !CHOICES.includes(keyword));
    else if (parent !== undefined) scope = { ...scope, parents: [...scope.parents, parent] };
    if (rules.required && scope.unsent.length > 0)
      rules = { ...rules, required: listOf(rules.required).filter((name) => !scope.unsent.includes(String(name))) };
    const broken = [rules.pattern, ...Object.keys(fieldsOf(rules.patternProperties))].find(
      (pattern) => typeof pattern === "string" && !compilePattern(pattern),
    );
    if (typeof broken === "string")
      return { unusable: `has the pattern ${JSON.stringify(broken)}, which is not valid` };

    const parts: Plain[] = [];
    const dispatch = hasChosen ? undefined : this.dispatchOf(schema);
    const choice = this.choiceIn(schema, rules, scope, dispatch);
    if (dispatch && !scope.chosen.includes(dispatch.key)) {
      const { key, cases, replaces } = dispatch;
      const chosen = { ...scope, chosen: [...scope.chosen, key] };
      const known = new Set<unknown>(cases.flatMap(({ tags }) => tags));
      // A branch whose tag is not among the known ones could never be selected.
      const selects =
        this.reading.selects && (choice?.fixed ?? []).every((tags = []) => tags.every((tag) => known.has(tag)));
      if (selects) parts.push(hasTag(key, [...known]));
      for (const { tags, reference } of selects || (!replaces && this.reading.rejectsUnlisted) ? cases : []) {
        const child = this.refer(reference, chosen);
        // A child that is not selected need not fit, but where it does, its keys are not unknown.
        parts.push({
          if: { ...hasTag(key, tags), type: ["object"] },
          // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword.
          then: selects ? child : { anyOf: marked([child, {}]) },
        });
      }
      if (selects && replaces) {
        const branches = this.translate({ [replaces]: rules[replaces] }, chosen, depth + 1);
        parts.push({ if: { type: ["object"] }, else: branches });
        rules = filterKeys(rules, (keyword) => keyword !== replaces);
      }
    }
    if (typeof schema.$ref === "string") parts.push(this.refer(schema.$ref, scope));
    if (typeof schema.$dynamicRef === "string") parts.push(this.refer(schema.$dynamicRef, scope, true));

    const plain = forAjv({
      ...mapSubschemas(rules, (subschema, keyword, key) => {
        if (subschema === false && FOR_THE_REST.has(keyword)) return false;
        const inner = {
          ...scope,
          chosen: IN_PLACE.has(keyword) ? scope.chosen : [],
          parents: IN_PLACE.has(keyword) ? scope.parents : [],
          testing: scope.testing || TESTS.has(keyword),
          // With less required, more than one branch of a `oneOf` could match.
          unsent: IN_PLACE.has(keyword) && !TESTS.has(keyword) && keyword !== "oneOf" ? scope.unsent : [],
        };
        // forAjv writes a condition twice, so it is given a reference.
        if (keyword === "if") return this.define(subschema, inner);
        const translated = this.translate(subschema, inner, depth + 1);
        if (keyword === choice?.keyword) return onlyIfTagged(translated, choice.key, choice.fixed[Number(key)]);
        return IN_PLACE.has(keyword) ? translated : this.whole(translated, inner);
      }),
    });
    if (choice) plain.guide = { key: choice.key, tags: choice.tags } satisfies Guide;
    if (parts.length > 0) plain.allOf = [...parts, ...listOf(plain.allOf)];
    // Swagger 2.0 has no null. This extension is how its tools admit one.
    return this.version === "2.0" && schema["x-nullable"] === true
      ? { anyOf: marked([plain, { type: ["null"] }]) }
      : plain;
  }

  /** A number for a choice with a discriminator, if one of its own branches includes it. */
  private parentNumberOf(schema: Fields, rules: Fields, { resource }: Scope): number | undefined {
    if (schema.discriminator === undefined) return undefined;
    const branches = CHOICES.flatMap((keyword) => listOf(rules[keyword]));
    const isParent =
      this.parentNumbers.has(schema) ||
      branches.some((branch) => this.properties.includes({ schema: branch, resource }, schema));
    return isParent ? cached(this.parentNumbers, schema, () => this.parentNumbers.size) : undefined;
  }

  private withUnsent(schema: Fields, scope: Scope): Scope {
    const { view } = this.reading;
    if (!view || scope.testing) return scope;
    const unsent = this.properties.marked(
      { schema, resource: scope.resource },
      view === "request" ? "readOnly" : "writeOnly",
    );
    return unsent.length === 0 ? scope : { ...scope, unsent: [...new Set([...scope.unsent, ...unsent])].sort() };
  }

  /** A choice with a discriminator. `fixed` has the tags that each branch itself demands, if it demands any. */
  private choiceIn(schema: Fields, rules: Fields, { resource }: Scope, dispatch: Dispatch | undefined) {
    const key = own(schema.discriminator, "propertyName");
    const keyword = CHOICES.find((name) => rules[name] !== undefined);
    if (typeof key !== "string" || !keyword) return undefined;
    const branches = listOf(rules[keyword]);
    const fixed = branches.map((branch) => this.properties.fixedValues({ schema: branch, resource }, key));
    const mapped = new Map<unknown, readonly string[]>(dispatch?.cases.map(({ reference, tags }) => [reference, tags]));
    const tags = branches.map((branch, index) => {
      const [demanded, named] = [fixed[index], mapped.get(own(branch, "$ref"))];
      return named?.some((tag) => demanded?.includes(tag) ?? true) ? named : (demanded ?? []);
    });
    return { key, keyword, fixed, tags };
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
    const variant = JSON.stringify([
      scope.resource.uri,
      anchors,
      scope.chosen,
      scope.parents,
      scope.unsent,
      scope.testing && (this.reading.rejectsUnlisted || !!this.reading.view),
    ]);
    const idsByVariant = cached(this.ids, schema, () => new Map());
    const id = cached(idsByVariant, variant, () => {
      const fresh = `schema${this.count++}`;
      this.pending.push([fresh, schema, scope]);
      return fresh;
    });
    return { $ref: id };
  }
}

const hasTag = (key: string, tags: readonly unknown[]): Plain =>
  withProto({ required: [key], properties: { [key]: { enum: tags } } });

/** The same verdict as the branch, but the wrong tag ends the work. */
function onlyIfTagged(branch: Plain, key: string, tags: readonly unknown[] | undefined): Plain {
  if (!tags) return branch;
  const tagged = withProto({ properties: { [key]: { enum: tags } } });
  // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword.
  return { if: { not: { not: tagged } }, then: branch, else: tagged, mark: "tagged" };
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
