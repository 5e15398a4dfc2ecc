// What a test asks of a value, as data. Each condition has two readings: a function, here, and source text, in
// generated/condition.ts.
import type { Fault } from "../failure/failure.js";
import type { Sort } from "../support/sort.js";
import type { Callback } from "../support/types.js";
import { isRecord } from "../support/values.js";

export type Operator = ">=" | "<=" | ">" | "<";

export type Condition =
  /** `object` is one whose fields a record may read: see `isRecord`. */
  | { readonly is: "string" | "boolean" | "finite" | "integer" | "array" | "object" }
  | { readonly is: "oneOf"; readonly values: readonly unknown[] }
  | { readonly is: "bounded"; readonly operator: Operator; readonly limit: number | bigint }
  /** Bounds the length of an array, or the code points of text. */
  | { readonly is: "items" | "characters"; readonly operator: ">=" | "<="; readonly limit: number }
  | { readonly is: "matching"; readonly pattern: RegExp }
  /** A function of the library's, which has no effects, so a back end may run it any number of times. */
  | { readonly is: "predicate"; readonly holds: Callback<boolean> }
  /** A function that runs a user's code, so a back end runs it at most once for a value. It does not throw. */
  | { readonly is: "userPredicate"; readonly holds: Callback<boolean> };

/** A condition, and the fault of a value that does not meet it. */
export interface Test {
  readonly condition: Condition;
  readonly fault: Fault;
  /** The type to blame, where that is not the step's own. */
  readonly type?: string | undefined;
  /** Set if the test may run on a value whose parts, or whose other tests, have failed. */
  readonly shallow?: boolean;
}

/** A test that a value is the right sort of thing, which runs before all else in its step. */
export interface Guard extends Test {
  /** The sorts of value that can pass. Unset, any can. */
  readonly takes?: readonly Sort[] | undefined;
}

export function codePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

function bounded(operator: Operator, limit: number | bigint): Callback<boolean> {
  switch (operator) {
    case ">=":
      return (value: number) => value >= limit;
    case "<=":
      return (value: number) => value <= limit;
    case ">":
      return (value: number) => value > limit;
    case "<":
      return (value: number) => value < limit;
  }
}

/** The function that says whether a value meets a condition. */
export function predicateOf(condition: Condition): Callback<boolean> {
  switch (condition.is) {
    case "string":
      return (value) => typeof value === "string";
    case "boolean":
      return (value) => typeof value === "boolean";
    case "finite":
      return Number.isFinite;
    case "integer":
      return Number.isInteger;
    case "array":
      return Array.isArray;
    case "object":
      return isRecord;
    case "oneOf": {
      const values = new Set(condition.values);
      return (value) => values.has(value);
    }
    case "bounded":
      return bounded(condition.operator, condition.limit);
    case "items": {
      const holds = bounded(condition.operator, condition.limit);
      return (list: unknown[]) => holds(list.length);
    }
    case "characters": {
      const { limit } = condition;
      // A code point is one or two units, so the length in units settles most cases.
      return condition.operator === ">="
        ? (text: string) => text.length >= 2 * limit - 1 || codePoints(text) >= limit
        : (text: string) => text.length <= limit || (text.length <= 2 * limit && codePoints(text) <= limit);
    }
    case "matching":
      return (text: string) => condition.pattern.test(text);
    case "predicate":
    case "userPredicate":
      return condition.holds;
  }
}

/** Whether a value passes a test. It is for tools: a back end prepares its tests once. */
export const passes = (test: Test, value: unknown): boolean => predicateOf(test.condition)(value);
