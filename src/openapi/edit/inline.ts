import type { Either } from "fp-ts/lib/Either.js";
import { fault, type Failure } from "../../codec/internal.js";
import { isObject } from "../../codec/support/values.js";
import { filterKeys, isExtension, listOf, MAX_DEPTH, own, type Fields } from "../document/data.js";
import { Refusal, refusing } from "../document/problems.js";
import { editionOf, sectionOf, sectionPath, versionOf, withSchemas } from "../document/version.js";
import { documentShape } from "../grammar/document.js";
import { mapSchemas } from "../grammar/shape.js";
import { onCycles } from "../references/cycles.js";
import { nameIn } from "../references/pointer.js";
import { eachSubschema, mapSubschemas } from "../references/subschemas.js";
import type { Version } from "../types/common.js";
import type { Document, Revised, VersionOf } from "../types/document.js";
import type { Schema } from "../types/schema.js";
import { keepingFamilies } from "./families.js";

/** How many schemas inlining may copy. Thirty definitions that each use the next twice would make a billion. */
const MAX_INLINED = 1_000_000;

/** A schema and the map that holds it are two levels of a document. */
const MAX_NESTING = MAX_DEPTH / 2 - 8;

const ANNOTATIONS = new Set([
  "$comment",
  "default",
  "deprecated",
  "description",
  "example",
  "examples",
  "externalDocs",
  "readOnly",
  "title",
  "writeOnly",
  "xml",
]);

const isAnnotation = (keyword: string): boolean => ANNOTATIONS.has(keyword) || isExtension(keyword);

/** Puts a definition in the place of a `$ref`, without changing which values pass. */
function join(definition: unknown, referrer: Fields, version: Version): unknown {
  const keywords = Object.keys(referrer).filter((keyword) => keyword !== "$ref");
  if (keywords.length === 0) return definition;
  // Before 3.1 a rule beside a $ref has no effect, so it must not gain one.
  if (isObject(definition) && (version !== "3.1" || keywords.every(isAnnotation))) {
    return { ...definition, ...filterKeys(referrer, isAnnotation) };
  }
  return { ...filterKeys(referrer, (keyword) => keyword !== "$ref"), allOf: [definition, ...listOf(referrer.allOf)] };
}

/** A schema that is known by a URI may appear only once, and its references are not relative to the document. */
const isIdentified = (schema: unknown): boolean => ["$id", "$anchor", "$dynamicAnchor"].some((key) => own(schema, key));

/** @throws Refusal past the limits of size and depth. */
export function inliner(
  version: Version,
  definitions: Fields,
  wanted: (name: string) => boolean,
): (schema: unknown) => unknown {
  const section = sectionPath(version, "schemas");
  const names = new Map<unknown, string | undefined>();
  const nameOf = (reference: unknown): string | undefined => {
    if (names.has(reference)) return names.get(reference);
    const name = nameIn(section, reference);
    const definition = name === undefined ? undefined : own(definitions, name);
    const usable = name !== undefined && definition !== undefined && !isIdentified(definition) && wanted(name);
    const found = usable ? name : undefined;
    names.set(reference, found);
    return found;
  };
  const open = new Set<unknown>();
  /** A definition that leads to no cycle inlines alike everywhere, so it is done once and then only counted. */
  const done = new Map<unknown, { readonly inlined: unknown; readonly size: number; readonly height: number }>();
  let copied = 0;
  let deepest = 0;
  let recurrences = 0;

  function countGrowth(size: number, depth: number): void {
    deepest = Math.max(deepest, depth);
    copied += size;
    if (deepest > MAX_NESTING) {
      throw new Refusal(
        fault("maxDepth", `would nest over ${MAX_NESTING} schemas if inlined`, { maxDepth: MAX_NESTING }),
      );
    }
    if (copied <= MAX_INLINED) return;
    throw new Refusal(
      fault("maxSize", `would grow by over ${MAX_INLINED} schemas if inlined`, { maxSize: MAX_INLINED }),
    );
  }

  function inline(schema: unknown, depth: number): unknown {
    if (!isObject(schema) || schema.$id !== undefined) return schema;
    countGrowth(open.size > 0 ? 1 : 0, depth);
    const rest = mapSubschemas(schema, (subschema) => inline(subschema, depth + 1));
    const name = schema.$ref === undefined ? undefined : nameOf(schema.$ref);
    if (name === undefined) return rest;
    if (!open.has(definitions[name])) return join(enter(definitions[name], depth + 1), rest, version);
    recurrences++;
    return rest;
  }

  function enter(definition: unknown, depth: number): unknown {
    const known = done.get(definition);
    if (known) {
      countGrowth(known.size, depth + known.height);
      return known.inlined;
    }
    const before = { copied, deepest, recurrences };
    deepest = depth;
    open.add(definition);
    const inlined = inline(definition, depth);
    open.delete(definition);
    if (recurrences === before.recurrences)
      done.set(definition, { inlined, size: copied - before.copied, height: deepest - depth });
    deepest = Math.max(deepest, before.deepest);
    return inlined;
  }

  // A definition counts as entered, so that it does not gain a copy of itself.
  const defined = new Set(Object.values(definitions));
  return (schema) => (defined.has(schema) ? enter(schema, 0) : inline(schema, 0));
}

