import { codecOf, type Codec } from "../codec.js";
import { call, testing } from "../engine/plan.js";
import { enter, fail, full } from "../engine/run.js";
import { add, fault, leaf, type Failure, type Json, type OpenGroup } from "../failure/failure.js";
import { isPlain, type Data } from "../support/values.js";
import { takingNumbersWithin } from "./exact-integers.js";

function audit(value: unknown, depth: number, type: string): Failure | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
    return undefined;
  const list = Array.isArray(value);
  if (!list && !isPlain(value)) {
    const expected = typeof value === "bigint" ? "a number that needs no rounding" : "a JSON value";
    return leaf(type, fault("type", `must be ${expected}`, { expected }));
  }
  depth = enter(depth);
  let group: OpenGroup | undefined;
  for (const key of list ? value.keys() : Object.keys(value)) {
    // The cast: an array is read by key like any object.
    const failure = audit((value as Data)[key], depth, type);
    if (failure && full((group = add(group, type, key, failure)))) break;
  }
  return group;
}

/** Any JSON value, passed through rather than copied. `undefined`, `NaN`, a bigint or a class instance in it fails. */
export const json: Codec<Json, Json> = /* @__PURE__ */ codecOf({
  kind: "scalar",
  scalar: "json",
  name: "json",
  schema: {},
  lower: ({ name }, mode) =>
    mode.checks
      ? takingNumbersWithin(
          call(name, (_, type) => (input, depth) => {
            const failure = audit(input, depth, type);
            return failure ? fail(failure) : input;
          }),
          mode,
        )
      : testing(name),
});
