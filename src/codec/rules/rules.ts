// Rules, from the data that users write to the tests that plans run.
import type { HasMethods } from "../../types/opaque.js";
import type { Needed, PathInto, Seen } from "../../types/rule-scope.js";
import { fault, inOwnWords } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { Node, Ruled } from "../model/node.js";
import type { FieldsRule, RuleData, RuleIssue, RuleKeywords } from "../model/rule-data.js";
import { beneath, hasLazy } from "../model/walk.js";
import type { Test } from "../plan/condition.js";
import type { Callback, Json } from "../support/types.js";
import { tryCall } from "../support/user-code.js";
import type { Data } from "../support/values.js";
import { handedDown, only, wireKeys } from "./across-fields.js";
import { describeNode } from "./describe-node.js";
import { distinctItems } from "./distinct.js";
import { isKeyword, KEYWORDS, type Subject } from "./keywords.js";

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

interface ObjectKeywords {
  /** Counts the keys of the value: after unknown ones are dropped, and defaults are filled in. */
  readonly minProperties?: number;
  readonly maxProperties?: number;
}

/** Any predicate. The second member is there to infer `Guard` from one that is a type guard. */
type Predicate<T, Guard> = ((value: T) => boolean) | ((value: T) => value is Guard & T);

/** What a value of type `T` must satisfy: JSON Schema's keywords for its type, any predicate, or both. */
export type Rule<T, Needs = never, Path = never, Guard = unknown> = {
  /** A predicate that throws has failed. A type guard for a template literal or a brand narrows the type. */
  readonly test?: Predicate<Seen<T, Needs>, Guard>;
  /** Replaces the message of each issue: "must be a prime". With nothing beside it, it acts as `withMessage`. */
  readonly message?: string;
  /** In place of `test`: gives any number of issues, at paths that it computes. An empty list passes. */
  readonly issues?: (value: Seen<T, Needs>) => readonly RuleIssue[];
  /** Replaces the code of each issue, which for a `test` is "test". A catalogue of messages can then word it. */
  readonly code?: string;
  /** The fields of a record that `test` sees. It runs as soon as they are valid, whatever else has failed. */
  readonly needs?: readonly Needed<T, Needs>[];
  /** Where the issue is reported, in field names and indices. After `parse`, it has the wire keys for them. */
  readonly path?: PathInto<T, Path>;
} & NoInfer<KeywordsFor<T>>;

// `Rule` has this under `NoInfer`, or each call would search every branch for something to infer.
// prettier-ignore
type KeywordsFor<T> =
  [T] extends [number] ? NumberKeywords<number> & { readonly integer?: boolean }
  : [T] extends [bigint] ? NumberKeywords<bigint | number>
  : [T] extends [string] ? StringKeywords
  : [T] extends [readonly unknown[]] ? ArrayKeywords
  : [T] extends [object] ? (true extends HasMethods<Pick<T, keyof T & string>> ? unknown : ObjectKeywords)
  : unknown;

/** What the values of a node are, as far as keywords go. It is `"unseen"` where only the types can tell. */
function subjectOf(given: Node): Subject | "unseen" | "other" {
  const node = beneath(given, ["notes", "rules", "wireForm"]);
  if (node.kind === "array" || node.kind === "tuple") return "arrays";
  if (node.kind === "record" || node.kind === "dictionary" || node.kind === "variant" || node.kind === "oneKey")
    return "objects";
  if (node.kind === "lazy" || node.kind === "union" || node.kind === "literal" || node.kind === "convert")
    return "unseen";
  if (node.kind !== "scalar") return "other";
  if (node.scalar === "number" || node.scalar === "bigint") return "numbers";
  if (node.scalar === "string") return "text";
  return node.scalar === "unknown" ? "unseen" : "other";
}

/** A limit as JSON, for the `params` of a failure. The cast: any other limit is a number or a flag. */
const asParam = (limit: unknown): Json =>
  limit instanceof RegExp ? limit.source : typeof limit === "bigint" ? `${limit}` : (limit as number);

/** The test for one keyword, whose limit is known to make sense. */
function keywordTest(keyword: keyof RuleKeywords, limit: unknown, message?: string, type?: string): Test {
  const { demand, condition } = KEYWORDS[keyword];
  // The casts: each keyword has its own type of limit.
  return {
    condition: condition(limit as never),
    type,
    shallow: keyword !== "uniqueItems",
    fault: fault(keyword, message ?? `must ${demand(limit as never)}`, { [keyword]: asParam(limit) }),
  };
}

