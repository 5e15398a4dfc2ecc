// A profile is a rewriting of a model, whose wire form then is CBOR items. The core's plans do all the checking.
import {
  adapterNode,
  childrenOf,
  guardOf,
  mapChildren,
  rewriter,
  type Node,
  type RecordNode,
  type ScalarNode,
} from "../codec/internal.js";
import { Integer } from "./items.js";
import { finerText } from "./time.js";
import type { Style } from "./write.js";

export interface Profile extends Style {
  /** The same model, on this profile's wire. */
  readonly rewrite: (node: Node) => Node;
  /** Whether the reader turns times into dates, or leaves their tags to the model. */
  readonly readsTimes: boolean;
}

/** `mapChildren`, for the children that meet the wire. A `via` works on its value's JSON form, and a key is text. */
export function mapWire(node: Node, rewrite: (child: Node) => Node): Node {
  if (node.kind === "text") return node;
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
  const text = finerText.get(time);
  return text === undefined ? time : wire.read(text);
}

/** The item that writes a bigint in its shortest form. */
export const toInteger = (value: bigint): number | Integer =>
  Number.isSafeInteger(Number(value)) ? Number(value) : new Integer(value);

/** Whether some part of a model could read a plain integer as a number. */
function readsNumbers(node: Node, seen: Set<Node>): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  if (node.kind === "scalar") return node.guard?.takes?.includes("number") ?? true;
  if (node.kind === "literal") return node.values.some((value) => typeof value === "number");
  // These are the children that `mapWire` changes.
  const onWire = node.kind === "via" ? [node.wire] : node.kind === "dictionary" ? [node.value] : childrenOf(node);
  return onWire.some((child) => readsNumbers(child, seen));
}

/**
 * Makes a profile's rewriting from its `step` for one node. In a union the first member that fits wins, so after a
 * member that reads numbers, a bigint is left for the writer to mark as one.
 */
export function profileRewriter(step: (node: Node, rewrite: (child: Node) => Node) => Node): (node: Node) => Node {
  const make = (marks: boolean): ((node: Node) => Node) =>
    rewriter((node, rewrite) => {
      if (node.kind === "union" && !marks) {
        const first = node.members.findIndex((member) => readsNumbers(member, new Set()));
        const isLater = (member: Node): boolean => first >= 0 && node.members.indexOf(member) > first;
        return step(node, (member) => (isLater(member) ? marking(member) : rewrite(member)));
      }
      const next = step(node, rewrite);
      return marks && isConverted(next) && next.scalar === "bigint"
        ? { ...next, wire: { ...next.wire, write: (value) => value } }
        : next;
    });
  const marking = make(true);
  return make(false);
}
