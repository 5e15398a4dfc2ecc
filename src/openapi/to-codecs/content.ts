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
import { typesOf, type SchemaPart } from "./source.js";

/**
 * - `schema`: the codec is that of the schema, as JSON or as one text.
 * - `opaque`: the schema describes data in a format that we do not read, such as XML.
 */
export type ContentKind = "schema" | "form" | "multipart" | "file" | "text" | "lines" | "events" | "opaque";

const isTextual = (essence: string): boolean => /^text\/|[/+](?:xml|(?:x-)?yaml|javascript|jwt)$/.test(essence);

/** `parts` are the schemas that apply to the body. */
export function kindOf(mediaType: string, parts: readonly SchemaPart[], isResponse: boolean): ContentKind {
  const essence = essenceOf(mediaType);
  const isBinary = parts.some(({ schema }) => schema.type === "file" || schema.format === "binary");
  const saysNothing = parts.every(({ rules }) => Object.keys(rules).every((key) => key === "allOf"));
  const types = typesOf(parts);
  const isScalar = types?.every((type) => type !== "object" && type !== "array") === true;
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
