import { fault } from "../../codec/internal.js";
import type { Edition } from "../document/version.js";
import type { OAuthFlows } from "../types/security.js";
import { choice, flag, type Constraint, map, object, type Shape, type Struct, tagged, text } from "./shape.js";

const NAME = "SecurityScheme";
const scopes = map(text);

const onlyBearerHasFormat: Constraint = ({ scheme, bearerFormat }, report) => {
  if (bearerFormat === undefined || (typeof scheme === "string" && scheme.toLowerCase() === "bearer")) return;
  report(fault("conflict", 'needs the scheme "bearer"', { key: "scheme" }), "bearerFormat");
};

const flow = (urls: Record<string, Shape>): Struct =>
  object("OAuthFlow", { ...urls, refreshUrl: text, scopes }, { required: [...Object.keys(urls), "scopes"] });

export function securitySchemeShape(version: Edition): Shape {
  const v32 = version === "3.2";
  const scheme = (needed: Record<string, Shape>, optional = {}, constraints: Constraint[] = []): Struct =>
    object(
      NAME,
      { type: text, description: text, ...needed, ...optional },
      { required: Object.keys(needed), constraints, added: v32 && { deprecated: flag } },
    );
  const [authorizationUrl, tokenUrl] = [text, text];
  if (version === "2.0") {
    return tagged(NAME, "type", {
      basic: scheme({}),
      apiKey: scheme({ name: text, in: choice("query", "header") }),
      oauth2: tagged(NAME, "flow", {
        implicit: scheme({ flow: text, authorizationUrl }, { scopes }),
        password: scheme({ flow: text, tokenUrl }, { scopes }),
        application: scheme({ flow: text, tokenUrl }, { scopes }),
        accessCode: scheme({ flow: text, authorizationUrl, tokenUrl }, { scopes }),
      }),
    });
  }
  return tagged(NAME, "type", {
    apiKey: scheme({ name: text, in: choice("query", "header", "cookie") }),
    http: scheme({ scheme: text }, { bearerFormat: text }, [onlyBearerHasFormat]),
    mutualTLS: version !== "3.0" && scheme({}),
    oauth2: scheme(
      {
        flows: object<OAuthFlows>(
          "OAuthFlows",
          {
            implicit: flow({ authorizationUrl }),
            password: flow({ tokenUrl }),
            clientCredentials: flow({ tokenUrl }),
            authorizationCode: flow({ authorizationUrl, tokenUrl }),
          },
          { added: v32 && { deviceAuthorization: flow({ deviceAuthorizationUrl: text, tokenUrl }) } },
        ),
      },
      { oauth2MetadataUrl: v32 && text },
    ),
    openIdConnect: scheme({ openIdConnectUrl: text }),
  });
}
