// The walk behind `traversal`: down a node and its strong value together, and back up with each part replaced.
import type { Either } from "fp-ts/lib/Either.js";
import {
  add,
  casesOf,
  codecOf,
  convert,
  fault,
  full,
  hasDuplicates,
  IS,
  isNumericKey,
  leaf,
  left,
  mapChildren,
  nameOf,
  nodeOf,
  operation,
  STRENGTHEN,
  unionNode,
  unknown,
  WEAKEN,
  type Failure,
  type Node,
  type OpenGroup,
} from "../../codec/internal.js";
import { enter } from "../../codec/support/depth.js";
import { cached } from "../../codec/support/memo.js";
import { copy, inherited, isPlain, setKey, type Data } from "../../codec/support/values.js";

/** Where the parts are in a model. */
export interface Route {
  readonly parts: ReadonlySet<Node>;
  /** The parts, and every node that leads to one. */
  readonly holders: ReadonlySet<Node>;
}

export interface Walk extends Route {
  readonly visit: (part: unknown) => unknown;
  /** Whether the result is wanted. If not, no rule or conversion is run on the way back. */
  readonly rebuilds: boolean;
}

type Of<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

type Result<Value = unknown> = Either<Failure, Value>;

const right = <Value>(value: Value): Result<Value> => ({ _tag: "Right", right: value });

/**
 * Wrappers are passed in a loop, and only containers recurse, so that the call stack outlasts the depth limit.
 * The casts in this file: a strong value is trusted to have the shape of its node.
 */
export function walk(node: Node, value: unknown, depth: number, how: Walk): Result {
  const passed: Node[] = [];
  while (how.holders.has(node) && !how.parts.has(node)) {
    switch (node.kind) {
      case "adapter":
      case "extension":
      case "describe":
      case "chain":
      case "via":
      case "versioned":
        node = node.inner;
        break;
      case "lazy":
        node = node.target();
        break;
      case "check":
      case "refine":
        passed.push(node);
        node = node.inner;
        break;
      case "convert":
        passed.push(node);
        value = node.weaken(value);
        node = node.inner;
        break;
      case "nullable":
        if (value === null) return restored(passed, right(null), how);
        node = node.inner;
        break;
      case "variant":
      case "union": {
        const member = memberOf(node, value);
        if (member._tag === "Left") return member;
        node = member.right;
        break;
      }
      case "scalar":
      case "literal":
        return restored(passed, right(value), how);
      case "array":
      case "tuple":
        return restored(passed, walkSlots(node, itemSlots(node, value as unknown[]), depth, how), how);
      case "record":
        return restored(passed, walkObject(node, fieldSlots(node, value as Data, depth), depth, how), how);
      case "oneKey":
        return restored(passed, walkOneKey(node, value as Data, depth, how), how);
      case "dictionary":
        return restored(passed, walkDictionary(node, value as Data, depth, how), how);
      case "collection":
        return restored(passed, walkCollection(node, value as Iterable<unknown>, depth, how), how);
      case "foreign":
        return restored(passed, walkForeign(node, value, depth, how), how);
      default:
        return node satisfies never;
    }
  }
  if (how.parts.has(node)) return restored(passed, right(how.visit(value)), how);
  return how.rebuilds ? restored(passed, copier(node)(value), how) : right(value);
}

/** Runs the rules and conversions that were passed on the way down, the innermost first, on the changed value. */
function restored(passed: readonly Node[], beneath: Result, how: Walk): Result {
  if (!how.rebuilds) return beneath;
  return passed.reduceRight(
    (result, node) => (result._tag === "Left" ? result : ownStrengthening(node)(result.right)),
    beneath,
  );
}

function memberOf(node: Of<"variant" | "union">, value: unknown): Result<Node> {
  if (node.kind === "variant") {
    const tag = (value as Data)[node.tag];
    const { cases, otherwise } = casesOf(node);
    const chosen = cases.find(({ values }) => values.some((each) => each === tag))?.node ?? otherwise;
    // What is no member itself is the union of those that share the tag.
    if (chosen)
      return chosen.kind === "union" && !node.members.includes(chosen) ? memberOf(chosen, value) : right(chosen);
  }
  const index = memberChooser(node)(value);
  if (index._tag === "Right") return right(node.members[index.right]!);
  if (node.kind !== "union" || node.picks !== "fullest") return index;
  // The chooser strengthens, and so refuses a further key that another member fails at. A strong value may have one.
  const members = node.members.filter((member) => checker(member)(value)._tag === "Right");
  if (members.length === 0 || members.length === node.members.length) return index;
  return members.length === 1 ? right(members[0]!) : memberOf(unionNode(members), value);
}

/** One value in a container, with its place in a failure's path. */
type Slot = readonly [key: string | number, node: Node, value: unknown];

function walkSlots(container: Node, slots: readonly Slot[], depth: number, how: Walk): Result<unknown[]> {
  const within = enter(depth);
  const values: unknown[] = [];
  let group: OpenGroup | undefined;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index]!;
    const result = walk(slot[1], slot[2], within, how);
    if (result._tag === "Right") values.push(result.right);
    else group = add(group, nameOf(container), slot[0], result.left);
    if (group && full(group)) break;
  }
  return group ? left(group) : right(values);
}

