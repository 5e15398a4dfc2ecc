import type { ByVersion, Extensions, ExternalDocs, Info, Named, Reference, Server, Tag, Version } from "./common.js";
import type { Example, Header, Link, Parameter, RequestBody, Response, Responses } from "./messages.js";
import type { Schema } from "./schema.js";
import type { SecurityRequirement, SecurityScheme } from "./security.js";

/** The HTTP methods that a path item can hold. Swagger 2.0 has no `trace`. */
export type Method = "get" | "put" | "post" | "delete" | "options" | "head" | "patch" | "trace";

type Protocol = "http" | "https" | "ws" | "wss";

/** Records whose fields are parameters, by location. One that stands alone holds path and query parameters. */
export type ParameterRecords<V extends Version, Extra> = Extra extends unknown
  ? Extra | { readonly [In in "path" | "query" | "header" | ByVersion<V, "formData", "cookie">]?: Extra }
  : never;

type Parameters<V extends Version, Extra> =
  | readonly (Parameter<V, Extra> | Reference<V> | ParameterRecords<V, Extra>)[]
  | ParameterRecords<V, Extra>;

/** An operation's fields. Only 3.1 lets `responses` be left out: `Operation` adds that. */
export interface OperationFields<V extends Version = Version, Extra = never> extends Extensions {
  readonly tags?: readonly string[];
  readonly summary?: string;
  readonly description?: string;
  readonly externalDocs?: ExternalDocs;
  readonly operationId?: string;
  readonly parameters?: Parameters<V, Extra>;
  readonly requestBody?: ByVersion<V, never, RequestBody<V, Extra> | Reference<V>>;
  readonly responses?: Responses<V, Extra>;
  readonly callbacks?: ByVersion<V, never, Named<Callback<V, Extra> | Reference<V>>>;
  readonly deprecated?: boolean;
  /** An empty list makes the operation public, whatever the document requires. */
  readonly security?: readonly SecurityRequirement[];
  readonly servers?: ByVersion<V, never, readonly Server[]>;
  readonly consumes?: ByVersion<V, readonly string[], never>;
  readonly produces?: ByVersion<V, readonly string[], never>;
  readonly schemes?: ByVersion<V, readonly Protocol[], never>;
}

/** One method on one path. */
export type Operation<V extends Version = Version, Extra = never> = OperationFields<V, Extra> &
  ByVersion<V, { readonly responses: {} }, { readonly responses: {} }, {}>;

/** The operations on one path, and what they share. */
export interface PathItem<V extends Version = Version, Extra = never> extends Extensions {
  readonly $ref?: string;
  readonly summary?: ByVersion<V, never, string>;
  readonly description?: ByVersion<V, never, string>;
  readonly get?: Operation<V, Extra>;
  readonly put?: Operation<V, Extra>;
  readonly post?: Operation<V, Extra>;
  readonly delete?: Operation<V, Extra>;
  readonly options?: Operation<V, Extra>;
  readonly head?: Operation<V, Extra>;
  readonly patch?: Operation<V, Extra>;
  readonly trace?: ByVersion<V, never, Operation<V, Extra>>;
  readonly servers?: ByVersion<V, never, readonly Server[]>;
  readonly parameters?: Parameters<V, Extra>;
}

/** Path items by path. Every path starts with a slash. */
export interface Paths<V extends Version = Version, Extra = never> extends Extensions {
  readonly [path: `/${string}`]: PathItem<V, Extra>;
}

/** Requests that the API sends back, by the expression that gives their URL (OpenAPI 3). */
export interface Callback<V extends Version = Version, Extra = never> {
  readonly [expression: string]: PathItem<V, Extra>;
}

/** The objects that references point to (OpenAPI 3). */
export interface Components<V extends Version = Version, Extra = never> extends Extensions {
  readonly schemas?: Named<Schema<V, Extra>>;
  readonly responses?: Named<Response<V, Extra> | Reference<V>>;
  readonly parameters?: Named<Parameter<V, Extra> | Reference<V>>;
  readonly examples?: Named<Example | Reference<V>>;
  readonly requestBodies?: Named<RequestBody<V, Extra> | Reference<V>>;
  readonly headers?: Named<Header<V, Extra> | Reference<V>>;
  readonly securitySchemes?: Named<SecurityScheme<V> | Reference<V>>;
  readonly links?: Named<Link | Reference<V>>;
  readonly callbacks?: Named<Callback<V, Extra> | Reference<V>>;
  readonly pathItems?: ByVersion<V, never, never, Named<PathItem<V, Extra>>>;
}

interface DocumentFields<V extends Version> extends Extensions {
  readonly info: Info<V>;
  readonly security?: readonly SecurityRequirement[];
  readonly tags?: readonly Tag[];
  readonly externalDocs?: ExternalDocs;
}

/** A Swagger 2.0 document. */
export interface Swagger20<Extra = never> extends DocumentFields<"2.0"> {
  readonly swagger: "2.0";
  readonly host?: string;
  readonly basePath?: `/${string}`;
  readonly schemes?: readonly Protocol[];
  readonly consumes?: readonly string[];
  readonly produces?: readonly string[];
  readonly paths: Paths<"2.0", Extra>;
  readonly definitions?: Named<Schema<"2.0", Extra>>;
  readonly parameters?: Named<Parameter<"2.0", Extra>>;
  readonly responses?: Named<Response<"2.0", Extra>>;
  readonly securityDefinitions?: Named<SecurityScheme<"2.0">>;
}

/** An OpenAPI 3.0 document. */
export interface OpenApi30<Extra = never> extends DocumentFields<"3.0"> {
  readonly openapi: `3.0.${string}`;
  readonly servers?: readonly Server[];
  readonly paths: Paths<"3.0", Extra>;
  readonly components?: Components<"3.0", Extra>;
}

/** An OpenAPI 3.1 document. It needs at least one of `paths`, `webhooks` and `components`. */
export interface OpenApi31<Extra = never> extends DocumentFields<"3.1"> {
  readonly openapi: `3.1.${string}`;
  readonly jsonSchemaDialect?: string;
  readonly servers?: readonly Server[];
  readonly paths?: Paths<"3.1", Extra>;
  readonly webhooks?: Named<PathItem<"3.1", Extra>>;
  readonly components?: Components<"3.1", Extra>;
}

/** A document of the given version, or of any. It is plain JSON data. Narrow it with `hasVersion`. */
export type Document<V extends Version = Version, Extra = never> = ByVersion<
  V,
  Swagger20<Extra>,
  OpenApi30<Extra>,
  OpenApi31<Extra>
>;

/** The version of a document type. */
export type VersionOf<Doc> = Doc extends { readonly swagger: string }
  ? "2.0"
  : Doc extends { readonly openapi: `3.0.${string}` }
    ? "3.0"
    : "3.1";

/** The type of what a function makes from a document: the same version, without the literal types of its contents. */
export type Revised<Doc> = Document<VersionOf<Doc>>;
