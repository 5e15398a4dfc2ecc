import { isObject } from "../../codec/support/values.js";
import { isList, mapValues, type Fields } from "../document/data.js";

/**
 * The keywords that hold schemas, in any dialect, since published documents borrow from later ones.
 * Every other keyword holds data, so a `$ref` key inside an example or a default is never taken for a reference.
 */
const DIRECT = new Set([
  "additionalItems",
  "additionalProperties",
  "allOf",
  "anyOf",
  "contains",
  "contentSchema",
  "else",
  "if",
  "items",
  "not",
  "oneOf",
  "prefixItems",
  "propertyNames",
  "then",
  "unevaluatedItems",
  "unevaluatedProperties",
]);
const BY_NAME = new Set([
  "$defs",
  "definitions",
  "dependencies",
  "dependentSchemas",
  "patternProperties",
  "properties",
]);

/** Maps the schemas directly inside a schema. Gives the same schema back if nothing changed. */
export function mapSubschemas(
  schema: Fields,
  change: (subschema: unknown, keyword: string, key?: string | number) => unknown,
): Fields {
  return mapValues(schema, (value, key) => {
    // The cast: an object's keys are text.
    const keyword = key as string;
    if (DIRECT.has(keyword)) {
      return isList(value) ? mapValues(value, (item, index) => change(item, keyword, index)) : change(value, keyword);
    }
    if (!BY_NAME.has(keyword) || !isObject(value)) return value;
    // A list under `dependencies` names properties.
    return mapValues(value, (item, name) => (isList(item) ? item : change(item, keyword, name)));
  });
}

export function eachSubschema(
  schema: Fields,
  visit: (subschema: Fields, keyword: string, key?: string | number) => void,
): void {
  mapSubschemas(schema, (subschema, keyword, key) => {
    if (isObject(subschema)) visit(subschema, keyword, key);
    return subschema;
  });
}
