// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { Type } from "io-ts";
import { mistake, nodeOf, type AnyCodec, type Node } from "../../codec/internal.js";
import { isObject } from "../../codec/support/values.js";
import { templateNames } from "../check/specification-rules.js";
import { fieldsOf, filterKeys, isList, own, type Fields, type Path } from "../document/data.js";
import { editionOf, sectionOf, versionOf, withSchemas } from "../document/version.js";
import { dependencies } from "../edit/inline.js";
import { documentShape } from "../grammar/document.js";
import { isNamed, mapParts, type Settled } from "../grammar/shape.js";
import { mapSubschemas } from "../references/subschemas.js";
import type { Named, Version } from "../types/common.js";
import type { Document } from "../types/document.js";
import type { OpenApi32 } from "../types/openapi-32.js";
import type { Schema } from "../types/schema.js";
import { createDefinitions, demands } from "./definitions.js";
import { documented } from "./dialects.js";
import { withOperations, type Operations } from "./operations.js";
import { parametersOf } from "./parameters.js";
import type { DeclareOptions } from "./schemas.js";
import { tellingDerivedApart, type Distinguish } from "./derived-names.js";
import { Writer, type View } from "./writer.js";

/** A document in which a codec may stand for any schema, and record codecs for parameters. */
export type Draft<V extends Version = Version> = Document<V, AnyCodec>;

type CreateOptions = Pick<DeclareOptions, "rename">;

/** With operations, a draft needs no `paths`. */
type WithOperations<D extends { readonly paths?: unknown }> = Omit<D, "paths"> &
  Partial<Pick<D, "paths">> & { readonly operations: Operations };

export const isCodec = (value: unknown): value is AnyCodec => value instanceof Type;

interface Place {
  readonly path: Path;
  readonly inResponse: boolean;
  /** In a callback or webhook the API writes the request and reads the response. */
  readonly reversed: boolean;
}

const where = (path: Path): string => `the value at ${path.join(" > ")}`;

/** Replaces the codecs in a draft, apart from those that are named schemas themselves. */
function replaceCodecs(draft: Document, writers: Record<View, Writer>): Document {
  const version = versionOf(draft);

  function schemaAt(schema: unknown, writer: Writer, path: Path): unknown {
    if (isCodec(schema)) return writer.reference(nodeOf(schema, where(path)));
    return isObject(schema)
      ? mapSubschemas(schema, (part, keyword) => schemaAt(part, writer, [...path, keyword]))
      : schema;
  }

  function parametersAt(holder: Fields, writer: Writer, path: Path): unknown[] {
    const inPath = path[0] === "paths" && path.length <= 3 ? templateNames(String(path[1])) : [];
    const fieldsIn = (record: unknown, locate: (name: string) => string): Fields[] =>
      parametersOf(nodeOf(record, where([...path, "parameters"])), locate, version, writer);
    return (isList(holder.parameters) ? holder.parameters : [holder.parameters]).flatMap((item) => {
      if (isCodec(item)) return fieldsIn(item, (name) => (inPath.includes(name) ? "path" : "query"));
      if (!isObject(item) || item.in !== undefined || item.$ref !== undefined) return [item];
      const records = Object.entries(item).filter(([, record]) => record !== undefined);
      return records.flatMap(([location, record]) => fieldsIn(record, () => location));
    });
  }

  function visit(shape: Settled, value: unknown, outer: Place): unknown {
    const { path } = outer;
    const inResponse =
      isNamed(shape, "Response") ||
      (path[1] === "headers" && path[0] === "components") ||
      (outer.inResponse && !isNamed(shape, "Callback"));
    const reversed = outer.reversed !== (isNamed(shape, "Callback") || (path.length === 1 && path[0] === "webhooks"));
    const writer = writers[inResponse === reversed ? "request" : "response"];
    if (isNamed(shape, "Schema")) return schemaAt(value, writer, path);
    if (isCodec(value)) mistake(`${where(path)} is a codec, but only a schema or a list of parameters can be one`);
    if ((isNamed(shape, "Operation") || isNamed(shape, "PathItem")) && own(value, "parameters") !== undefined) {
      value = { ...fieldsOf(value), parameters: parametersAt(fieldsOf(value), writer, path) };
    }
    return mapParts(shape, value, (inner, part, key) =>
      visit(inner, part, { path: [...path, key], inResponse, reversed }),
    );
  }

  return visit(documentShape(editionOf(draft)), draft, { path: [], inResponse: false, reversed: false }) as Document;
}

/** The codecs among the named schemas that take that name everywhere: not `Id: sw.string`, which would name all text. */
function listedCodecs(entries: Fields): Map<string, Node> {
  const listed = new Map<string, Node>();
  const seen = new Set<Node>();
  for (const [name, entry] of Object.entries(entries)) {
    const node = isCodec(entry) && nodeOf(entry, `the schema '${name}'`);
    if (!node || node.kind === "scalar" || (node.kind === "refine" && node.builtIn) || seen.has(node)) continue;
    seen.add(node);
    listed.set(name, node);
  }
  return listed;
}

