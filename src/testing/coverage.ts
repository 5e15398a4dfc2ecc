// Values that between them have every member, literal and field of a model, present and absent, and that lie on both
// sides of given limits. Random values seldom have those. The same model always gives the same values.
import fc from "fast-check";
import { attempt, ModelError, nodeOf, string, type Node, type RecordNode, type RuleData } from "../codec/internal.js";
import { passes } from "../codec/lowering.js";
import { cached } from "../codec/support/memo.js";
import { membersOf, type Generators } from "./arbitrary.js";
import { memberStep, type Path } from "./field-paths.js";
import { admitter } from "./foreign.js";
import { beyond, limitsOf, type Limits } from "./limits.js";
import { probes, sizesWithin, type Marks } from "./probes.js";

/** Values that differ in one field alone. */
export interface Family {
  readonly path: Path;
  readonly values: readonly unknown[];
}

export interface Coverage {
  /** Few values, in which all fields vary at once. The first is a full one, and the last a large one. */
  readonly values: readonly unknown[];
  readonly families: readonly Family[];
}

const ABSENT = Symbol("absent");
const MOST_FAMILIES = 2000;
/** What a record that keeps unknown keys is given. */
const KEPT = { _kept: true };

const only = (values: readonly unknown[]): Coverage => ({ values, families: [] });

/** Each value becomes any number of others, which lie `steps` further out. */
const changed = ({ values, families }: Coverage, steps: Path, change: (value: unknown) => unknown[]): Coverage => ({
  values: values.flatMap(change),
  families: families.map((family) => ({ path: [...steps, ...family.path], values: family.values.flatMap(change) })),
});

const joined = (all: readonly Coverage[]): Coverage => ({
  values: all.flatMap(({ values }) => values),
  families: all.flatMap(({ families }) => families).slice(0, MOST_FAMILIES),
});

/** `nothing` comes second, so that one value lacks all that it may. */
const orElse = (nothing: unknown, { values, families }: Coverage): Coverage => ({
  values: values.toSpliced(1, 0, nothing),
  families,
});

/** The values that `make` gives for one value of each part. */
function product(parts: readonly (readonly [step: string, Coverage])[], make: (parts: unknown[]) => unknown): Coverage {
  const lists = parts.map(([, { values }]) => values);
  if (lists.some((list) => list.length === 0)) return only([]);
  const row = (index: (at: number) => number): unknown[] => lists.map((list, at) => list.at(index(at) % list.length));
  const length = Math.max(1, ...lists.map((list) => list.length));
  // In the shifted rows, parts of one model differ, so that two of them cannot be swapped unseen.
  const shifted = lists.length > 1 ? [row((at) => at), row((at) => at >> 1), row(() => -1)] : [];
  const first = row(() => 0);
  const varied = parts.map(([step, part], at): Coverage => {
    const { values, families } = changed(part, [step], (value) => [make(first.with(at, value))]);
    return { values: [], families: [{ path: [step], values }, ...families] };
  });
  const rows = [...Array.from({ length }, (_, index) => row(() => index)), ...shifted];
  return { values: rows.map(make), families: joined(varied).families };
}

