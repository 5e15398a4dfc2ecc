import { fault } from "../../codec/internal.js";
import * as sw from "../../index.js";
import { isExtension, own } from "../document/data.js";
import type { Reference, Server, ServerVariable, Version } from "../types/common.js";
import type { Encoding, Example, Link, MediaType, RequestBody, Response } from "../types/messages.js";
import type { Items } from "../types/schema.js";
import { limits, schemaShape } from "./schema.js";
import {
  anything,
  choice,
  type Constraint,
  excludes,
  type FieldShapes,
  flag,
  leaf,
  list,
  map,
  matching,
  needsAny,
  object,
  type Shape,
  type Struct,
  tagged,
  text,
} from "./shape.js";
import { baseOf, type Edition } from "../document/version.js";

/** `shape`, or a reference to an object that the specification calls `target`. */
export function orReference(version: Version, target: string, shape: Shape): Shape {
  const v31 = version === "3.1";
  const reference = object<Reference>(
    "Reference",
    { $ref: text, summary: v31 && text, description: v31 && text },
    version === "2.0" ? { target, extensible: false } : { target, rest: anything },
  );
  return (value) => (own(value, "$ref") === undefined ? shape : reference);
}

export function serverShape(version: Edition): Struct {
  const variable = object<ServerVariable>(
    "ServerVariable",
    { default: text, enum: list(text, baseOf(version) === "3.1" ? { minItems: 1 } : undefined), description: text },
    { required: ["default"] },
  );
  return object<Server>(
    "Server",
    { url: text, description: text, variables: map(variable) },
    { required: ["url"], added: version === "3.2" && { name: text } },
  );
}

const someResponse: Constraint = (responses, report) => {
  if (Object.keys(responses).every(isExtension)) report(fault("missing", "must hold at least one response"));
};

export function responsesShape(version: Version, response: Shape): Struct {
  const status =
    version === "2.0"
      ? matching(/^(\d{3}|default)$/, 'must be a status code or "default"')
      : matching(/^([1-5](\d\d|XX)|default)$/, 'must be a status code, a range such as 4XX, or "default"');
  const rest = orReference(version, "Response", response);
  return object("Responses", {}, { rest, keys: status.codec, constraints: [someResponse] });
}

