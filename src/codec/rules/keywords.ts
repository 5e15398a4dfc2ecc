// JSON Schema's keywords: what each applies to, which limits make sense, its message and its condition.
import type { Condition, Operator } from "../plan/condition.js";
import type { RuleKeywords } from "../model/rule-data.js";
import type { Callback } from "../support/types.js";
import { plural } from "../support/words.js";
import { hasDuplicates } from "./duplicates.js";

export type Subject = "numbers" | "text" | "arrays" | "objects";

/** Which limits a keyword takes. `wanted` completes "must be". */
interface Limits {
  readonly wanted: string;
  readonly allow: (limit: number) => boolean;
}

export interface Keyword {
  readonly subject: Subject;
  /** Unset where the limit is no number. */
  readonly limits?: Limits;
  /** Completes "must". The limit is `never` here because each keyword has its own type of limit. */
  readonly demand: (limit: never) => string;
  readonly condition: (limit: never) => Condition;
}

const FLAG: Limits = { wanted: "true or false", allow: (limit) => limit >= 0 };
const BOUND: Limits = { wanted: "a finite number", allow: Number.isFinite };
const COUNT: Limits = { wanted: "a finite number from 0", allow: (limit) => Number.isFinite(limit) && limit >= 0 };
const STEP: Limits = { wanted: "a finite number above 0", allow: (limit) => Number.isFinite(limit) && limit > 0 };

const bound = (operator: Operator, words: string): Keyword => ({
  subject: "numbers",
  limits: BOUND,
  demand: (limit: number) => `be ${words} ${limit}`,
  condition: (limit: number) => ({ is: "bounded", operator, limit }),
});

const count = (counted: "characters" | "items", operator: ">=" | "<="): Keyword => ({
  subject: counted === "items" ? "arrays" : "text",
  limits: COUNT,
  demand: (limit: number) =>
    `have ${operator === ">=" ? "at least" : "at most"} ${plural(limit, counted === "items" ? "item" : "character")}`,
  condition: (limit: number) => ({ is: counted, operator, limit }),
});

/** A key that holds `undefined` is absent, as it is for an optional field. */
const keyCount = (value: object): number => Object.values(value).filter((part) => part !== undefined).length;

const keys = (words: "at least" | "at most"): Keyword => ({
  subject: "objects",
  limits: COUNT,
  demand: (limit: number) => `have ${words} ${plural(limit, "key")}`,
  condition: (limit: number) => ({
    is: "predicate",
    holds: (value: object) => (words === "at least" ? keyCount(value) >= limit : keyCount(value) <= limit),
  }),
});

/**
 * The digits of a number and the power of ten that scales them: 19.99 is 1999n and -2. Past 2^53 a number prints with
 * zeros for its last digits, so it may mean that or the integer that it holds.
 */
function decimal(value: number | bigint): { digits: bigint; exponent: number } {
  const [, whole, fraction = "", exponent = 0] = /(\d+)\.?(\d*)e?(.*)/.exec(`${value}`)!;
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

function divides(step: number | bigint): Callback<boolean> {
  const unit = decimal(step);
  return (value: number) => {
    const { digits, exponent } = decimal(value);
    const shift = 10n ** BigInt(Math.abs(exponent - unit.exponent));
    return (exponent > unit.exponent ? (digits * shift) % unit.digits : digits % (unit.digits * shift)) === 0n;
  };
}

const held = (value: number): number | bigint => (Math.abs(Number(value)) > 2 ** 53 ? BigInt(value) : value);

function isMultipleOf(step: number): Callback<boolean> {
  const [asPrinted, asHeld] = [divides(step), divides(held(step))];
  return (value: number) => asPrinted(value) || asHeld(held(value));
}

export const KEYWORDS: { readonly [Name in keyof RuleKeywords]-?: Keyword } = {
  integer: { subject: "numbers", limits: FLAG, demand: () => "be an integer", condition: () => ({ is: "integer" }) },
  minimum: /* @__PURE__ */ bound(">=", "at least"),
  maximum: /* @__PURE__ */ bound("<=", "at most"),
  exclusiveMinimum: /* @__PURE__ */ bound(">", "more than"),
  exclusiveMaximum: /* @__PURE__ */ bound("<", "less than"),
  multipleOf: {
    subject: "numbers",
    limits: STEP,
    demand: (step: number) => `be a multiple of ${step}`,
    condition: (step: number) => ({ is: "predicate", holds: isMultipleOf(step) }),
  },
  minLength: /* @__PURE__ */ count("characters", ">="),
  maxLength: /* @__PURE__ */ count("characters", "<="),
  pattern: {
    subject: "text",
    demand: (pattern: RegExp) => `match ${pattern}`,
    condition: (pattern: RegExp) => ({ is: "matching", pattern }),
  },
  minItems: /* @__PURE__ */ count("items", ">="),
  maxItems: /* @__PURE__ */ count("items", "<="),
  uniqueItems: {
    subject: "arrays",
    limits: FLAG,
    demand: () => "not repeat an item",
    condition: () => ({ is: "predicate", holds: (list: unknown[]) => !hasDuplicates(list) }),
  },
  minProperties: /* @__PURE__ */ keys("at least"),
  maxProperties: /* @__PURE__ */ keys("at most"),
};

export const isKeyword = (name: string): name is keyof RuleKeywords => Object.hasOwn(KEYWORDS, name);
