import type { Context, ContextEntry, Errors } from "io-ts";
import type { Failure } from "../failure.js";

/**
 * A failure as io-ts reports it: an error for each leaf, whose context leads from `context` to the offending value.
 * A failure holds only the names of types, so each entry's `type` is `root` under that name.
 */
export function toErrors(
  failure: Failure,
  value: unknown,
  context: Context,
  root: ContextEntry["type"],
  errors: Errors = [],
): Errors {
  if (failure.kind === "leaf") {
    // Given a message, PathReporter prints neither the path nor the value. Cyclic values it could not print anyway.
    const whole = /^(maxDepth|maxIssues|unreadable)$/.test(failure.code);
    errors.push(whole ? { value, context, message: `${failure.type} ${failure.message}` } : { value, context });
    return errors;
  }
  for (const { key, failure: part } of failure.parts) {
    const actual =
      key === undefined || failure.derived ? value : Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined;
    const type = Object.create(root, { name: { value: part.type } });
    const inner = key === undefined || failure.derived ? context : [...context, { key: String(key), type, actual }];
    toErrors(failure.derived && part.kind === "group" ? { ...part, derived: true } : part, actual, inner, root, errors);
  }
  return errors;
}
