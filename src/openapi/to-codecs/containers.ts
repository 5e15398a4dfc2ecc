// Objects and arrays, each from all the schemas that apply to it.
import { cached } from "../../codec/support/memo.js";
import { fieldsOf, listOf, own, type Path } from "../document/data.js";
import { compilePattern } from "../document/pattern.js";
import { ANY, refTo, unionOf, type Definition, type Field, type Model, type Rule, type Struct } from "./model.js";
import type { CodecOptions } from "./options.js";
import { limitsOf, textRules } from "./scalars.js";
import { NOTHING, valuesOf, type SchemaPart, type SchemaSource } from "./source.js";

export interface Context {
  readonly source: SchemaSource;
  readonly options: CodecOptions;
  definitionOf(part: SchemaPart): Definition;
  /** The model of the values that satisfy all of `parts`. */
  readonly modelOf: (parts: readonly SchemaPart[]) => Model;
}

const patterns = /* @__PURE__ */ new WeakMap<SchemaPart, [pattern: RegExp | undefined, schema: unknown][]>();

const patternsOf = (part: SchemaPart): [pattern: RegExp | undefined, schema: unknown][] =>
  cached(patterns, part, () =>
    Object.entries(fieldsOf(part.rules.patternProperties)).map(([pattern, schema]) => [
      compilePattern(pattern),
      schema,
    ]),
  );

/** The schemas that one part has for the value at a key. */
function schemasAt(part: SchemaPart, key: string): unknown[] {
  const matching = patternsOf(part).filter(([pattern]) => pattern?.test(key));
  const found = [own(part.rules.properties, key), ...matching.map(([, schema]) => schema)].filter(
    (one) => one !== undefined,
  );
  const mayMatch = patternsOf(part).some(([pattern]) => !pattern);
  const { additionalProperties } = part.rules;
  return found.length > 0 || mayMatch || additionalProperties === undefined ? found : [additionalProperties];
}

const choices = /* @__PURE__ */ new WeakMap<SchemaPart, object>();

/** A schema for each key that the part does not list. With patterns, it admits a value that any of them would. */
function schemaForOthers(part: SchemaPart): unknown {
  const { additionalProperties } = part.rules;
  const byPattern = patternsOf(part).map(([, schema]) => schema);
  if (byPattern.length === 0) return additionalProperties;
  // It is made once, so that a merge that recurs is seen to.
  return (
    additionalProperties === undefined || cached(choices, part, () => ({ anyOf: [...byPattern, additionalProperties] }))
  );
}

/** These may declare keys that the fields do not show. */
const declaresMore = ({ rules, schema }: SchemaPart): boolean =>
  Boolean(rules.if ?? rules.dependentSchemas ?? rules.dependentRequired ?? schema.$dynamicRef ?? schema.$recursiveRef);

/** The part whose `unevaluatedProperties` is about exactly the keys that no part lists. */
function closingPart(parts: readonly SchemaPart[], { source }: Context): SchemaPart | undefined {
  const holders = parts.filter(({ rules }) => rules.unevaluatedProperties !== undefined);
  const [holder] = holders;
  if (!holder) return undefined;
  const within = source.conjunctsOf(holder);
  const isPlain = (part: SchemaPart): boolean =>
    !declaresMore(part) &&
    (part.rules.anyOf ?? part.rules.patternProperties ?? part.rules.additionalProperties) === undefined &&
    (part.schema.$ref === undefined || source.targetOf(part) !== undefined) &&
    (within.includes(part) || (part.rules.properties ?? part.rules.required) === undefined);
  if (holders.length === 1 && parts.every(isPlain)) return holder;
  for (const { path, rules } of holders) {
    if (rules.unevaluatedProperties !== true) source.warn("unchecked", [...path, "unevaluatedProperties"], NOT_CHECKED);
  }
  return undefined;
}

export const NO_VALUE = "admits no value, as its rules contradict each other or those merged with it";
export const NOT_CHECKED = "is not checked, so the codec accepts more than the schema";

/** The rules for keys, as far as a table can have them. */
function keyRulesOf(parts: readonly SchemaPart[], isTable: boolean, { source }: Context): Rule[] {
  return parts.flatMap((part) => {
    const { rules, path } = part;
    const found: Rule[] = [];
    const [first, second] = patternsOf(part);
    if (isTable && first?.[0] && !second && rules.additionalProperties === false) found.push({ pattern: first[0] });
    else if (first)
      source.warn(
        "unchecked",
        [...path, "patternProperties"],
        "is not checked by key, so the codec accepts more than the schema",
      );
    if (rules.propertyNames === undefined) return found;
    const names = source.conjunctsOf(source.partOf(rules.propertyNames, part));
    const keywords = names.flatMap((name) => Object.keys(name.rules));
    const isWhole = keywords.every((keyword) =>
      ["type", "format", "pattern", "minLength", "maxLength", "allOf"].includes(keyword),
    );
    if (!isWhole || (!isTable && keywords.length > 0))
      source.warn("unchecked", [...path, "propertyNames"], NOT_CHECKED);
    return isTable ? [...found, ...textRules(names, source.warn)] : found;
  });
}

