import type { ByVersion, Extensions, Named, Reference, Server, BigJson, Version } from "./common.js";
import type { Items, Schema } from "./schema.js";

type QueryStyle = "form" | "spaceDelimited" | "pipeDelimited" | "deepObject";

interface Examples<V extends Version> {
  readonly example?: BigJson;
  readonly examples?: Named<Example | Reference<V>>;
}

/** What OpenAPI 3 says of a parameter or header: it has a `schema` or a `content`, never both. */
export interface Serialized<V extends Version, Extra, Style> extends Examples<V>, Extensions {
  readonly description?: string;
  readonly required?: boolean;
  readonly deprecated?: boolean;
  readonly style?: Style;
  readonly explode?: boolean;
  readonly schema?: Schema<V, Extra>;
  readonly content?: Named<MediaType<V, Extra>>;
}

/** An OpenAPI 3 parameter, with the styles that its location allows. */
export type OpenApiParameter<V extends Version = Version, Extra = never> = { readonly name: string } & (
  | (Serialized<V, Extra, "matrix" | "label" | "simple"> & { readonly in: "path"; readonly required: true })
  | (Serialized<V, Extra, "simple"> & { readonly in: "header" })
  | (Serialized<V, Extra, "form"> & { readonly in: "cookie" })
  | (Serialized<V, Extra, QueryStyle> & {
      readonly in: "query";
      readonly allowEmptyValue?: boolean;
      readonly allowReserved?: boolean;
    })
);

type Many = Omit<Items, "type" | "collectionFormat"> & {
  readonly collectionFormat?: NonNullable<Items["collectionFormat"]> | "multi";
  readonly allowEmptyValue?: boolean;
};

/** A Swagger 2.0 parameter. Only the body has a schema; the others carry its keywords themselves. */
export type SwaggerParameter<Extra = never> = Extensions & {
  readonly name: string;
  readonly description?: string;
  readonly required?: boolean;
} & (
    | { readonly in: "body"; readonly schema: Schema<"2.0", Extra> }
    | (Items & { readonly in: "path"; readonly required: true })
    | (Items & { readonly in: "header" })
    | (Many & { readonly in: "query"; readonly type: Items["type"] })
    | (Many & { readonly in: "formData"; readonly type: Items["type"] | "file" })
  );

/** One input of an operation. Narrow it by `in`. */
export type Parameter<V extends Version = Version, Extra = never> = ByVersion<
  V,
  SwaggerParameter<Extra>,
  OpenApiParameter<"3.0", Extra>,
  OpenApiParameter<"3.1", Extra>
>;

/** A header of a response, or of one part of a multipart body. */
export type Header<V extends Version = Version, Extra = never> = ByVersion<
  V,
  Items & { readonly description?: string },
  Serialized<"3.0", Extra, "simple">,
  Serialized<"3.1", Extra, "simple">
>;

/** The body of a request (OpenAPI 3), by media type. */
export interface RequestBody<V extends Version = Version, Extra = never> extends Extensions {
  readonly content: Named<MediaType<V, Extra>>;
  readonly description?: string;
  readonly required?: boolean;
}

/** A body in one media type (OpenAPI 3). */
export interface MediaType<V extends Version = Version, Extra = never> extends Examples<V>, Extensions {
  readonly schema?: Schema<V, Extra>;
  readonly encoding?: Named<Encoding<V, Extra>>;
}

/** How one property of a form or multipart body is written (OpenAPI 3). */
export interface Encoding<V extends Version = Version, Extra = never> extends Extensions {
  readonly contentType?: string;
  readonly headers?: Named<Header<V, Extra> | Reference<V>>;
  readonly style?: QueryStyle;
  readonly explode?: boolean;
  readonly allowReserved?: boolean;
}

/** A named example (OpenAPI 3): a `value` or an `externalValue`, never both. */
export interface Example extends Extensions {
  readonly summary?: string;
  readonly description?: string;
  readonly value?: BigJson;
  readonly externalValue?: string;
}

/** One answer of an operation. */
export interface Response<V extends Version = Version, Extra = never> extends Extensions {
  readonly description: string;
  readonly headers?: Named<Header<V, Extra> | ByVersion<V, never, Reference<V>>>;
  readonly content?: ByVersion<V, never, Named<MediaType<V, Extra>>>;
  readonly links?: ByVersion<V, never, Named<Link | Reference<V>>>;
  readonly schema?: ByVersion<V, Schema<V, Extra>, never>;
  readonly examples?: ByVersion<V, Named<BigJson>, never>;
}

/** A key of `Responses`: a status code, a range such as `"4XX"` (OpenAPI 3), or `"default"`. */
export type Status = number | `${1 | 2 | 3 | 4 | 5}XX` | "default";

/** An operation's answers, by status. */
export type Responses<V extends Version = Version, Extra = never> = Extensions & {
  readonly [Key in Status]?: Response<V, Extra> | Reference<V>;
};

/** How a response's values feed another operation (OpenAPI 3). */
export interface Link extends Extensions {
  readonly operationRef?: string;
  readonly operationId?: string;
  readonly parameters?: Named<BigJson>;
  readonly requestBody?: BigJson;
  readonly description?: string;
  readonly server?: Server;
}
