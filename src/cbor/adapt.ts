// A profile is a rewriting of a model, whose wire form then is CBOR items. The core's plans do all the checking.
import {
  adapterNode,
  childrenOf,
  mapChildren,
  rewriter,
  type Adaptation,
  type Node,
  type RecordNode,
  type ScalarNode,
} from "../codec/internal.js";
import { guardOf } from "../codec/lowering.js";
import { cached } from "../codec/support/memo.js";
import { Integer, readsAsNumber } from "./items.js";
import { nameOfField } from "./keys.js";
import { isOpaque, bareNodeOf } from "./other-forms.js";
import { isTagged, refuseTaggedMembers, withTag } from "./tagged.js";
import { FineDate } from "./time.js";
import type { Style } from "./write.js";

export interface Profile extends Style {
  /** Puts one node on this profile's wire. `rewrite` does the same for its children. */
  readonly step: (node: Node, rewrite: (child: Node) => Node) => Node;
  /** Whether the reader turns times into dates, or leaves their tags to the model. */
  readonly readsTimes: boolean;
  /** Whether an io-ts type keeps its JSON form, and never meets `step`. Its numbers are still read as any others. */
  readonly leavesIoTsAsJson: boolean;
}

/** `mapChildren`, for the children that meet the wire. A `via` works on its value's JSON form, and a key is text. */
export function mapWire(node: Node, rewrite: (child: Node) => Node): Node {
  if (node.kind === "extension" && node.hasOwnWire) return node;
  if (node.kind === "via") return { ...node, wire: rewrite(node.wire) };
  if (node.kind === "dictionary") return { ...node, value: rewrite(node.value) };
  return mapChildren(node, rewrite);
}

/** Whether an item from the reader is a map with text keys. */
const isMap = (item: unknown): boolean =>
  typeof item === "object" && item !== null && Object.getPrototypeOf(item) === Object.prototype;

const MAP = /* @__PURE__ */ guardOf("an object", isMap, "object", "instance");

/** A record takes any object with its fields, but a byte string must not pass for one that has a `length`. */
export const mapsOnly = (node: RecordNode): Node => adapterNode(node, { guard: MAP });

/** A scalar whose JSON form is not the value itself. */
export type Converted = ScalarNode & Required<Pick<ScalarNode, "wire" | "guard">>;

export const isConverted = (node: Node): node is Converted => node.kind === "scalar" && !!node.wire && !!node.guard;

/** What a scalar makes of a date from the reader. It gets the text where that has more digits, as it may keep them. */
export function fromDate({ wire }: Converted, time: Date): unknown {
  if (!(time instanceof FineDate)) return time;
  const read = wire.read(time.toISOString());
  // A codec that drops them takes the reader's millisecond, which for a float is the nearest.
  return read?.constructor === Date ? new Date(time.getTime()) : read;
}

/** The item that writes a bigint in its shortest form. */
export const toInteger = (value: bigint): number | Integer =>
  Number.isSafeInteger(Number(value)) ? Number(value) : new Integer(value);

/** Whether `wanted` picks some part of a model that meets the wire. */
export function someOnWire(node: Node, wanted: (part: Node) => boolean, seen = new Set<Node>()): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  if (wanted(node)) return true;
  // These are the children that `mapWire` changes.
  const onWire = node.kind === "via" ? [node.wire] : node.kind === "dictionary" ? [node.value] : childrenOf(node);
  return onWire.some((child) => someOnWire(child, wanted, seen));
}

/** Whether a node could read a plain integer as a number. */
function readsNumbers(node: Node): boolean {
  if (node.kind === "scalar") return node.guard?.takes?.includes("number") ?? true;
  return node.kind === "literal" && node.values.some((value) => typeof value === "number");
}

/** Whether a node has no parts that we know of, may read a number, and has the same form in CBOR as in JSON. */
function isNumberLeaf(node: Node): boolean {
  const shape = bareNodeOf(node);
  return shape.kind === "literal" || (shape.kind === "scalar" && shape.scalar === "number") || isOpaque(node);
}

/** A record's labels become its keys. */
const labelled = (node: Node): Node =>
  node.kind === "record"
    ? { ...node, fields: node.fields.map((field) => ({ ...field, key: nameOfField(field) })) }
    : node;

/**
 * Rewrites whole models for a profile. What `formsOf` gives for a node goes outside its rules and names, so that those
 * still sit on the node that they are about. In a union the first member that fits wins, so after a member that reads
 * numbers, a bigint is left for the writer to mark as one.
 */
export function profileRewriter(
  { step, leavesIoTsAsJson }: Profile,
  formsOf: (node: Node) => Adaptation | undefined,
): (node: Node) => Node {
  function make(marks: boolean): (node: Node) => Node {
    const done = new WeakMap<Node, Node>();
    const bare = (node: Node): Node => cached(done, node, () => rewriteOne(node));
    const whole = rewriter((node) => {
      const forms = formsOf(node);
      return forms ? adapterNode(bare(node), forms) : bare(node);
    });
    const asJson = rewriter((node, rewrite) => (isNumberLeaf(node) ? whole(node) : mapWire(node, rewrite)));
    function rewriteOne(node: Node): Node {
      if (node.kind === "foreign" && leavesIoTsAsJson) return mapWire(node, asJson);
      if (isTagged(node)) return withTag(node, whole(node.inner));
      if (bareNodeOf(node) !== node) return step(node, bare);
      refuseTaggedMembers(node);
      if (node.kind === "union" && !marks) {
        const first = node.members.findIndex((member) => someOnWire(member, readsNumbers));
        const isLater = (member: Node): boolean => first >= 0 && node.members.indexOf(member) > first;
        return step(node, (member) => (isLater(member) ? marking(member) : whole(member)));
      }
      const next = step(labelled(node), whole);
      return marks && isConverted(next) && next.scalar === "bigint"
        ? { ...next, wire: { ...next.wire, write: (value: bigint) => new Integer(value, readsAsNumber(value)) } }
        : next;
    }
    return whole;
  }
  const marking = make(true);
  return make(false);
}
