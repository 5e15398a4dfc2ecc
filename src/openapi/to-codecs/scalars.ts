// Text, numbers, and the values of an `enum`.
import { isKeyword, KEYWORDS } from "../../codec/internal.js";
import { predicateOf } from "../../codec/lowering.js";
import type { Literal } from "../../codec/support/types.js";
import { isObject } from "../../codec/support/values.js";
import { isJson } from "../../http/media-types.js";
import { fingerprint, isList, listOf, type Path } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import type { Model, Rule, Scalar } from "./model.js";
import type { CodecOptions, Warn } from "./options.js";
import { valuesOf, type SchemaPart } from "./source.js";
import type { ScalarName } from "./vocabulary.js";

const TEXT_FORMATS: Readonly<Record<string, ScalarName>> = {
  "date-time": "date",
  date: "day",
  time: "time",
  duration: "duration",
  email: "email",
  uuid: "uuid",
  uri: "url",
  hostname: "hostname",
  ipv4: "ipv4",
  ipv6: "ipv6",
  byte: "bytes",
};

const SMALL_FORMATS = ["int8", "int16", "int32", "uint8", "uint16", "uint32"] as const;
const LARGE_FORMATS = ["int64", "uint64"] as const;

const LEAST_COUNTS = ["minLength", "minItems", "minProperties"];

/** The tightest limit that the parts give for each keyword. */
export function limitsOf(parts: readonly SchemaPart[], keywords: readonly string[]): Record<string, number | bigint> {
  const limits: Record<string, number | bigint> = {};
  for (const keyword of keywords) {
    const isLeastCount = LEAST_COUNTS.includes(keyword);
    const isLower = isLeastCount || keyword === "minimum" || keyword === "exclusiveMinimum";
    // The cast: `rulesOf` has left out any other value.
    for (const limit of valuesOf(parts, keyword) as (number | bigint)[]) {
      const known = limits[keyword];
      if (known === undefined || (isLower ? limit > known : limit < known)) limits[keyword] = limit;
    }
    if (limits[keyword] === 0 && isLeastCount) delete limits[keyword];
  }
  return limits;
}

/** A rule has room for one value of a keyword, so each further one gets a rule of its own. */
function rulesWith(limits: Rule, keyword: string, values: readonly Rule[string][]): Rule[] {
  const [first, ...more] = [...new Set(values)].map((value) => ({ [keyword]: value }));
  return [{ ...limits, ...first }, ...more].filter((rule) => Object.keys(rule).length > 0);
}

export function textRules(parts: readonly SchemaPart[], warn: Warn): Rule[] {
  const patterns = parts.flatMap(({ rules, path }): (string | RegExp)[] => {
    if (typeof rules.pattern !== "string") return [];
    const pattern = compilePattern(rules.pattern);
    if (pattern) return [pattern.unicode ? pattern.source : pattern];
    warn("unchecked", [...path, "pattern"], "is not checked, as JavaScript cannot read it");
    return [];
  });
  return rulesWith(limitsOf(parts, ["minLength", "maxLength"]), "pattern", patterns);
}

const formatOf = (parts: readonly SchemaPart[]): string => valuesOf(parts, "format").map(String).at(-1) ?? "";

export function textModel(parts: readonly SchemaPart[], { formats }: CodecOptions, warn: Warn): Scalar {
  const rules = textRules(parts, warn);
  const isFile = parts.some(({ schema }) => schema.type === "file" || schema.contentEncoding === "binary");
  const format = isFile ? "binary" : formatOf(parts);
  const codec = formats && Object.hasOwn(TEXT_FORMATS, format) ? TEXT_FORMATS[format] : undefined;
  // Rules are about text, which these two no longer are.
  const fits = codec && (rules.length === 0 || (codec !== "date" && codec !== "bytes"));
  return {
    kind: "scalar",
    type: "string",
    rules,
    isContent:
      parts.some(({ schema }) => schema.contentMediaType !== undefined && !isJson(schema.contentMediaType)) &&
      parts.every(({ schema }) => schema.contentEncoding === undefined),
    ...(fits ? { codec } : { codec: "string", format: format || undefined }),
  };
}

const BOUNDS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];

function integerCodec(parts: readonly SchemaPart[], limits: Rule, { formats, integers }: CodecOptions): ScalarName {
  const format = formatOf(parts);
  const large = LARGE_FORMATS.find((name) => name === format);
  const samples = parts.flatMap(({ schema }) => [schema.default, schema.example, ...listOf(schema.examples)]);
  const isLarge =
    large !== undefined ||
    [...Object.values(limits), ...samples].some((each) => typeof each === "bigint" && Number.isFinite(Number(each)));
  if (integers ? integers === "bigint" : isLarge) return (formats && large) || "bigInteger";
  return (formats && SMALL_FORMATS.find((name) => name === format)) || "integer";
}

export function numberModel(parts: readonly SchemaPart[], isInteger: boolean, options: CodecOptions): Scalar {
  const limits = limitsOf(parts, BOUNDS);
  const codec = isInteger ? integerCodec(parts, limits, options) : "number";
  const holdsBigints = codec === "bigInteger" || codec === "int64" || codec === "uint64";
  const fitted = (limit: unknown): number | bigint =>
    holdsBigints && typeof limit === "bigint" ? limit : Number(limit);
  const bounds = Object.entries(limits).map(([keyword, limit]) => [keyword, fitted(limit)] as const);
  const finite = Object.fromEntries(bounds.filter(([, limit]) => Number.isFinite(Number(limit))));
  const rules = rulesWith(finite, "multipleOf", valuesOf(parts, "multipleOf").map(fitted));
  return { kind: "scalar", type: "number", codec, rules };
}

/** Whether text or a number satisfies the rules for its type. */
export const satisfies = (value: unknown, rules: readonly Rule[]): boolean =>
  rules.flatMap(Object.entries).every(([keyword, limit]) => {
    const given = keyword === "pattern" && typeof limit === "string" ? new RegExp(limit, "u") : limit;
    // The cast: each keyword has its own type of limit.
    return !isKeyword(keyword) || predicateOf(KEYWORDS[keyword].condition(given as never))(value);
  });

export function typeOfValue(value: unknown): string {
  if (typeof value === "bigint" || Number.isInteger(value)) return "integer";
  return value === null ? "null" : isList(value) ? "array" : typeof value;
}

/** The values that every `enum` and `const` allows, or nothing if there is none. */
export function listedValues(parts: readonly SchemaPart[]): readonly unknown[] | undefined {
  const [first, ...more] = [...valuesOf(parts, "enum").map(listOf), ...valuesOf(parts, "const").map((one) => [one])];
  const others = more.map((values) => new Set(values.map(fingerprint)));
  return first?.filter((value) => others.every((allowed) => allowed.has(fingerprint(value))));
}

/** The model of exactly one value. */
export function exactly(value: unknown, path: Path): Model {
  if (isList(value))
    return { kind: "list", first: value.map((item) => exactly(item, path)), item: undefined, rule: {}, path };
  if (isObject(value)) {
    const fields = Object.entries(value).map(([key, part]) => ({
      key,
      model: exactly(part, path),
      required: true,
      notes: {},
    }));
    return { kind: "struct", fields, others: "reject", rule: {} };
  }
  if (typeof value === "bigint")
    return { kind: "scalar", type: "number", codec: "bigInteger", rules: [{ minimum: value, maximum: value }] };
  // The cast: a document holds only JSON.
  return { kind: "literal", values: [value as Literal] };
}
