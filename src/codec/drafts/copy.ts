import { FailureError } from "../failure/format.js";
import { tooDeep } from "../failure/limits.js";
import { enter, outOfDepth } from "../support/depth.js";
import { isPlain, setKey, type Data } from "../support/values.js";

/**
 * A copy that shares no array, plain object, date, bytes, map or set with the value. Instances of other classes are
 * shared, as only their class could copy them.
 * @throws FailureError if the value is nested too deeply. `type` names it there.
 */
export function unshared(value: unknown, type: string): unknown {
  try {
    return copyOf(value, 0, new Map());
  } catch (error) {
    throw outOfDepth(error) ? new FailureError(tooDeep(type)) : error;
  }
}

/** `around` has the copy of each container that the value is in, since what `unknown` holds may be cyclic. */
function copyOf(value: unknown, depth: number, around: Map<unknown, unknown>): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (around.has(value)) return around.get(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  const part = (given: unknown): unknown => copyOf(given, enter(depth), around);
  const filled = <Copy>(copy: Copy, fill: (copy: Copy) => void): Copy => {
    around.set(value, copy);
    fill(copy);
    around.delete(value);
    return copy;
  };
  if (value instanceof Date && prototype === Date.prototype) return new Date(value);
  // A Buffer's own `slice` shares its memory.
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (Array.isArray(value)) {
    return filled(new Array<unknown>(value.length), (copy) => value.forEach((item, at) => (copy[at] = part(item))));
  }
  if (value instanceof Set && prototype === Set.prototype) {
    return filled(new Set(), (copy) => value.forEach((item) => copy.add(part(item))));
  }
  if (value instanceof Map && prototype === Map.prototype) {
    return filled(new Map(), (copy) => value.forEach((item, key) => copy.set(part(key), part(item))));
  }
  if (!isPlain(value)) return value;
  return filled<Data>(prototype ? {} : Object.create(null), (copy) => {
    for (const key of Object.keys(value)) setKey(copy, key, part(value[key]));
  });
}
