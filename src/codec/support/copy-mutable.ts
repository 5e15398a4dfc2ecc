import { copyBytes, copyDate, isBytes } from "./built-ins.js";
import { enter } from "./depth.js";
import { copy } from "./values.js";

/** A deep copy of data, and of those objects of the platform's that can be copied whole. Any other is shared. */
export const copyMutable = (value: unknown, depth: number): unknown => copy(value, depth, copyBuiltIn);

function copyBuiltIn(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (isBytes(value)) return copyBytes(value);
  // A subclass may hold more than we know of. The casts: the class says what the value is, and entries are pairs.
  switch (value.constructor) {
    case Date:
      return copyDate(value);
    case URL:
      return new URL(value as URL);
    case URLSearchParams:
      return new URLSearchParams(value as URLSearchParams);
    case RegExp:
      return new RegExp(value as RegExp);
    case Set:
      return new Set(copyMutable([...(value as Set<unknown>)], enter(depth)) as unknown[]);
    case Map:
      return new Map(copyMutable([...(value as Map<unknown, unknown>)], enter(depth)) as [unknown, unknown][]);
    case ArrayBuffer:
      return (value as ArrayBuffer).slice(0);
    default:
      return ArrayBuffer.isView(value) && "slice" in value ? (value as Int8Array).slice() : value;
  }
}
