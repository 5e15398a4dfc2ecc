// Random values for a JSON Schema. They are built to fit its keywords, and the validator has the last word on each part.
import fc, { type Arbitrary } from "fast-check";
import type { Either } from "fp-ts/lib/Either.js";
import { mistake, nodeOf, number, type Failure, type RuleData, type ScalarNode } from "../codec/internal.js";
import { writeJson } from "../codec/json/writer.js";
import type { Json } from "../codec/support/types.js";
import { limitsOf, type Limits } from "./limits.js";
import {
  branchCombinations,
  KEYWORDS_OF,
  PLAIN_SOURCE,
  schemasOfKey,
  typesOf,
  type Plain,
  type PlainSource,
} from "./plain-schema.js";
import { scalars } from "./scalars.js";
import { strings } from "./strings.js";

const MAX_DEPTH = 24;
const ATTEMPTS = 40;
const MAX_STEPS = 100_000;

const instants = (): Arbitrary<string> =>
  fc.date({ min: new Date(0), max: new Date("2100-01-01"), noInvalidDate: true }).map((date) => date.toISOString());

/** The formats that codecs have no rung for. */
const FORMATS = new Map<string | undefined, () => Arbitrary<string>>([
  ["date-time", instants],
  ["date", () => instants().map((instant) => instant.slice(0, 10))],
  ["time", () => instants().map((instant) => instant.slice(11))],
  ["byte", fc.base64String],
  ["hostname", fc.domain],
  ["ipv4", fc.ipV4],
  ["ipv6", fc.ipV6],
]);

/** Thrown where no value was found. It is no Error, because many are caught. */
class Unmet {
  constructor(
    keyword: string,
    readonly cause = `cannot meet the rule '${keyword}'`,
  ) {}
}

const TOO_DEEP = new Unmet("$ref", `needs over ${MAX_DEPTH} levels, or has no end`);

/** Gives what `make` does, or the keyword that stopped it. */
function catchUnmet<Result>(make: () => Result): Result | Unmet {
  try {
    return make();
  } catch (error) {
    if (error instanceof Unmet) return error;
    throw error;
  }
}

function patternOf(source: string): RegExp {
  try {
    return RegExp(source, "u");
  } catch {
    return RegExp(source);
  }
}

function limitsIn(parts: readonly Plain[], keywords: readonly string[]): Limits {
  const rules = parts.map((part): RuleData => {
    const rule = Object.fromEntries(Object.entries(part).filter(([keyword]) => keywords.includes(keyword)));
    return typeof rule.pattern === "string" ? { ...rule, pattern: patternOf(rule.pattern) } : rule;
  });
  return limitsOf(rules);
}

class ValueGenerator {
  private steps = 0;

  /** `size` is how many levels have optional parts, and how many items an array may have beyond its minimum. */
  constructor(
    private readonly source: PlainSource,
    private readonly size: number,
    private seed: number,
  ) {}

  /** The shallowest depth that allows a value is the one used, which is what ends recursion. */
  root(): unknown {
    for (let maxDepth = this.size + 1; ; maxDepth++) {
      const value = catchUnmet(() => this.value([this.source.root], 0, maxDepth));
      if (value !== TOO_DEEP || maxDepth === MAX_DEPTH) return value;
    }
  }

