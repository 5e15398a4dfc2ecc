import { mistake } from "../../codec/internal.js";
import { type Fields, fieldsOf, own, type Path, valueAt } from "./data.js";
import { escapeKey } from "./data.js";
import type { Version } from "../types/common.js";
import type { Document, VersionOf } from "../types/document.js";
import type { OpenApi32 } from "../types/openapi-32.js";

/** Refuses what only looks like a version, such as a document's own `"3.0.3"`. */
export const knownVersion = <V extends Version>(version: V): V =>
  ["2.0", "3.0", "3.1"].includes(version) ? version : mistake('the version must be "2.0", "3.0" or "3.1"');

/** Where each version keeps the objects that references point to. */
export const SWAGGER_SECTIONS = {
  schemas: "definitions",
  parameters: "parameters",
  responses: "responses",
  securitySchemes: "securityDefinitions",
} as const;

export type Section = keyof typeof SWAGGER_SECTIONS;

export const sectionPath = (version: Version, section: Section): Path =>
  version === "2.0" ? [SWAGGER_SECTIONS[section]] : ["components", section];

export const sectionOf = (document: Document, section: Section): Fields =>
  fieldsOf(valueAt(document, sectionPath(versionOf(document), section)));

export const schemaPrefix = (version: Version): string => `#/${sectionPath(version, "schemas").join("/")}/`;

export const schemaReference = (version: Version, name: string): string => schemaPrefix(version) + escapeKey(name);

/** The version that a value claims, read loosely: `openapi: "3.0"` breaks the specification but leaves no doubt. */
export function claimedVersion(value: unknown): Version | undefined {
  const claim = (key: string): string => {
    const claimed = own(value, key);
    return typeof claimed === "string" || typeof claimed === "number" ? String(claimed) : "";
  };
  if (/^3\.[12](\.|$)/.test(claim("openapi"))) return "3.1";
  if (/^3(\.0(\.|$)|$)/.test(claim("openapi"))) return "3.0";
  return /^2(\.0(\.|$)|$)/.test(claim("swagger")) ? "2.0" : undefined;
}

/** OpenAPI 3.2 only adds to 3.1, and has its schemas. So it counts as that version, but for the grammar. */
export type Edition = Version | "3.2";

export const baseOf = (edition: Edition): Version => (edition === "3.2" ? "3.1" : edition);

export const isOpenApi32 = (value: unknown): boolean => {
  const claimed = own(value, "openapi");
  return (typeof claimed === "string" || typeof claimed === "number") && /^3\.2(\.|$)/.test(`${claimed}`);
};

// The cast: `versionOf` refuses what is no document.
export const editionOf = (document: object): Edition =>
  isOpenApi32(document) ? "3.2" : versionOf(document as Document);

/** The number of a bare JSON Schema's draft, if it has one: 7 for draft-07. */
export const draftOf = (schema: unknown): number =>
  Number(/draft-0(\d)/.exec(String(own(schema, "$schema")))?.[1] ?? Infinity);

/**
 * The specification that a document follows.
 * @throws TypeError if the value is no document of a supported version. `readDocument` never gives one.
 * @example
 * versionOf({ openapi: "3.0.3", info: { title: "Depot", version: "1" }, paths: {} }); //=> "3.0"
 */
export function versionOf<Doc extends Document>(document: Doc): VersionOf<Doc> {
  const version = claimedVersion(document);
  if (!version) throw new TypeError('Expected a document with swagger: "2.0", or openapi: "3.0.x" or "3.1.x".');
  // The cast: `VersionOf` reads from the type what `claimedVersion` reads from the value.
  return version as VersionOf<Doc>;
}

/** Narrows a document, such as one from `readDocument`, to the versions named. */
export function hasVersion<V extends Version>(document: Document, ...versions: readonly V[]): document is Document<V>;
export function hasVersion<V extends Edition>(
  document: Document | OpenApi32,
  ...versions: readonly V[]
): document is Document<V & Version> | ("3.2" extends V ? OpenApi32 : never);
export function hasVersion(document: object, ...versions: readonly Edition[]): boolean {
  return versions.some((version) => version === (isOpenApi32(document) ? "3.2" : claimedVersion(document)));
}

/** A copy of a document in which these are the named schemas. */
export function withSchemas<Doc extends Document>(document: Doc, schemas: Fields): Doc {
  if (Object.keys({ ...sectionOf(document, "schemas"), ...schemas }).length === 0) return document;
  if (versionOf(document) === "2.0") return { ...document, definitions: schemas };
  return { ...document, components: { ...fieldsOf(own(document, "components")), schemas } };
}
