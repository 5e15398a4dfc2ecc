import { mistake } from "../../codec/internal.js";
import type { ExternalDocs, Info, Tag, Version } from "../types/common.js";
import type { Components, Document, Operation, PathItem } from "../types/document.js";
import type { Header, MediaType, Parameter, RequestBody, Response, Responses } from "../types/messages.js";
import type { SchemaObject } from "../types/schema.js";
import { knownVersion } from "../document/version.js";

/** The objects, other than documents, that have an empty value and can be merged. */
export interface Objects<V extends Version = Version> {
  components: Components<V>;
  externalDocs: ExternalDocs;
  header: Header<V>;
  info: Info<V>;
  mediaType: MediaType<V>;
  operation: Operation<V>;
  parameter: Parameter<V>;
  pathItem: PathItem<V>;
  requestBody: RequestBody<V>;
  response: Response<V>;
  responses: Responses<V>;
  schema: SchemaObject<V>;
  tag: Tag;
}

export type Kind = keyof Objects;

type InEveryVersion<K extends Kind> = Objects<"2.0">[K] & Objects<"3.0">[K] & Objects<"3.1">[K];

/** Only the required fields, each with nothing in it. */
const EMPTY: Record<Kind, object> = {
  components: {},
  externalDocs: { url: "" },
  header: {},
  info: { title: "", version: "" },
  mediaType: {},
  operation: { responses: {} },
  parameter: { name: "", in: "query" },
  pathItem: {},
  requestBody: { content: {} },
  response: { description: "" },
  responses: {},
  schema: {},
  tag: { name: "" },
};

export const knownKind = (kind: Kind): Kind =>
  Object.hasOwn(EMPTY, kind) ? kind : mistake(`the kind must be one of ${Object.keys(EMPTY).join(", ")}`);

/**
 * A new object of the given kind with nothing in it, which `merge` treats as neutral.
 * @throws TypeError for an unknown kind.
 * @example
 * empty("operation"); //=> { responses: {} }
 */
export function empty<K extends Kind>(kind: K): InEveryVersion<K> {
  // The cast: `EMPTY` has the required fields of each kind in every version.
  return structuredClone(EMPTY[knownKind(kind)]) as InEveryVersion<K>;
}

/**
 * A new, valid document with nothing in it, which `merge` treats as neutral.
 * @throws TypeError unless `version` is `"2.0"`, `"3.0"` or `"3.1"`.
 * @example
 * emptyDocument("2.0"); //=> { swagger: "2.0", info: { title: "", version: "" }, paths: {} }
 */
export function emptyDocument<V extends Version>(version: V): Document<V> {
  const body = { info: empty("info"), paths: {} };
  const document: unknown =
    knownVersion(version) === "2.0"
      ? { swagger: version, ...body }
      : { openapi: `${version}.0`, ...body, components: {} };
  // The cast: testing `version` does not narrow `V`.
  return document as Document<V>;
}
