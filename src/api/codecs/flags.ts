// How the parse flags act. Each node that depends on them has, as its `origin`, what is needed to make it again.
import {
  adapterNode,
  mapChildren,
  rewriter,
  type Adaptation,
  type CheckNode,
  type Node,
  type RefineNode,
  type Ruled,
} from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";

/** How a schema's codecs read their input. Writing is always the same. */
export interface ParseFlags {
  /** Read `"-40"` as an integer, 0 and 1 as booleans, `null` as `[]` or `{}`, and a missing key as `null`. Default `true`. */
  readonly liberal?: boolean;
  /** Give a missing key its field's default. Default `false`. */
  readonly useDefaults?: boolean;
  /** Ignore what is sent for a `read-only` field, and read its default or `null` instead. Default `false`. */
  readonly enforceReadOnlyFields?: boolean;
  /** Refuse a value that breaks a filter. Default `true`. */
  readonly enforceFilters?: boolean;
}

export interface Flags extends Required<ParseFlags> {
  /** The one liberal reading that generic values go without. */
  readonly nullIsEmpty: boolean;
}

export function flagsOf(given: Partial<Flags>): Flags {
  const { liberal = true, useDefaults = false, enforceReadOnlyFields = false, enforceFilters = true } = given;
  return { liberal, useDefaults, enforceReadOnlyFields, enforceFilters, nullIsEmpty: given.nullIsEmpty ?? liberal };
}

const DEFAULT_FLAGS: Flags = /* @__PURE__ */ flagsOf({});

/** How the flags change what `parse` takes for one type. All checking is left to the strict codec beneath. */
export interface FlagEffects {
  /** The other spellings that are read. */
  readonly spellings: (flags: Flags) => Adaptation["read"];
  /** Fits the strict node to the flags, for every tool to see. */
  readonly fit?: (strict: Node, flags: Flags) => Node;
}

type Flagged = Node & { readonly origin?: object };

export const originOf = (node: Flagged): object | undefined => node.origin;

export const readingNode = (strict: Node, reading: FlagEffects, flags = DEFAULT_FLAGS): Flagged => ({
  ...adapterNode(reading.fit?.(strict, flags) ?? strict, { read: reading.spellings(flags) }),
  origin: reading,
});

const isReading = (origin: object | undefined): origin is FlagEffects => origin !== undefined && "spellings" in origin;

/** The rule of a filter, which is kept while `enforceFilters` has taken it off its node. */
interface Filter {
  readonly filter: Omit<Ruled, "inner">;
}

/** Marks a rule as a schema's filter, which `enforceFilters` can switch off and on again. */
export function asFilter(node: CheckNode | RefineNode): Flagged {
  const origin: Filter = { filter: { rule: node.rule, tests: node.tests } };
  return { ...node, origin };
}

const isFilter = (origin: object | undefined): origin is Filter => origin !== undefined && "filter" in origin;

const rewriters = new Map<string, (node: Node) => Node>();

/** The same model under other flags. Codecs that the program supplied have no readings, and so keep their ways. */
export function reflagged(node: Node, flags: Flags): Node {
  const step = (each: Node, rewrite: (child: Node) => Node): Node => {
    const origin = originOf(each);
    if (each.kind === "adapter" && isReading(origin)) return readingNode(rewrite(each.inner), origin, flags);
    const rule = isFilter(origin) && (flags.enforceFilters ? origin.filter : { rule: {}, tests: [] });
    return mapChildren(rule ? { ...each, ...rule } : each, rewrite);
  };
  return cached(rewriters, Object.values(flags).join(), () => rewriter(step))(node);
}
