import type { Either } from "fp-ts/lib/Either.js";
import {
  casesOf,
  ENCODE,
  keptOperation,
  mapChildren,
  nodeOf,
  operation,
  PARSE,
  rewriter,
  withoutFallbacks,
  type AnyCodec,
  type Failure,
  type Node,
  type Operation,
  type VariantNode,
} from "../../codec/internal.js";
import { extensionNode, lower, pipe, transforming } from "../../codec/lowering.js";
import { enter } from "../../codec/support/depth.js";
import { cached } from "../../codec/support/memo.js";
import { isPlain, setKey, type Data } from "../../codec/support/values.js";
import type { Patch } from "../../types/wire-forms.js";
import { isObjectNode, isOpen, slotAt, wireMembers, type ObjectNode } from "./wire-shapes.js";

const own = (data: Data, key: string): unknown => (Object.hasOwn(data, key) ? data[key] : undefined);

function memberFor(variant: VariantNode, tag: unknown): Node | undefined {
  const { cases, absent, otherwise } = casesOf(variant);
  if (tag === null || tag === undefined)
    return cases.find(({ values }) => values.includes(null) && tag === null)?.node ?? absent;
  return cases.find(({ values }) => values.some((value) => value === tag))?.node ?? otherwise;
}

/** The objects that patched data may be, and whether the patch turns it into another member of a variant. */
interface Target {
  readonly objects: ObjectNode[];
  isReplaced: boolean;
  /** The keys that hold a version. To change one would run old steps over new data. */
  readonly fixed: string[];
}

function findTarget(node: Node, data: Data, patch: Data, found: Target): void {
  if (node.kind === "versioned") found.fixed.push(node.key);
  if (node.kind === "variant") {
    const { key } = casesOf(node);
    const [before, given] = [own(data, key), own(patch, key)];
    const member = memberFor(node, given === undefined ? before : given);
    // A tag that is cleared gets its default, which it may have already.
    if (given !== undefined && (given === null ? member !== memberFor(node, before) : given !== before))
      found.isReplaced = true;
    if (member) findTarget(member, data, patch, found);
  } else if (isObjectNode(node)) {
    found.objects.push(node);
  } else {
    for (const member of wireMembers(node)) findTarget(member, data, patch, found);
  }
}

const reaches = (node: Node, wanted: (form: Node) => boolean): boolean =>
  wanted(node) || wireMembers(node).some((member) => reaches(member, wanted));

const listsNull = (node: Node): boolean => node.kind === "literal" && node.values.includes(null);

/** Whether `null` is the value that a cleared key gets. A `json` field holds it only if it cannot be absent. */
function holdsNull(object: ObjectNode, key: string): boolean {
  const slot = slotAt(object, key);
  if (!slot?.isField) return false;
  return reaches(slot.node, listsNull) || (!slot.mayLack && reaches(slot.node, isOpen));
}

function clearsToNull(objects: readonly ObjectNode[], data: Data, key: string): boolean {
  const holding = objects.filter((object) => holdsNull(object, key));
  if (holding.length === 0 || holding.length === objects.length) return holding.length > 0;
  // The members of a union disagree, so it is for those that the data belongs to.
  return holding.some((object) => keptOperation(object, PARSE)({ ...data, [key]: null })._tag === "Right");
}

/** The key of a `oneKey` is its tag, so a patch that sets another one replaces it. */
const setsOtherKey = (data: Data, patch: Data): boolean =>
  Object.keys(patch).some((key) => patch[key] !== null && patch[key] !== undefined && !Object.hasOwn(data, key));

/** RFC 7396's merge of wire data that one of `nodes` describes. With no nodes it is exactly the RFC's. */
function merged(nodes: readonly Node[], given: unknown, patch: unknown, depth: number): unknown {
  if (!isPlain(patch)) return patch;
  const inner = enter(depth);
  const before = isPlain(given) ? given : {};
  const target: Target = { objects: [], isReplaced: false, fixed: [] };
  for (const node of nodes) findTarget(node, before, patch, target);
  const { objects } = target;
  const isOneKey = objects.length > 0 && objects.every(({ kind }) => kind === "oneKey");
  const data: Data = target.isReplaced || (isOneKey && setsOtherKey(before, patch)) ? {} : { ...before };
  const cleared: string[] = [];
  for (const [key, change] of Object.entries(patch)) {
    if (target.fixed.includes(key) && Object.hasOwn(data, key)) continue;
    if (change === null) cleared.push(key);
    else if (change !== undefined) {
      const parts = new Set(objects.flatMap((object) => slotAt(object, key)?.node ?? []));
      setKey(data, key, merged([...parts], own(data, key), change, inner));
    }
  }
  for (const key of cleared) {
    // A `oneKey` that has been given another key has no room for this one.
    const isLeft = isOneKey && Object.keys(data).some((other) => other !== key);
    if (!isLeft && clearsToNull(objects, data, key)) setKey(data, key, null);
    else delete data[key];
  }
  return data;
}

const droppingNothing = /* @__PURE__ */ rewriter((node, rewrite) =>
  mapChildren(
    node.kind === "record" && node.unknownKeys === "drop" ? { ...node, unknownKeys: "reject" } : node,
    rewrite,
  ),
);

/** Where a patch spoils one member of a union, another must not take the result by dropping some of it. */
const losingNothing = /* @__PURE__ */ rewriter((node, rewrite) =>
  node.kind === "union" ? droppingNothing(node) : mapChildren(node, rewrite),
);

const patchers = /* @__PURE__ */ new WeakMap<Node, Operation>();

/** It takes wire data and a patch. As an operation it has the limits of `parse`, and a patch that throws has failed. */
const newPatcher = (node: Node): Operation =>
  operation(
    extensionNode(losingNothing(withoutFallbacks(node)), ({ inner }, mode, name) => {
      const plan = lower(inner, mode, name);
      const merge = ([data, patch]: [unknown, unknown], depth: number): unknown =>
        patch === undefined ? data : merged([node], data, patch, depth);
      return pipe(transforming(plan.type, merge), plan);
    }),
    PARSE,
  );

/**
 * Applies a JSON Merge Patch (RFC 7396), as `patchOf` reads it, and runs every rule on the result. Each object on the
 * wire merges, but a variant whose tag changes is replaced, as are arrays. `null` clears a field: to `null` if it is
 * nullable, and otherwise to absent or its default. Failures have wire keys in their paths. The value stays as it is.
 * @example
 * const User = sw.struct({ age: sw.uint8, nick: sw.optional(sw.string) });
 * sw.orThrow(sw.applyPatch(User, User.parseOrThrow({ age: 3, nick: "A" }), { nick: null })); //=> { age: 3 }
 */
export function applyPatch<C extends AnyCodec>(
  codec: C,
  value: C["_A"],
  patch: NoInfer<Patch<C["_O"]>>,
): Either<Failure, C["_A"]> {
  const node = nodeOf(codec, "applyPatch's codec");
  const data = keptOperation(node, ENCODE)(value);
  return data._tag === "Left" ? data : cached(patchers, node, newPatcher)([data.right, patch]);
}