type Inlined<Doc, Given extends unknown[]> = Either<Failure, Given extends [] ? Revised<Doc> : Schema<VersionOf<Doc>>>;
type OptionalSchema<Doc> = [] | [schema: Schema<VersionOf<Doc>>];

/**
 * Replaces each reference to a named schema that `wanted` accepts by its definition, throughout the document or, if one
 * is given, in `schema` alone. A reference stays where its name recurs, or leads to a Swagger 2.0 parent with a
 * discriminator. No definition is removed.
 * Fails rather than copy over 1,000,000 schemas or nest them over 120 deep.
 */
export function inlineSchemasWhen<Doc extends Document, Given extends OptionalSchema<Doc> = []>(
  document: Doc,
  wanted: (name: string) => boolean,
  ...schema: Given
): Inlined<Doc, Given> {
  const version = versionOf(document);
  const { definitions, pinned } = keepingFamilies(document, wanted);
  const inline = inliner(version, definitions, (name) => !pinned.has(name) && wanted(name));
  const whole = definitions === sectionOf(document, "schemas") ? document : withSchemas(document, definitions);
  const run = (): unknown =>
    schema.length > 0 ? inline(schema[0]) : mapSchemas(documentShape(editionOf(whole)), whole, inline);
  // The cast: testing the length does not narrow `Given`.
  return refusing(schema.length > 0 ? "Schema" : "Document", run) as Inlined<Doc, Given>;
}

/** `inlineSchemasWhen` for the names listed. */
export function inlineSchemas<Doc extends Document, Given extends OptionalSchema<Doc> = []>(
  document: Doc,
  names: readonly string[],
  ...schema: Given
): Inlined<Doc, Given> {
  const listed = new Set(names);
  return inlineSchemasWhen(document, (name) => listed.has(name), ...schema);
}

/** `inlineSchemasWhen` for every name. */
export function inlineAllSchemas<Doc extends Document, Given extends OptionalSchema<Doc> = []>(
  document: Doc,
  ...schema: Given
): Inlined<Doc, Given> {
  return inlineSchemasWhen(document, () => true, ...schema);
}

/** `inlineSchemasWhen` for the names that cannot reach themselves, so that a recursive schema is never unrolled. */
export function inlineNonRecursiveSchemas<Doc extends Document, Given extends OptionalSchema<Doc> = []>(
  document: Doc,
  ...schema: Given
): Inlined<Doc, Given> {
  const recursive = onCycles(dependencies(versionOf(document), sectionOf(document, "schemas")));
  return inlineSchemasWhen(document, (name) => !recursive.has(name), ...schema);
}

/** For each definition, the names that it refers to. */
export function dependencies(version: Version, definitions: Fields): Map<string, string[]> {
  const section = sectionPath(version, "schemas");
  const collect = (schema: Fields, names: string[]): string[] => {
    const name = nameIn(section, schema.$ref);
    if (name !== undefined) names.push(name);
    eachSubschema(schema, (subschema) => collect(subschema, names));
    return names;
  };
  return new Map(
    Object.entries(definitions).map(([name, schema]) => [name, isObject(schema) ? collect(schema, []) : []]),
  );
}
