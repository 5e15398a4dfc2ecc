import { codecOf, type Codec } from "../codec.js";
import type { Condition } from "../plan/condition.js";
import { builds, checksShapes, readsWire, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { guardOf, pipe, testing, transforming } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { MOST_DIGITS } from "../json/decimal.js";
import { FRACTION_SEARCH } from "../json/rounded-fractions.js";
import type { ScalarNode } from "../model/node.js";
import type { ScalarData } from "../model/scalar-data.js";
import { takingNumber } from "./exact-integers.js";

function lowerScalar(node: ScalarNode, mode: Mode, name: string | undefined): Plan {
  const plan = wholeValuePlan(node, mode, name ?? node.name);
  return node.withContents ? node.withContents(plan, node, mode) : plan;
}

function wholeValuePlan({ guard, copy, wire }: ScalarNode, mode: Mode, type: string): Plan {
  if (wire && readsWire(mode)) return { kind: "read", type, takes: wire.takes, read: wire.read, fault: wire.fault };
  // What is converted for the wire is checked although it is trusted, or the conversion would throw.
  const test = testing(type, checksShapes(mode) || (wire && mode.wire) ? guard : undefined);
  if (copy && builds(mode) && !mode.wire) return { ...test, prepare: copy };
  return wire && mode.wire ? pipe(test, transforming(type, wire.write)) : takingNumber(test, mode);
}

/** For `json`, `unknown` and `instance`, use `passedThrough`. */
export const scalar = <T, Wire = T>(node: ScalarData): Codec<T, Wire> =>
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

function bigintScalar(): Codec<bigint, string> {
  const digits = new RegExp(`^-?(?:0|[1-9]\\d{0,${MOST_DIGITS - 1}})$`);
  function read(input: unknown): bigint | undefined {
    const text = typeof input === "bigint" || Number.isSafeInteger(input) ? String(input) : input;
    return typeof text === "string" && digits.test(text) ? BigInt(text) : undefined;
  }
  const limit = 10n ** BigInt(MOST_DIGITS);
  // `toLocaleString` would load the data of a locale, which takes longer than loading the library.
  const most = String(MOST_DIGITS).replace(/\d{3}$/, ",$&");
  const schema = { type: "string", pattern: digits.source };
  const holds = (value: unknown): boolean => typeof value === "bigint" && value < limit && -value < limit;
  return scalar({
    scalar: "bigint",
    name: "bigint",
    guard: guardOf(`a bigint of at most ${most} digits`, holds, "bigint"),
    wire: {
      takes: ["string", "number", "bigint"],
      read,
      write: (value: bigint) => `${value}`,
      fault: fault(
        "format",
        `must be an integer of at most ${most} digits, written as decimal text if it is past 2^53`,
        { format: "integer" },
      ),
    },
    fractionSearch: FRACTION_SEARCH,
    schema,
    accepts: { anyOf: [schema, { type: "integer" }] },
  });
}

/**
 * An integer of up to 4,300 digits, written as decimal text. It also reads safe numbers, and any integer in JSON text.
 * A number past 2^53 fails, because it may have been rounded already.
 */
export const bigint: Codec<bigint, string> = /* @__PURE__ */ bigintScalar();
