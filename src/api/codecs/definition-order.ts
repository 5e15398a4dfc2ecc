// The decisions that run-time codecs and generated code share.
import { namesIn } from "../model/dependencies.js";
import { translationOf } from "../model/filters.js";
import { walkGraph } from "../model/graph.js";
import { typesOf, type ApiNode, type Filter } from "../model/model.js";

/** What the language's `integer` is in memory. A `number` refuses what is past 2^53; a `bigint` has all 64 bits. */
export type Integers = "number" | "bigint";

/** Preparing a codec recurses through the types beneath it, so a longer chain than this is broken by a lazy one. */
const MAX_EAGER_DEPTH = 24;

/** The declarations, each after those that it needs at once. A lazy one needs nothing until it is first used. */
export function definitionOrder(nodes: ReadonlyMap<string, ApiNode>): { node: ApiNode; lazy: boolean }[] {
  const needs = (name: string): string[] =>
    [...namesIn(typesOf(nodes.get(name)!.spec))].filter((each) => nodes.has(each));
  const depths = new Map<string, number>();
  return walkGraph(nodes.keys(), needs).order.map((name) => {
    const depth = 1 + needs(name).reduce((deepest, each) => Math.max(deepest, depths.get(each) ?? Infinity), 0);
    const lazy = depth > MAX_EAGER_DEPTH;
    depths.set(name, lazy ? 0 : depth);
    return { node: nodes.get(name)!, lazy };
  });
}

/** A checked filter as the rule that `newtype` takes. */
export function ruleOf(filter: Filter, integers: Integers): Record<string, RegExp | string | number | bigint> {
  if (filter.kind === "string") return { pattern: translationOf(filter).pattern! };
  const bounds = Object.entries({ minimum: filter.lo, maximum: filter.hi });
  return Object.fromEntries(
    bounds.flatMap(([keyword, bound]) => {
      if (bound === undefined) return [];
      // A bound that this rounds lies beyond every integer that a number may hold, and so it still does.
      return [[keyword, typeof bound === "bigint" && integers === "number" ? Number(bound) : bound]];
    }),
  );
}
