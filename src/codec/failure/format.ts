import { tagOf } from "../support/built-ins.js";
import { settings } from "../support/settings.js";
import { plural } from "../support/words.js";
import { countOf, type Failure, type FailureGroup } from "./failure.js";

/**
 * Draws a failure as a tree: a line for each field, with its type and the rule that it breaks. A tree that is very
 * deep or very long is abridged; `issues` has all of it.
 * @example
 * const result = sw.struct({ age: sw.uint8 }).parse({ age: 300 });
 * if (result._tag === "Left") sw.formatFailure(result.left); //=> "record\n└─ age (Uint8): must be at most 255"
 */
export function formatFailure(failure: Failure): string {
  const room = CHARACTERS_AN_ISSUE * Math.max(settings.maxIssues, 1000);
  let text = "";
  let leaves = 0;

  /** `margin` starts each line after the first. */
  function draw(own: Failure, key: Key | undefined, margin: string, level: number): void {
    if (own.kind === "leaf") {
      text += `${heading(own, key)}: ${own.message}`;
      leaves++;
      return;
    }
    // A group whose only part is about the value itself would say the same thing twice.
    if (own.parts.length === 1 && own.parts[0]!.key === undefined)
      return draw(own.parts[0]!.failure, key, margin, level);
    text += heading(own, key);
    const isFolded = level >= DEEPEST_DRAWN;
    const parts = isFolded ? leavesOf(own) : own.parts;
    for (const [index, part] of parts.entries()) {
      if (text.length > room) return;
      const more = index < parts.length - 1;
      text += margin + (more ? "├─ " : "└─ ") + (isFolded ? "… " : "");
      draw(part.failure, part.key, margin + (more ? "│  " : "   "), level + 1);
    }
  }

  draw(failure, undefined, "\n", 0);
  const undrawn = countOf(failure) - leaves;
  return undrawn > 0 ? `${text}\n… and ${plural(undrawn, "more issue")}` : text;
}

type Key = string | number;

/** Each level widens the margin of every line beneath it. Below this many, each issue is one line with its last key. */
const DEEPEST_DRAWN = 32;

/** The drawing ends once it is this long for each issue that a failure may have. */
const CHARACTERS_AN_ISSUE = 250;

const heading = ({ type }: Failure, key: Key | undefined): string =>
  key === undefined ? type : `${label(key)} (${type})`;

/** The leaves of a group, each under the last key that leads to it. */
function leavesOf(group: FailureGroup): FailureGroup["parts"] {
  const leaves: FailureGroup["parts"][number][] = [];
  const pending = group.parts.toReversed();
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.failure.kind === "leaf") leaves.push(part);
    else for (const inner of part.failure.parts.toReversed()) pending.push({ ...part, ...inner });
  }
  return leaves;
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
