import type { Codec } from "../codec.js";
import type { AuditStep } from "../engine/plan.js";
import { add, fault, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import { full } from "../failure/limits.js";
import { enter } from "../support/depth.js";
import type { Callback, Json } from "../support/types.js";
import { isPlain, type Data } from "../support/values.js";
import { passedThrough } from "./passed-through.js";

/** Makes the audit of a JSON value. `isNumber` says what may stand for a number in it. */
export function jsonAudit(isNumber: Callback<boolean>): AuditStep["audit"] {
  return function audit(value, depth, type): Failure | undefined {
    if (value === null || typeof value === "string" || typeof value === "boolean" || isNumber(value)) return undefined;
    const isList = Array.isArray(value);
    if (!isList && !isPlain(value)) {
      const expected = typeof value === "bigint" ? "a number that needs no rounding" : "a JSON value";
      return leaf(type, fault("type", `must be ${expected}`, { expected }));
    }
    const inner = enter(depth);
    let group: OpenGroup | undefined;
    for (const key of isList ? value.keys() : Object.keys(value)) {
      // The cast: an array is read by key like any object.
      const failure = audit((value as Data)[key], inner, type);
      if (!failure) continue;
      group = add(group, type, key, failure);
      if (full(group)) break;
    }
    return group;
  };
}

/** Any JSON value, passed through rather than copied. `undefined`, `NaN`, a bigint or a class instance in it fails. */
export const json: Codec<Json, Json> = /* @__PURE__ */ passedThrough({
  scalar: "json",
  name: "json",
  audit: /* @__PURE__ */ jsonAudit((value) => Number.isFinite(value)),
  schema: {},
});
