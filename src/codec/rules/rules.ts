// Rules, from the data that users write to the tests that plans run.
import { hasDuplicates } from "./duplicates.js";
import { isolated } from "../engine/contest.js";
import type { Test } from "../engine/plan.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf, type Callback, type Node, type RuleData, type Ruled } from "../model/node.js";

interface NumberKeywords<Bound> {
  readonly minimum?: Bound;
  readonly maximum?: Bound;
  readonly exclusiveMinimum?: Bound;
  readonly exclusiveMaximum?: Bound;
  /** Exact in decimal: 19.99 is a multiple of 0.01. */
  readonly multipleOf?: Bound;
}

interface StringKeywords {
  /** In code points. */
  readonly minLength?: number;
  /** In code points. */
  readonly maxLength?: number;
  /** Matches anywhere unless it is anchored. Text is compiled with the `u` flag; `g` and `y` are ignored. */
  readonly pattern?: RegExp | string;
}

interface ArrayKeywords {
  readonly minItems?: number;
  readonly maxItems?: number;
  /** Compares by content. */
  readonly uniqueItems?: boolean;
}

/** What a value of type `T` must satisfy: JSON Schema's keywords for its type, any predicate, or both. */
// prettier-ignore
export type Rule<T> = {
  /** A predicate that throws has failed. */
  readonly test?: (value: T) => boolean;
  /** Replaces the message of each issue: "must be a prime". */
  readonly message?: string;
} & (
  [T] extends [number] ? NumberKeywords<number> & { readonly integer?: boolean }
  : [T] extends [bigint] ? NumberKeywords<bigint | number>
  : [T] extends [string] ? StringKeywords
  : [T] extends [readonly unknown[]] ? ArrayKeywords
  : unknown
);

function codePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** Digits and exponent: 19.99 is 1999n and -2. */
function decimal(value: number | bigint): [bigint, number] {
  const [, whole, fraction = "", exponent = 0] = /(\d+)\.?(\d*)e?(.*)/.exec(`${value}`)!;
  return [BigInt(whole + fraction), +exponent - fraction.length];
}

function multipleOf(step: number): Callback<boolean> {
  const [unit, scale] = decimal(step);
  return (value: number) => {
    const [digits, exponent] = decimal(value);
    const shift = 10n ** BigInt(Math.abs(exponent - scale));
    return !(exponent > scale ? (digits * shift) % unit : digits % (unit * shift));
  };
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

// For each keyword: what it applies to, its message, and its test. The argument is `never` as each has its own type.
type Keyword = (limit: never) => readonly [subject: string, message: string, holds: Callback<boolean>];

const NUMBERS = "number bigint";
const ARRAYS = "array tuple";

const KEYWORDS: Record<string, Keyword> = {
  integer: () => [NUMBERS, "be an integer", Number.isInteger],
  minimum: (limit: number) => [NUMBERS, `be at least ${limit}`, (value: number) => value >= limit],
  maximum: (limit: number) => [NUMBERS, `be at most ${limit}`, (value: number) => value <= limit],
  exclusiveMinimum: (limit: number) => [NUMBERS, `be more than ${limit}`, (value: number) => value > limit],
  exclusiveMaximum: (limit: number) => [NUMBERS, `be less than ${limit}`, (value: number) => value < limit],
  multipleOf: (step: number) => [NUMBERS, `be a multiple of ${step}`, multipleOf(step)],
  // A code point is one or two units, so the length in units settles most cases.
  minLength: (limit: number) => [
    "string",
    `have at least ${plural(limit, "character")}`,
    (text: string) => text.length >= 2 * limit - 1 || codePoints(text) >= limit,
  ],
  maxLength: (limit: number) => [
    "string",
    `have at most ${plural(limit, "character")}`,
    (text: string) => text.length <= limit || (text.length <= 2 * limit && codePoints(text) <= limit),
  ],
  pattern: (pattern: RegExp) => ["string", `match ${pattern}`, (text: string) => pattern.test(text)],
  minItems: (limit: number) => [
    ARRAYS,
    `have at least ${plural(limit, "item")}`,
    (list: unknown[]) => list.length >= limit,
  ],
  maxItems: (limit: number) => [
    ARRAYS,
    `have at most ${plural(limit, "item")}`,
    (list: unknown[]) => list.length <= limit,
  ],
  uniqueItems: () => [ARRAYS, "not repeat an item", (list: unknown[]) => !hasDuplicates(list)],
};

/** What a rule over this node applies to: the scalar or the kind beneath all wrappers. */
const subjectOf = (node: Node): string =>
  "inner" in node && !/nullable|collection|convert/.test(node.kind)
    ? subjectOf(node.inner)
    : node.kind === "scalar"
      ? node.scalar
      : node.kind;

/** Checks a rule and makes its tests. Their failures carry `name`, if the rule has one. */
export function ruled(inner: Node, given: object, name?: string): Ruled {
  const wrong = (message: string): never => mistake(`${name ?? "check"}: ${message}`);
  if (typeof given !== "object") wrong("a rule must be an object");
  // The cast: each entry is checked below.
  const rule = { ...given } as { -readonly [Key in keyof RuleData]: RuleData[Key] };
  const { test, message, format, pattern } = rule;
  if (pattern !== undefined) rule.pattern = RegExp(pattern, pattern.flags?.replace(/[gy]/g, "") ?? "u");
  const tests: Test[] = [];
  for (const [keyword, limit] of Object.entries<unknown>(rule)) {
    if (limit === undefined || limit === false || (test && keyword === "format") || /^(test|message)$/.test(keyword))
      continue;
    if (!Object.hasOwn(KEYWORDS, keyword)) wrong(`there is no rule '${keyword}'`);
    const floor = /imum/.test(keyword) ? -Infinity : keyword === "multipleOf" ? 0 : -1;
    if (keyword !== "pattern" && !(Number(limit) > floor && Number(limit) < Infinity))
      wrong(`${keyword} is out of range`);
    const [subject, demand, holds] = KEYWORDS[keyword]!(limit as never);
    // What these last five hold cannot be seen here.
    if (!`${subject} lazy union literal convert unknown`.includes(subjectOf(inner)))
      wrong(`${keyword} does not apply to ${nameOf(inner)}`);
    const param = limit instanceof RegExp ? limit.source : typeof limit === "bigint" ? `${limit}` : (limit as number);
    tests.push({
      holds,
      type: name,
      shallow: keyword !== "uniqueItems",
      fault: fault(keyword, message ?? `must ${demand}`, { [keyword]: param }),
    });
  }
  if (test) {
    if (typeof test !== "function") wrong("test must be a function");
    // Only `true` passes, so that the promise from an async predicate does not.
    const holds = format ? test : (value: unknown) => isolated(test, value, false) === true;
    tests.push({
      holds,
      type: name,
      fault: fault(format ? "format" : "test", message ?? "is not valid", format ? { format } : {}),
    });
  }
  return { inner, rule, tests };
}
