import fc, { type Arbitrary } from "fast-check";
import {
  attempt,
  hasDuplicates,
  mistake,
  nameOf,
  orThrow,
  nodeOf,
  operation,
  STRENGTHEN,
  string,
  withheldTags,
  type AnyCodec,
  type ArrayNode,
  type CollectionNode,
  type Node,
  type RecordNode,
  type RuleData,
  type TupleNode,
} from "../codec/internal.js";
import { passes } from "../codec/lowering.js";
import { cached, once } from "../codec/support/memo.js";
import { admitter, GUESSES } from "./foreign.js";
import { heightsOf, lowest, partsOf, type Height } from "./heights.js";
import { beyond, limitsOf, type Limits } from "./limits.js";
import { scalars } from "./scalars.js";
import { Growth, REFUSED } from "./size-limit.js";

/** What `arbitrary`, `example` and `checkLaws` need to be told about a model. */
export interface ArbitraryOptions {
  /**
   * Where to draw the values of a part from, by the name that it has from `refine`, `convert`, `record`, `lazy`,
   * `describe` or its class. The values may be strong, one step weaker or wholly weak. Invalid ones are skipped.
   */
  readonly generators?: { readonly [name: string]: Arbitrary<unknown> };
}

/** The generators for one model. */
export interface Generators {
  /** Strong values of any node of the model. */
  readonly of: (node: Node, place: string) => Arbitrary<unknown>;
  readonly height: Height;
  /** Whether the user gave a generator for the node. */
  readonly isGiven: (node: Node) => boolean;
}

type Values = Arbitrary<unknown>;
type Entry = [unknown, unknown];

const ABSENT = Symbol("absent");
/** How many items an array may have beyond those that it needs. */
const EXTRA_ITEMS = 6;
const NO_LIMITS = limitsOf([]);

const ownName = (node: Node): string | undefined => ("name" in node ? node.name : undefined);

/** Says which part needs a generator, and how to give one. `place` is its path, for a part without a name. */
function needsGenerator(name: string | undefined, place: string, reason: string): never {
  const option = `{ generators: { ${/^\w+$/.test(name ?? "Name") ? (name ?? "Name") : JSON.stringify(name)}: fc.constantFrom(…) } }`;
  return mistake(
    name
      ? `${name} (at ${place}) needs a generator: ${reason}. Pass one in the options: ${option}`
      : `The check at ${place} needs a generator: ${reason}. Name it with describe(codec, { name: "Name" }), and pass one in the options: ${option}`,
  );
}

function distinct(items: unknown[], identify: (item: unknown) => unknown): unknown[] {
  if (!hasDuplicates(items.map(identify))) return items;
  const seen = new Set<unknown>();
  return items.filter((item) => {
    const id = identify(item);
    const repeats = typeof id === "object" ? [...seen].some((other) => hasDuplicates([other, id])) : seen.has(id);
    return !repeats && seen.add(id);
  });
}

