// How the parse flags act. A reading adjusts the input of `parse` and leaves all checking to the codec beneath it.
import {
  call,
  draftDescribe,
  lower,
  mapChildren,
  readsWire,
  renamed,
  rewriter,
  type CheckNode,
  type DescribeNode,
  type Mode,
  type Node,
  type Plan,
  type RefineNode,
  type Ruled,
  type Run,
} from "../../codec/internal.js";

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

export interface Reading {
  /** Wraps the function that parses the inner node. */
  readonly around: (run: Run, flags: Flags, inner: Node) => Run;
  /** Fits the inner node to the flags, for every tool to see. */
  readonly fit?: (inner: Node, flags: Flags) => Node;
  /** Changes the inner node for parsing alone. */
  readonly prepare?: (inner: Node, flags: Flags) => Node;
}

/** It passes for a `describe` node that says nothing, so JSON Schema, CBOR and the rest see the strict type. */
export interface ReadingNode<Kind extends Reading = Reading> extends DescribeNode {
  readonly reading: Kind;
  readonly flags: Flags;
}

export const isReading = (node: Node): node is ReadingNode => "reading" in node;

function lowerReading(node: DescribeNode, mode: Mode): Plan {
  if (!isReading(node) || !readsWire(mode)) return lower(node.inner, mode);
  const { reading, flags, inner } = node;
  const plan = lower(reading.prepare?.(inner, flags) ?? inner, mode);
  return call(plan.type, (build, type) =>
    reading.around(build(type === plan.type ? plan : renamed(plan, type)), flags, inner),
  );
}

export const readingNode = (inner: Node, reading: Reading, flags = DEFAULT_FLAGS): ReadingNode => ({
  kind: "describe",
  lower: lowerReading,
  draft: draftDescribe,
  inner: reading.fit?.(inner, flags) ?? inner,
  reading,
  flags,
});

/** A reading that only rewrites the input. */
export const adjusting = (adjust: (input: unknown, flags: Flags) => unknown): Reading => ({
  around: (run, flags) => (input, depth) => run(adjust(input, flags), depth),
});

/** Marks a rule as a schema's filter, which `enforceFilters` can switch off and on again. */
export const asFilter = <Rule extends Node & Ruled>(node: Rule): Rule & { readonly filter: Ruled } => ({
  ...node,
  filter: node,
});

const isFilter = (node: Node): node is (CheckNode | RefineNode) & { readonly filter: Ruled } => "filter" in node;

const rewriters = new Map<string, (node: Node) => Node>();

/** The same model under other flags. Codecs that the program supplied have no readings, and so keep their ways. */
export function reflagged(node: Node, flags: Flags): Node {
  const key = Object.values(flags).join();
  if (!rewriters.has(key)) {
    const step = (each: Node, rewrite: (child: Node) => Node): Node => {
      if (isReading(each)) return readingNode(rewrite(each.inner), each.reading, flags);
      if (!isFilter(each)) return mapChildren(each, rewrite);
      const { rule, tests } = flags.enforceFilters ? each.filter : { rule: {}, tests: [] };
      return { ...each, rule, tests, inner: rewrite(each.inner) };
    };
    rewriters.set(key, rewriter(step));
  }
  return rewriters.get(key)!(node);
}
