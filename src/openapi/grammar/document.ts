import type { Contact, Info, License, Tag, Version } from "../types/common.js";
import type { Components, OpenApi31, OperationFields, PathItem, Swagger20 } from "../types/document.js";
import { openApiMessages, orReference, responsesShape, serverShape, swaggerMessages } from "./messages.js";
import { externalDocs, schemaShape } from "./schema.js";
import { securitySchemeShape } from "./security.js";
import {
  choice,
  type Constraint,
  excludes,
  flag,
  list,
  map,
  matching,
  needsAny,
  object,
  type Shape,
  type Struct,
  text,
} from "./shape.js";
import { baseOf, type Edition } from "../document/version.js";
import { listOf, own } from "../document/data.js";
import { fault } from "../../codec/internal.js";

export const COMPONENT_NAME = /^[\w.-]+$/;

function infoShape(version: Version): Struct {
  const v31 = version === "3.1";
  const contact = object<Contact>("Contact", {
    name: text,
    url: text,
    email: matching(/^\S+@\S+$/, "must be an email address"),
  });
  const license = object<License>(
    "License",
    { name: text, identifier: v31 && text, url: text },
    { required: ["name"], constraints: v31 ? [excludes("identifier", "url")] : [] },
  );
  return object<Info>(
    "Info",
    { title: text, version: text, summary: v31 && text, description: text, termsOfService: text, contact, license },
    { required: ["title", "version"] },
  );
}

/** The whole query is one parameter, or else it is several. */
const oneQuery: Constraint = ({ parameters }, report) => {
  const places = listOf(parameters).map((parameter) => own(parameter, "in"));
  if (
    places.includes("querystring") &&
    places.filter((place) => place === "query" || place === "querystring").length > 1
  )
    report(fault("conflict", "cannot have a querystring beside another parameter of the query"), "parameters");
};

const otherMethod = matching(
  /^(?!(?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE|QUERY)$)[\w!#$%&'*+.^`|~-]+$/,
  "must be a method that has no field of its own",
);

function build(edition: Edition): Struct {
  const [version, v32] = [baseOf(edition), edition === "3.2"];
  const [v2, v31] = [version === "2.0", version === "3.1"];
  const schema = schemaShape(edition);
  const openApi = v2 ? undefined : openApiMessages(edition, schema);
  const { parameter, response } = openApi ?? swaggerMessages(schema);
  const securityScheme = securitySchemeShape(edition);

  const words = list(text, v2 ? { uniqueItems: true } : undefined);
  const security = list(map(words, { name: "SecurityRequirement" }), v2 ? { uniqueItems: true } : undefined);
  const schemes = list(choice("http", "https", "ws", "wss"), { uniqueItems: true });
  const servers = list(serverShape(edition));
  const parameters = list(orReference(version, "Parameter", parameter));
  const callback = object("Callback", {}, { rest: () => pathItem });
  const operation = object<OperationFields>(
    "Operation",
    {
      tags: words,
      summary: text,
      description: text,
      externalDocs,
      operationId: text,
      parameters,
      requestBody: !!openApi && orReference(version, "RequestBody", openApi.requestBody),
      responses: responsesShape(version, response),
      callbacks: !v2 && map(orReference(version, "Callback", callback)),
      deprecated: flag,
      security,
      servers: !v2 && servers,
      consumes: v2 && words,
      produces: v2 && words,
      schemes: v2 && schemes,
    },
    { required: [!v31 && "responses"], constraints: v32 ? [oneQuery] : [] },
  );
  const pathItem: Struct = object<PathItem>(
    "PathItem",
    {
      $ref: text,
      summary: !v2 && text,
      description: !v2 && text,
      get: operation,
      put: operation,
      post: operation,
      delete: operation,
      options: operation,
      head: operation,
      patch: operation,
      trace: !v2 && operation,
      servers: !v2 && servers,
      parameters,
    },
    {
      target: "PathItem",
      added: v32 && { query: operation, additionalOperations: map(operation, { keys: otherMethod.codec }) },
      constraints: v32 ? [oneQuery] : [],
    },
  );
  const rooted = matching(/^\//, "must start with a slash");
  const shared = {
    info: infoShape(version),
    paths: object("Paths", {}, { rest: pathItem, keys: rooted.codec }),
    security,
    tags: list(
      object<Tag>(
        "Tag",
        { name: text, description: text, externalDocs },
        { required: ["name"], added: v32 && { summary: text, parent: text, kind: text } },
      ),
    ),
    externalDocs,
  };

  if (!openApi) {
    return object<Swagger20>(
      "Document",
      {
        ...shared,
        swagger: choice("2.0"),
        host: matching(
          /^(\[[\da-f:.]+\]|[^{}/ :\\]+)(:\d+)?$/i,
          "must be a host and optional port, with no scheme or path",
        ),
        basePath: rooted,
        schemes,
        consumes: words,
        produces: words,
        definitions: map(schema),
        parameters: map(parameter),
        responses: map(response),
        securityDefinitions: map(securityScheme),
      },
      { required: ["info", "paths"] },
    );
  }

  const keys = matching(COMPONENT_NAME, "must be a name of letters, digits, dots, hyphens and underscores").codec;
  const section = (target: string, shape: Shape): Struct => map(orReference(version, target, shape), { keys });
  const components = object<Components>(
    "Components",
    {
      schemas: map(schema, { keys }),
      responses: section("Response", response),
      parameters: section("Parameter", parameter),
      examples: section("Example", openApi.example),
      requestBodies: section("RequestBody", openApi.requestBody),
      headers: section("Header", openApi.header),
      securitySchemes: section("SecurityScheme", securityScheme),
      links: section("Link", openApi.link),
      callbacks: section("Callback", callback),
      pathItems: v31 && map(pathItem, { keys }),
    },
    { added: v32 && { mediaTypes: section("MediaType", openApi.mediaType) } },
  );
  return object<OpenApi31>(
    "Document",
    {
      ...shared,
      openapi: matching(/^3\.[012]\.\d+(-.+)?$/, `must be a full version number, such as "${edition}.0"`),
      jsonSchemaDialect: v31 && text,
      servers,
      webhooks: v31 && map(pathItem),
      components,
    },
    v31
      ? {
          required: ["info"],
          constraints: [needsAny("paths", "components", "webhooks")],
          added: v32 && { $self: matching(/^[^#]*$/, "must have no fragment") },
        }
      : { required: ["info", "paths"] },
  );
}

const built: Partial<Record<Edition, Struct>> = {};

/** The shape of a whole document. */
export const documentShape = (edition: Edition): Struct => (built[edition] ??= build(edition));
