import { codecOf, type Codec } from "../codec.js";
import type { Condition } from "../engine/condition.js";
import { builds, checksShapes, readsWire, type Mode } from "../engine/mode.js";
import type { Plan } from "../engine/plan.js";
import { guardOf, passing, pipe, testing, thenCheckingInput, transforming } from "../engine/steps.js";
import { fault } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import type { ScalarNode } from "../model/node.js";
import { copyMutable } from "../support/copy-mutable.js";
import { passingUnmarked, takingNumber, takingNumbersWithin } from "./exact-integers.js";
import { partByPart } from "./part-by-part.js";

function lowerScalar(node: ScalarNode, mode: Mode, name: string | undefined): Plan {
  const plan = scalarPlan(node, mode, name ?? node.name);
  const isPassedThrough = node.scalar === "json" || node.scalar === "unknown" || node.scalar === "instance";
  return mode.renews && isPassedThrough ? pipe(plan, transforming(plan.type, copyMutable)) : plan;
}

function scalarPlan(node: ScalarNode, mode: Mode, type: string): Plan {
  const { guard, audit, copy, wire } = node;
  if (wire && readsWire(mode)) return { kind: "read", type, takes: wire.takes, read: wire.read, fault: wire.fault };
  if (audit && checksShapes(mode)) {
    const plan = partByPart(takingNumbersWithin({ kind: "audit", type, audit }, mode), mode);
    // Where no number changes, the input is passed through and not the copy.
    return mode.recurring && !mode.exactIntegers ? thenCheckingInput(passing(type), plan) : plan;
  }
  if (mode.markedNumbers && !guard) return partByPart(passingUnmarked(type), mode);
  const test = testing(type, checksShapes(mode) ? guard : undefined);
  if (copy && builds(mode) && !mode.wire) return { ...test, prepare: copy };
  return wire && mode.wire ? pipe(test, transforming(type, wire.write)) : takingNumber(test, mode);
}

export const scalar = <T, Wire = T>(node: Omit<ScalarNode, "kind" | "lower">): Codec<T, Wire> =>
  codecOf({ kind: "scalar", lower: lowerScalar, ...node });

const primitive = <T>(name: "string" | "number" | "boolean", expected: string, condition: Condition): Codec<T, T> =>
  scalar({ scalar: name, name, guard: guardOf(expected, condition, name), schema: { type: name } });

/** Any text. */
export const string: Codec<string, string> = /* @__PURE__ */ primitive("string", "a string", { is: "string" });

/** A finite number: `NaN` and the infinities fail, and so does an integer in JSON text that a number would round. */
export const number: Codec<number, number> = /* @__PURE__ */ primitive("number", "a finite number", { is: "finite" });

/** `true` or `false`. */
export const boolean: Codec<boolean, boolean> = /* @__PURE__ */ primitive("boolean", "true or false", {
  is: "boolean",
});

/** Any value at all. It is passed through, not copied. */
export const unknown: Codec<unknown, unknown> = /* @__PURE__ */ scalar({
  scalar: "unknown",
  name: "unknown",
  schema: {},
});

// Reading digits takes more than linear time, so their count is limited.
const DIGITS = /^-?(?:0|[1-9]\d{0,4299})$/;

function readBigint(input: unknown): bigint | undefined {
  const text = typeof input === "bigint" || Number.isSafeInteger(input) ? String(input) : input;
  return typeof text === "string" && DIGITS.test(text) ? BigInt(text) : undefined;
}

function bigintScalar(): Codec<bigint, string> {
  const limit = 10n ** 4300n;
  const schema = { type: "string", pattern: DIGITS.source };
  const holds = (value: unknown): boolean => typeof value === "bigint" && value < limit && -value < limit;
  return scalar({
    scalar: "bigint",
    name: "bigint",
    guard: guardOf("a bigint of at most 4,300 digits", holds, "bigint"),
    wire: {
      takes: ["string", "number", "bigint"],
      read: readBigint,
      write: (value: bigint) => `${value}`,
      fault: fault("format", "must be an integer, written as decimal text if it is past 2^53", { format: "integer" }),
    },
    schema,
    accepts: { anyOf: [schema, { type: "integer" }] },
  });
}

/**
 * An integer of up to 4,300 digits, written as decimal text. It also reads safe numbers, and any integer in JSON text.
 * A number past 2^53 fails, because it may have been rounded already.
 */
export const bigint: Codec<bigint, string> = /* @__PURE__ */ bigintScalar();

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
  return scalar({ scalar: "instance", name, guard });
}
