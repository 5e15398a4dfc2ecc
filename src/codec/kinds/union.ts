import { unionNode } from "../choosing/union-node.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { fallbackOf } from "../model/fallbacks.js";
import { mistake } from "../model/mistake.js";
import type { Node } from "../model/node.js";

function membersOf(members: readonly AnyCodec[], where: string): Node[] {
  if (!members.length) mistake(`${where} needs a member`);
  return members.map((member, index) => {
    const node = nodeOf(member, `${where}'s member ${index}`);
    if (!fallbackOf(node)) return node;
    return mistake(`${where}'s member ${index} has a fallback, so it would take any input. Give that to the ${where}`);
  });
}

/**
 * Of the members that match, the one that drops least of the input, and of equals the first. So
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
