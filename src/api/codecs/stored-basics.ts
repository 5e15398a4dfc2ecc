// The basic types at the level "stored". These codecs give a verdict and rewrite nothing, so they build no values.
import { guardOf, scalar, string, unknown, type AnyCodec } from "../../codec/internal.js";
import { ExactNumber } from "../migration/data/exact-number.js";
import type { BasicType } from "../model/model.js";
import { bigInteger, boolean } from "./basics.js";
import { parseUtc } from "./utc.js";

type Verdict = AnyCodec & { readonly is: (value: unknown) => boolean };

/** Most times are written so, and are valid whatever the year. It spares them the full parse. */
const PLAIN_TIME =
  /^\d{4}-(?!02-29|02-3|0[469]-31|11-31)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,12})?Z$/;
/** All of these fit in 64 bits, as they are under 9.22e18. */
const PLAIN_INTEGER = /^-?(?:[0-8]?\d{1,18}|9[01]\d{17}|92[01]\d{16})$/;

const isInteger = (value: unknown): boolean =>
  value instanceof ExactNumber
    ? PLAIN_INTEGER.test(value.toString()) || isInteger(value.toString())
    : Number.isSafeInteger(value) || bigInteger.parse(value)._tag === "Right";

const approximate = (value: unknown): unknown => (value instanceof ExactNumber ? value.valueOf() : value);

const isNumber = (value: unknown): boolean => Number.isFinite(approximate(value));

const isBoolean = (value: unknown): boolean =>
  typeof value === "boolean" || boolean.parse(approximate(value))._tag === "Right";

const isBase64 = (value: unknown): boolean =>
  typeof value === "string" && value.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(value);

const isTime = (value: unknown): boolean =>
  typeof value === "string" && (PLAIN_TIME.test(value) || parseUtc(value) !== undefined);

const accepting = (name: BasicType, expected: string, holds: (value: unknown) => boolean): Verdict =>
  scalar({ scalar: "unknown", name, guard: guardOf(expected, holds), schema: {} });

export const STORED_BASICS: Readonly<Record<BasicType | "json", Verdict>> = {
  string,
  integer: /* @__PURE__ */ accepting("integer", "an integer that fits in 64 bits", isInteger),
  number: /* @__PURE__ */ accepting("number", "a finite number", isNumber),
  boolean: /* @__PURE__ */ accepting("boolean", "true or false", isBoolean),
  binary: /* @__PURE__ */ accepting("binary", "padded base64 text", isBase64),
  utc: /* @__PURE__ */ accepting("utc", "a date and time, such as 2001-02-03T04:05:06Z", isTime),
  // Stored data is JSON already.
  json: unknown,
};
