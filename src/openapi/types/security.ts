import type { ByVersion, Extensions, Named, Version } from "./common.js";

/** The schemes that a request must satisfy together, each with its scopes. `{}` admits anyone. */
export type SecurityRequirement = Named<readonly string[]>;

// Aliases, unlike interfaces, need no exported name to appear in a user's declarations.
type Scheme<Type> = Extensions & {
  readonly type: Type;
  readonly description?: string;
};

type ApiKeyScheme<Location> = Scheme<"apiKey"> & {
  readonly name: string;
  readonly in: Location;
};

type HttpScheme = Scheme<"http"> & {
  readonly scheme: string;
  readonly bearerFormat?: string;
};

type OAuthScheme = Scheme<"oauth2"> & {
  readonly flows: OAuthFlows;
};

type OpenIdScheme = Scheme<"openIdConnect"> & {
  readonly openIdConnectUrl: string;
};

type SwaggerOAuthScheme = Scheme<"oauth2"> & { readonly scopes: Named<string> } & (
    | { readonly flow: "implicit"; readonly authorizationUrl: string }
    | { readonly flow: "password" | "application"; readonly tokenUrl: string }
    | { readonly flow: "accessCode"; readonly authorizationUrl: string; readonly tokenUrl: string }
  );

type OpenApiScheme = ApiKeyScheme<"query" | "header" | "cookie"> | HttpScheme | OAuthScheme | OpenIdScheme;

/** One way to authenticate. Narrow it by `type`. */
export type SecurityScheme<V extends Version = Version> = ByVersion<
  V,
  Scheme<"basic"> | ApiKeyScheme<"query" | "header"> | SwaggerOAuthScheme,
  OpenApiScheme,
  OpenApiScheme | Scheme<"mutualTLS">
>;

/** The OAuth 2 flows that a scheme supports (OpenAPI 3). */
export interface OAuthFlows extends Extensions {
  readonly implicit?: OAuthFlow<"authorizationUrl">;
  readonly password?: OAuthFlow<"tokenUrl">;
  readonly clientCredentials?: OAuthFlow<"tokenUrl">;
  readonly authorizationCode?: OAuthFlow<"authorizationUrl" | "tokenUrl">;
}

/** One OAuth 2 flow, with the URLs that it needs. */
export type OAuthFlow<Url extends "authorizationUrl" | "tokenUrl"> = Extensions & { readonly [Key in Url]: string } & {
  readonly refreshUrl?: string;
  readonly scopes: Named<string>;
};
