// How a parameter's value is spelt, from the `parameter` notes of `describe`.
import { mistake, noteOf, type Node } from "../../codec/internal.js";
import { defaultStyle, type Place, type Spelling } from "../../http/text/spelling.js";
import type { Fields } from "../document/data.js";

/** The styles that each location allows. The first is its default. */
const STYLES: Record<string, readonly string[]> = {
  path: ["simple", "label", "matrix"],
  query: ["form", "spaceDelimited", "pipeDelimited", "deepObject"],
  formData: ["form", "spaceDelimited", "pipeDelimited"],
  header: ["simple"],
  cookie: ["form"],
};

const COLLECTION_FORMATS: Record<string, string> = {
  simple: "csv",
  form: "csv",
  spaceDelimited: "ssv",
  pipeDelimited: "pipes",
};

/** The fields that OpenAPI 3 has for it. @throws TypeError if the location does not allow the style. */
export function styleOf(field: Node, name: string, location: string): Fields {
  const { style, explode, allowReserved } = noteOf(field, (notes) => notes.parameter) ?? {};
  const allowed = STYLES[location] ?? [];
  if (style !== undefined && !allowed.includes(style)) {
    mistake(`the ${location} parameter '${name}' cannot have the style ${style}: use ${allowed.join(", ")}`);
  }
  if (allowReserved && location !== "query")
    mistake(`the parameter '${name}' needs to be in the query for allowReserved`);
  return {
    ...(style && { style }),
    ...(explode !== undefined && { explode }),
    ...(allowReserved && { allowReserved }),
  };
}

/** A parameter's schema, with what differs from the defaults of its place. */
export function styleFields({ style, explode, allowReserved }: Spelling, place: Place, schema: unknown): Fields {
  if (style === "json") return { content: { "application/json": { schema } } };
  return {
    ...(style !== defaultStyle(place) && { style }),
    ...(explode !== (style === "form" || style === "cookie") && { explode }),
    ...(allowReserved && { allowReserved }),
    schema,
  };
}

/** The same, as Swagger 2.0 says it of an array. By default, as in OpenAPI 3, a query or a form repeats the key. */
export function collectionFormatOf(stated: Fields, name: string, location: string, isArray: boolean): Fields {
  const { style = STYLES[location]?.[0], explode = style === "form" } = stated;
  const format = COLLECTION_FORMATS[String(style)];
  if (!format) mistake(`the parameter '${name}' has the style ${String(style)}, which Swagger 2.0 lacks`);
  if (!isArray || style === "simple") return {};
  return { collectionFormat: explode ? "multi" : format };
}
