import type { Context, ContextEntry, Errors } from "io-ts";
import { countOf, isInOwnWords, type Failure, type FailureLeaf } from "./failure.js";
import { tryCall } from "../support/user-code.js";

/** Each error repeats its whole context, and `PathReporter` prints it. Past this many entries in all, the list ends. */
const MOST_ENTRIES = 20_000;

/** `PathReporter` prints each error's value, and so prints a part again for each error around it. */
const MOST_PRINTS = 3;

/** These are about the whole call, and their value may be one that cannot be printed. */
const OF_THE_CALL = ["maxDepth", "maxIssues", "unreadable"];

/**
 * A failure as io-ts reports it: an error for each leaf, whose context leads from `context` to the offending value.
 * A failure holds only the names of types, so each entry's `type` is `root` under that name.
 */
export function toErrors(whole: Failure, input: unknown, context: Context, root: ContextEntry["type"]): Errors {
  const errors: Errors = [];
  const path = [...context];
  let entries = 0;

  function report(failure: FailureLeaf, value: unknown, prints: number): void {
    // Given a message, PathReporter prints neither the path nor the value.
    const isQuiet = OF_THE_CALL.includes(failure.code) || (prints >= MOST_PRINTS && Object(value) === value);
    const message = isInOwnWords(failure) ? failure.message : isQuiet && `${failure.type} ${failure.message}`;
    errors.push({ value, context: [...path], ...(message && { message }) });
    entries += path.length - context.length;
  }

  /** `printed` counts the errors whose value holds this one. */
  function visit(failure: Failure, value: unknown, printed: number): void {
    if (failure.kind === "leaf") return report(failure, value, printed);
    let prints = printed;
    for (const { key, failure: part } of failure.parts) {
      if (entries > MOST_ENTRIES) return;
      if (key === undefined) {
        visit(part, value, prints);
        if (part.kind === "leaf") prints++;
        continue;
      }
      const actual: unknown = tryCall((parent) => Object(parent)[key], value, undefined);
      path.push({ key: `${key}`, type: Object.create(root, { name: { value: part.type } }), actual });
      visit(part, actual, prints);
      path.pop();
    }
  }

  visit(whole, input, 0);
  if (errors.length < countOf(whole)) {
    errors.push({ value: input, context, message: `${whole.type} has more issues than the ${errors.length} listed` });
  }
  return errors;
}