function predicateTest(test: Callback<boolean>, { format, message = "is not valid" }: RuleData): Test {
  if (format) return { condition: { is: "predicate", holds: test }, fault: fault("format", message, { format }) };
  // Only `true` passes, so that the promise from an async predicate does not.
  const holds = (value: unknown): boolean => tryCall(test, value, false) === true;
  return { condition: { is: "userPredicate", holds }, fault: fault("test", message) };
}

/** A user's `issues`, made safe. If that throws or gives no list, as an async function does, the value has failed. */
const issuesOf =
  (report: Callback, message = "is not valid"): Callback<readonly RuleIssue[]> =>
  (value) => {
    const found = tryCall(report, value, undefined);
    return Array.isArray(found) ? found.map((issue) => ({ message, ...issue })) : [{ message }];
  };

/** A pattern that keeps no state between matches. Text is compiled with the `u` flag. */
const compiled = (pattern: RegExp | string): RegExp =>
  RegExp(pattern, typeof pattern === "string" ? "u" : pattern.flags?.replace(/[gy]/g, ""));

/** Checks a rule and makes its tests. Their failures carry `name`, if the rule has one. */
export function ruled(inner: Node, given: object, name?: string, isBuiltIn?: boolean): Ruled {
  const wrong = (message: string): never => mistake(`${name ?? "check"}: ${message}`);
  if (typeof given !== "object") wrong("a rule must be an object, such as { test, message }");
  // The cast: each entry is checked below.
  const { needs, path, code, issues: report, ...plain } = given as RuleData & Partial<FieldsRule & RuleIssue>;
  if (report && (typeof report !== "function" || plain.test)) wrong("issues must be a function, in place of test");
  const issues = report && issuesOf(needs ? (value: Data) => report(only(needs, value)) : report, plain.message);
  // To a tool, such a rule is a test like any other.
  const written = issues ? { ...plain, test: (value: unknown) => issues(value).length === 0 } : plain;
  const rule = written.pattern === undefined ? written : { ...written, pattern: compiled(written.pattern) };
  const { test, message } = rule;
  for (const [part, text] of Object.entries({ message, code })) {
    if (text !== undefined && typeof text !== "string") wrong(`${part} must be text`);
  }
  function worded(made: Test): Test {
    const coded = { ...made.fault, code: code ?? made.fault.code };
    return { ...made, fault: message === undefined || isBuiltIn ? coded : inOwnWords(coded, message) };
  }
  const tests: Test[] = [];
  const actual = subjectOf(inner);
  for (const keyword of Object.keys(rule)) {
    const limit: unknown = Reflect.get(rule, keyword);
    if (limit === undefined || limit === false) continue;
    if (keyword === "test" || keyword === "message" || ((keyword === "format" || keyword === "outline") && test))
      continue;
    if (!isKeyword(keyword)) {
      return wrong(`there is no rule '${keyword}'. The rules are ${Object.keys(KEYWORDS).join(", ")} and test`);
    }
    const { subject, limits } = KEYWORDS[keyword];
    if (limits && (typeof limit === "object" || !limits.allow(Number(limit))))
      wrong(`${keyword} is out of range: it must be ${limits.wanted}`);
    if (actual !== subject && actual !== "unseen") {
      wrong(`${keyword} does not apply to ${nameOf(inner)}: it is for ${subject}`);
    }
    const made = worded(keywordTest(keyword, limit, message, name));
    // Only the model knows which of the items' parts are carriers.
    if (keyword !== "uniqueItems") tests.push(made);
    else tests.push({ ...made, condition: { is: "userPredicate", holds: distinctItems(inner) } });
  }
  if (test) {
    if (typeof test !== "function") wrong("test must be a function that gives true or false");
    const seeing = needs ? (value: Data) => test(only(needs, value)) : test;
    tests.push(worded({ ...predicateTest(seeing, rule), type: name }));
  }
  if (needs === undefined && path === undefined && !issues) {
    // With no test of its own to word, a message can only be meant for the failures beneath.
    return { inner: message && tests.length === 0 ? describeNode(inner, { message }) : inner, rule, tests };
  }

  if (issues && tests.length > 1) wrong("a rule with issues must have no keyword");
  if (!test || tests.length > 1) wrong("a rule with needs or path must have a test, and no keyword");
  if (needs !== undefined && !(Array.isArray(needs) && needs.length > 0)) wrong("needs must list a field or more");
  if (path !== undefined && !Array.isArray(path)) wrong("path must be an array of field names");
  const acrossFields: FieldsRule = { test: tests[0]!, needs, path: path ?? [], issues };
  // These throw if the rule does not fit. What a lazy node hides is checked at the first use.
  if (needs) handedDown(inner, acrossFields);
  else if (!hasLazy(inner)) wireKeys(inner, acrossFields);
  return { inner, rule, tests, acrossFields };
}
