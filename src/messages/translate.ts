import { isInOwnWords, isKeyword, leaf, type Failure, type FailureLeaf } from "../codec/internal.js";
import type { Expected, Messages } from "./catalogue.js";
import { en } from "./en.js";

/** The core says what it expected in English alone, which keeps it small. test/messages holds this list to it. */
const KINDS: readonly (readonly [Expected, RegExp])[] = [
  ["string", /^a string/],
  ["number", /^a (?:finite )?number/],
  ["integer", /^(?:an integer|a bigint)/],
  ["boolean", /^true or false/],
  ["date", /^a valid Date\b/],
  ["file", /^an instance of (?:File|Blob)$/],
  ["array", /^(?:an array|a Set|a Map)/],
  ["object", /^an object/],
];

const kindOf = (expected: unknown): Expected =>
  KINDS.find(([, pattern]) => typeof expected === "string" && pattern.test(expected))?.[0] ?? "other";

/** The entry that words an issue, if any does. */
function entryFor(issue: FailureLeaf, messages: Messages): string | undefined {
  const { code, params } = issue;
  const isBuiltIn = Object.hasOwn(en, code);
  if (!isBuiltIn && Object.hasOwn(messages, code)) return code;
  if (isInOwnWords(issue)) return undefined;
  // A rule may have any code, even a built-in one, but its `params` still say what kind of rule it is.
  const keyword = Object.keys(params).find(isKeyword);
  if (keyword) return keyword;
  if (isBuiltIn) return isKeyword(code) || (typeof en[code] === "function" && isBare(issue)) ? "test" : code;
  return isBare(issue) ? "test" : undefined;
}

/** Whether an issue is that of a predicate with no message. */
const isBare = ({ message }: FailureLeaf): boolean => message === "is not valid";

/**
 * The same failure, in the words of a catalogue from `strongweak/messages`. A message that you wrote stays, unless you
 * gave its rule a code that the catalogue has. Only the failure itself knows which those are, and not its JSON, so
 * translate it before you send it. A `type` issue gains `params.kind`, a stable name for what was expected.
 * @example
 * import { de } from "strongweak/messages";
 * const result = sw.uint8.parse(300);
 * if (result._tag === "Left") sw.issues(sw.translate(result.left, de))[0]?.message; //=> "Geben Sie höchstens 255 ein."
 */
export function translate(failure: Failure, messages: Messages): Failure {
  if (failure.kind === "group") {
    const parts = failure.parts.map((part) => ({ ...part, failure: translate(part.failure, messages) }));
    return { ...failure, parts };
  }
  const name = entryFor(failure, messages);
  const entry = name && messages[name];
  if (entry === undefined) return failure;
  const { code, type } = failure;
  const params = name === "type" ? { ...failure.params, kind: kindOf(failure.params.expected) } : failure.params;
  return leaf(type, { code, params, message: typeof entry === "string" ? entry : entry(params) });
}
