// Input whose getters or proxies throw.
import { mapChildren, rewriter, UNREADABLE, type Lowering, type Node } from "../../codec/internal.js";
import { builds, lower, pipe, refusing, transforming, when, type ExtensionNode } from "../../codec/lowering.js";
import { setKey, type Data } from "../../codec/support/values.js";
import { isBlankNode, type BlankNode } from "./blank-node.js";

const THREW = /* @__PURE__ */ Symbol("unreadable");

const isUnreadable = (value: unknown): boolean => value === THREW;

/** An object's own keys, and those of its classes, which may have getters. */
function keysOf(value: object): string[] {
  const prototype: object | null = Object.getPrototypeOf(value);
  const isOfClass = prototype !== null && prototype !== Object.prototype && prototype !== Array.prototype;
  const getters = isOfClass ? gettersOf(prototype) : [];
  return [...Object.keys(value), ...getters];
}

function gettersOf(prototype: object | null): string[] {
  if (prototype === null || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [
    ...own.flatMap(([key, property]) => ("get" in property ? [key] : [])),
    ...gettersOf(Object.getPrototypeOf(prototype)),
  ];
}

function read(value: Data, key: string): unknown {
  try {
    const part = value[key];
    // A revoked proxy throws at the first glance.
    Array.isArray(part);
    return part;
  } catch {
    return THREW;
  }
}

/**
 * The value itself if its parts can be read. If some cannot, a shallow copy with a mark in their place, and if they
 * cannot even be listed, the mark.
 */
function markUnreadable(value: unknown): unknown {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  try {
    // The casts: any object can be read and written by key.
    const parts = keysOf(value).map((key) => [key, read(value as Data, key)] as const);
    if (!parts.some(([, part]) => part === THREW)) return value;
    const marked: object = Array.isArray(value) ? new Array<unknown>(value.length) : {};
    for (const [key, part] of parts) setKey(marked as Data, key, part);
    return marked;
  } catch {
    return THREW;
  }
}

function lowerWarily(place: BlankNode): Lowering<ExtensionNode> {
  return (_, mode, name) => {
    const plan = lower(place, mode, name);
    const { type } = plan;
    const refusal = refusing(type, UNREADABLE);
    return builds(mode) ? pipe(transforming(type, markUnreadable), when(isUnreadable, refusal, plan)) : plan;
  };
}

/** A model with blanks, in which each place marks the parts of its input that throw, for their own places to refuse. */
export const wary: (node: Node) => Node = /* @__PURE__ */ rewriter((given, rewrite) => {
  const node = mapChildren(given, rewrite);
  return isBlankNode(node) && !node.blanks.strays ? { ...node, lower: lowerWarily(node) } : node;
});
