// Scalars that are likely to break something: the ends of a range, and both sides of other models' limits.
import { mayReach, type Node, type RuleData, type ScalarNode } from "../codec/internal.js";
import { limitsOf, type Limits } from "./limits.js";
import { fitted } from "./strings.js";

/** The limits that some models have anywhere. A step may move a value, so each is tried at every place. */
export interface Marks {
  /** Of text, and of arrays and objects. Each limit is here with its neighbours. */
  readonly lengths: readonly number[];
  readonly counts: readonly number[];
  readonly bounds: readonly (number | bigint)[];
}

/** Longer text and arrays are not made. Without a reason in another model, they stay small enough for a snapshot. */
const LONGEST = 1_100_000;
const MOST_ITEMS = 110_000;
export const LONGEST_UNASKED = 100;

const ascending = <Value extends number | bigint>(values: readonly Value[]): Value[] =>
  [...new Set(values)].sort((a, b) => Number(a > b) - Number(a < b));

export function marksOf(models: readonly Node[]): Marks {
  const rules: RuleData[] = [];
  const collect = (part: Node): boolean => ("rule" in part && part.rule ? rules.push(part.rule) < 0 : false);
  for (const model of models) mayReach(model, collect, Infinity);
  const all = <Value>(read: (rule: RuleData) => (Value | undefined)[]): Value[] =>
    rules.flatMap(read).filter((value) => value !== undefined);
  const around = (limits: number[], most: number): number[] =>
    ascending(limits.flatMap((limit) => [-1, 0, 1].map((by) => Math.floor(limit) + by))).filter(
      (size) => size >= 0 && size <= most,
    );
  return {
    lengths: around(
      all((rule) => [rule.minLength, rule.maxLength]),
      LONGEST,
    ),
    counts: around(
      all((rule) => [rule.minItems, rule.maxItems, rule.minProperties, rule.maxProperties]),
      MOST_ITEMS,
    ),
    bounds: ascending(
      all((rule) => [
        rule.minimum,
        rule.maximum,
        rule.exclusiveMinimum,
        rule.exclusiveMaximum,
        rule.range?.low,
        rule.range?.high,
      ]),
    ),
  };
}

/** The sizes to try within `limits`, from the least. */
export const sizesWithin = ({ minLength, maxLength }: Limits, marked: readonly number[]): number[] =>
  ascending([
    minLength,
    ...(maxLength <= Math.max(LONGEST_UNASKED, marked.at(-1) ?? 0) ? [maxLength] : []),
    ...marked,
  ]).filter((size) => size >= minLength && size <= maxLength);

function texts(limits: Limits, marks: Marks, sample = "a"): string[] {
  const isShaped = limits.patterns.length > 0 || limits.format !== undefined;
  const ofLength = (length: number): string[] =>
    isShaped
      ? [
          fitted(sample, limitsOf([{ minLength: length, maxLength: length }])),
          sample.padStart(length, sample[0]),
          sample.padEnd(length, sample.at(-1)),
        ]
      : ["x".repeat(length)];
  return [" Zoë, 😀/1 ", ...sizesWithin(limits, marks.lengths).flatMap(ofLength)];
}

function numbers({ low, high, step = 1 }: Limits, marks: Marks): number[] {
  const unit = Number(step);
  const bounds = [low ?? -Number.MAX_SAFE_INTEGER, high ?? Number.MAX_SAFE_INTEGER, ...marks.bounds].map(Number);
  const near = bounds.flatMap((bound) => [bound, ...[-1, 1].map((by) => (Math.round(bound / unit) + by) * unit)]);
  return ascending([0, unit, -unit, 0.5, ...near.map((value) => value || 0)]).filter(Number.isFinite);
}

function bigints({ low = -(2n ** 64n), high = 2n ** 64n, step = 1n }: Limits, marks: Marks): bigint[] {
  const whole = (value: number | bigint): bigint => BigInt(typeof value === "bigint" ? value : Math.trunc(value));
  const unit = whole(step) || 1n;
  const near = [0n, low, high, ...marks.bounds].flatMap((bound) =>
    [-1n, 0n, 1n].map((by) => (whole(bound) / unit + by) * unit),
  );
  return ascending(near);
}

/** Candidates, with the largest last. The caller tests them. `sample` is a valid value, if one is known. */
export function probes({ scalar }: ScalarNode, limits: Limits, marks: Marks, sample: unknown): unknown[] {
  switch (scalar) {
    case "string":
      return texts(limits, marks, typeof sample === "string" && sample ? sample : undefined);
    case "number":
      return numbers(limits, marks);
    case "bigint":
      return bigints(limits, marks);
    case "boolean":
      return [true, false];
    case "date":
      return ["0000-01-01T00:00:00Z", "1970-01-01T00:00:00Z", "9999-12-31T23:59:59.999Z"].map((text) => new Date(text));
    case "bytes":
      return [new Uint8Array(0), new Uint8Array(LONGEST_UNASKED).fill(255)];
    case "json":
    case "unknown":
      return [null, true, 0.5, "a", [1], { a: 1 }];
    case "instance":
      return [];
  }
}
