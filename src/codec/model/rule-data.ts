import type { Test } from "../plan/condition.js";
import type { Callback } from "../support/types.js";

/** JSON Schema's keywords, as a rule stores them: `pattern` is a RegExp without the `g` and `y` flags. */
export interface RuleKeywords {
  readonly integer?: boolean;
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  readonly multipleOf?: number | bigint;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: RegExp;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly minProperties?: number;
  readonly maxProperties?: number;
}

/** A rule as it is stored. */
export interface RuleData extends RuleKeywords {
  readonly test?: Callback<boolean>;
  readonly message?: string;
  /** The JSON Schema format that `test` stands for. Only the library's own tests have one. */
  readonly format?: string;
  /** Set if JSON Schema has no such format. It shows this instead, a pattern that matches all that passes `test`. */
  readonly outline?: RegExp;
  /** Where the values that pass `test` lie, for generators of random values. A date counts in milliseconds. */
  readonly range?: { readonly low: number | undefined; readonly high: number | undefined };
}

/** A rule with `needs`, `path` or `issues`. */
export interface FieldsRule {
  /** It takes the whole value, and shows the user's function just the fields that are needed. */
  readonly test: Test;
  /** The names of the fields that must be valid before the test runs. Unset, the whole value must be. */
  readonly needs: readonly string[] | undefined;
  /** Where a failure is reported, in field names and indices. */
  readonly path: readonly (string | number)[];
  /** Present if the rule reports its own issues, whose paths lead on from `path`. It does not throw. */
  readonly issues?: Callback<readonly RuleIssue[]> | undefined;
}

/** What a rule's `issues` reports. */
export interface RuleIssue {
  /** In field names and indices. Unset, the issue is about the value itself. */
  readonly path?: readonly (string | number)[] | undefined;
  readonly message: string;
  /** Unset, it is the rule's, or `test`. */
  readonly code?: string | undefined;
}
