// Swagger 2.0 has no choice between schemas, and no null. Its schemas are those of OpenAPI 3.0, loosened to fit.
import { isObject } from "../../codec/support/values.js";
import { distinct, fieldsOf, isList, listOf, type Fields } from "../document/data.js";
import { mapSubschemas } from "../references/subschemas.js";

const isNull = (schema: Fields): boolean => isList(schema.enum) && schema.enum.every((value) => value === null);
const branchesOf = (schema: Fields): Fields[] => listOf(schema.oneOf ?? schema.anyOf).map(fieldsOf);

/** One schema that admits whatever any of the branches does. `resolve` looks behind a reference. */
function loosest(given: readonly Fields[], resolve: (schema: Fields) => Fields): Fields {
  const choices = distinct(given.filter((branch) => !isNull(branch)));
  const [only = given[0] ?? {}] = choices;
  if (choices.length <= 1)
    return given.some(isNull) ? { ...(only.$ref ? { allOf: [only] } : only), nullable: true } : only;

  const all = choices
    .map(resolve)
    .flatMap((branch) => (branchesOf(branch).length > 0 ? branchesOf(branch).map(resolve) : [branch]));
  const branches = all.filter((branch) => !isNull(branch));
  const nullable = [...given, ...all].some((branch) => branch.nullable) || undefined;
  const types = distinct(branches.map((branch) => branch.type));
  const type =
    types.length === 1
      ? types[0]
      : types.every((each) => each === "integer" || each === "number")
        ? "number"
        : undefined;
  const values = branches.every((branch) => branch.enum)
    ? distinct(branches.flatMap((branch) => branch.enum))
    : undefined;
  // References are not followed further down, where they may lead back here.
  const inner = (parts: readonly unknown[]): Fields => loosest(parts.map(fieldsOf), (part) => (part.$ref ? {} : part));
  if (type === "array") return { type, nullable, items: inner(branches.map((branch) => branch.items)) };
  if (type !== "object" || !branches.every((branch) => branch.properties)) return { type, nullable, enum: values };

  const byKey = new Map<string, unknown[]>();
  for (const [key, property] of branches.flatMap((branch) => Object.entries(fieldsOf(branch.properties)))) {
    if (!byKey.get(key)?.push(property)) byKey.set(key, [property]);
  }
  const required = listOf(branches[0]?.required).filter((key) =>
    branches.every((branch) => listOf(branch.required).includes(key)),
  );
  const closed = branches.every((branch) => branch.additionalProperties === false);
  const oneKey =
    closed && branches.every((branch) => Object.keys(fieldsOf(branch.properties)).length === 1 && branch.required);
  return {
    type,
    nullable,
    properties: Object.fromEntries(Array.from(byKey, ([key, parts]) => [key, inner(parts)])),
    required: required.length > 0 ? required : undefined,
    additionalProperties: closed ? false : undefined,
    ...(oneKey && { minProperties: 1, maxProperties: 1 }),
  };
}

/** `definitionOf` gives the OpenAPI 3.0 schema that a reference points to. */
export function toSwagger(source: unknown, definitionOf: (reference: unknown) => unknown): unknown {
  if (!isObject(source)) return source;
  const resolve = (schema: Fields): Fields => fieldsOf(definitionOf(schema.$ref) ?? schema);
  let schema: Fields = source;
  for (let branches; (branches = branchesOf(schema)).length > 0;) {
    const { oneOf: _oneOf, anyOf: _anyOf, discriminator: _discriminator, ...notes } = schema;
    const common = loosest(branches, resolve);
    schema = { ...(common.$ref && Object.keys(notes).length > 0 ? { allOf: [common] } : common), ...notes };
  }
  const { nullable, deprecated, writeOnly, ...rest } = mapSubschemas(schema, (subschema) =>
    toSwagger(subschema, definitionOf),
  );
  const entries = Object.entries({
    ...rest,
    "x-nullable": nullable,
    "x-deprecated": deprecated,
    "x-writeOnly": writeOnly,
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
