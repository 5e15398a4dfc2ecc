import { fault } from "../failure/failure.js";
import { lower } from "../model/lower.js";
import { builds, type Mode } from "../model/mode.js";
import { MEMBERS_IN_NAME, nameOf } from "../model/name.js";
import type { Node, UnionNode } from "../model/node.js";
import { hasLazy } from "../model/walk.js";
import type { Plan } from "../plan/plan.js";
import { anyOf } from "../support/words.js";
import { pickingIn } from "./rule.js";

function lowerUnion(node: UnionNode, mode: Mode, name: string | undefined): Plan {
  const { members } = node;
  if (node.picks === "strict" && !builds(mode)) {
    // A mere verdict says neither what a member drops nor where it fails, so the value is read in full.
    const plan = lower(node, { ...mode, direction: "read" }, name);
    return { kind: "fork", type: plan.type, plans: [plan], join: (input) => input };
  }
  const names = Object.freeze([...new Set(members.map(nameOf))]);
  const expected = names.length > 1 ? anyOf(names) : `one ${names[0]} of ${members.length}`;
  const mayRecur = mode.competing === "recurring" || hasLazy(node);
  // The weak type does not say which member a value belongs to, so where that is in doubt everything is checked.
  const competing: Mode = { ...mode, checks: "all", competing: mayRecur ? "recurring" : "flat" };
  return {
    kind: "choice",
    type: name ?? (names.length > MEMBERS_IN_NAME ? "union" : names.join(" | ")),
    members: members.map((member) => ({ alone: lower(member, mode), competing: lower(member, competing) })),
    picks: pickingIn(mode, node.picks),
    fault: fault("union", `must match ${expected}`, { members: names }),
  };
}

export const unionNode = (members: readonly Node[], picks: UnionNode["picks"] = "fullest"): UnionNode => ({
  kind: "union",
  lower: lowerUnion,
  members,
  picks,
});