const token = matching(/^[\w!#$%&'*+.^`|~-]+$/, "must be a token of HTTP: letters, digits and some punctuation");
const always = leaf(sw.literal(true));
const PARAMETER = { name: text, in: text, description: text, required: flag };

export function swaggerMessages(schema: Shape): Record<"parameter" | "response", Shape> {
  const keywords = (types: string[] = [], formats: string[] = []): FieldShapes<Items> => ({
    ...limits("2.0"),
    type: choice("string", "number", "integer", "boolean", "array", ...types),
    items: () => items,
    collectionFormat: choice("csv", "ssv", "tsv", "pipes", ...formats),
  });
  const items: Struct = object<Items>("Items", keywords());
  const simple = (fields: object, ...required: string[]): Struct =>
    object("Parameter", { ...PARAMETER, ...fields }, { required: ["name", "type", ...required] });
  const parameter = tagged("Parameter", "in", {
    query: simple({ ...keywords([], ["multi"]), allowEmptyValue: flag }),
    header: simple(keywords()),
    path: simple({ ...keywords(), required: always }, "required"),
    formData: simple({ ...keywords(["file"], ["multi"]), allowEmptyValue: flag }),
    body: object("Parameter", { ...PARAMETER, schema }, { required: ["name", "schema"] }),
  });
  const response = object<Response>(
    "Response",
    {
      description: text,
      schema: schemaShape("2.0", ["file"]),
      headers: map(object("Header", { ...keywords(), description: text }, { required: ["type"] })),
      examples: map(anything),
      content: false,
      links: false,
    },
    { required: ["description"] },
  );
  return { parameter, response };
}

const oneMediaType: Constraint = ({ content }, report) => {
  if (typeof content !== "object" || content === null || Object.keys(content).length === 1) return;
  report(fault("conflict", "must hold exactly one media type"), "content");
};

export function openApiMessages(
  edition: Edition,
  schema: Shape,
): Record<"parameter" | "response" | "requestBody" | "header" | "example" | "link" | "mediaType", Shape> {
  const [version, v30, v32] = [baseOf(edition), edition === "3.0", edition === "3.2"];
  const example = object<Example>(
    "Example",
    { summary: text, description: text, value: anything, externalValue: text },
    {
      added: v32 && { dataValue: anything, serializedValue: text },
      constraints: v32
        ? [
            excludes("value", "externalValue", "dataValue", "serializedValue"),
            excludes("serializedValue", "externalValue"),
          ]
        : [excludes("value", "externalValue")],
    },
  );
  const examples = { example: anything, examples: map(orReference(version, "Example", example)) };
  const headers = map(
    orReference(version, "Header", () => header),
    v32 ? { keys: token.codec } : {},
  );
  const queryStyle = choice("form", "spaceDelimited", "pipeDelimited", "deepObject");
  const nested = { encoding: map(() => encoding), prefixEncoding: list(() => encoding), itemEncoding: () => encoding };
  const byNameOrPlace = v32 ? [excludes("encoding", "prefixEncoding", "itemEncoding")] : [];
  const encoding: Struct = object<Encoding>(
    "Encoding",
    { contentType: text, headers, style: queryStyle, explode: flag, allowReserved: flag },
    { added: v32 && nested, constraints: byNameOrPlace },
  );
  const mediaType = object<MediaType>(
    "MediaType",
    { ...examples, schema, encoding: map(encoding) },
    {
      added: v32 && { ...nested, description: text, itemSchema: schema },
      constraints: [excludes("example", "examples"), ...byNameOrPlace],
    },
  );
  const content = map(v32 ? orReference(version, "MediaType", mediaType) : mediaType);

  const serialized = (name: string, fields: object, ...required: string[]): Struct =>
    object(
      name,
      // 3.0 tolerates the two query options anywhere.
      {
        ...examples,
        description: text,
        required: flag,
        deprecated: flag,
        explode: flag,
        schema,
        content,
        allowEmptyValue: v30 && flag,
        allowReserved: v30 && flag,
        ...fields,
      },
      {
        required,
        constraints: [
          needsAny("schema", "content"),
          excludes("content", "schema", "style", "explode", "allowReserved", ...(v32 ? [] : ["example", "examples"])),
          excludes("example", "examples"),
          oneMediaType,
        ],
      },
    );
  const located = (fields: object, ...required: string[]): Struct =>
    serialized("Parameter", { ...PARAMETER, ...fields }, "name", ...required);
  const pathFields = {
    style: choice("matrix", "label", "simple"),
    required: always,
    ...(v32 && { name: matching(/^[^{}]+$/, "must have no braces"), allowReserved: flag }),
  };
  const inCookie = (fields: object): Struct =>
    located({ style: v32 ? choice("form", "cookie") : choice("form"), ...fields });
  const [escapedCookie, rawCookie] = [inCookie(v32 ? { allowReserved: flag } : {}), inCookie({})];
  const [inPath, inPathAsContent] = [located(pathFields, "required"), located(pathFields)];
  const header: Struct = serialized("Header", { style: choice("simple") });
  const parameter = tagged("Parameter", "in", {
    query: located({ style: queryStyle, allowEmptyValue: flag, allowReserved: flag }),
    header: located({ style: choice("simple"), ...(v32 && { name: token }) }),
    querystring: v32 && located({ schema: false, explode: false }, "content"),
    // The published schema of 3.1, and its tests, ask for `required` only beside `schema`.
    path: (value) => (v30 || own(value, "content") === undefined ? inPath : inPathAsContent),
    cookie: (value) => (own(value, "style") === "cookie" ? rawCookie : escapedCookie),
  });

  const link = object<Link>(
    "Link",
    {
      operationRef: text,
      operationId: text,
      parameters: map(anything),
      requestBody: anything,
      description: text,
      server: serverShape(edition),
    },
    { constraints: [needsAny("operationRef", "operationId"), excludes("operationRef", "operationId")] },
  );
  const response = object<Response>(
    "Response",
    {
      description: text,
      headers,
      content,
      links: map(orReference(version, "Link", link)),
      schema: false,
      examples: false,
    },
    v32 ? { added: { summary: text } } : { required: ["description"] },
  );
  const requestBody = object<RequestBody>(
    "RequestBody",
    { description: text, content, required: flag },
    { required: ["content"] },
  );
  return { parameter, response, requestBody, header, example, link, mediaType };
}
