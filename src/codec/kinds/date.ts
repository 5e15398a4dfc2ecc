import type { Codec } from "../codec.js";
import type { ReadStep } from "../plan/plan.js";
import { guardOf } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { copyDate, isDate } from "../support/built-ins.js";
import type { Sort } from "../support/sort.js";
import { isWritableInstant } from "../time/calendar.js";
import { readInstant, writeDate } from "../time/rfc3339.js";
import { scalar } from "./scalars.js";

function readDate(text: unknown, verdictOnly?: boolean): Date | true | undefined {
  const instant = typeof text === "string" ? readInstant(text) : undefined;
  return instant === undefined ? undefined : verdictOnly || new Date(instant);
}

const isValidDate = (value: unknown): boolean => isDate(value) && isWritableInstant(value.getTime());

const dateScalar = (read: ReadStep["read"], ...takes: Sort[]): Codec<Date, string> =>
  scalar({
    scalar: "date",
    name: "Date",
    guard: guardOf("a valid Date in the years 0 to 9999", isValidDate, "object", "instance"),
    copy: copyDate,
    wire: {
      takes,
      read,
      write: writeDate,
      fault: fault("format", "must be a date, time and offset: 2001-02-03T04:05:06Z", { format: "date-time" }),
    },
    schema: { type: "string", format: "date-time" },
  });

/**
 * An instant: RFC 3339 text on the wire and a `Date` in memory. Text without an offset, a day that does not exist
 * and a leap second fail. Digits past the millisecond are dropped, because a `Date` cannot hold them.
 */
export const date: Codec<Date, string> = /* @__PURE__ */ dateScalar(readDate, "string");

/**
 * `date`, whose `parse` also reads a valid `Date`, as a database's driver gives one. It writes text as `date` does.
 * @example
 * sw.dateLike.encode(sw.dateLike.parseOrThrow(new Date(0))); //=> "1970-01-01T00:00:00.000Z"
 */
export const dateLike: Codec<Date, string> = /* @__PURE__ */ dateScalar(
  (input, verdictOnly) => (isValidDate(input) ? copyDate(input) : readDate(input, verdictOnly)),
  "string",
  "object",
  "instance",
);
