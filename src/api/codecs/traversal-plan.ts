// The plan behind `traversal`. It is the plan that copies a strong value, with a call at each part, and with the rules
// and conversions around a part run again on what that call gave.
import type { Either } from "fp-ts/lib/Either.js";
import {
  casesOf,
  codecOf,
  convert,
  fault,
  hasDuplicates,
  IS,
  keptOperation,
  leaf,
  left,
  mapChildren,
  nameOf,
  nodeOf,
  operation,
  right,
  STRENGTHEN,
  unionNode,
  unknown,
  WEAKEN,
  type CollectionNode,
  type Failure,
  type ForeignNode,
  type Mode,
  type Node,
  type Operation,
  type UnionNode,
  type VariantNode,
} from "../../codec/internal.js";
import { calling, extensionNode, lower, passing, pipe, transforming, type Plan } from "../../codec/lowering.js";
import { cached, once } from "../../codec/support/memo.js";
import { isPlain, type Data } from "../../codec/support/values.js";

/** Where the parts are in a model. */
export interface Route {
  readonly parts: ReadonlySet<Node>;
  /** The parts, and every node that leads to one. */
  readonly holders: ReadonlySet<Node>;
}

export interface Visiting extends Route {
  readonly visit: (part: unknown) => unknown;
  /** Whether the result is wanted. If not, no rule or conversion is run on the way back. */
  readonly rebuilds: boolean;
}

/** Copying a strong value is weakening it by no steps. */
const COPY: Mode = { ...WEAKEN, steps: 0 };

const running = (type: string, call: Operation): Plan => ({ kind: "call", type, call });

/** The casts in this file: a strong value is trusted to have the shape of its node. */
export function visitingOperation(root: Node, { parts, holders, visit, rebuilds }: Visiting): Operation {
  const plans = new Map<Node, Plan>();
  const planOf = (node: Node): Plan => cached(plans, node, () => newPlan(node));
  const visiting = (node: Node): Node => extensionNode(node, () => planOf(node));
  const thenRestoring = (plan: Plan, restore: Operation): Plan =>
    rebuilds ? pipe(plan, running(plan.type, restore)) : plan;

  function newPlan(node: Node): Plan {
    const type = nameOf(node);
    if (parts.has(node)) return calling(type, visit);
    if (!holders.has(node)) return rebuilds ? lower(node, COPY) : passing(type);
    switch (node.kind) {
      case "scalar":
      case "literal":
      case "nullable":
      case "array":
      case "tuple":
      case "record":
      case "oneKey":
      case "dictionary":
        return lower(mapChildren(node, visiting), COPY);
      case "adapter":
      case "extension":
      case "describe":
      case "chain":
      case "via":
      case "versioned":
        return planOf(node.inner);
      case "lazy":
        return { kind: "ref", type, target: once(() => planOf(node.target())) };
      case "check":
      case "refine":
        return thenRestoring(planOf(node.inner), ownStrengthening(node));
      case "convert":
        return thenRestoring(pipe(calling(type, node.weaken), planOf(node.inner)), ownStrengthening(node));
      case "collection": {
        const spread = transforming(type, (collection: Iterable<unknown>) => [...collection]);
        return thenRestoring(pipe(spread, planOf(node.inner)), (entries) => collected(node, entries as unknown[][]));
      }
      case "variant":
      case "union":
        return memberPlan(node, planOf);
      case "foreign":
        return thenRestoring(foreignPlan(node, planOf, rebuilds), keptOperation(node, IS));
    }
  }

  return operation(visiting(root), COPY);
}

/** Strengthens by one node alone, and trusts what lies beneath it. */
function ownStrengthening(node: Node): Operation {
  const alone = mapChildren(node, () => nodeOf(unknown, "unknown"));
  return operation(alone, STRENGTHEN);
}