export function coverageOf(model: Node, generators: Generators, marks: Marks): Coverage {
  const known = new Map<Node, Coverage>();
  const open = new Set<Node>();

  /** A part may have values only with the help of what is around it, which then has its own samples. */
  function samples(node: Node, numRuns = 2): unknown[] {
    try {
      return generators.height(node) === Infinity
        ? []
        : fc.sample(generators.of(node, ""), { seed: 1, numRuns, unbiased: true });
    } catch (error) {
      if (error instanceof ModelError) return [];
      throw error;
    }
  }

  const of = (node: Node): Coverage => cached(known, node, () => within(node, []));

  /** Lists that hold each value of `item`, and one of each size. `drawn` gives items that mostly differ. */
  function lists(item: Coverage, limits: Limits, drawn?: (count: number) => unknown[]): Coverage {
    const [first] = item.values;
    if (item.values.length === 0 || limits.maxLength === 0) return only([[]]);
    const filled = (size: number): unknown[] => (drawn ? drawn(size) : Array<unknown>(size).fill(first));
    const padding = limits.minLength > 1 ? filled(limits.minLength - 1) : [];
    const { values, families } = changed(item, ["[]"], (value) => [[value, ...padding]]);
    const [least, ...others] = sizesWithin(limits, [2, ...marks.counts]).map(filled);
    return { values: [...values.toSpliced(1, 0, least), ...others], families };
  }

  /** Up to `count` different values of a part. */
  const distinct = (node: Node, count: number): unknown[] =>
    count === 0 ? [] : [...new Set(samples(node, 3 * count + 10))].slice(0, count);

  function entries(key: Node, value: Node, limits: Limits, make: (pairs: [unknown, unknown][]) => unknown): Coverage {
    const [keys, values] = [of(key).values, of(value)];
    if (keys.length === 0 || values.values.length === 0) return only([make([])]);
    const pairs = joined([
      changed(values, [], (each) => [[keys[0], each]]),
      only(keys.slice(1).map((each) => [each, values.values[0]])),
    ]);
    const drawn = (count: number): unknown[] => distinct(key, count).map((each) => [each, values.values[0]]);
    // The cast: each item is a pair.
    return changed(lists(pairs, limits, drawn), [], (each) => [make(each as [unknown, unknown][])]);
  }

  function records({ fields, rest, unknownKeys }: RecordNode, limits: Limits): Coverage {
    const parts = fields.map(
      ({ name, node, optional }) => [name, optional ? orElse(ABSENT, of(node)) : of(node)] as const,
    );
    const make = (values: unknown[]): unknown =>
      Object.fromEntries(fields.flatMap(({ name }, at) => (values[at] === ABSENT ? [] : [[name, values[at]]])));
    const declared = product(parts, make);
    const [first] = declared.values;
    if (!first || (!rest && unknownKeys !== "keep")) return declared;
    const further = rest
      ? entries(nodeOf(string, "a key"), rest.node, beyond(fields.length, limits), Object.fromEntries)
      : only([KEPT]);
    return joined([declared, changed(further, [], (keys) => [{ ...Object(keys), ...first }])]);
  }

  /** What passes, or if the rule refuses some, also other ways to vary the same parts. */
  function admitted(node: Node, inner: Coverage, admit: (value: unknown) => unknown[]): Coverage {
    const { values, families } = changed(inner, [], admit);
    if (values.length === inner.values.length && values.length > 0) return { values, families };
    const others = families.flatMap((family) => family.values).slice(0, 2 * inner.values.length);
    return { values: [...(values.length < 3 ? samples(node) : []), ...values, ...others], families };
  }

  /** `rules` are those around the node, and `outer` is the node that has them all. */
  function within(node: Node, rules: readonly RuleData[], outer = node): Coverage {
    if (generators.isGiven(node)) return only(samples(outer, 5));
    const limits = limitsOf(rules);
    switch (node.kind) {
      case "scalar": {
        const drawn = samples(outer);
        return only([...new Set([...drawn, ...probes(node, limits, marks, drawn[0])])]);
      }
      case "literal":
        return only(node.values);
      case "array":
        return lists(of(node.item), limits, limits.unique ? (count) => distinct(node.item, count) : undefined);
      case "tuple": {
        const declared = product(
          node.items.map((item, index) => [`[${index}]`, of(item)]),
          (items) => items,
        );
        const [first] = declared.values;
        if (!node.rest || !Array.isArray(first)) return declared;
        const further = lists(of(node.rest), beyond(first.length, limits));
        return joined([declared, changed(further, [], (items) => [first.concat(items)])]);
      }
      case "dictionary":
        return entries(node.key, node.value, limits, Object.fromEntries);
      case "collection": {
        const [first, second] = membersOf(node);
        if (second) return entries(first, second, limits, (pairs) => new Map(pairs));
        const items = lists(of(first), limits, (count) => distinct(first, count));
        return changed(items, [], (each) => [new Set(Object(each))]);
      }
      case "record":
        return records(node, limits);
      case "oneKey":
        return joined(
          node.alternatives.map(({ key, node: part }) => changed(of(part), [key], (each) => [{ [key]: each }])),
        );
      case "nullable":
        return orElse(null, of(node.inner));
      case "variant":
      case "union":
        return joined(node.members.map((member, at) => changed(of(member), [memberStep(node, at)], (each) => [each])));
      case "lazy": {
        if (open.has(node)) return only(samples(node));
        open.add(node);
        const found = within(node.target(), rules, outer);
        open.delete(node);
        return found;
      }
      case "check":
      case "refine":
        return admitted(node, within(node.inner, [...rules, node.rule], outer), (value) =>
          node.tests.every((test) => passes(test, value)) ? [value] : [],
        );
      case "convert":
        return admitted(node, of(node.inner), (weak) => {
          const strong = attempt(node.strengthen, weak, node.name);
          return strong._tag === "Right" ? [strong.right] : [];
        });
      case "foreign": {
        const admit = admitter(node);
        return admitted(node, of(node.inner), (value) =>
          [admit(value)].flatMap((result) => (result ? [result.right] : [])),
        );
      }
      case "chain":
      case "adapter":
      case "extension":
      case "via":
      case "versioned":
      case "describe":
        return within(node.inner, rules, outer);
    }
  }

  return of(model);
}
