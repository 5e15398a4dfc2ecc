// Changing a copy in place. An arrow function returns something whether or not its author means it to, so most results
// are ignored. One that was meant to replace the copy must not be, or the change would be lost.
import type { Either } from "fp-ts/lib/Either.js";
import {
  FROM_WEAKEST,
  hasDuplicates,
  keptOperation,
  nodeOf,
  type AnyCodec,
  type Failure,
  type Node,
} from "../../codec/internal.js";
import { isMap, isSet, tagOf } from "../../codec/support/built-ins.js";
import { sortOf } from "../../codec/support/sort.js";
import { isJsonContainer, isPlain, isReference } from "../../codec/support/values.js";
import type { Weakest } from "../../types/weakest.js";
import { weakestCopy } from "./drafts.js";
import { shapesOf } from "./shapes.js";

/** Adds a value to `parts`, and every object within it. */
function collectParts(whole: unknown, parts: Set<unknown>): Set<unknown> {
  const found = new Set([whole]);
  for (const value of found) {
    parts.add(value);
    const within = isMap(value) || isSet(value) ? [...value] : isJsonContainer(value) ? Object.values(value) : [];
    for (const part of within) if (isReference(part)) found.add(part);
  }
  return parts;
}

/** Runs `change`. `splice` gives a new array although it works in place, so its results count among `parts`. */
function changing(copy: unknown, change: (copy: unknown) => unknown, parts: Set<unknown>): unknown {
  if (!Array.isArray(copy)) return change(copy);
  function splice(...given: Parameters<unknown[]["splice"]>): unknown[] {
    const removed = Reflect.apply(Array.prototype.splice, copy, given);
    parts.add(removed);
    return removed;
  }
  Object.defineProperty(copy, "splice", { value: splice, configurable: true });
  try {
    return change(copy);
  } finally {
    Reflect.deleteProperty(copy, "splice");
  }
}

/** Whether something that is no part of the copy looks like another version of it. */
function isReplacement(returned: unknown, copy: unknown, node: Node, value: unknown): boolean {
  if (returned === undefined || tagOf(returned) !== tagOf(copy)) return false;
  if (Array.isArray(returned) && Array.isArray(copy)) {
    // `map` may be called for its effects. It then changes the copy, or gives items of another sort.
    const isOfOtherItems = returned.length === copy.length && sortOf(returned[0]) !== sortOf(copy[0]);
    return returned.length + copy.length > 0 && !isOfOtherItems && hasDuplicates([copy, weakestCopy(node, value)]);
  }
  if (!isPlain(returned)) return true;
  // An object that has none of the model's fields is a report of some kind.
  const keys = Object.keys(returned);
  const isField = (key: string): boolean =>
    shapesOf(node, "value").some((shape) =>
      shape?.kind === "record" && !shape.rest ? shape.fields.some(({ name }) => name === key) : Boolean(shape),
    );
  return keys.length === 0 || keys.some((key) => isField(key) || Object.hasOwn(Object(copy), key));
}

/**
 * Lets `change` alter a deep copy of a value, at any depth, and then runs every rule on the copy. The value itself
 * stays as it is. What `change` returns is not used, and blanks have no meaning here: `NaN` fails like any bad number.
 * @throws Whatever `change` throws. TypeError if it returns a promise, or a new value in place of the copy, as those
 * changes would be lost.
 * @example
 * const Pets = sw.nonEmpty(sw.struct({ legs: sw.uint8 }));
 * sw.edit(Pets, Pets.parseOrThrow([{ legs: 255 }]), (pets) => pets.forEach((pet) => pet.legs++))._tag; //=> "Left"
 */
export function edit<C extends AnyCodec>(
  codec: C,
  value: C["_A"],
  change: (copy: Weakest<C["_A"]>) => void,
): Either<Failure, C["_A"]> {
  const node = nodeOf(codec, "edit's codec");
  const copy = weakestCopy(node, value);
  const parts = collectParts(copy, new Set());
  // The cast: the copy is of that type.
  const returned = changing(copy, change as (copy: unknown) => unknown, parts);
  if (returned instanceof Promise) throw new TypeError("edit: the change must not be asynchronous");
  // What was a part of the copy, or is one now, has been popped or assigned.
  if (!parts.has(returned) && isReplacement(returned, copy, node, value) && !collectParts(copy, parts).has(returned)) {
    throw new TypeError("edit: change the copy in place. A new object that the change returns is not used");
  }
  return keptOperation(node, FROM_WEAKEST)(copy);
}
