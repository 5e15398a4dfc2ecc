import { IS, STRENGTHEN } from "./engine/lower.js";
import { operation } from "./engine/operation.js";
import { formatFailure } from "./format-failure.js";
import { mistake } from "./mistake.js";
import type { Node } from "./node.js";
import { hasLazy } from "./rewrite.js";
import { copy, once } from "./values.js";

/** Copies whatever else a user could change in place. */
function copyMutable(value: unknown, depth: number): unknown {
  const copyAll = (items: Iterable<unknown>): unknown[] => [...items].map((item) => copy(item, depth, copyMutable));
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (value instanceof Set) return new Set(copyAll(value));
  // The cast: a map's entries are pairs, and so are their copies.
  return value instanceof Map ? new Map(copyAll(value) as [unknown, unknown][]) : value;
}

/**
 * A value that is written in a model, strong or one step weaker, as a function that gives a fresh strong copy.
 * It is checked now, or at its first use if the model has a lazy part that may not be defined yet.
 */
export function givenValue(node: Node, value: unknown, what: string): () => unknown {
  const given = copy(value, 0, copyMutable);
  const strong = once(() => {
    // `is` would pass a value with undeclared keys, so the value is strengthened from where it stands.
    const steps = operation(node, IS)(given)._tag === "Right" ? 0 : 1;
    const result = operation(node, { ...STRENGTHEN, steps })(given);
    return result._tag === "Right" ? result : mistake(`${what} is not valid:\n${formatFailure(result.left)}`);
  });
  if (!hasLazy(node)) strong();
  return () => copy(strong().right, 0, copyMutable);
}
