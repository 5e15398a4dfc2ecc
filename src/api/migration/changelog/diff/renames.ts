import { nearest } from "../../../syntax/suggest.js";

/** A search for a near miss reads every candidate, so it is skipped among more than this many. */
const MAX_COMPARED = 200;

/**
 * Pairs what went with what came, where that looks like one thing under a new name. Each map goes from a name to its
 * shape. The same shape is the best sign, and a similar name the next.
 */
export function likelyRenames(
  gone: ReadonlyMap<string, string>,
  come: ReadonlyMap<string, string>,
): Map<string, string> {
  const pairs = new Map<string, string>();
  const free = new Set(come.keys());
  const byShape = new Map<string, Set<string>>();
  for (const [name, shape] of come) byShape.set(shape, (byShape.get(shape) ?? new Set()).add(name));

  const pairUp = (choose: (name: string, sameShape: ReadonlySet<string>) => string | undefined): void => {
    for (const [name, shape] of gone) {
      const match = pairs.has(name) ? undefined : choose(name, byShape.get(shape) ?? new Set());
      if (match === undefined) continue;
      pairs.set(name, match);
      free.delete(match);
      byShape.get(come.get(match)!)!.delete(match);
    }
  };
  pairUp(similar);
  pairUp((_, [first]) => first);
  pairUp((name) => similar(name, free));
  return pairs;
}

function similar(name: string, candidates: ReadonlySet<string>): string | undefined {
  if (candidates.size > MAX_COMPARED) return undefined;
  const holds = (whole: string, part: string): boolean =>
    part.length > 2 && whole.toLowerCase().includes(part.toLowerCase());
  return nearest(name, candidates) ?? [...candidates].find((other) => holds(other, name) || holds(name, other));
}
