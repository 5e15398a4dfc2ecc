// The part of JSON Schema that the structured outputs of OpenAI, Anthropic and Gemini all take. What lies outside it
// is told to the language model in the description, and the codec enforces it afterwards.
import { mistake, nameOf, type Dialect, type Keywords, type Node } from "../../codec/internal.js";
import { writeJson } from "../../codec/json/writer.js";

const FORMATS: readonly unknown[] = [
  "date-time",
  "date",
  "time",
  "duration",
  "email",
  "hostname",
  "ipv4",
  "ipv6",
  "uuid",
];

/** Notes for other readers, which would only mislead or cost tokens. */
const isUnhelpful = (keyword: string, value: unknown): boolean =>
  ["examples", "deprecated", "readOnly", "writeOnly"].includes(keyword) ||
  keyword.startsWith("x-") ||
  (typeof value === "number" && Math.abs(value) === Number.MAX_SAFE_INTEGER);

const NULL: Keywords = { type: "null" };

// The casts in this file: the writer has made these keywords from subschemas, which are rewritten already.
const branchesOf = (schema: Keywords): readonly Keywords[] => (schema.anyOf as Keywords[] | undefined) ?? [schema];

function orNull(schema: Keywords): Keywords {
  const { description, ...bare } = schema;
  const branches = branchesOf(bare);
  return branches.some(({ type }) => type === "null") ? schema : { anyOf: [...branches, NULL], description };
}

export const closedObject = (properties: Record<string, Keywords>): Keywords => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});

function objectOrEntries({ properties, required = [], additionalProperties, propertyNames }: Keywords): Keywords {
  if (!properties) {
    const entry = { key: (propertyNames ?? { type: "string" }) as Keywords, value: additionalProperties as Keywords };
    return { type: "array", items: closedObject(entry) };
  }
  const fields = Object.entries(properties as Record<string, Keywords>);
  const needed = new Set(required as string[]);
  return closedObject(Object.fromEntries(fields.map(([key, field]) => [key, needed.has(key) ? field : orNull(field)])));
}

function array({ prefixItems = [], items, minItems }: Keywords): Keywords {
  const kinds = [...prefixItems, ...(items ? [items as Keywords] : [])];
  const distinct = [...new Map(kinds.map((kind) => [writeJson(kind), kind])).values()];
  const item = distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? NULL);
  return { type: "array", items: item, minItems: Number(minItems) >= 1 ? 1 : undefined };
}

/** One schema for each type that a schema admits. */
function byType(schema: Keywords): Keywords[] {
  const typeOf = (value: unknown): string => (value === null ? "null" : typeof value);
  const values = schema.enum;
  const types = values ? [...new Set(values.map(typeOf))] : [schema.type ?? []].flat();
  return types.map((type) => {
    if (type === "null") return NULL;
    if (type === "object") return objectOrEntries(schema);
    if (type === "array") return array(schema);
    const format = type === "string" && FORMATS.includes(schema.format) ? schema.format : undefined;
    return { type, format, enum: values?.filter((value) => typeOf(value) === type) };
  });
}

const STRUCTURE = "$ref type enum anyOf oneOf properties required additionalProperties propertyNames items prefixItems";

/** The description, and then the keywords that the providers refuse. */
function described({ description, title, ...keywords }: Keywords): string | undefined {
  const isKept = (keyword: string, value: unknown): boolean =>
    STRUCTURE.split(" ").includes(keyword) ||
    (keyword === "format" && FORMATS.includes(value)) ||
    (keyword === "minItems" && Number(value) <= 1);
  const told = Object.entries(keywords)
    .filter(([keyword, value]) => value !== undefined && !isKept(keyword, value) && !isUnhelpful(keyword, value))
    .map(([keyword, value]) => `${keyword}: ${writeJson(value)}`);
  if (keywords.prefixItems) told.unshift(`items in order: ${writeJson(keywords.prefixItems)}`);
  return [title, description, told.join(", ")].filter(Boolean).join("\n") || undefined;
}

/** A nullable field of a patch has this keyword, and is left out by an object with this key. */
export const MAY_BE_ABSENT = "x-may-be-absent";
export const ABSENT_KEY = "_absent";

function adapt(schema: Keywords, node?: Node): Keywords {
  if (schema[MAY_BE_ABSENT]) {
    const { description, ...plain } = adapt({ ...schema, [MAY_BE_ABSENT]: undefined }, node);
    const absent = {
      ...closedObject({ [ABSENT_KEY]: { type: "boolean", enum: [true] } }),
      description: "Leaves the field out. This is not the same as null.",
    };
    return { anyOf: [...branchesOf(plain), absent], description };
  }
  const description = described(schema);
  // Nothing may stand beside a reference. references.ts takes this `anyOf` off again.
  if (schema.$ref) return description ? { anyOf: [{ $ref: schema.$ref }], description } : { $ref: schema.$ref };
  const choices = (schema.anyOf ?? schema.oneOf) as Keywords[] | undefined;
  const branches = choices?.flatMap((choice) => (choice.description ? choice : branchesOf(choice))) ?? byType(schema);
  if (branches.length === 0) {
    mistake(
      `${node ? nameOf(node) : "a part"} has no schema for structured output, where every value needs a type. Give it a wire form with via`,
    );
  }
  const [only] = branches;
  if (branches.length > 1 || (only!.$ref && description)) return { anyOf: branches, description };
  return { ...only, description: [description, only!.description].filter(Boolean).join("\n") || undefined };
}

export const STRUCTURED_OUTPUT: Dialect = { home: "$defs", adapt };
