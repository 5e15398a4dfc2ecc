import type * as t from "io-ts";
import { isolated } from "../../engine/contest.js";
import { ALL, readsWire, type Lowering, type Mode } from "../../engine/lower.js";
import { call, pipe, testing, type Plan } from "../../engine/plan.js";
import { fail } from "../../engine/run.js";
import { writeJson } from "../../json/writer.js";
import { add, fault, leaf, type Failure, type OpenGroup } from "../../failure/failure.js";
import { takingNumbersWithin } from "../../kinds/exact-integers.js";
import { guardOf } from "../../kinds/scalars.js";
import type { ForeignNode, Node } from "../../model/node.js";
import { settings } from "../../support/settings.js";

/** io-ts spells out a whole type where it has no name. That is kept only while it reads as a name. */
export const shortName = ({ name }: t.Any): string | undefined =>
  name.length <= 40 && !name.includes("{") ? name : undefined;

/** A name that a user gave, fit for a schema. */
export const givenName = ({ name }: t.Any): string | undefined => (/^[\w.-]+$/.test(name) ? name : undefined);

export const foreign = (type: t.Any, inner: Node, lower: Lowering<ForeignNode>): ForeignNode => ({
  kind: "foreign",
  lower,
  name: shortName(type),
  inner,
});

/** The plan that calls an io-ts type's own functions. */
export function asItIs(type: t.Any, mode: Mode): Plan {
  const name = shortName(type) ?? "io-ts type";
  if (readsWire(mode)) {
    const decode = (input: unknown): t.Validation<unknown> => type.validate(input, [{ key: "", type, actual: input }]);
    const plan = call(name, () => (input) => {
      // The cast: this is what `decode` gives, unless it throws.
      const result = isolated(decode, input, undefined) as t.Validation<unknown> | undefined;
      return result?._tag === "Right" ? result.right : fail(toFailure(name, result?.left ?? []));
    });
    return takingNumbersWithin(plan, mode);
  }
  const guard = guardOf(`a valid ${name}`, (value) => Boolean(isolated(type.is, value, false)));
  const test = testing(name, mode.checks === ALL || (mode.checks && mode.direction === "read") ? guard : undefined);
  return mode.wire
    ? pipe(
        test,
        call(name, () => (value) => type.encode(value)),
      )
    : test;
}

function toFailure(name: string, errors: t.Errors): Failure {
  let group: OpenGroup | undefined;
  for (const { context, value, message } of errors.slice(0, settings.maxIssues + 1)) {
    const expected = (context.length ? shortName(context.at(-1)!.type as t.Any) : name) ?? "value";
    const said = message !== undefined && !quotes(message, value) ? message : `must be a valid ${expected}`;
    let failure: Failure = leaf(expected, fault("type", said, { expected }));
    for (let at = context.length - 1; at > 0; at--) {
      const { key } = context[at]!;
      // io-ts also counts the members of unions and intersections, which are no part of the data.
      const { type, actual } = context[at - 1]!;
      if (/^(Union|Intersection)Type$/.test(Object(type)._tag) || typeof actual !== "object") continue;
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

/** A type's own message is kept, unless it shows the value or a part of it. Very short text would match by chance. */
function quotes(message: string, value: unknown): boolean {
  const text = isolated(writeJson, value, "");
  const parts = typeof text === "string" ? text.split(/["{}[\],:]/) : [];
  return [isolated(String, value, ""), ...parts].some(
    (part) => typeof part === "string" && part.length > 2 && message.includes(part),
  );
}