const itemSlots = (node: Of<"array" | "tuple">, items: readonly unknown[]): Slot[] =>
  items.map((item, index) => [
    index,
    node.kind === "array" ? node.item : (node.items[index] ?? node.rest ?? ANYTHING),
    item,
  ]);

function fieldSlots(node: Of<"record">, value: Data, depth: number): Slot[] {
  const isThere = (name: string): boolean =>
    value[name] !== undefined && (Object.hasOwn(value, name) || !inherited(name));
  const fields = node.fields.filter(({ name, optional }) => !optional || isThere(name));
  const slots = fields.map(({ name, node: field }): Slot => [name, field, value[name]]);
  if (node.rest || node.unknownKeys === "keep") {
    const declared = new Set(node.fields.map(({ name }) => name));
    for (const key of Object.keys(value).filter((each) => !declared.has(each))) {
      slots.push(node.rest ? [key, node.rest.node, value[key]] : [key, ANYTHING, copy(value[key], depth)]);
    }
  }
  return slots;
}

function walkObject(node: Node, slots: readonly Slot[], depth: number, how: Walk): Result {
  const result = walkSlots(node, slots, depth, how);
  if (result._tag === "Left") return result;
  return right(Object.fromEntries(slots.map(([key], index) => [key, result.right[index]])));
}

function walkOneKey(node: Of<"oneKey">, value: Data, depth: number, how: Walk): Result {
  const given = node.alternatives.filter(({ key }) => Object.hasOwn(value, key));
  const slots = given.map(({ key, node: alternative }): Slot => [key, alternative, value[key]]);
  return slots.length === 1 ? walkObject(node, slots, depth, how) : checker(node)(value);
}

function walkDictionary(node: Of<"dictionary">, value: Data, depth: number, how: Walk): Result {
  const keys = Object.keys(value);
  const isNumeric = isNumericKey(node.key, "value");
  const slots = keys.flatMap((key): Slot[] => [
    [key, node.key, isNumeric ? Number(key) : key],
    [key, node.value, value[key]],
  ]);
  const result = walkSlots(node, slots, depth, how);
  if (result._tag === "Left") return result;
  const output: Data = {};
  for (const [index, oldKey] of keys.entries()) {
    const key = String(result.right[2 * index]);
    if (Object.hasOwn(output, key)) {
      const repeated = leaf(nameOf(node.key), fault("duplicate", "key must not stand for the same as another"));
      return left(add(undefined, nameOf(node), oldKey, repeated));
    }
    setKey(output, key, result.right[2 * index + 1]);
  }
  return right(output);
}

function walkCollection({ name, inner }: Of<"collection">, value: Iterable<unknown>, depth: number, how: Walk): Result {
  const result = walk(inner, [...value], depth, how);
  if (result._tag === "Left" || !how.rebuilds) return result;
  const isMap = name === "Map";
  const entries = result.right as [unknown, unknown][];
  if (hasDuplicates(isMap ? entries.map(([key]) => key) : entries))
    return left(leaf(name, fault("duplicate", `must not repeat ${isMap ? "a key" : "an item"}`)));
  return right(isMap ? new Map(entries) : new Set(entries));
}

/** Each member of an intersection changes its own keys. Only the io-ts type knows its rules, so it checks the result. */
function walkForeign(node: Of<"foreign">, value: unknown, depth: number, how: Walk): Result {
  for (const member of [node.inner, ...(node.others ?? [])]) {
    const result = walk(member, value, depth, how);
    if (result._tag === "Left") return result;
    const merges = node.others !== undefined && isPlain(result.right);
    if (how.rebuilds) value = merges ? { ...(value as Data), ...(result.right as Data) } : result.right;
  }
  return how.rebuilds ? checker(node)(value) : right(value);
}

/** A function of a node, whose result is kept for as long as the node is. */
function perNode<Kind extends Node, Made>(make: (node: Kind) => Made): (node: Kind) => Made {
  const made = new WeakMap<Kind, Made>();
  return (node) => cached(made, node, () => make(node));
}

const ANYTHING = /* @__PURE__ */ nodeOf(unknown, "unknown");

const checker = /* @__PURE__ */ perNode((node) => operation(node, IS));

/** Copying a strong value is weakening it by no steps. */
const copier = /* @__PURE__ */ perNode((node) => operation(node, { ...WEAKEN, steps: 0 }));

/** Strengthens by one node alone, and trusts what lies beneath it. */
const ownStrengthening = /* @__PURE__ */ perNode((node) => {
  const alone = mapChildren(node, () => ANYTHING);
  return operation(alone, STRENGTHEN);
});

/** Gives the index of a value's member. Each member is converted to its index, so the choice is the union's own. */
const memberChooser = /* @__PURE__ */ perNode((node: Of<"variant" | "union">) => {
  const numbered = node.members.map((member, index) => {
    const conversion = { strengthen: () => index, weaken: () => undefined, is: () => true };
    return nodeOf(convert(nameOf(member), codecOf(member), conversion), "a member");
  });
  return operation<number>(unionNode(numbered, node.kind === "union" ? node.picks : undefined), STRENGTHEN);
});
