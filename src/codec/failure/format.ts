import { tagOf } from "../support/built-ins.js";
import type { Failure } from "./failure.js";

/**
 * Draws a failure as a tree: a line for each field, with its type and the rule that it breaks.
 * @example
 * const result = sw.struct({ age: sw.uint8 }).parse({ age: 300 });
 * if (result._tag === "Left") sw.formatFailure(result.left); //=> "record\n└─ age (Uint8): must be at most 255"
 */
export const formatFailure = (failure: Failure): string => draw(failure, undefined, "\n");

/** `margin` starts each line after the first. */
function draw(failure: Failure, key: string | number | undefined, margin: string): string {
  const head = key === undefined ? failure.type : `${label(key)} (${failure.type})`;
  if (failure.kind === "leaf") return `${head}: ${failure.message}`;
  const { parts } = failure;
  // A group whose only part is about the value itself would say the same thing twice.
  if (parts.length === 1 && parts[0]!.key === undefined) return draw(parts[0]!.failure, key, margin);
  return parts.reduce((text, part, index) => {
    const more = index < parts.length - 1;
    return text + margin + (more ? "├─ " : "└─ ") + draw(part.failure, part.key, margin + (more ? "│  " : "   "));
  }, head);
}

/** A key may come from the input, so it is cut short and must not be able to draw lines or steer a terminal. */
function label(key: string | number): string {
  if (typeof key === "number") return `[${key}]`;
  if (/^[\p{L}\p{N}_$@/.-]{1,80}$/u.test(key)) return key;
  return JSON.stringify(key.length > 80 ? `${key.slice(0, 80)}…` : key).replace(/[\p{C}\u2028\u2029]/gu, "\ufffd");
}

/** Thrown by `parseOrThrow`, and by `encode` and `weaken` for a value that they cannot write. */
export class FailureError extends Error {
  override readonly name = "FailureError";
  /** The tree that `message` draws. */
  declare readonly failure: Failure;

  constructor(failure: Failure) {
    super(formatFailure(failure));
    this.failure = failure;
  }

  /** `instanceof` also holds for the errors of another installed copy. A subclass has only its own instances. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (this !== FailureError || tagOf(value) !== "[object Error]") return false;
    const { name, failure } = Object(value);
    return name === "FailureError" && ["leaf", "group"].includes(failure?.kind);
  }
}