function collected({ name }: CollectionNode, entries: unknown[][]): Either<Failure, unknown> {
  const isMap = name === "Map";
  if (hasDuplicates(isMap ? entries.map(([key]) => key) : entries))
    return left(leaf(name, fault("duplicate", `must not repeat ${isMap ? "a key" : "an item"}`)));
  return right(isMap ? new Map(entries as [unknown, unknown][]) : new Set(entries));
}

/** Each member of an intersection changes its own keys. Only the io-ts type knows its rules, so the caller checks the result. */
function foreignPlan({ inner, others }: ForeignNode, planOf: (node: Node) => Plan, rebuilds: boolean): Plan {
  if (!others) return planOf(inner);
  function join(input: unknown, [result]: readonly unknown[]): unknown {
    if (!rebuilds) return input;
    return isPlain(result) ? { ...(input as Data), ...(result as Data) } : result;
  }
  const merging = (member: Node): Plan => ({ kind: "fork", type: nameOf(member), plans: [planOf(member)], join });
  return pipe(merging(inner), ...others.map(merging));
}

type Choice = UnionNode | VariantNode;

/** Members that competed would each visit the parts. So the member is found first, and it alone runs. */
function memberPlan(node: Choice, planOf: (node: Node) => Plan): Plan {
  const type = nameOf(node);
  const members = [...new Set(membersOf(node))];
  const labelled = running(type, (value) => {
    const member = memberOf(node, value);
    return member._tag === "Left" ? member : right({ index: members.indexOf(member.right), value });
  });
  const unlabelled = transforming(type, ({ value }: Data) => value);
  const cases = members.map((member, index) => ({ values: [index], plan: pipe(unlabelled, planOf(member)) }));
  const selector = { by: "key", key: "index" } as const;
  return pipe(labelled, { kind: "switch", type, selector, cases, otherwise: unlabelled });
}

/** All that `memberOf` can give. */
function membersOf(node: Choice): readonly Node[] {
  if (node.kind === "union") return node.members;
  const { cases, otherwise } = casesOf(node);
  const chosen = [...cases.map((each) => each.node), ...(otherwise ? [otherwise] : [])];
  return [...node.members, ...chosen.flatMap((each) => (sharesTag(node, each) ? each.members : [each]))];
}

/** Whether what a tag selects is no member itself, but the union of those that share the tag. */
const sharesTag = (variant: VariantNode, chosen: Node): chosen is UnionNode =>
  chosen.kind === "union" && !variant.members.includes(chosen);

function memberOf(node: Choice, value: unknown): Either<Failure, Node> {
  if (node.kind === "variant") {
    const tag = (value as Data)[node.tag];
    const { cases, otherwise } = casesOf(node);
    const chosen = cases.find(({ values }) => values.some((each) => each === tag))?.node ?? otherwise;
    if (chosen) return sharesTag(node, chosen) ? memberOf(chosen, value) : right(chosen);
  }
  const index = cached(choosers, node, () => memberChooser(node))(value);
  if (index._tag === "Right") return right(node.members[index.right]!);
  if (node.kind !== "union" || node.picks !== "fullest") return index;
  // The chooser strengthens, and so refuses a further key that another member fails at. A strong value may have one.
  const members = node.members.filter((member) => keptOperation(member, IS)(value)._tag === "Right");
  if (members.length === 0 || members.length === node.members.length) return index;
  return members.length === 1 ? right(members[0]!) : memberOf(unionNode(members), value);
}

const choosers = /* @__PURE__ */ new WeakMap<Choice, Operation<number>>();

/** Gives the index of a value's member. Each member is converted to its index, so the choice is the union's own. */
function memberChooser(node: Choice): Operation<number> {
  const numbered = node.members.map((member, index) => {
    const conversion = { strengthen: () => index, weaken: () => undefined, is: () => true };
    return nodeOf(convert(nameOf(member), codecOf(member), conversion), "a member");
  });
  return operation<number>(unionNode(numbered, node.kind === "union" ? node.picks : undefined), STRENGTHEN);
}
