// The basic types at the level "stored". These codecs give a verdict and rewrite nothing, so they build no values.
import { passedThrough, string, unknown, type AnyCodec } from "../../codec/internal.js";
import { guardOf } from "../../codec/lowering.js";
import { ExactNumber } from "./exact-number.js";
import type { BasicType } from "../model/model.js";
import { bigInteger, boolean } from "./basics.js";
import { isUtc } from "../model/utc.js";

type Verdict = AnyCodec & { readonly is: (value: unknown) => boolean };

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

const isTime = (value: unknown): boolean => typeof value === "string" && isUtc(value);

const accepting = (name: BasicType, expected: string, holds: (value: unknown) => boolean): Verdict =>
  passedThrough({ scalar: "unknown", name, guard: guardOf(expected, holds), schema: {} });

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