export function structModel(parts: readonly SchemaPart[], context: Context): Struct {
  const { source, options, modelOf } = context;
  const closing = closingPart(parts, context);
  const unevaluated = closing ? [source.partOf(closing.rules.unevaluatedProperties, closing)] : [];
  const required = new Set(valuesOf(parts, "required").flatMap(listOf).map(String));
  const listed = valuesOf(parts, "properties").flatMap((properties) => Object.keys(fieldsOf(properties)));
  const fields = [...new Set([...listed, ...required])].map((key): Field => {
    const found = parts.flatMap((part) => schemasAt(part, key).map((schema) => source.partOf(schema, part)));
    const model = modelOf(found.length > 0 ? found : unevaluated);
    const blamed = model.kind === "never" && !found.some(({ schema }) => schema === NOTHING) && found.at(-1);
    if (blamed) source.warn("malformed", blamed.path, NO_VALUE);
    return { key, model, required: required.has(key), notes: source.notesOf(found) };
  });
  const forOthers = parts.flatMap((part) => {
    const schema = schemaForOthers(part);
    return schema === undefined ? [] : [source.partOf(schema, part)];
  });
  // Patterns are not checked by key anyway. So that their choices do not multiply, a merge keeps just one, by name.
  const loose =
    parts.length > 1 && forOthers.findLast(({ schema }) => parts.some((part) => choices.get(part) === schema));
  const rest = loose ? refTo(context.definitionOf(loose)) : modelOf([...forOthers, ...unevaluated]);
  const rule = limitsOf(parts, ["minProperties", "maxProperties"]);
  const isTable = fields.length === 0 && rest.kind !== "never";
  const keyRules = keyRulesOf(parts, isTable, context);
  if (isTable) return { kind: "struct", fields, others: rest, keyRules, rule };
  // Keys that are counted, or that the schema speaks of, are not dropped.
  const keeps =
    options.unknownKeys === "keep" ||
    forOthers.length + valuesOf(parts, "unevaluatedProperties").length + Object.keys(rule).length > 0 ||
    parts.some((part) => declaresMore(part) || (part.schema.$ref !== undefined && !source.targetOf(part)));
  const others = rest.kind === "never" ? "reject" : rest.kind !== "any" ? rest : keeps ? "keep" : "drop";
  return { kind: "struct", fields, others, rule };
}

/** A tuple that may end early is a union with a member for each length, so their number is limited. */
const MAX_LENGTHS = 16;

export function listModel(parts: readonly SchemaPart[], path: Path, { source, modelOf }: Context): Model {
  const itemAt = (index: number): Model =>
    modelOf(
      parts.flatMap((part) => {
        const schema = listOf(part.rules.prefixItems)[index] ?? part.rules.items;
        return schema === undefined ? [] : [source.partOf(schema, part)];
      }),
    );
  const limits = limitsOf(parts, ["minItems", "maxItems"]);
  const unique = valuesOf(parts, "uniqueItems").length > 0 ? { uniqueItems: true } : {};
  const rule = { ...limits, ...unique };
  const length = Math.max(0, ...valuesOf(parts, "prefixItems").map((items) => listOf(items).length));
  const item = itemAt(length);
  if (length === 0) return { kind: "list", first: [], item, rule, path };

  const [least, most] = [Number(limits.minItems ?? 0), Number(limits.maxItems ?? Infinity)];
  if (length - least > MAX_LENGTHS) {
    source.warn("unchecked", path, `is a tuple with over ${MAX_LENGTHS} optional items, which are not checked`);
    return { kind: "list", first: [], item: ANY, rule, path };
  }
  const first = Array.from({ length }, (_, index) => itemAt(index));
  const isOpen = item.kind !== "never" && most > length;
  const members: Model[] = [];
  for (let count = least; count <= Math.min(most, isOpen ? length - 1 : length); count++)
    members.push({ kind: "list", first: first.slice(0, count), item: undefined, rule: unique, path });
  return unionOf(isOpen ? [...members, { kind: "list", first, item, rule, path }] : members);
}
