/** The specification that a document follows: Swagger 2.0, OpenAPI 3.0 or OpenAPI 3.1. */
export type Version = "2.0" | "3.0" | "3.1";

/** One type for each version. An indexed access, unlike a conditional type, keeps `V` covariant. */
export type ByVersion<V extends Version, In20, In30, In31 = In30> = { "2.0": In20; "3.0": In30; "3.1": In31 }[V];

/** A JSON value as a document holds it: an integer past 2^53 is a `bigint`, so that no digit is lost. */
export type BigJson =
  | null
  | boolean
  | number
  | bigint
  | string
  | readonly BigJson[]
  | { readonly [key: string]: BigJson };

/** A map from names to values. */
export interface Named<Item> {
  readonly [name: string]: Item;
}

/** The `x-` keys that nearly every object may carry. */
export interface Extensions {
  readonly [key: `x-${string}`]: unknown;
}

/** A pointer to an object written elsewhere. Follow it with `dereference`. */
export interface Reference<V extends Version = Version> {
  readonly $ref: string;
  readonly summary?: ByVersion<V, never, never, string>;
  readonly description?: ByVersion<V, never, never, string>;
}

/** What the API is, and who stands behind it. */
export interface Info<V extends Version = Version> extends Extensions {
  readonly title: string;
  readonly version: string;
  readonly summary?: ByVersion<V, never, never, string>;
  readonly description?: string;
  readonly termsOfService?: string;
  readonly contact?: Contact;
  readonly license?: License<V>;
}

/** Whom to ask about the API. */
export interface Contact extends Extensions {
  readonly name?: string;
  readonly url?: string;
  readonly email?: string;
}

/** The API's licence. It has an SPDX `identifier` or a `url`, never both. */
export interface License<V extends Version = Version> extends Extensions {
  readonly name: string;
  readonly identifier?: ByVersion<V, never, never, string>;
  readonly url?: string;
}

/** Where the API is served (OpenAPI 3). The `url` may hold `{variables}`. */
export interface Server extends Extensions {
  readonly url: string;
  readonly description?: string;
  readonly variables?: Named<ServerVariable>;
}

/** The values of one `{variable}` in a server's URL. */
export interface ServerVariable extends Extensions {
  readonly default: string;
  readonly enum?: readonly string[];
  readonly description?: string;
}

/** A link to more documentation. */
export interface ExternalDocs extends Extensions {
  readonly url: string;
  readonly description?: string;
}

/** A heading under which operations are grouped. */
export interface Tag extends Extensions {
  readonly name: string;
  readonly description?: string;
  readonly externalDocs?: ExternalDocs;
}
