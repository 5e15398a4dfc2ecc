import * as sw from "../../index.js";
import { isList, own } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import type { ExternalDocs, Version } from "../types/common.js";
import type { Discriminator, Limits, SchemaObject, Xml } from "../types/schema.js";
import {
  anything,
  choice,
  excludes,
  type FieldShapes,
  flag,
  leaf,
  list,
  map,
  object,
  type Shape,
  type Struct,
  text,
  textual,
} from "./shape.js";
import { baseOf, type Edition } from "../document/version.js";

const TYPES = ["array", "boolean", "integer", "number", "object", "string"] as const;

/** `true` or `false` in the place of a schema, which a reference may point to, unlike any other flag. */
export const booleanSchema: Shape = leaf(sw.boolean);

const orBigint =
  (shape: Shape): Shape =>
  (value) =>
    typeof value === "bigint" ? anything : shape;
const numeric = orBigint(leaf(sw.number));
const count = orBigint(leaf(sw.check(sw.number, { integer: true, minimum: 0 })));
const regex = textual(
  sw.check(sw.string, {
    test: (value) => !!compilePattern(value),
    message: "must be a regular expression that JavaScript can read",
  }),
);

export const externalDocs = object<ExternalDocs>(
  "ExternalDocs",
  { url: text, description: text },
  { required: ["url"] },
);

export const limits = (version: Version): FieldShapes<Limits> => ({
  format: text,
  default: anything,
  enum: list(
    anything,
    version === "3.1" ? undefined : { minItems: 1, ...(version === "2.0" && { uniqueItems: true }) },
  ),
  multipleOf: orBigint(leaf(sw.check(sw.number, { exclusiveMinimum: 0 }))),
  minimum: numeric,
  maximum: numeric,
  exclusiveMinimum: version === "3.1" ? numeric : flag,
  exclusiveMaximum: version === "3.1" ? numeric : flag,
  minLength: count,
  maxLength: count,
  pattern: regex,
  minItems: count,
  maxItems: count,
  uniqueItems: flag,
});

/** `file` is a type only at the top of a Swagger 2.0 response. */
export function schemaShape(edition: Edition, extraTypes: readonly string[] = []): Shape {
  const [version, v32] = [baseOf(edition), edition === "3.2"];
  const [v2, v30, v31] = [version === "2.0", version === "3.0", version === "3.1"];
  const inner = extraTypes.length > 0 ? schemaShape(version) : undefined;
  // 3.0 ignores whatever stands beside a $ref.
  const reference = object("Schema", { $ref: text }, { rest: anything });
  const self: Shape = (value) => {
    if (v31 && typeof value === "boolean") return booleanSchema;
    return v30 && own(value, "$ref") !== undefined ? reference : struct;
  };
  const schema = inner ?? self;
  const schemas = list(schema, v30 ? undefined : { minItems: 1 });
  const someSchemas = list(schema, { minItems: 1 });
  const names = list(text, { uniqueItems: true, ...(!v31 && { minItems: 1 }) });
  const type = choice(...TYPES, ...(v30 ? [] : ["null"]), ...extraTypes);
  const types = list(type, { minItems: 1, uniqueItems: true });
  const struct: Struct = object<SchemaObject>(
    "Schema",
    {
      ...limits(version),
      $ref: text,
      title: text,
      description: text,
      type: v30 ? type : (value) => (isList(value) ? types : type),
      nullable: v30 && flag,
      items: (value) => (v2 && isList(value) ? someSchemas : schema),
      properties: map(schema),
      additionalProperties: (value) => (typeof value === "boolean" ? booleanSchema : schema),
      required: names,
      minProperties: count,
      maxProperties: count,
      allOf: schemas,
      anyOf: !v2 && schemas,
      oneOf: !v2 && schemas,
      not: !v2 && schema,
      discriminator: v2
        ? text
        : object<Discriminator>(
            "Discriminator",
            { propertyName: text, mapping: map(text) },
            { required: ["propertyName"], added: v32 && { defaultMapping: text } },
          ),
      readOnly: flag,
      writeOnly: !v2 && flag,
      deprecated: !v2 && flag,
      example: anything,
      xml: object<Xml>(
        "Xml",
        { name: text, namespace: text, prefix: text, attribute: flag, wrapped: flag },
        v32
          ? {
              added: { nodeType: choice("element", "attribute", "text", "cdata", "none") },
              constraints: [excludes("nodeType", "attribute", "wrapped")],
            }
          : {},
      ),
      externalDocs,
      $schema: v31 && text,
      $id: v31 && text,
      $anchor: v31 && text,
      $dynamicAnchor: v31 && text,
      $dynamicRef: v31 && text,
      $vocabulary: v31 && map(flag),
      $comment: v31 && text,
      $defs: v31 && map(schema),
      const: v31 && anything,
      examples: v31 && list(anything),
      prefixItems: v31 && schemas,
      contains: v31 && schema,
      minContains: v31 && count,
      maxContains: v31 && count,
      unevaluatedItems: v31 && schema,
      patternProperties: v31 && map(schema, { keys: regex.codec }),
      propertyNames: v31 && schema,
      unevaluatedProperties: v31 && schema,
      dependentRequired: v31 && map(names),
      dependentSchemas: v31 && map(schema),
      if: v31 && schema,
      // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword.
      then: v31 && schema,
      else: v31 && schema,
      contentEncoding: v31 && text,
      contentMediaType: v31 && text,
      contentSchema: v31 && schema,
    },
    // 3.1 admits keywords of any vocabulary.
    v31 ? { rest: anything } : {},
  );
  return self;
}
