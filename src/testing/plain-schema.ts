// Reading the plain form in which a validator of `strongweak/openapi` holds its schema, whatever dialect that was in.

/** A schema of draft 2020-12. Only the `additional` and `unevaluated` keywords may hold a boolean. */
export interface Plain {
  readonly [keyword: string]: unknown;
  readonly type?: readonly string[];
  readonly enum?: readonly unknown[];
  readonly allOf?: readonly Plain[];
  readonly anyOf?: readonly Plain[];
  readonly oneOf?: readonly Plain[];
  readonly not?: Plain | true;
  readonly if?: Plain | undefined;
  readonly then?: Plain;
  readonly else?: Plain;
  readonly items?: Plain;
  readonly prefixItems?: readonly Plain[];
  readonly contains?: Plain;
  readonly minContains?: number;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Plain>>;
  readonly patternProperties?: Readonly<Record<string, Plain>>;
  readonly additionalProperties?: Plain | false;
  readonly propertyNames?: Plain;
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>> | undefined;
  readonly dependentSchemas?: Readonly<Record<string, Plain>> | undefined;
}

/** Where a validator keeps its `PlainSource`: see src/openapi/validate/validator.ts. */
export const PLAIN_SOURCE: symbol = Symbol.for("strongweak.plainSource");

export interface PlainSource {
  readonly root: Plain;
  /** By the value of a `$ref`. */
  readonly definitions: ReadonlyMap<unknown, Plain>;
  readonly faultIn: (schema: Plain, value: unknown) => string | undefined;
}

/** Each way through the choices of some schemas, as the list of the schemas that then apply to the value. */
export function* branchCombinations(
  schemas: readonly Plain[],
  source: PlainSource,
  shuffled: (branches: readonly Plain[]) => Plain[],
  known: ReadonlySet<Plain> = new Set(),
  open: readonly (readonly Plain[])[] = [],
): Generator<Plain[]> {
  const parts = new Set(schemas.filter((schema) => !known.has(schema)));
  const choices = [...open];
  for (const part of parts) {
    if (part.not === true) return;
    const twiceNegated = part.not?.not === true ? undefined : part.not?.not;
    // The branch of a discriminated choice stands under a test of its tag, which every value for it passes.
    const tagged = part.mark === "tagged" ? part.then : undefined;
    for (const other of [source.definitions.get(part.$ref), twiceNegated, tagged, ...(part.allOf ?? [])]) {
      if (other && !known.has(other)) parts.add(other);
    }
    for (const branches of [part.anyOf, part.oneOf]) if (branches) choices.push(branches);
  }
  const [choice, ...later] = choices;
  if (!choice) return yield [...parts];
  const seen = new Set([...known, ...parts]);
  for (const branch of shuffled(choice)) {
    for (const rest of branchCombinations([branch], source, shuffled, seen, later)) yield [...parts, ...rest];
  }
}

/** The keywords that speak of each type of value. */
export const KEYWORDS_OF = {
  object: [
    "properties",
    "patternProperties",
    "additionalProperties",
    "unevaluatedProperties",
    "propertyNames",
    "minProperties",
    "maxProperties",
    "required",
    "dependentRequired",
    "dependentSchemas",
  ],
  array: ["items", "prefixItems", "unevaluatedItems", "contains", "minItems", "maxItems", "uniqueItems"],
  string: ["minLength", "maxLength", "pattern"],
  number: ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"],
} as const;

/** The types that all of the parts allow. If none names any: those that their keywords speak of, or else all. */
export function typesOf(parts: readonly Plain[]): string[] {
  const all = ["null", "boolean", "integer", "number", "string", "array", "object"];
  const allows = ({ type }: Plain, name: string): boolean =>
    !type || type.includes(name) || (name === "integer" && type.includes("number"));
  if (parts.some((part) => part.type)) return all.filter((name) => parts.every((part) => allows(part, name)));
  const used = new Set(parts.flatMap((part) => Object.keys(part)));
  const spokenOf = Object.entries(KEYWORDS_OF).filter(([, keywords]) => keywords.some((keyword) => used.has(keyword)));
  return spokenOf.length > 0 ? spokenOf.map(([name]) => name) : all;
}

/** The schemas that apply to the value of a key, or nothing if the key is not allowed. */
export function schemasOfKey(
  parts: readonly Plain[],
  key: string,
  compile: (pattern: string) => RegExp,
): Plain[] | undefined {
  const schemas = parts.flatMap<Plain | false>(({ properties = {}, patternProperties = {}, additionalProperties }) => {
    const own = Object.entries(patternProperties).flatMap<Plain>(([pattern, schema]) =>
      compile(pattern).test(key) ? schema : [],
    );
    if (Object.hasOwn(properties, key)) own.push(properties[key] ?? {});
    return own.length > 0 || additionalProperties === undefined ? own : [additionalProperties];
  });
  return schemas.every((schema) => schema !== false) ? schemas : undefined;
}
