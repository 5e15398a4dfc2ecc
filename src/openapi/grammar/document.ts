import type { Contact, Info, License, Tag, Version } from "../types/common.js";
import type { Components, OpenApi31, OperationFields, PathItem, Swagger20 } from "../types/document.js";
import { openApiMessages, orReference, responsesShape, serverShape, swaggerMessages } from "./messages.js";
import { externalDocs, schemaShape } from "./schema.js";
import { securitySchemeShape } from "./security.js";
import {
  choice,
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

function build(version: Version): Struct {
  const [v2, v31] = [version === "2.0", version === "3.1"];
  const schema = schemaShape(version);
  const openApi = v2 ? undefined : openApiMessages(version, schema);
  const { parameter, response } = openApi ?? swaggerMessages(schema);
  const securityScheme = securitySchemeShape(version);

  const words = list(text, v2 ? { uniqueItems: true } : undefined);
  const security = list(map(words, { name: "SecurityRequirement" }), v2 ? { uniqueItems: true } : undefined);
  const schemes = list(choice("http", "https", "ws", "wss"), { uniqueItems: true });
  const servers = list(serverShape(version));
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
    { required: [!v31 && "responses"] },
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
    { target: "PathItem" },
  );
  const rooted = matching(/^\//, "must start with a slash");
  const shared = {
    info: infoShape(version),
    paths: object("Paths", {}, { rest: pathItem, keys: rooted.codec }),
    security,
    tags: list(object<Tag>("Tag", { name: text, description: text, externalDocs }, { required: ["name"] })),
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
  const components = object<Components>("Components", {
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
  });
  return object<OpenApi31>(
    "Document",
    {
      ...shared,
      openapi: matching(/^3\.[01]\.\d+(-.+)?$/, `must be a full version number, such as "${version}.0"`),
      jsonSchemaDialect: v31 && text,
      servers,
      webhooks: v31 && map(pathItem),
      components,
    },
    v31
      ? { required: ["info"], constraints: [needsAny("paths", "components", "webhooks")] }
      : { required: ["info", "paths"] },
  );
}

const built: Partial<Record<Version, Struct>> = {};

/** The shape of a whole document. */
export const documentShape = (version: Version): Struct => (built[version] ??= build(version));
