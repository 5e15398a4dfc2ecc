// The scalars whose values may hold anything. They are passed through and not rebuilt, unless the mode has work to do
// within them.
import { partByPart } from "./part-by-part.js";
import type { Codec } from "../codec.js";
import { mistake } from "../model/mistake.js";
import { checksShapes, type Mode } from "../model/mode.js";
import type { ScalarData } from "../model/scalar-data.js";
import type { Plan } from "../plan/plan.js";
import { guardOf, passing, thenCheckingInput } from "../plan/steps.js";
import { passingUnmarked, takingNumbersWithin } from "./exact-integers.js";
import { scalar } from "./scalars.js";

function withContents(plan: Plan, { guard, audit }: ScalarData, mode: Mode): Plan {
  const { type } = plan;
  if (audit && checksShapes(mode)) {
    const auditing = partByPart(takingNumbersWithin({ kind: "audit", type, audit }, mode), mode);
    // Where no number changes, the input is passed through and not the copy.
    return mode.competing === "recurring" && !mode.numbers ? thenCheckingInput(passing(type), auditing) : auditing;
  }
  return mode.numbers === "marked" && !guard ? partByPart(passingUnmarked(type), mode) : plan;
}

export const passedThrough = <T>(
  node: Pick<ScalarData, "scalar" | "name" | "guard" | "audit" | "schema">,
): Codec<T, T> => scalar({ ...node, withContents });

/** Any value at all. It is passed through, not copied. */
export const unknown: Codec<unknown, unknown> = /* @__PURE__ */ passedThrough({
  scalar: "unknown",
  name: "unknown",
  schema: {},
});

/**
 * An instance of a class, passed through as it is. Anything else fails. It has no JSON form: give it one with `via`.
 * @throws TypeError if `constructor` is not a class.
 */
export function instanceOf<T extends object>(constructor: abstract new (...args: never) => T): Codec<T, T> {
  if (typeof constructor !== "function") mistake("instanceOf needs a class");
  const { name } = constructor;
  const guard = guardOf(
    `an instance of ${name}`,
    (value) => value instanceof constructor,
    "object",
    "instance",
    "array",
    "function",
  );
  return passedThrough({ scalar: "instance", name, guard });
}
