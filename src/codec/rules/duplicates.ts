import { enter } from "../engine/run.js";
import { isPlain } from "../support/values.js";

/**
 * Whether two of the values have the same content. Values are told apart by ever longer prefixes, so one that differs
 * early from the rest is not read to its end, and nested collections do not cost a pass for each level.
 */
export function hasDuplicates(values: readonly unknown[]): boolean {
  const identities = new Map<unknown, number>();
  const identity = (value: unknown): number =>
    identities.get(value) ?? identities.set(value, identities.size).get(value)!;
  for (let budget = 16; values.length > 1; budget *= 4) {
    const alike = new Map<string, unknown[]>();
    for (const value of values) {
      const tokens: (string | number)[] = [];
      spell(value, 0, tokens, budget, identity);
      const prefix = tokens.join();
      const others = alike.get(prefix);
      if (!others) alike.set(prefix, [value]);
      else if (tokens.length < budget) return true;
      else others.push(value);
    }
    values = [...alike.values()].filter((group) => group.length > 1).flat();
  }
  return false;
}

function spell(
  value: unknown,
  depth: number,
  tokens: (string | number)[],
  budget: number,
  identity: (value: unknown) => number,
): void {
  // Dates and URLs count by their JSON, collections by their members, and other objects by identity.
  // A bigint is spelt out, as V8 hashes only its lowest digits.
  const { toJSON, [Symbol.iterator]: iterator } = Object(typeof value === "object" ? value : 0);
  const parts = isPlain(value)
    ? Object.keys(value)
        .sort()
        .flatMap((key) => [key, value[key]])
    : iterator && (value as Iterable<unknown>);
  if (!parts)
    return void tokens.push(
      toJSON ? `j${identity(toJSON.call(value))}` : typeof value === "bigint" ? `n${value}` : identity(value),
    );
  tokens.push(iterator ? "[" : "{");
  for (const part of parts)
    if (tokens.length < budget) spell(part, enter(depth), tokens, budget, identity);
    else return;
  tokens.push("]");
}
