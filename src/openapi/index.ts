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
export type { OpenApi32 } from "./types/openapi-32.js";
export type { Discriminator, Items, Schema, SchemaObject, SchemaType, Xml } from "./types/schema.js";
export type { OAuthFlow, OAuthFlows, SecurityRequirement, SecurityScheme } from "./types/security.js";

export { dereference, isReference } from "./references/dereference.js";
export { responseAt, withResponse } from "./edit/responses.js";
export { checkDocument, type CheckOptions } from "./check/check.js";
export { empty, emptyDocument } from "./edit/empty.js";
export { type MergeConflict, mergeConflicts } from "./edit/conflicts.js";
export { merge } from "./edit/merge.js";
export { readDocument, writeDocument } from "./text/text.js";
export { bundleDocument, bundleSchema, type ReadFile } from "./bundle/bundle.js";
export { hasVersion, versionOf } from "./document/version.js";

export { addExtensions, addExtensionsFor, applyTags, applyTagsFor } from "./edit/tags-and-extensions.js";
export { prependPath } from "./edit/prepend-path.js";
export {
  allOperations,
  type OperationEntry,
  type OperationOptions,
  operationsOf,
  type Selection,
  updateOperations,
} from "./edit/select.js";

export { inlineAllSchemas, inlineNonRecursiveSchemas, inlineSchemas, inlineSchemasWhen } from "./edit/inline.js";
export { sketchSchema, sketchStrictSchema } from "./edit/sketch.js";

export { type SchemaValidator, schemaValidator, validateJson, type ValidationOptions } from "./validate/validator.js";

export { createDocument, type Draft } from "./from-codecs/create.js";
export { createDefinitions, type Definitions } from "./from-codecs/definitions.js";
export { toParameters, toParamSchema } from "./from-codecs/parameters.js";
export { renameWire, type RenameOptions } from "./from-codecs/rename.js";
export {
  declareResponse,
  type ResponseOptions,
  type ResponseSource,
  setResponse,
  setResponseFor,
  setResponseForWith,
  setResponseWith,
} from "./from-codecs/responses.js";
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
} from "./from-codecs/schemas.js";

export { fromParameters } from "../http/from-parameters.js";
export type { CodecOptions, CodecWarning } from "./to-codecs/options.js";
export { type DocumentCodecs, type OperationCodecs, toCodecs } from "./to-codecs/to-codecs.js";
