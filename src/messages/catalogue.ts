// What a catalogue of messages is, and what the built-in ones are made with.

/** The stable name of what a `type` issue expected, which its `expected` says in English. */
export type Expected = "string" | "number" | "integer" | "boolean" | "date" | "file" | "array" | "object" | "other";

/** A bigint's bound is its digits. */
type Bound = number | string;

type None = Record<never, never>;

/** The `params` of each built-in code. */
export interface MessageParams {
  type: { kind: Expected; expected?: string };
  missing: None;
  unknownKey: None;
  literal: { values: readonly (string | number | boolean | null)[] };
  format: { format: string };
  integer: None;
  minimum: { minimum: Bound };
  maximum: { maximum: Bound };
  exclusiveMinimum: { exclusiveMinimum: Bound };
  exclusiveMaximum: { exclusiveMaximum: Bound };
  multipleOf: { multipleOf: Bound };
  minLength: { minLength: number };
  maxLength: { maxLength: number };
  pattern: { pattern: string };
  minItems: { minItems: number };
  maxItems: { maxItems: number };
  uniqueItems: None;
  minProperties: { minProperties: number };
  maxProperties: { maxProperties: number };
  test: None;
  normalize: None;
  convert: None;
  length: { length: number };
  duplicate: None;
  oneKey: { keys: readonly string[] };
  union: { members: readonly string[] };
  version: { versions: readonly number[] };
  newerVersion: { versions: readonly number[] };
  downgrade: { version: number };
  migration: { version?: number; from?: number; to?: number };
  syntax: { line: number; column: number };
  encoding: None;
  maxDepth: { maxDepth: number };
  maxIssues: { maxIssues: number };
  maxFields: { maxFields: number };
  repeated: None;
  index: None;
  check: None;
  unchecked: None;
  unwritable: None;
  unreadable: None;
  mediaType: { expected?: readonly string[] };
  maxBodyBytes: { maxBodyBytes: number };
  status: { status: number };
  response: { status: number };
}

type Entry<Params> = string | ((params: Readonly<Params>) => string);

type BuiltIn = { readonly [Code in keyof MessageParams]: Entry<MessageParams[Code]> };

/** A whole sentence for every built-in code, and for any codes of your own. */
// oxlint-disable-next-line typescript/no-explicit-any -- only the user knows the params of the user's own codes
export type Messages = BuiltIn & { readonly [code: string]: string | ((params: any) => string) };

interface Language {
  /** A number as the language writes it. */
  readonly n: (value: Bound) => string;
  /** A number, and the form of a noun that goes with it. */
  readonly count: (value: number, one: string, other: string) => string;
}

/** `Intl` loads a language's data when it is first asked, so nothing asks until a message is needed. */
export function catalogue(locale: string, write: (language: Language) => BuiltIn): Messages {
  let numbers: Intl.NumberFormat | undefined;
  let plurals: Intl.PluralRules | undefined;
  const n = (value: Bound): string => {
    // No digit of a bound is rounded away, and a year has no separator.
    numbers ??= new Intl.NumberFormat(locale, { maximumSignificantDigits: 21, useGrouping: "min2" });
    return numbers.format(typeof value === "string" ? BigInt(value) : value);
  };
  const count: Language["count"] = (value, one, other) =>
    `${n(value)} ${(plurals ??= new Intl.PluralRules(locale)).select(value) === "one" ? one : other}`;
  return write({ n, count });
}

/** The sentence for a name, such as a format's, or else `otherwise`. */
export const among = (sentences: Record<string, string>, name: string, otherwise: string): string =>
  Object.hasOwn(sentences, name) ? sentences[name]! : otherwise;
