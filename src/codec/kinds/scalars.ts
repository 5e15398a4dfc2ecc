import { codecOf, type Codec } from "../codec.js";
import type { Mode } from "../engine/lower.js";
import { call, pipe, testing, type Kind, type Plan, type Test } from "../engine/plan.js";
import { fail } from "../engine/run.js";
import { fault, leaf } from "../failure/failure.js";
import { mistake } from "../model/mistake.js";
import type { Callback, ScalarNode } from "../model/node.js";
import { takingNumber } from "./exact-integers.js";

/** A test that a value is the right sort of thing. `expected` completes "must be". With no kinds, any may pass. */
export const guardOf = (expected: string, holds: Callback<boolean>, ...takes: Kind[]): Test => ({
  holds,
  takes: takes[0] && takes,
  fault: fault("type", `must be ${expected}`, { expected }),
});

/** A predicate that generated code writes out, as `source`, rather than calls. */
export const inlined = (holds: Callback<boolean>, source: string): Test["holds"] => Object.assign(holds, { source });

function lowerScalar({ name, guard, wire }: ScalarNode, mode: Mode): Plan {
  const test = testing(name, mode.checks ? guard : undefined);
  if (!wire || !mode.wire) return takingNumber(test, mode);
  if (mode.direction === "write")
    return pipe(
      test,
      call(name, () => wire.write),
    );
  return call(
    name,
    (_, type) => {
      const { read } = wire;
      const failure = leaf(type, wire.fault);
      return (input, _, unwanted) => read(input, unwanted) ?? fail(failure);
    },
    wire.takes,
  );
}

export const scalar = <T, Wire = T>(node: Omit<ScalarNode, "kind" | "lower">): Codec<T, Wire> =>
  codecOf({ kind: "scalar", lower: lowerScalar, ...node });

function primitive<T>(name: "string" | "number" | "boolean", expected: string, holds: Callback<boolean>): Codec<T, T> {
  const source = name === "number" ? "Number.isFinite($)" : `typeof $==="${name}"`;
  return scalar({ scalar: name, name, guard: guardOf(expected, inlined(holds, source), name), schema: { type: name } });
}

/** Any text. */
export const string: Codec<string, string> = /* @__PURE__ */ primitive(
  "string",
  "a string",
  (value) => typeof value === "string",
);

/** A finite number: `NaN` and the infinities fail, and so does an integer in JSON text that a number would round. */
export const number: Codec<number, number> = /* @__PURE__ */ primitive("number", "a finite number", (value) =>
  Number.isFinite(value),
);

/** `true` or `false`. */
export const boolean: Codec<boolean, boolean> = /* @__PURE__ */ primitive(
  "boolean",
  "true or false",
  (value) => typeof value === "boolean",
);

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
    "array",
    "function",
  );
  return scalar({ scalar: "instance", name, guard });
}
