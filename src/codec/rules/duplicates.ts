import { enter } from "../support/depth.js";
import { cached } from "../support/memo.js";
import { isPlain } from "../support/values.js";

type Token = string | number;

/**
 * Whether two of the values have the same content. Each is spelt out as tokens, and they are told apart by ever longer
 * prefixes. So one that differs early from the rest is not read to its end, and nested collections do not cost a pass
 * for each level.
 */
export function hasDuplicates(values: readonly unknown[]): boolean {
  const numbers = new Map<unknown, number>();
  const numberOf = (value: unknown): number => cached(numbers, value, () => numbers.size);
  let undecided = values;
  for (let length = 16; undecided.length > 1; length *= 4) {
    const byPrefix = new Map<string, unknown[]>();
    for (const value of undecided) {
      const tokens = firstTokens(value, length, numberOf);
      const alike = cached(byPrefix, tokens.join(), () => []);
      const isWhole = tokens.length < length;
      if (isWhole && alike.length > 0) return true;
      alike.push(value);
    }
    undecided = [...byPrefix.values()].filter((alike) => alike.length > 1).flat();
  }
  return false;
}

/** About the first `length` tokens of a value. `numberOf` gives each distinct primitive or object a number. */
function firstTokens(whole: unknown, length: number, numberOf: (value: unknown) => number): Token[] {
  const tokens: Token[] = [];

  function spellParts(opener: string, parts: Iterable<unknown>, depth: number): void {
    tokens.push(opener);
    for (const part of parts) {
      if (tokens.length >= length) return;
      spell(part, enter(depth));
    }
    tokens.push("]");
  }

  // Collections count by their members, dates and URLs by their JSON, and other objects by their identity.
  function spell(value: unknown, depth: number): void {
    // A bigint is written out, because V8 hashes only its lowest digits.
    if (typeof value === "bigint") tokens.push(`n${value}`);
    else if (typeof value !== "object" || value === null) tokens.push(numberOf(value));
    else if (isPlain(value)) {
      const keys = Object.keys(value).sort();
      spellParts(
        "{",
        keys.flatMap((key) => [key, value[key]]),
        depth,
      );
    } else if (isIterable(value)) spellParts("[", value, depth);
    else if ("toJSON" in value && typeof value.toJSON === "function") tokens.push(`j${numberOf(value.toJSON())}`);
    else tokens.push(numberOf(value));
  }

  spell(whole, 0);
  return tokens;
}

const isIterable = (value: object): value is Iterable<unknown> => Symbol.iterator in value;
