// The failures that the settings `maxDepth` and `maxIssues` cause.
import { settings } from "../support/settings.js";
import { add, countOf, fault, leaf, type Failure, type FailureGroup, type OpenGroup } from "./failure.js";

export function tooDeep(type: string): Failure {
  const { maxDepth } = settings;
  return leaf(
    type,
    fault("maxDepth", `is cyclic or nested too deeply (the limit is ${maxDepth} levels)`, { maxDepth }),
  );
}

/** Whether a container has collected enough failures to stop. */
export const full = (group: OpenGroup): boolean => group.count > settings.maxIssues;

/** A failure cut to `maxIssues` leaves, with one more that says so. */
export function capped(failure: Failure): Failure {
  const { maxIssues } = settings;
  if (failure.kind === "leaf" || failure.count <= maxIssues) return failure;
  const notice = leaf(failure.type, fault("maxIssues", `has more issues than the ${maxIssues} listed`, { maxIssues }));
  return add(firstLeaves(failure, maxIssues), failure.type, undefined, notice);
}

function firstLeaves(whole: FailureGroup, count: number): OpenGroup {
  const group: OpenGroup = { ...whole, count: 0, parts: [] };
  for (const { key, failure } of whole.parts) {
    const room = count - group.count;
    if (room <= 0) break;
    add(
      group,
      group.type,
      key,
      failure.kind === "leaf" || countOf(failure) <= room ? failure : firstLeaves(failure, room),
    );
  }
  return group;
}
