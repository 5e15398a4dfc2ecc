import type { Codec } from "../codec.js";
import type { AuditStep } from "../plan/plan.js";
import { add, fault, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import { full } from "../failure/limits.js";
import { enter } from "../support/depth.js";
import type { Callback, Json } from "../support/types.js";
import { isJsonContainer, isJsonScalar, keysOf } from "../support/values.js";
import { passedThrough } from "./passed-through.js";

/** Makes the audit of a JSON value. `isScalar` says what may be in it besides arrays and objects. */
export function jsonAudit(isScalar: Callback<boolean>): AuditStep["audit"] {
  return function audit(value, depth, type): Failure | undefined {
    if (isScalar(value)) return undefined;
    if (!isJsonContainer(value)) {
      const expected = typeof value === "bigint" ? "a number that needs no rounding" : "a JSON value";
      return leaf(type, fault("type", `must be ${expected}`, { expected }));
    }
    const inner = enter(depth);
    let group: OpenGroup | undefined;
    for (const key of keysOf(value)) {
      const failure = audit(value[key], inner, type);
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
  audit: /* @__PURE__ */ jsonAudit(isJsonScalar),
  schema: {},
});
