// The codecs of the basic types that the core has no exact match for.
import {
  bigint,
  boolean as strictBoolean,
  check,
  codecOf,
  date,
  fault,
  json,
  jsonAudit,
  nodeOf,
  scalar,
  type AnyCodec,
  type Codec,
  type ScalarNode,
} from "../../codec/internal.js";
import { integerOf } from "../../codec/json/decimal.js";
import { guardOf } from "../../codec/lowering.js";
import { isJsonScalar } from "../../codec/support/values.js";
import { narrowest } from "../model/defaults.js";
import { ExactNumber } from "./exact-number.js";
import { readingNode, type FlagEffects } from "./flags.js";
import { copyUtc, formatUtc, parseUtc } from "../model/utc.js";

const withSpellings = <C extends AnyCodec>(codec: C, spellings: FlagEffects["spellings"]): C =>
  codecOf(readingNode(nodeOf(codec, "a basic type"), { spellings }));

// The cast: each codec passed here is one of the core's scalars.
const scalarOf = (codec: AnyCodec): ScalarNode => nodeOf(codec, "a scalar") as ScalarNode;

/** The integer that a text holds as a JSON number, worked out in decimal so that nothing is rounded. */
function integerIn(text: string): bigint | undefined {
  const isNumber = text.length <= 100 && /^\s*-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,2})?\s*$/.test(text);
  return isNumber ? integerOf(text.trim()) : undefined;
}

const unquoted = (input: unknown): unknown => (typeof input === "string" ? (integerIn(input) ?? input) : input);

/** The language's `integer`, as a number. A fraction fails, and so does an integer past 2^53: see `bigInteger`. */
export const integer: Codec<number, number> = /* @__PURE__ */ withSpellings(
  /* @__PURE__ */ check(
    /* @__PURE__ */ scalar<number>({
      scalar: "number",
      name: "integer",
      guard: /* @__PURE__ */ guardOf("an integer", { is: "integer" }, "number"),
      schema: { type: "integer" },
    }),
    { integer: true, minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  ),
  ({ liberal }) => ({
    sorts: liberal ? ["bigint", "string"] : ["bigint"],
    respell(input) {
      const given = unquoted(input);
      // One that this rounds is out of range either way.
      return typeof given === "bigint" ? Number(given) : given;
    },
  }),
);

function bigIntegerCodec(): Codec<bigint, number | bigint> {
  const core = scalarOf(bigint);
  const digits = scalar<bigint, number | bigint>({
    ...core,
    name: "integer",
    wire: {
      takes: ["number", "bigint"],
      read: (input) => (typeof input === "string" ? undefined : core.wire!.read(input)),
      write: narrowest,
      fault: fault("type", "must be an integer, written in full if it is past 2^53", { expected: "an integer" }),
    },
    schema: { type: "integer", format: "int64" },
    accepts: undefined,
  });
  return withSpellings(check(digits, { minimum: -(2n ** 63n), maximum: 2n ** 63n - 1n }), ({ liberal }) => ({
    sorts: liberal ? ["string"] : [],
    respell: unquoted,
  }));
}

/**
 * The language's `integer` with all its 64 bits, as a bigint. It is a JSON number on the wire, so use `parseJson`
 * and `stringify`: a number past 2^53 that has been through `JSON.parse` fails, as it may have been rounded.
 */
export const bigInteger: Codec<bigint, number | bigint> = /* @__PURE__ */ bigIntegerCodec();

/** The language's `boolean`, which also reads 0 and 1. */
export const boolean: Codec<boolean, boolean> = /* @__PURE__ */ withSpellings(strictBoolean, ({ liberal }) => ({
  sorts: liberal ? ["number"] : [],
  respell: (input) => (input === 0 || input === 1 ? input === 1 : input),
}));

function utcCodec(): Codec<Date, string> {
  const core = scalarOf(date);
  const read = (input: unknown): Date | undefined => (typeof input === "string" ? parseUtc(input) : undefined);
  const wrong = fault("format", "must be a date and time, such as 2001-02-03T04:05:06Z", { format: "date-time" });
  return scalar({
    ...core,
    name: "utc",
    copy: copyUtc,
    wire: { takes: ["string"], read, write: formatUtc, fault: wrong },
  });
}

/**
 * The language's `utc`, as a `Date`. One that is finer than a millisecond keeps all its digits, up to twelve, and
 * `toISOString` shows them. A day or an hour that does not exist fails.
 * @example
 * utc.encode(utc.parseOrThrow("2024-02-29 13:00:00.000001+01")); //=> "2024-02-29T12:00:00.000001Z"
 */
export const utc: Codec<Date, string> = /* @__PURE__ */ utcCodec();

function bigJsonCodec(): Codec<unknown, unknown> {
  const isScalar = (value: unknown): boolean =>
    isJsonScalar(value) || typeof value === "bigint" || value instanceof ExactNumber;
  return scalar({ ...scalarOf(json), audit: jsonAudit(isScalar) });
}

/** The language's `json` beside `bigInteger`: any JSON value, in which a number may also be a bigint or an `ExactNumber`. */
export const bigJson: Codec<unknown, unknown> = /* @__PURE__ */ bigJsonCodec();
