// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { isObject } from "../../codec/support/values.js";
import { distinct, fieldsOf, isList, mapValues, MAX_DEPTH, nestsDeeperThan, type Fields } from "../document/data.js";
import { knownVersion } from "../document/version.js";
import type { BigJson, Version } from "../types/common.js";
import type { SchemaObject } from "../types/schema.js";

/** The option of every function that makes a schema outside a document. */
export interface VersionOption<V extends Version> {
  /** Whose dialect to write. The default is `"3.1"`. */
  readonly version?: V;
}

/** How each dialect says "null", and "these schemas, by position". Swagger 2.0 can say neither. */
const DIALECTS: Record<Version, { readonly null: Fields; readonly positions: (items: Fields[]) => Fields }> = {
  "2.0": { null: {}, positions: () => ({ items: {} }) },
  "3.0": { null: { nullable: true }, positions: (items) => ({ items: { anyOf: distinct(items).map(onlyNull) } }) },
  "3.1": { null: { type: "null" }, positions: (prefixItems) => ({ prefixItems }) },
};

/** With no `type`, a branch for null would admit everything. */
const onlyNull = (branch: Fields): Fields => (branch.nullable ? { ...branch, enum: [null] } : branch);

function sketch(value: unknown, version: Version, strict: boolean): Fields {
  if (value === null) return { ...DIALECTS[version].null, ...(strict && version !== "3.1" && { enum: [null] }) };
  const loose = outline(value, version, strict);
  return strict ? { ...loose, ...limits(value), enum: [value] } : loose;
}

function outline(value: unknown, version: Version, strict: boolean): Fields {
  const inner = (part: unknown): Fields => sketch(part, version, strict);
  if (isList(value)) {
    const items = value.map(inner);
    if (items.length === 0 || (!strict && distinct(items).length === 1))
      return { type: "array", items: items[0] ?? {} };
    return { type: "array", ...DIALECTS[version].positions(items), minItems: items.length, maxItems: items.length };
  }
  if (!isObject(value)) return { type: typeof value === "bigint" ? "number" : typeof value };
  const required = Object.keys(value).sort();
  return { type: "object", ...(required.length > 0 && { required }), properties: mapValues({ ...value }, inner) };
}

function limits(value: unknown): Fields {
  if (typeof value === "boolean") return {};
  if (typeof value === "number" || typeof value === "bigint") {
    return { minimum: value, maximum: value, ...(Number(value) !== 0 && { multipleOf: value < 0 ? -value : value }) };
  }
  if (typeof value === "string") {
    const { length } = Array.from(value);
    return { minLength: length, maxLength: length, pattern: value.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&") };
  }
  if (isList(value)) {
    return { minItems: value.length, maxItems: value.length, uniqueItems: distinct(value).length === value.length };
  }
  const { length } = Object.keys(fieldsOf(value));
  return { minProperties: length, maxProperties: length };
}

function sketchSample(sample: BigJson, version: Version, strict: boolean): Fields {
  knownVersion(version);
  // Each level of the sample becomes up to three levels of schema.
  const limit = Math.floor(MAX_DEPTH / 4);
  if (nestsDeeperThan(sample, limit)) throw new RangeError(`A sample may nest at most ${limit} levels deep.`);
  return sketch(sample, version, strict);
}

/**
 * A first draft of a schema, from one sample: its kinds of value, with every key required. The sample satisfies it.
 * @throws RangeError if the sample nests more than 64 levels deep.
 * @example
 * sketchSchema([3, 4], { version: "3.0" }); //=> { type: "array", items: { type: "number" }, example: [3, 4] }
 */
export function sketchSchema<V extends Version = "3.1">(
  sample: BigJson,
  options: VersionOption<V> = {},
): SchemaObject<V> {
  const version = options.version ?? "3.1";
  const schema = sketchSample(sample, version, false);
  if (sample === null || typeof sample === "boolean") return schema as SchemaObject<V>;
  return { ...schema, ...(version === "3.1" ? { examples: [sample] } : { example: sample }) } as SchemaObject<V>;
}

/**
 * A schema that only the sample satisfies, with every limit spelled out, to be loosened by hand.
 * @throws RangeError if the sample nests more than 64 levels deep.
 * @example
 * sketchStrictSchema("a+b"); //=> { type: "string", minLength: 3, maxLength: 3, pattern: "a\\+b", enum: ["a+b"] }
 */
export function sketchStrictSchema<V extends Version = "3.1">(
  sample: BigJson,
  options: VersionOption<V> = {},
): SchemaObject<V> {
  return sketchSample(sample, options.version ?? "3.1", true) as SchemaObject<V>;
}
