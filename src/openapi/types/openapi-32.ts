// OpenAPI 3.2, as what it adds to 3.1. It stands beside `Document`, which programs narrow by its three versions.
import type { BigJson, Named, Reference, Server, Tag } from "./common.js";
import type { Components, Method, OpenApi31, OperationFields, ParameterRecords, PathItem } from "./document.js";
import type { Encoding, Example, MediaType, RequestBody, Response, Serialized, Status } from "./messages.js";
import type { Schema } from "./schema.js";
import type { OAuthFlow, OAuthFlows, SecurityScheme } from "./security.js";

type With<Old, Added> = Old extends unknown
  ? { [Key in keyof Old as Exclude<Key, keyof Added>]: Old[Key] } & Added
  : never;

type Or<Item> = Item | Reference<"3.1">;
type Servers = readonly (Server & { readonly name?: string })[];
type Examples = Named<Or<Example & { readonly dataValue?: BigJson; readonly serializedValue?: string }>>;

interface Encodings<Extra> {
  readonly encoding?: Named<Encoding32<Extra>>;
  readonly prefixEncoding?: readonly Encoding32<Extra>[];
  readonly itemEncoding?: Encoding32<Extra>;
}

interface Encoding32<Extra> extends Encoding<"3.1", Extra>, Encodings<Extra> {}

type MediaType32<Extra> = With<
  MediaType<"3.1", Extra>,
  Encodings<Extra> & {
    readonly description?: string;
    readonly itemSchema?: Schema<"3.1", Extra>;
    readonly examples?: Examples;
  }
>;

type Content<Extra> = Named<Or<MediaType32<Extra>>>;

type Header32<Extra, Style = "simple"> = With<
  Serialized<"3.1", Extra, Style>,
  { readonly content?: Content<Extra>; readonly examples?: Examples }
>;

type Parameter32<Extra> = Header32<Extra, Encoding["style"] | "simple" | "label" | "matrix" | "cookie"> & {
  readonly name: string;
  readonly in: "path" | "query" | "querystring" | "header" | "cookie";
  readonly allowEmptyValue?: boolean;
  readonly allowReserved?: boolean;
};

type Parameters<Extra> =
  | readonly (Or<Parameter32<Extra>> | ParameterRecords<"3.1", Extra>)[]
  | ParameterRecords<"3.1", Extra>;

type RequestBody32<Extra> = With<RequestBody<"3.1", Extra>, { readonly content: Content<Extra> }>;

type Response32<Extra> = With<
  Response<"3.1", Extra>,
  {
    readonly summary?: string;
    readonly description?: string;
    readonly headers?: Named<Or<Header32<Extra>>>;
    readonly content?: Content<Extra>;
  }
>;

type Operation32<Extra> = With<
  OperationFields<"3.1", Extra>,
  {
    readonly parameters?: Parameters<Extra>;
    readonly requestBody?: Or<RequestBody32<Extra>>;
    readonly responses?: { readonly [Key in Status]?: Or<Response32<Extra>> };
    readonly callbacks?: Named<Or<Named<PathItem32<Extra>>>>;
    readonly servers?: Servers;
  }
>;

type PathItem32<Extra> = With<
  PathItem<"3.1", Extra>,
  { readonly [Key in Method | "query"]?: Operation32<Extra> } & {
    readonly additionalOperations?: Named<Operation32<Extra>>;
    readonly parameters?: Parameters<Extra>;
    readonly servers?: Servers;
  }
>;

type SecurityScheme32 = SecurityScheme<"3.1"> & {
  readonly deprecated?: boolean;
  readonly oauth2MetadataUrl?: string;
  readonly flows?: OAuthFlows & {
    readonly deviceAuthorization?: OAuthFlow<"tokenUrl"> & { readonly deviceAuthorizationUrl: string };
  };
};

/** An OpenAPI 3.2 document. Its schemas are those of 3.1. */
export type OpenApi32<Extra = never> = With<
  OpenApi31<Extra>,
  {
    readonly openapi: `3.2.${string}`;
    readonly $self?: string;
    readonly servers?: Servers;
    readonly tags?: readonly (Tag & { readonly summary?: string; readonly parent?: string; readonly kind?: string })[];
    readonly paths?: { readonly [path: `/${string}`]: PathItem32<Extra> };
    readonly webhooks?: Named<PathItem32<Extra>>;
    readonly components?: With<
      Components<"3.1", Extra>,
      {
        readonly responses?: Named<Or<Response32<Extra>>>;
        readonly parameters?: Named<Or<Parameter32<Extra>>>;
        readonly examples?: Examples;
        readonly requestBodies?: Named<Or<RequestBody32<Extra>>>;
        readonly headers?: Named<Or<Header32<Extra>>>;
        readonly securitySchemes?: Named<Or<SecurityScheme32>>;
        readonly callbacks?: Named<Or<Named<PathItem32<Extra>>>>;
        readonly pathItems?: Named<PathItem32<Extra>>;
        readonly mediaTypes?: Content<Extra>;
      }
    >;
  }
>;

/** The option with which a function takes OpenAPI 3.2 too, and so may give an `OpenApi32`. */
export interface With32 {
  readonly openapi32: true;
}
