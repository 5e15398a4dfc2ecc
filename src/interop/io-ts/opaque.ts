// An io-ts type that runs as it is, through its own functions.
import type * as t from "io-ts";
import { add, fault, inOwnWords, leaf, left, type Failure, type Mode, type OpenGroup } from "../../codec/internal.js";
import {
  calling,
  checksShapes,
  guardOf,
  pipe,
  readsWire,
  takingNumbersWithin,
  testing,
  type CallStep,
  type Plan,
} from "../../codec/lowering.js";
import { quoteFinder } from "../../codec/support/quoting.js";
import { settings } from "../../codec/support/settings.js";
import { tryCall } from "../../codec/support/user-code.js";
import { shortName } from "./names.js";

export function opaquePlan(type: t.Any, mode: Mode, name?: string): Plan {
  const ownName = shortName(type) ?? "io-ts type";
  if (readsWire(mode)) {
    const decode = (input: unknown): t.Validation<unknown> => type.validate(input, [{ key: "", type, actual: input }]);
    const call: CallStep["call"] = (input) => {
      const result = tryCall(decode, input, undefined);
      return result?._tag === "Right" ? result : left(toFailure(ownName, result?.left ?? [], input));
    };
    return takingNumbersWithin({ kind: "call", type: name ?? ownName, call }, mode);
  }
  const holds = (value: unknown): boolean => Boolean(tryCall(type.is, value, false));
  const asksType = mode.checks === "all" || (checksShapes(mode) && mode.direction === "read");
  const test = testing(
    name ?? ownName,
    asksType ? guardOf(`a valid ${ownName}`, { is: "userPredicate", holds }) : undefined,
  );
  const encode = calling(test.type, (value) => type.encode(value));
  return mode.wire ? pipe(test, encode) : test;
}

/** A type's own message is kept, unless it shows a part of the input, or of what the type has decoded from it. */
function toFailure(name: string, all: t.Errors, input: unknown): Failure {
  const errors = all.slice(0, settings.maxIssues + 1);
  const quotes = quoteFinder([input, errors.map(({ value }) => value)]);
  let group: OpenGroup | undefined;
  for (const { context, message } of errors) {
    const expected = (context.length ? shortName(context.at(-1)!.type as t.Any) : name) ?? "value";
    const plain = fault("type", `must be a valid ${expected}`, { expected });
    let failure: Failure = leaf(
      expected,
      message === undefined || quotes(message) ? plain : inOwnWords(plain, message),
    );
    for (let at = context.length - 1; at > 0; at--) {
      const { key } = context[at]!;
      // io-ts also counts the members of unions and intersections, which are no part of the data.
      const { type, actual } = context[at - 1]!;
      const { _tag } = Object(type);
      if (_tag === "UnionType" || _tag === "IntersectionType" || typeof actual !== "object") continue;
      failure = add(
        undefined,
        shortName(type as t.Any) ?? "record",
        Array.isArray(actual) ? Number(key) : key,
        failure,
      );
    }
    group = add(group, name, undefined, failure);
  }
  return group?.count === 1
    ? group.parts[0]!.failure
    : (group ?? leaf(name, fault("type", `must be a valid ${name}`, { expected: name })));
}