export function generatorsOf(root: Node, { generators = {} }: ArbitraryOptions): Generators {
  const parts = partsOf(root);
  const names = new Set([...parts].map(ownName));
  for (const [name, given] of Object.entries(generators)) {
    if (!names.has(name)) mistake(`generators: no part of ${nameOf(root)} is named '${name}'`);
    if (typeof given?.generate !== "function") mistake(`generators: '${name}' must be a fast-check arbitrary`);
  }
  const isGiven = (node: Node): boolean => Object.hasOwn(generators, ownName(node) ?? "");
  const height = heightsOf(parts, isGiven);
  if (height(root) === Infinity)
    mistake(`${nameOf(root)} has no finite value: it always holds another part like itself`);
  const growth = new Growth();
  const built = new Map<Node, Values>();

  const build = (node: Node, place: string): Values => cached(built, node, () => within(node, place, []));

  /** One of several ways to go on. Without room it is a way that leads out of any recursion soonest. */
  function choice(ways: readonly (readonly [height: number, values: () => Values])[]): Values {
    const open = ways.filter(([steps]) => steps < Infinity).map(([steps, values]) => ({ steps, values: values() }));
    const [any, least] = [open, lowest(open, ({ steps }) => steps)].map((each) =>
      fc.oneof({ withCrossShrink: true }, ...each.toSorted((a, b) => a.steps - b.steps).map(({ values }) => values)),
    );
    return growth.either(any!, least!);
  }

  const orElse = (nothing: unknown, node: Node, place: string): Values =>
    height(node) === Infinity
      ? fc.constant(nothing)
      : growth.either(fc.option(build(node, place), { nil: nothing, freq: 4 }), fc.constant(nothing));

  /** `identify` gives what must not repeat. */
  function list(
    item: () => Values,
    steps: number,
    limits: Limits,
    identify?: (item: unknown) => unknown,
  ): Arbitrary<unknown[]> {
    const { minLength, maxLength } = limits;
    if (steps === Infinity || minLength > maxLength) return fc.constant(0).map(() => []);
    const values = item();
    const items = growth.part(() => values);
    const upTo = (length: number): Values => {
      // Repeats are dropped, so more are drawn.
      const drawn = identify && minLength > 1 ? 5 * length : length;
      const lists = fc.array(items, { minLength, maxLength: drawn, size: "max" });
      return identify ? lists.map((each) => distinct(each, identify).slice(0, length)) : lists;
    };
    // The cast: both sides give arrays.
    return growth.either(upTo(Math.min(maxLength, minLength + EXTRA_ITEMS)), upTo(minLength)) as Arbitrary<unknown[]>;
  }

  function entries(key: Node, value: Node, place: string, limits = NO_LIMITS): Arbitrary<Entry[]> {
    const entry = (): Values => fc.tuple(build(key, `${place}'s key`), build(value, `${place}[]`));
    // The casts: each item is a pair.
    return list(entry, Math.max(height(key), height(value)), limits, (pair) => (pair as Entry)[0]) as Arbitrary<
      Entry[]
    >;
  }

  function records({ fields, rest }: RecordNode, place: string, limits: Limits): Values {
    const values = fields.map(({ name, node, optional }) =>
      optional ? orElse(ABSENT, node, `${place}.${name}`) : build(node, `${place}.${name}`),
    );
    const declared = fc
      .tuple(...values)
      .map((drawn) => fields.flatMap(({ name }, at): Entry[] => (drawn[at] === ABSENT ? [] : [[name, drawn[at]]])));
    if (!rest) return declared.map(Object.fromEntries);
    const taken = new Set<unknown>(fields.flatMap(({ name, key }) => [name, key]));
    const required = fields.filter((field) => !field.optional).length;
    return fc
      .tuple(declared, entries(nodeOf(string, "a key"), rest.node, place, beyond(required, limits)))
      .map(([own, further]) => Object.fromEntries([...own, ...further.filter(([key]) => !taken.has(key))]));
  }

  /** The member of a variant that takes unknown tags must not draw the tag of another. */
  function withOwnTag(sum: Node, index: number, values: Values, place: string): Values {
    if (sum.kind !== "variant") return values;
    const taken = new Set<unknown>(withheldTags(sum, index));
    if (taken.size === 0) return values;
    return growth.accepted(
      values,
      (value) => (taken.has(Object(value)[sum.tag]) ? REFUSED : value),
      () => needsGenerator(ownName(sum.members[index]!), place, "every random tag of its otherwise was a known one"),
    );
  }

  function given(node: Node, name: string, place: string): Values {
    const ways = [0, 1, Infinity].map((steps) => operation(node, { ...STRENGTHEN, steps, checks: "all" }));
    const strengthen = (value: unknown): unknown => {
      for (const way of ways) {
        const result = way(value);
        if (result._tag === "Right") return result.right;
      }
      return REFUSED;
    };
    return growth.accepted(generators[name]!, strengthen, () =>
      mistake(`generators: the one for '${name}' (at ${place}) gives no valid value`),
    );
  }

  /** `rules` are those of the rungs around the node, and `label` is the nearest name among them. */
  function within(node: Node, place: string, rules: readonly RuleData[], label?: string): Values {
    const name = ownName(node);
    // A generator for all strings is not meant for those that have rules of their own.
    if (name && isGiven(node) && !(node.kind === "scalar" && node.schema && rules.length))
      return given(node, name, place);
    const limits = limitsOf(rules);
    switch (node.kind) {
      case "scalar":
        return scalars(node, limits) ?? needsGenerator(label ?? name, place, "it is an instance of a class");
      case "literal":
        return fc.constantFrom(...node.values);
      case "array":
        return list(
          () => build(node.item, `${place}[]`),
          height(node.item),
          limits,
          limits.unique ? (item) => item : undefined,
        );
      case "tuple": {
        const { items, rest } = node;
        const declared = fc.tuple(...items.map((item, index) => build(item, `${place}[${index}]`)));
        if (!rest) return declared;
        const further = list(() => build(rest, `${place}[]`), height(rest), beyond(items.length, limits));
        return fc.tuple(declared, further).map(([first, others]) => [...first, ...others]);
      }
      case "dictionary":
        return entries(node.key, node.value, place, limits).map(Object.fromEntries);
      case "collection": {
        const [first, second] = membersOf(node);
        return second
          ? entries(first, second, place).map((pairs) => new Map(pairs))
          : list(
              () => build(first, `${place}[]`),
              height(first),
              NO_LIMITS,
              (item) => item,
            ).map((items) => new Set(items));
      }
      case "nullable":
        return orElse(null, node.inner, place);
      case "record":
        return records(node, place, limits);
      case "variant":
      case "union":
        return choice(
          node.members.map((member, index) => [
            height(member),
            () => withOwnTag(node, index, rules.length ? within(member, place, rules) : build(member, place), place),
          ]),
        );
      case "oneKey":
        return choice(
          node.alternatives.map(({ key, node: child }) => [
            height(child),
            () => build(child, `${place}.${key}`).map((value) => ({ [key]: value })),
          ]),
        );
      case "lazy":
        return growth.part(once(() => within(node.target(), place, rules, label ?? name)));
      case "check":
      case "refine": {
        const own = node.kind === "refine" && !node.builtIn ? node.name : (label ?? name);
        let broken = "";
        const admit = (value: unknown): unknown => {
          const failed = node.tests.find((test) => !passes(test, value));
          if (failed) broken = failed.fault.message;
          return failed ? REFUSED : value;
        };
        return growth.accepted(within(node.inner, place, [...rules, node.rule], own), admit, () =>
          needsGenerator(own, place, `no random value passed its rule (${broken})`),
        );
      }
      case "convert": {
        const converts = (weak: unknown): unknown => {
          const strong = attempt(node.strengthen, weak, node.name);
          return strong._tag === "Right" ? strong.right : REFUSED;
        };
        return growth.accepted(within(node.inner, place, [], node.name), converts, () =>
          needsGenerator(node.name, place, `its strengthen accepted no random ${nameOf(node.inner)}`),
        );
      }
      case "foreign": {
        const admit = admitter(node);
        const opaque = node.isOpaque || (node.inner.kind === "scalar" && node.inner.scalar === "unknown");
        const values = opaque
          ? GUESSES
          : within(node.inner, place, node.rule ? [...rules, node.rule] : rules, name ?? label);
        return growth.accepted(
          values,
          (value) => (admit(value) ?? { right: REFUSED }).right,
          () => needsGenerator(name ?? label, place, "the io-ts type accepted no random value"),
        );
      }
      case "via":
        if (!node.givesWireData) return within(node.inner, place, rules, name ?? label);
        return within(node.wire, place, [], name).map((value) => orThrow(attempt(node.decode, value, place)));
      case "extension": {
        const values = within(node.inner, place, rules, name ?? label);
        return node.normalize ? values.map(node.normalize) : values;
      }
      case "chain":
      case "adapter":
      case "versioned":
      case "describe":
        return within(node.inner, place, rules, name ?? label);
    }
  }

  return { of: (node, place) => growth.whole(build(node, place)), height, isGiven };
}

/** The item of a set, or the key and value of a map. */
export function membersOf({ name, inner }: CollectionNode): readonly [Node, Node?] {
  // The casts: this is how a collection's wire form is made.
  const { item } = inner as ArrayNode;
  return name === "Set" ? [item] : ((item as TupleNode).items as [Node, Node]);
}

/**
 * A fast-check arbitrary of valid strong values. It follows ranges, lengths, patterns and formats, tries predicates
 * and conversions on random values, ends on recursive models, and shrinks to values that are valid too.
 * @throws TypeError if the model has no finite value. If no valid value of some part can be found, the error names
 * the part and says how to give it a generator; for a predicate that is only known once values are drawn.
 * @example
 * const Code = sw.refine("Code", sw.string, { pattern: /^[A-Z]{3}$/ });
 * const codes = arbitrary(sw.nonEmpty(Code)); // For fc.property, or fc.sample.
 */
export function arbitrary<C extends AnyCodec>(codec: C, options: ArbitraryOptions = {}): Arbitrary<C["_A"]> {
  const node = nodeOf(codec, "arbitrary's codec");
  return generatorsOf(node, options).of(node, nameOf(node));
}
