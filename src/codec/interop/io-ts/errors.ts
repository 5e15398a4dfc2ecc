import type { Context, ContextEntry, Errors } from "io-ts";
import type { Failure } from "../../failure/failure.js";

/**
 * A failure as io-ts reports it: an error for each leaf, whose context leads from `context` to the offending value.
 * A failure holds only the names of types, so each entry's `type` is `root` under that name.
 */
export function toErrors(failure: Failure, value: unknown, context: Context, root: ContextEntry["type"]): Errors {
  if (failure.kind === "leaf") {
    // Given a message, PathReporter prints neither the path nor the value. Cyclic values it could not print anyway.
    const whole = ["maxDepth", "maxIssues", "unreadable"].includes(failure.code);
    return [{ value, context, ...(whole && { message: `${failure.type} ${failure.message}` }) }];
  }
  return failure.parts.flatMap(({ key, failure: part }) => {
    if (key === undefined) return toErrors(part, value, context, root);
    const actual: unknown = Object(value)[key];
    const type = Object.create(root, { name: { value: part.type } });
    return toErrors(part, actual, [...context, { key: `${key}`, type, actual }], root);
  });
}
