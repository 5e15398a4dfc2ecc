import {
  check,
  codecOf,
  convert,
  mistake,
  nodeOf,
  refine,
  type AnyCodec,
  type Attempt,
  type Codec,
  type Rule,
} from "../../codec/internal.js";
import type { Refined, Strong } from "../../types/rung.js";
import { compareUtc, formatUtc, parseUtc } from "../model/utc.js";
import { asFilter } from "./flags.js";

/** A newtype's filter: one of the core's rules, or for a time its bounds as text. */
export type FilterRule<T> = [T] extends [Date] ? { readonly minimum?: string; readonly maximum?: string } : Rule<T>;

type AnyRule = { readonly minimum?: unknown; readonly maximum?: unknown };

function withFilter<C extends AnyCodec>(add: (rule: Rule<unknown>) => AnyCodec, filter: AnyRule): C {
  const [lo, hi] = [filter.minimum, filter.maximum].map((bound) =>
    typeof bound === "string" ? (parseUtc(bound) ?? mistake(`the bound ${bound} is not a time`)) : undefined,
  );
  // The cast: the core checks a rule's keywords when it is defined.
  const node = nodeOf(add(lo || hi ? timeRule(lo, hi) : (filter as Rule<unknown>)), "a newtype");
  if (node.kind !== "check" && node.kind !== "refine") return codecOf(node);
  const rule = lo || hi ? { ...node.rule, range: { low: lo?.getTime(), high: hi?.getTime() } } : node.rule;
  return codecOf(asFilter({ ...node, rule }));
}

function timeRule(lo: Date | undefined, hi: Date | undefined): Rule<unknown> {
  const demands = [lo && `no earlier than ${formatUtc(lo)}`, hi && `no later than ${formatUtc(hi)}`];
  return {
    test: (time) => time instanceof Date && compareUtc(lo ?? time, time) <= 0 && compareUtc(time, hi ?? time) <= 0,
    message: `must be ${demands.filter(Boolean).join(" and ")}`,
  };
}

/**
 * The language's `basic`: a rung, whose rule `enforceFilters` can turn into a warning.
 * @throws TypeError if the filter does not fit the codec.
 */
export const newtype = <Name extends string, C extends AnyCodec>(
  name: Name,
  codec: C,
  filter?: FilterRule<C["_A"]>,
): Codec<Refined<Name, C["_A"]>, C["_O"]> =>
  // The cast: the signature has held the filter to the codec.
  withFilter((rule) => refine<Name, AnyCodec>(name, codec, rule), (filter ?? {}) as AnyRule);

/**
 * A filter with no rung of its own, for a newtype beneath a conversion: the program's functions see a plain value.
 * @throws TypeError if the filter does not fit the codec.
 */
export const filtered = <C extends AnyCodec>(codec: C, filter: FilterRule<C["_A"]>): Codec<C["_A"], C["_O"]> =>
  // The cast: as in `newtype`.
  withFilter((rule) => check<AnyCodec>(codec, rule), filter as AnyRule);

/**
 * The language's `with`: a rung whose strong value is the program's own type. `injection` may fail, by returning a
 * `left` or by throwing; `projection` must undo it.
 */
export function converted<Name extends string, C extends AnyCodec, Own>(
  name: Name,
  codec: C,
  injection: (declared: C["_A"]) => Attempt<NoInfer<Own>>,
  projection: (own: Own) => C["_A"],
): Codec<Strong<Name, Own, C["_A"]>, C["_O"]> {
  const declared = codecOf(nodeOf(codec, `the base of ${name}`));
  // The cast: a value of another type makes the projection throw or give something invalid, and either means no.
  const is = (value: unknown): boolean => declared.is(projection(value as Own));
  return codecOf(nodeOf(convert<Name, C, Own>(name, codec, { strengthen: injection, weaken: projection, is }), name));
}
