import { casesOf, issues, nodeOf, roleOf, type AnyCodec, type Failure, type Node } from "../codec/internal.js";
import { isMap, isSet } from "../codec/support/built-ins.js";
import type { Data } from "../codec/support/values.js";
import { holdsJsonText } from "./json-text.js";
import { makerOf } from "./make.js";

type Key = string | number;

/** Where a key of a value leads. There is no `key` if the wire has another shape, and no `node` if the model says no more. */
interface Part {
  readonly key?: Key;
  readonly node?: Node | undefined;
}

const outline = (failure: Failure): string[] => issues(failure).map(({ path, code }) => JSON.stringify([path, code]));

/** Whether a member of a union fails for `value` in the way that the union did. */
function isToBlame(member: Node, value: unknown, failure: Failure): boolean {
  const result = makerOf(member)(value);
  return result._tag === "Left" && outline(result.left).join() === outline(failure).join();
}

/** The part at `key`, if the node has one. `failure` is that of the whole value. */
function partAt(node: Node, value: unknown, key: Key, failure: Failure): Part | undefined {
  if (holdsJsonText(node)) return partAt(node.inner, value, key, failure);
  if (node.kind === "via") return {};
  if (node.kind === "collection") return partAt(node.inner, value, key, failure);
  if (node.kind === "array") return { key, node: node.item };
  if (node.kind === "tuple") return { key, node: node.items[Number(key)] ?? node.rest };
  if (node.kind === "dictionary") return { key, node: node.value };
  if (node.kind === "oneKey") return node.alternatives.find((each) => each.key === key);
  if (node.kind === "record") {
    return node.fields.find(({ name }) => name === key) ?? (node.rest && { key, node: node.rest.node });
  }
  if (node.kind === "variant") {
    const { key: tagKey, cases, absent, otherwise } = casesOf(node);
    if (key === node.tag) return { key: tagKey };
    const tag: unknown = Object(value)[node.tag];
    const member =
      tag === undefined ? absent : (cases.find(({ values }) => values.some((one) => one === tag))?.node ?? otherwise);
    return member && partAt(member, value, key, failure);
  }
  const role = roleOf(node);
  if (role.role === "shape") return undefined;
  const members = role.role === "choice" ? role.members : [role.inner()];
  const found = members.flatMap((member) => {
    const part = partAt(member, value, key, failure);
    return part ? { member, part } : [];
  });
  if (found.length < 2) return found[0]?.part;
  // A rule around the union has a path into the member that accepts the value.
  const chosen =
    found.find(({ member }) => isToBlame(member, value, failure)) ??
    found.find(({ member }) => makerOf(member)(value)._tag === "Right");
  return (chosen ?? found[0])?.part;
}

/** The same issues, all about the value itself. */
const withoutKeys = (failure: Failure): Failure =>
  failure.kind === "leaf"
    ? failure
    : { ...failure, parts: failure.parts.map((part) => ({ failure: withoutKeys(part.failure) })) };

function respelled(node: Node | undefined, value: unknown, failure: Failure): Failure {
  if (!node || failure.kind === "leaf") return failure;
  // The cast: the failure of a set or a map has the indices of its entries.
  const within: Data = Object(isSet(value) || isMap(value) ? [...(value as Iterable<unknown>)] : value);
  const parts = failure.parts.map(({ key, failure: inner }) => {
    if (key === undefined) return { failure: respelled(node, value, inner) };
    const part = partAt(node, value, key, failure) ?? { key };
    if (part.key === undefined) return { failure: withoutKeys(inner) };
    // A leaf needs no value, and its getter may be what failed.
    return { key: part.key, failure: inner.kind === "leaf" ? inner : respelled(part.node, within[key], inner) };
  });
  return { ...failure, parts };
}

/**
 * The failure that `make` gave for `value`, with wire keys in place of field names, as a client knows them.
 * A path stops at a `via`, beneath which the wire has another shape.
 * @example
 * const User = sw.struct({ age: sw.key("age_in_years", sw.uint8) });
 * const result = sw.make(User, { age: 300 });
 * if (result._tag === "Left") sw.issues(sw.toWirePaths(User, { age: 300 }, result.left))[0]?.path; //=> ["age_in_years"]
 */
export const toWirePaths = (codec: AnyCodec, value: unknown, failure: Failure): Failure =>
  respelled(nodeOf(codec, "toWirePaths's codec"), value, failure);
