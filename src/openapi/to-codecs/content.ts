// Which media types of a body get a codec, and of what kind.
import {
  essenceOf,
  EVENTS,
  FORM,
  isInRange,
  isJson,
  isJsonLines,
  JSON_TYPE,
  MULTIPART,
} from "../../http/media-types.js";
import { listedValues, typeOfValue } from "./scalars.js";
import { CHOICES, typesOf, type SchemaPart, type SchemaSource } from "./source.js";

/**
 * - `schema`: the codec is that of the schema, as JSON or as one text.
 * - `opaque`: the schema describes data in a format that we do not read, such as XML.
 */
export type ContentKind = "schema" | "form" | "multipart" | "file" | "text" | "lines" | "events" | "opaque";

const isTextual = (essence: string): boolean => /^text\/|[/+](?:xml|(?:x-)?yaml|javascript|jwt)$/.test(essence);

/** Whether a schema admits no object and no list. */
function admitsOnlyScalars(source: SchemaSource, part: SchemaPart, depth = 0): boolean {
  const parts = source.conjunctsOf(part);
  const types = typesOf(parts) ?? listedValues(parts)?.map(typeOfValue);
  if (types) return types.every((type) => type !== "object" && type !== "array");
  const choices = parts.flatMap((each) => CHOICES.map((keyword) => source.partsUnder(each, keyword)));
  return (
    depth < 3 &&
    choices.some(
      (branches) => branches.length > 0 && branches.every((one) => admitsOnlyScalars(source, one, depth + 1)),
    )
  );
}

export function kindOf(mediaType: string, source: SchemaSource, part: SchemaPart, isResponse: boolean): ContentKind {
  const parts = source.conjunctsOf(part);
  const essence = essenceOf(mediaType);
  const isBinary = parts.some(({ schema }) => schema.type === "file" || schema.format === "binary");
  const saysNothing = parts.every(({ rules }) => Object.keys(rules).every((key) => key === "allOf"));
  const isScalar = admitsOnlyScalars(source, part);
  if (isResponse && essence === EVENTS) return "events";
  if (isResponse && isJsonLines(essence)) return "lines";
  if (isBinary) return "file";
  if (isJson(essence)) return "schema";
  if (essence === FORM || essence === MULTIPART) {
    if (!isScalar && !saysNothing) return essence === FORM ? "form" : "multipart";
    return essence === FORM ? "text" : "file";
  }
  if (isTextual(essence)) return isScalar ? "schema" : saysNothing ? "text" : "opaque";
  if (isInRange(JSON_TYPE, essence)) return saysNothing ? "file" : "schema";
  return isScalar || saysNothing ? "file" : "opaque";
}

export const isTextType = (mediaType: string): boolean => isTextual(essenceOf(mediaType));

/** JSON is preferred, and then a form. */
export const preferred = (mediaTypes: readonly string[]): string | undefined =>
  mediaTypes.find((type) => type === JSON_TYPE) ??
  mediaTypes.find(isJson) ??
  mediaTypes.find((type) => type.startsWith(FORM)) ??
  mediaTypes.find((type) => type.startsWith(MULTIPART)) ??
  mediaTypes[0];
