// Arrays that end where a certain value stands in place of the next item.
import { mistake } from "../codec/internal.js";
import type { Weakened } from "../types/weakened.js";
import { asWritten } from "./fillers.js";
import { bytePartOf, type Layout } from "./layout.js";

/** What ends an array. Made by `until`. */
export interface Terminator {
  readonly terminator: Uint8Array;
}

/**
 * In place of an array's length: it ends where the bytes of `value` stand instead of an item. They belong to no item,
 * and writing adds them. An item that would be read as the end is not written.
 * @throws TypeError if the layout cannot write the value, or writes no bytes for it.
 * @example
 * array(until(uint16be, 0xffff), uint16be).write([1]); //=> { _tag: "Right", right: Uint8Array.of(0, 1, 0xff, 0xff) }
 */
export function until<Value>(layout: Layout<Value>, value: NoInfer<Value | Weakened<Value>>): Terminator {
  const terminator = asWritten(bytePartOf(layout, "until's first argument"), value, "until: the terminator");
  return terminator.length ? { terminator } : mistake("until: the terminator must take at least one byte");
}

/** The bytes that end an array of this length, if any do. */
export const terminatorOf = (length: unknown): Uint8Array | undefined =>
  length === "zero-terminated" ? Uint8Array.of(0) : Object(length).terminator;

/** Whether `wanted` lies in `bytes` at `at`, wholly before `end`. */
export function standsAt(wanted: Uint8Array, bytes: Uint8Array, at: number, end: number): boolean {
  if (at + wanted.length > end) return false;
  for (let index = 0; index < wanted.length; index++) if (bytes[at + index] !== wanted[index]) return false;
  return true;
}
