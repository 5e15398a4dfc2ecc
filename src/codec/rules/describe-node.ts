// The node that holds a name, notes or a message. A rule that has only a message makes one too.
import { add, inOwnWords, leaf, type Failure, type FailureGroup } from "../failure/failure.js";
import { lower } from "../model/lower.js";
import type { Mode } from "../model/mode.js";
import type { DescribeNode, Node } from "../model/node.js";
import type { NoteData } from "../model/note-data.js";
import type { Plan } from "../plan/plan.js";

/** The failures of the value itself become one, with the first's code. Those of its parts stay as they are. */
function reworded(failure: Failure, message: string): Failure {
  if (failure.kind === "leaf") return leaf(failure.type, inOwnWords(failure, message));
  const isOwn = ({ key, failure: part }: FailureGroup["parts"][number]): boolean =>
    key === undefined && (part.kind === "leaf" || part.parts.every(isOwn));
  const own = failure.parts.find(isOwn);
  const ofParts = failure.parts.filter((part) => !isOwn(part));
  if (!own) return failure;
  const first = reworded(own.failure, message);
  if (ofParts.length === 0) return first;
  const group = add(undefined, failure.type, undefined, first);
  for (const part of ofParts) add(group, failure.type, part.key, part.failure);
  return group;
}

function lowerDescribe({ inner, name: ownName, message }: DescribeNode, mode: Mode, name: string | undefined): Plan {
  const plan = lower(inner, mode, name ?? (ownName || undefined));
  if (message === undefined) return plan;
  return { kind: "reword", type: plan.type, plan, reword: (failure) => reworded(failure, message) };
}

export const describeNode = (inner: Node, notes: NoteData): DescribeNode => ({
  kind: "describe",
  lower: lowerDescribe,
  inner,
  ...notes,
});