  /** A linear congruential generator: a whole number from 0 up to, and not including, `count`. */
  private randomBelow(count: number): number {
    this.seed = (Math.imul(this.seed, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * count);
  }

  private draw(arbitrary: Arbitrary<unknown> | undefined): unknown {
    return arbitrary && fc.sample(arbitrary, { seed: this.randomBelow(2 ** 31), numRuns: 1, unbiased: true })[0];
  }

  private readonly shuffled = <Item>(items: readonly Item[]): Item[] =>
    items
      .map((item) => ({ item, rank: this.randomBelow(2 ** 31) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);

  /** A value that all of the schemas admit. @throws Unmet */
  private value(schemas: readonly Plain[], depth: number, maxDepth: number): unknown {
    if (depth > maxDepth) throw TOO_DEEP;
    let unmet = new Unmet("not");
    for (const parts of branchCombinations(schemas, this.source, this.shuffled)) {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (++this.steps > MAX_STEPS) throw unmet;
        const value = catchUnmet(() => this.conditional(parts, depth, maxDepth));
        if (value instanceof Unmet) {
          if (unmet !== TOO_DEEP) unmet = value;
          // A part that found no value has had its own attempts. Another way through a choice may do better.
          break;
        }
        const broken = schemas.map((schema) => this.source.faultIn(schema, value)).find(Boolean);
        if (!broken) return value;
        if (unmet !== TOO_DEEP) unmet = new Unmet(broken);
      }
    }
    throw unmet;
  }

  /** A first value decides which conditions hold, and a second meets what follows from them. */
  private conditional(parts: readonly Plain[], depth: number, maxDepth: number): unknown {
    const first = this.direct(parts, depth, maxDepth);
    const has = (key: string): boolean => typeof first === "object" && first !== null && Object.hasOwn(first, key);
    const consequences = parts.flatMap((part): Plain[] => [
      ...(part.if ? (this.source.faultIn(part.if, first) ? [part.else ?? {}] : [part.if, part.then ?? {}]) : []),
      ...Object.entries(part.dependentRequired ?? {}).flatMap<Plain>(([key, required]) =>
        has(key) ? { required } : [],
      ),
      ...Object.entries(part.dependentSchemas ?? {}).flatMap<Plain>(([key, schema]) => (has(key) ? schema : [])),
    ]);
    if (consequences.length === 0) return first;
    const settled = parts.map((part) => ({
      ...part,
      if: undefined,
      dependentRequired: undefined,
      dependentSchemas: undefined,
    }));
    const [more] = branchCombinations(consequences, this.source, this.shuffled, new Set(parts));
    // Conditions that contradict each other are left to the validator, so that there is another attempt.
    const second = more && catchUnmet(() => this.conditional([...settled, ...more], depth, maxDepth));
    if (second === TOO_DEEP) throw TOO_DEEP;
    return !more || second instanceof Unmet ? first : second;
  }

  private direct(parts: readonly Plain[], depth: number, maxDepth: number): unknown {
    const broken = parts.find((part) => part.unusable)?.unusable;
    if (typeof broken === "string") throw new Unmet("$ref", broken);
    const choices = parts.flatMap((part) => ("const" in part ? [[part.const]] : part.enum ? [part.enum] : []));
    if (choices.length > 0) {
      const texts = choices.map((values) => new Set(values.map((value) => writeJson(value))));
      const common = choices[0]?.filter((value) => texts.every((values) => values.has(writeJson(value)))) ?? [];
      if (common.length === 0) throw new Unmet("enum");
      return structuredClone(common[this.randomBelow(common.length)]);
    }
    let unmet = new Unmet("type");
    // Null comes last, mostly, or half of a nullable record's values would say nothing.
    const types = this.shuffled(typesOf(parts));
    if (this.randomBelow(3) > 0) types.sort((a, b) => Number(a === "null") - Number(b === "null"));
    for (const type of types) {
      const value = catchUnmet(() => this.ofType(type, parts, depth, maxDepth));
      if (!(value instanceof Unmet)) return value;
      unmet = value;
    }
    throw unmet;
  }

  private ofType(type: string, parts: readonly Plain[], depth: number, maxDepth: number): unknown {
    if (type === "null") return null;
    if (type === "boolean") return this.randomBelow(2) === 1;
    if (type === "array") return this.array(parts, depth, maxDepth);
    if (type === "object") return this.object(parts, depth, maxDepth);
    if (type === "string") {
      const limits = limitsIn(parts, [...KEYWORDS_OF.string, "format"]);
      if (limits.minLength > limits.maxLength) throw new Unmet("minLength");
      // A format is not checked, so it yields to the keywords that are.
      const isUnlimited = limits.patterns.length === 0 && limits.minLength === 0 && limits.maxLength === Infinity;
      const followsFormat = this.randomBelow(8) > 0 || isUnlimited;
      const formatted = followsFormat && limits.patterns.length === 0 && FORMATS.get(limits.format)?.();
      return this.draw(formatted || strings(followsFormat ? limits : { ...limits, format: undefined }));
    }
    const int32 = parts.some((part) => part.format === "int32") ? [{ minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }] : [];
    const limits = limitsIn([...parts, ...int32, { integer: type === "integer" }], [...KEYWORDS_OF.number, "integer"]);
    // The cast: `number` is a scalar.
    return this.draw(scalars(nodeOf(number, "number") as ScalarNode, limits));
  }

  private array(parts: readonly Plain[], depth: number, maxDepth: number): unknown[] {
    const { minLength, maxLength, unique } = limitsIn(parts, KEYWORDS_OF.array);
    const wanted = parts.flatMap(({ contains, minContains = 1 }) =>
      contains ? Array<Plain>(minContains).fill(contains) : [],
    );
    const prefix = wanted.length > 0 ? Math.max(...parts.map((part) => part.prefixItems?.length ?? 0)) : 0;
    const least = Math.max(minLength, Math.min(maxLength, prefix + wanted.length));
    const length = Math.min(maxLength, least + (depth < this.size ? this.randomBelow(this.size + 1) : 0));
    const items = new Map<string | number, unknown>();
    for (let repeats = 0; items.size < length;) {
      const index = items.size;
      const schemas = [
        ...parts.flatMap<Plain>((part) => part.prefixItems?.[index] ?? part.items ?? []),
        ...(index < least ? wanted.slice(least - 1 - index, least - index) : []),
      ];
      const item =
        repeats > ATTEMPTS + 10 * length
          ? new Unmet("uniqueItems")
          : catchUnmet(() => this.value(schemas, depth + 1, maxDepth));
      if (item instanceof Unmet && index < least) throw item;
      if (item instanceof Unmet) break;
      const key = unique ? writeJson(item) : index;
      if (items.has(key)) repeats++;
      items.set(key, item);
    }
    return [...items.values()];
  }

  private object(parts: readonly Plain[], depth: number, maxDepth: number): unknown {
    const least = Math.max(0, ...parts.map((part) => part.minProperties ?? 0));
    const most = Math.min(...parts.map((part) => part.maxProperties ?? Infinity));
    const valueOf = (key: string): unknown => {
      const schemas = schemasOfKey(parts, key, patternOf);
      if (!schemas) throw new Unmet("additionalProperties");
      return this.value(schemas, depth + 1, maxDepth);
    };
    const entries = new Map<string, unknown>(
      parts.flatMap((part) => part.required ?? []).map((key) => [key, undefined]),
    );
    for (const key of entries.keys()) entries.set(key, valueOf(key));

    let unmet = new Unmet("minProperties");
    const tryKey = (key: unknown, wanted: boolean): void => {
      if (typeof key !== "string" || entries.has(key) || entries.size >= most || (!wanted && entries.size >= least))
        return;
      const value = catchUnmet(() => valueOf(key));
      if (value === TOO_DEEP) unmet = TOO_DEEP;
      if (!(value instanceof Unmet)) entries.set(key, value);
    };
    const hasOptionalParts = depth < this.size;
    const listed = parts.flatMap((part) => Object.keys(part.properties ?? {}));
    for (const key of this.shuffled(listed)) tryKey(key, hasOptionalParts && this.randomBelow(2) === 1);

    const patterns = parts.flatMap((part) => Object.keys(part.patternProperties ?? {}));
    const isMap = patterns.length > 0 || parts.some((part) => part.additionalProperties);
    const extras = isMap && hasOptionalParts ? this.randomBelow(this.size + 1) : 0;
    for (let count = 0; count < extras || (entries.size < least && count < ATTEMPTS + 10 * least); count++) {
      const pattern = patterns[this.randomBelow(patterns.length)];
      const names: Plain[] = [
        { type: ["string"], ...(pattern !== undefined && { pattern }) },
        ...parts.flatMap<Plain>((part) => part.propertyNames ?? []),
      ];
      tryKey(
        catchUnmet(() => this.value(names, 0, 0)),
        true,
      );
    }
    if (entries.size < least) throw unmet;
    // In the schema's order, as people expect to read it.
    const order = new Set([...listed, ...entries.keys()]);
    return Object.fromEntries([...order].filter((key) => entries.has(key)).map((key) => [key, entries.get(key)]));
  }
}

/**
 * Random JSON that a schema admits, for a validator from `schemaValidator` of `strongweak/openapi`. Values shrink
 * towards those with no optional parts. Well-known formats are followed, though they are not checked.
 * @throws TypeError if no value is found, naming the rule that could not be met, or for any other validator.
 */
export function arbitraryJson(validator: {
  readonly validate: (value: unknown) => Either<Failure, unknown>;
}): Arbitrary<Json> {
  const source: PlainSource =
    Object(validator)[PLAIN_SOURCE] ?? mistake("arbitraryJson needs the result of schemaValidator");
  let smallest: unknown;
  for (let seed = 0; seed < 3 && (seed === 0 || smallest instanceof Unmet); seed++)
    smallest = new ValueGenerator(source, 0, seed).root();
  if (smallest instanceof Unmet) mistake(`arbitraryJson found no value: the schema ${smallest.cause}`);
  return fc.tuple(fc.nat(4), fc.noShrink(fc.noBias(fc.integer()))).map(([size, seed]) => {
    const value = new ValueGenerator(source, size, seed).root();
    // The cast: it passed validation as JSON.
    return (value instanceof Unmet ? structuredClone(smallest) : value) as Json;
  });
}
