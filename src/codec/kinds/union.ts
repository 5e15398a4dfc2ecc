import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../engine/lower.js";
import type { Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { MEMBERS_IN_NAME, nameOf } from "../model/name.js";
import type { Node, UnionNode } from "../model/node.js";
import { anyOf } from "../support/words.js";

function lowerUnion({ members, picks }: UnionNode, mode: Mode, name: string | undefined): Plan {
  const names = Object.freeze([...new Set(members.map(nameOf))]);
  const expected = names.length > 1 ? anyOf(names) : `one ${names[0]} of ${members.length}`;
  // The weak type does not say which member a value belongs to, so where that is in doubt everything is checked.
  const competing: Mode = { ...mode, checks: "all", competing: true };
  return {
    kind: "choice",
    type: name ?? (names.length > MEMBERS_IN_NAME ? "union" : names.join(" | ")),
    members: members.map((member) => ({ alone: lower(member, mode), competing: lower(member, competing) })),
    picks,
    fault: fault("union", `must match ${expected}`, { members: names }),
  };
}

export const unionNode = (members: readonly Node[], picks: UnionNode["picks"] = "fullest"): UnionNode => ({
  kind: "union",
  lower: lowerUnion,
  members,
  picks,
});

/**
 * The first member that matches. One that would drop a key yields to a later one that drops fewer, so
 * `union([{x}, {x, y}])` keeps `y`. If none matches, the failure holds that of the closest member.
 * Prefer `variant` for records with a tag: it is faster, and its failures are exact.
 * @throws TypeError if there are no members.
 * @example
 * sw.union([sw.boolean, sw.date]).encode(new Date(0)); //=> "1970-01-01T00:00:00.000Z"
 */
export function union<const Members extends readonly AnyCodec[]>(
  members: Members,
): Codec<Members[number]["_A"], Members[number]["_O"]> {
  if (!members.length) mistake("union needs a member");
  const nodes = members.map((member, index) => nodeOf(member, `union's member ${index}`));
  return codecOf(unionNode(nodes));
}
