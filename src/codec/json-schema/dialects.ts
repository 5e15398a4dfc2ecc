// The versions of JSON Schema, each as its differences from draft 2020-12.
import { writeJson } from "../json/writer.js";
import type { Node } from "../model/node.js";
import type { Keywords } from "../model/schema-writing.js";

export interface Dialect {
  /** The value of `$schema`. */
  readonly uri?: string;
  /** The keyword under which a whole schema holds its definitions, if that is not `definitions`. */
  readonly home?: string;
  /**
   * Rewrites one schema of draft 2020-12, whose subschemas it has rewritten already.
   * `node` is what the schema was written for, unless the writer made the schema up.
   */
  readonly adapt: (schema: Keywords, node?: Node) => Keywords;
}

/** Before draft 2019-09, whatever stands beside a reference is ignored. */
const loneReference = (schema: Keywords): Keywords =>
  schema.$ref && writeJson({ ...schema, $ref: undefined }) !== "{}"
    ? { ...schema, $ref: undefined, allOf: [{ $ref: schema.$ref }, ...(schema.allOf ?? [])] }
    : schema;

function toOpenApi30({
  prefixItems,
  contentEncoding,
  examples,
  exclusiveMinimum,
  exclusiveMaximum,
  ...schema
}: Keywords): Keywords {
  const [type, orNull] = [schema.type].flat();
  // `nullable` counts only beside a type, and null is not one.
  if (orNull) schema = { ...schema, type, nullable: true };
  if (type === "null") schema = { ...schema, type: "string", nullable: true, enum: [null] };
  // There are no positions, so each item may be any of them.
  if (type === "array" && (prefixItems || !schema.items)) {
    schema = { ...schema, items: { anyOf: prefixItems && [...prefixItems, ...(schema.items ? [schema.items] : [])] } };
  }
  if (contentEncoding) schema = { ...schema, format: "byte" };
  // There is room for one bound a side, so the tighter stays.
  const { minimum = exclusiveMinimum, maximum = exclusiveMaximum } = schema;
  if (exclusiveMinimum !== undefined && Number(exclusiveMinimum) >= Number(minimum)) {
    schema = { ...schema, minimum: exclusiveMinimum, exclusiveMinimum: true };
  }
  if (exclusiveMaximum !== undefined && Number(exclusiveMaximum) <= Number(maximum)) {
    schema = { ...schema, maximum: exclusiveMaximum, exclusiveMaximum: true };
  }
  return loneReference({ ...schema, propertyNames: undefined, example: examples?.[0] });
}

export const DIALECTS = {
  "draft-2020-12": { uri: "https://json-schema.org/draft/2020-12/schema", home: "$defs", adapt: (schema) => schema },
  "draft-07": {
    uri: "http://json-schema.org/draft-07/schema#",
    adapt: ({ prefixItems, ...schema }) =>
      loneReference(prefixItems ? { ...schema, items: prefixItems, additionalItems: schema.items } : schema),
  },
  "openapi-3.0": { adapt: toOpenApi30 },
} as const satisfies Record<string, Dialect>;