/** The names that both views use and that mean something else in each, directly or through what they refer to. */
function differing(version: Version, request: Fields, response: Fields): Set<string> {
  const shared = filterKeys(request, (name) => Object.hasOwn(response, name));
  const users = new Map<string, string[]>();
  for (const [name, uses] of dependencies(version, shared)) {
    for (const used of uses) if (!users.get(used)?.push(name)) users.set(used, [name]);
  }
  const found = new Set(Object.keys(shared).filter((name) => demands(request[name]) !== demands(response[name])));
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return found;
}

/**
 * Turns a draft into a plain document. Named codecs become named schemas, and references to them. A model that is used
 * in both requests and responses, and has a default, gets two schemas: `Name` and, for requests, `NameInput`.
 * If a model is used both as it is and under `withUnknownKeys`, the latter is `StrictName` or `OpenName`.
 * `operations`, from `strongweak/http`, are added to `paths` with their keys as ids. The rest of the draft is not checked: call `checkDocument` for that.
 * @throws TypeError if two schemas share a name, a codec has no schema (see `toSchema`), or one is in the wrong place.
 * @example
 * const Label = sw.describe(sw.string, { name: "Label" });
 * const responses = { 200: { description: "A label", schema: Label } };
 * const document = createDocument({ ...emptyDocument("2.0"), paths: { "/label": { get: { responses } } } });
 * document.definitions; //=> { Label: { type: "string" } }
 */
export function createDocument(draft: WithOperations<Draft<"2.0">>, options?: CreateOptions): Document<"2.0">;
export function createDocument(draft: WithOperations<Draft<"3.0">>, options?: CreateOptions): Document<"3.0">;
export function createDocument(draft: WithOperations<Draft<"3.1">>, options?: CreateOptions): Document<"3.1">;
export function createDocument(draft: WithOperations<OpenApi32<AnyCodec>>, options?: CreateOptions): OpenApi32;
export function createDocument(draft: Draft<"2.0">, options?: Pick<DeclareOptions, "rename">): Document<"2.0">;
export function createDocument(draft: Draft<"3.0">, options?: Pick<DeclareOptions, "rename">): Document<"3.0">;
export function createDocument(draft: Draft<"3.1">, options?: Pick<DeclareOptions, "rename">): Document<"3.1">;
export function createDocument(draft: OpenApi32<AnyCodec>, options?: CreateOptions): OpenApi32;
export function createDocument(draft: Draft, options?: Pick<DeclareOptions, "rename">): Document;
export function createDocument(given: object, options: CreateOptions = {}): Document | OpenApi32 {
  // The cast: each codec is replaced before the result is seen.
  const { operations, ...rest } = given as Document & { readonly operations?: Operations };
  const draft = (
    operations ? { ...rest, paths: withOperations(rest.paths, operations, editionOf(rest)) } : rest
  ) as Document;
  const version = versionOf(draft);
  const entries = sectionOf(draft, "schemas");
  const listed = listedCodecs(entries);
  const names = new Map(Array.from(listed, ([name, node]) => [documented(node), name]));
  const unlisted = withSchemas(
    draft,
    filterKeys(entries, (name) => !listed.has(name)),
  );
  const rename = (name: string): string => (listed.has(name) ? name : (options.rename?.(name) ?? name));

  function write(
    requestView: View,
    split: ReadonlySet<string>,
    distinguish: Distinguish,
  ): Record<View, Fields> & { document: Document } {
    const forInput = (name: string): string => rename(name) + (split.has(rename(name)) ? "Input" : "");
    const request = new Writer({ version, names, distinguish, view: requestView, rename: forInput });
    const response = new Writer({ version, names, distinguish, view: "response", rename });
    const document = replaceCodecs(unlisted, { request, response });
    // What no response uses is written in the looser view, which is right in either direction.
    for (const [name, node] of listed) if (!response.has(name)) request.reference(node);
    return { document, request: request.definitions(), response: response.definitions() };
  }

  function assemble({ document, request, response }: ReturnType<typeof write>): Document {
    const definitions = createDefinitions(version, sectionOf(document, "schemas") as Named<Schema>);
    for (const view of [response, request]) definitions.declare(view as Named<Schema>);
    // The draft's own names keep their order, and come first.
    return withSchemas(document, { ...entries, ...definitions.all() });
  }

  return tellingDerivedApart(names, (distinguish) => {
    const first = write("request", new Set(), distinguish);
    const split = differing(version, first.request, first.response);
    if (split.size === 0) return assemble(first);
    // Two models of one name must not pass for two views of one. In a single view they clash.
    assemble(write("response", new Set(), distinguish));
    return assemble(write("request", split, distinguish));
  });
}
