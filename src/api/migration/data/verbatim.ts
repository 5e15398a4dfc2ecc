// Reading JSON so that writing it again loses nothing: neither a number's spelling nor a repeated key's first value.
import { opensMoreThan } from "../../../codec/json/nesting.js";
import { settings } from "../../../codec/support/settings.js";
import type { Data } from "../../../codec/support/values.js";
import type { ReaderOptions } from "../../../codec/json/reader.js";

/** A longer literal seldom prints back, and it does no harm to take it for one that does not. Printing is slow. */
const LONGEST_DECIMAL = 22;
const LONGEST_INTEGER = 17;

/** The options that refuse a repeated key, and give `keep` the text of each number that a double would respell. */
export const verbatim = (keep: (literal: string) => unknown): ReaderOptions => ({
  number: (literal) => (printsBack(literal) ? Number(literal) : keep(literal)),
  refusesRepeatedKeys: true,
  limitsDepth: true,
  parseNatively,
});

// These two searches know nothing of strings. What they find within one can only send the text to the parser.
const KEY_END = /"\s*:/g;
/** A number that may not print back: it is long, or is -0, or is tiny, or has an exponent, or a fraction that ends in 0. */
const DOUBTFUL_NUMBER =
  /[:,[]\s*(?=[-\d])(?=-0|-?(?:0\.0{6}|\d+(?:\.\d*(?:[eE]|0(?!\d))|[eE])|[\d.]{15}))([\d.eE+-]+)(?=\s*[,\]}])/g;

/** `JSON.parse` builds any depth before we can look, which in a longer text costs more than looking first. */
const LONGEST_UNSEEN = 100_000;

function parseNatively(text: string): unknown {
  if (text.length > LONGEST_UNSEEN && opensMoreThan(text, settings.maxDepth)) return undefined;
  DOUBTFUL_NUMBER.lastIndex = 0;
  for (let found; (found = DOUBTFUL_NUMBER.exec(text));) if (!printsBack(found[1]!)) return undefined;
  const data: unknown = JSON.parse(text);
  // The search sees only numbers that are within a container.
  if (typeof data === "number") return undefined;
  let keys = 0;
  while (KEY_END.test(text)) keys++;
  // A key that was repeated is in the data only once.
  return keysIn(data, 0) === keys ? data : undefined;
}

/** Whether a number is written back as it is spelt, and is below 2^53, where it means no more than it says. */
function printsBack(literal: string): boolean {
  if (literal.length > (literal.includes(".") ? LONGEST_DECIMAL : LONGEST_INTEGER)) return false;
  const value = Number(literal);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && String(value) === literal;
}

/** How many keys data has. It is `NaN`, which equals no count, if the data is nested too deeply. */
function keysIn(value: unknown, depth: number): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= settings.maxDepth) return NaN;
  let keys = 0;
  if (Array.isArray(value)) for (const item of value) keys += keysIn(item, depth + 1);
  // The cast: parsed JSON has no other kind of object.
  else for (const key in value) keys += 1 + keysIn((value as Data)[key], depth + 1);
  return keys;
}
