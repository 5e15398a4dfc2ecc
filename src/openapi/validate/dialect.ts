// What each version's dialect means, said in JSON Schema 2020-12. A keyword whose value has the wrong form is left
// out, as published documents have many (`required: true` on a property), and `checkDocument` reports them.
import { isObject } from "../../codec/support/values.js";
import { distinct, isList, listOf, type Fields } from "../document/data.js";
import type { Version } from "../types/common.js";

const TYPES = new Set<unknown>(["array", "boolean", "integer", "null", "number", "object", "string"]);

export const isSchema = (value: unknown): boolean => isObject(value) || typeof value === "boolean";
const isSchemas = (value: unknown): boolean => isList(value) && value.length > 0;
const isNames = (value: unknown): boolean => isList(value) && value.every((name) => typeof name === "string");
const isNumeric = (value: unknown): boolean => Number.isFinite(value) || typeof value === "bigint";
const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;

type Form = (value: unknown) => boolean;

const withForm = (form: Form, keywords: readonly string[]): [string, Form][] =>
  keywords.map((keyword) => [keyword, form]);

/** The keywords that decide a verdict, and the form that each must have. */
const FORMS = new Map<string, Form>([
  ...withForm(isSchema, ["not", "if", "then", "else"]),
  ...withForm(isSchema, ["items", "contains", "unevaluatedItems"]),
  ...withForm(isSchema, ["additionalProperties", "propertyNames", "unevaluatedProperties"]),
  ...withForm(isSchemas, ["allOf", "anyOf", "oneOf", "prefixItems"]),
  ...withForm(isObject, ["dependentSchemas", "patternProperties", "properties"]),
  ...withForm(isNumeric, ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]),
  ...withForm(isCount, ["minContains", "maxContains", "minItems", "maxItems"]),
  ...withForm(isCount, ["minLength", "maxLength", "minProperties", "maxProperties"]),
  ...withForm((value) => typeof value === "string", ["format", "pattern"]),
  ...withForm(() => true, ["const", "type"]),
  ["dependentRequired", (value) => isObject(value) && Object.values(value).every(isNames)],
  ["enum", isList],
  ["multipleOf", (value) => isNumeric(value) && Number(value) > 0],
  ["required", isNames],
  ["uniqueItems", (value) => value === true],
]);

/** Swagger 2.0 and OpenAPI 3.0 build on draft 4. */
function fromDraft4(schema: Fields): Fields {
  const modern = { ...schema };
  for (const [bound, exclusive] of [
    ["minimum", "exclusiveMinimum"],
    ["maximum", "exclusiveMaximum"],
  ] as const) {
    if (schema[exclusive] === true) [modern[exclusive], modern[bound]] = [schema[bound], undefined];
  }
  if (isList(schema.items)) [modern.prefixItems, modern.items] = [schema.items, schema.additionalItems];
  if (isObject(schema.dependencies)) {
    const entries = Object.entries(schema.dependencies);
    modern.dependentRequired = Object.fromEntries(entries.filter(([, dependency]) => isList(dependency)));
    modern.dependentSchemas = Object.fromEntries(entries.filter(([, dependency]) => !isList(dependency)));
  }
  return modern;
}

/** The rules of one schema, apart from its references and its discriminator. Its subschemas are as they were. */
export function rulesOf(schema: Fields, version: Version): Record<string, unknown> {
  if (version !== "3.1" && typeof schema.$ref === "string") return {};
  const entries = Object.entries(version === "3.1" ? schema : fromDraft4(schema));
  const { type, ...rules } = Object.fromEntries(
    entries.filter(([key, value]) => value !== undefined && FORMS.get(key)?.(value)),
  );
  // YAML reads the type `null` as a null unless it is quoted.
  const types = (isList(type) ? type : [type])
    .map((name) => (name === null ? "null" : name))
    .filter((name) => TYPES.has(name));
  if (types.length > 0)
    rules.type = distinct(version === "3.0" && schema.nullable === true ? [...types, "null"] : types);
  if (rules.required) rules.required = distinct(listOf(rules.required));
  return rules;
}

/** The keywords that `rulesOf` leaves out for their form, though they were meant to say something. */
export function malformedIn(schema: Fields, version: Version): string[] {
  const isType = (name: unknown): boolean => name === null || name === "file" || TYPES.has(name);
  return Object.entries(version === "3.1" ? schema : fromDraft4(schema))
    .filter(([key, value]) => {
      if (value === undefined || value === false) return false;
      return key === "type" ? ![value].flat().every(isType) : FORMS.get(key)?.(value) === false;
    })
    .map(([key]) => key);
}
