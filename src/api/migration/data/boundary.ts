// Where data crosses between a migration and a program. Inside, it is a tree that the migration owns and edits, and
// every number that a double would respell is an `ExactNumber`. Outside, numbers are primitives where they can be.
import { fault, leaf } from "../../../codec/internal.js";
import { enter } from "../../../codec/support/depth.js";
import { isJsonContainer, keysOf, setKey, type Data } from "../../../codec/support/values.js";
import { ExactNumber, primitiveOf } from "../../codecs/exact-number.js";
import { PresentNull } from "../../codecs/present-null.js";
import { Rejected } from "./rejected.js";

/** A copy for a program to read or change. */
export function handOut(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof ExactNumber) return primitiveOf(value);
  if (Array.isArray(value)) return value.map(handOut);
  if (value instanceof PresentNull) return null;
  const copy: Data = { ...value };
  for (const key in copy) if (typeof copy[key] === "object") copy[key] = handOut(copy[key]);
  return copy;
}

/**
 * A copy of what a program gave, or a `Rejected` if that is not JSON. A number or a null that is still what it was at the same place
 * in `old` gets its spelling back.
 */
export function takeIn(value: unknown, old?: unknown, depth = 0): unknown {
  if (value === null) return old instanceof PresentNull ? old : null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value instanceof ExactNumber || value instanceof PresentNull) return value;
  if (typeof value === "bigint" || Number.isFinite(value)) {
    if (old instanceof ExactNumber && Object.is(primitiveOf(old), value)) return old;
    if (typeof value !== "bigint") return value;
    return Number.isSafeInteger(Number(value)) ? Number(value) : new ExactNumber(String(value));
  }
  if (!isJsonContainer(value)) {
    return new Rejected(
      leaf("json", fault("type", `must be JSON, not ${describe(value)}`, { expected: "a JSON value" })),
    );
  }
  // The casts: a list is read and written by key like any object, and so is whatever `old` may be.
  const copy = (Array.isArray(value) ? [] : {}) as Data;
  for (const key of keysOf(value)) {
    const part = takeIn(value[key], (old as Data | null | undefined)?.[key], enter(depth));
    if (part instanceof Rejected) return part.within("json", key);
    setKey(copy, key as string, part);
  }
  return copy;
}

function describe(value: unknown): string {
  if (typeof value === "object") return `an instance of ${value?.constructor?.name ?? "a class"}`;
  return value === undefined || typeof value === "number" ? String(value) : `a ${typeof value}`;
}
