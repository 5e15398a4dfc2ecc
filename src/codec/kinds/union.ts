import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../engine/lower.js";
import { builds, type Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import { MEMBERS_IN_NAME, nameOf } from "../model/name.js";
import type { Node, UnionNode } from "../model/node.js";
import { hasLazy } from "../model/walk.js";
import { anyOf } from "../support/words.js";

function lowerUnion(node: UnionNode, mode: Mode, name: string | undefined): Plan {
  const { members } = node;
  if (node.picks === "strict" && !builds(mode)) {
    // A mere verdict says neither what a member drops nor where it fails, so the value is read in full.
    const plan = lower(node, { ...mode, direction: "read" }, name);
    return { kind: "fork", type: plan.type, plans: [plan], join: (input) => input };
  }
  // A key of a weak value may be an edit, which must not vanish because it is not valid yet.
  const strengthens = mode.direction === "read" && !mode.wire;
  const picks = strengthens && node.picks === "fullest" ? "strict" : node.picks;
  const names = Object.freeze([...new Set(members.map(nameOf))]);
  const expected = names.length > 1 ? anyOf(names) : `one ${names[0]} of ${members.length}`;
  // The weak type does not say which member a value belongs to, so where that is in doubt everything is checked.
  const competing: Mode = { ...mode, checks: "all", competing: true, recurring: mode.recurring || hasLazy(node) };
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

function membersOf(members: readonly AnyCodec[], where: string): Node[] {
  if (!members.length) mistake(`${where} needs a member`);
  return members.map((member, index) => nodeOf(member, `${where}'s member ${index}`));
}

/**
 * The first member that matches. One that would drop a key yields to a later one that drops fewer, so
 * `union([{x}, {x, y}])` keeps `y`. If none matches, the failure holds that of the closest member.
 * `strengthen` chooses as `strictUnion` does, so that it loses no edit.
 * Prefer `variant` for records with a tag: it is faster, and its failures are exact.
 * @throws TypeError if there are no members.
 * @example
 * sw.union([sw.boolean, sw.date]).encode(new Date(0)); //=> "1970-01-01T00:00:00.000Z"
 */
export function union<const Members extends readonly AnyCodec[]>(
  members: Members,
): Codec<Members[number]["_A"], Members[number]["_O"]> {
  return codecOf(unionNode(membersOf(members, "union")));
}

/**
 * A `union` in which no member wins by dropping keys at which alone another member failed. That other member's failure
 * is given instead, so a bad value in a field that only one member has is reported and not dropped.
 * @throws TypeError if there are no members.
 * @example
 * const Point = sw.strictUnion([sw.struct({ x: sw.number, y: sw.uint8 }), sw.struct({ x: sw.number })]);
 * Point.parse({ x: 1, y: 300 })._tag; //=> "Left"
 * Point.parseOrThrow({ x: 1, z: 300 }); //=> { x: 1 }
 */
export function strictUnion<const Members extends readonly AnyCodec[]>(
  members: Members,
): Codec<Members[number]["_A"], Members[number]["_O"]> {
  return codecOf(unionNode(membersOf(members, "strictUnion"), "strict"));
}
