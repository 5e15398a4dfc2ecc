// What several rules demand of one value, taken together.
import type { RuleData } from "../codec/internal.js";

type Bound = number | bigint;

export interface Limits {
  /** The tightest bounds, exclusive or not: the rules' own tests have the last word. */
  readonly low: Bound | undefined;
  readonly high: Bound | undefined;
  /** The coarsest step, where `integer` is a step of 1. */
  readonly step: Bound | undefined;
  /** Of text or of an array, or the number of an object's keys. */
  readonly minLength: number;
  readonly maxLength: number;
  readonly patterns: readonly RegExp[];
  readonly format: string | undefined;
  readonly unique: boolean;
}

export function limitsOf(rules: readonly RuleData[]): Limits {
  const all = <Value>(read: (rule: RuleData) => readonly (Value | undefined)[]): Value[] =>
    rules.flatMap(read).filter((value) => value !== undefined);
  const sorted = (read: (rule: RuleData) => readonly (Bound | undefined)[]): Bound[] =>
    all(read).sort((a, b) => Number(a > b) - Number(a < b));
  return {
    low: sorted((rule) => [rule.minimum, rule.exclusiveMinimum, rule.range?.low]).at(-1),
    high: sorted((rule) => [rule.maximum, rule.exclusiveMaximum, rule.range?.high])[0],
    step: sorted((rule) => [rule.multipleOf, rule.integer ? 1 : undefined]).at(-1),
    minLength: Math.max(0, ...all((rule) => [rule.minLength, rule.minItems, rule.minProperties])),
    maxLength: Math.min(...all((rule) => [rule.maxLength, rule.maxItems, rule.maxProperties])),
    patterns: all((rule) => [rule.pattern]),
    format: all((rule) => [rule.format])[0],
    unique: rules.some((rule) => rule.uniqueItems),
  };
}

/** The limits on how many items or keys there are after the first `count`. */
export const beyond = (count: number, limits: Limits): Limits => ({
  ...limits,
  minLength: Math.max(0, limits.minLength - count),
  maxLength: Math.max(0, limits.maxLength - count),
});
