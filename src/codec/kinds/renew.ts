// Copying a strong value so that it shares nothing with the original, as each use of a default must. Strengthening by
// no steps copies the containers. This rewriting sees to what that would pass on as it is.
import { innerOperation, type Operation } from "../engine/operation.js";
import { extensionNode } from "../model/extension.js";
import { lower } from "../model/lower.js";
import { ENCODE, IS, PARSE, STRENGTHEN } from "../model/mode.js";
import type { ConvertNode, Node, RecordNode } from "../model/node.js";
import { mapChildren, mayReach, rewriter } from "../model/walk.js";
import type { Plan } from "../plan/plan.js";
import { calling, pipe, testing, transforming } from "../plan/steps.js";
import { copyMutable } from "../support/copy-mutable.js";
import type { Data } from "../support/values.js";
import { attempting } from "./attempt.js";
import { carrierGuard } from "./convert.js";

/** `node`, whose result then goes through the plan that `after` makes. */
const followedBy = (node: Node, after: (type: string) => Plan): Node =>
  extensionNode(node, ({ inner }, mode, name) => {
    const plan = lower(inner, mode, name);
    return pipe(plan, after(plan.type));
  });

const isInstance = (node: Node): boolean => node.kind === "scalar" && node.scalar === "instance";

/** Only its own functions can make another carrier. */
const remade = ({ name, weaken, strengthen, is }: ConvertNode, inner: Node): Node =>
  extensionNode(inner, (node, mode) => {
    const guard = mode.checks === "all" ? carrierGuard(name, is) : undefined;
    return pipe(testing(name, guard), calling(name, weaken), lower(node.inner, mode), attempting(name, strengthen));
  });

/** Another library's value may be one of which a copy is not valid. */
function copyingIfValid(node: Node): (type: string) => Plan {
  const is = innerOperation(node, IS);
  return (type) => calling(type, (value) => [copyMutable(value, 0)].find((copy) => is(copy)._tag === "Right") ?? value);
}

function copyingKeptKeys({ fields }: RecordNode): (type: string) => Plan {
  const declared = new Set(fields.map(({ name }) => name));
  const copied = (record: Data, depth: number): Data =>
    Object.fromEntries(
      Object.entries(record).map(([key, part]) => [key, declared.has(key) ? part : copyMutable(part, depth)]),
    );
  return (type) => transforming(type, copied);
}

const renewing = /* @__PURE__ */ rewriter((given, rewrite) => {
  if (given.kind === "convert") return remade(given, rewrite(given.inner));
  if (given.kind === "foreign" && given.isOpaque) return followedBy(given, copyingIfValid(given));
  const node = mapChildren(given, rewrite);
  if (node.kind === "scalar" && node.withContents) return followedBy(node, (type) => transforming(type, copyMutable));
  // Only its wire form can make another of an instance.
  if (given.kind === "via" && mayReach(given.inner, isInstance))
    return followedBy(node, () => pipe(lower(given, ENCODE), lower(given, PARSE)));
  const shape = given.kind === "foreign" ? given.inner : given;
  return shape.kind === "record" && shape.unknownKeys === "keep" ? followedBy(node, copyingKeptKeys(shape)) : node;
});

export const renewer = (node: Node): Operation =>
  innerOperation(renewing(node), { ...STRENGTHEN, steps: 0, checks: "none" });
