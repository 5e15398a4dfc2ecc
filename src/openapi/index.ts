export type {
  BigJson,
  Contact,
  Extensions,
  ExternalDocs,
  Info,
  License,
  Named,
  Reference,
  Server,
  ServerVariable,
  Tag,
  Version,
} from "./types/common.js";
export type {
  Callback,
  Components,
  Document,
  Method,
  OpenApi30,
  OpenApi31,
  Operation,
  OperationFields,
  ParameterRecords,
  PathItem,
  Paths,
  Revised,
  Swagger20,
  VersionOf,
} from "./types/document.js";
export type {
  Encoding,
  Example,
  Header,
  Link,
  MediaType,
  OpenApiParameter,
  Parameter,
  RequestBody,
  Response,
  Responses,
  Serialized,
  Status,
  SwaggerParameter,
} from "./types/messages.js";
export type { Discriminator, Items, Schema, SchemaObject, SchemaType, Xml } from "./types/schema.js";
export type { OAuthFlow, OAuthFlows, SecurityRequirement, SecurityScheme } from "./types/security.js";

export { dereference, isReference, responseAt, withResponse } from "./access.js";
export { checkDocument, type CheckOptions } from "./check.js";
export { empty, emptyDocument } from "./empty.js";
export { merge } from "./merge.js";
export { readDocument, writeDocument } from "./text.js";
export { hasVersion, versionOf } from "./version.js";

export { addExtensions, addExtensionsFor, applyTags, applyTagsFor, prependPath } from "./operations.js";
export {
  allOperations,
  type OperationEntry,
  type OperationOptions,
  operationsOf,
  type Selection,
  updateOperations,
} from "./select.js";

export { inlineAllSchemas, inlineNonRecursiveSchemas, inlineSchemas, inlineSchemasWhen } from "./inline.js";
export { sketchSchema, sketchStrictSchema } from "./sketch.js";

export { type SchemaValidator, schemaValidator, validateJson, type ValidationOptions } from "./validate/validator.js";

export { createDocument, type Draft } from "./codecs/create.js";
export { createDefinitions, type Definitions } from "./codecs/definitions.js";
export { toParameters, toParamSchema } from "./codecs/parameters.js";
export { renameWire, type RenameOptions } from "./codecs/rename.js";
export {
  declareResponse,
  type ResponseOptions,
  type ResponseSource,
  setResponse,
  setResponseFor,
  setResponseForWith,
  setResponseWith,
} from "./codecs/responses.js";
export {
  binarySchema,
  byteSchema,
  type DeclareOptions,
  declareSchema,
  declareSchemaRef,
  passwordSchema,
  schemaName,
  type SchemaOptions,
  toInlinedSchema,
  toNamedSchema,
  toSchema,
  toSchemaRef,
  validateEncoding,
} from "./codecs/schemas.js";
