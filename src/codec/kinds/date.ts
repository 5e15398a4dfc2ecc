import type { Codec } from "../codec.js";
import { guardOf } from "../plan/steps.js";
import { fault } from "../failure/failure.js";
import { copyDate, isDate } from "../support/built-ins.js";
import { isWritableInstant } from "../time/calendar.js";
import { readInstant, writeDate } from "../time/rfc3339.js";
import { scalar } from "./scalars.js";

function readDate(text: unknown, verdictOnly?: boolean): Date | true | undefined {
  const instant = typeof text === "string" ? readInstant(text) : undefined;
  return instant === undefined ? undefined : verdictOnly || new Date(instant);
}

/**
 * An instant: RFC 3339 text on the wire and a `Date` in memory. Text without an offset, a day that does not exist
 * and a leap second fail. Digits past the millisecond are dropped, because a `Date` cannot hold them.
 */
export const date: Codec<Date, string> = /* @__PURE__ */ scalar({
  scalar: "date",
  name: "Date",
  guard: /* @__PURE__ */ guardOf(
    "a valid Date in the years 0 to 9999",
    (value) => isDate(value) && isWritableInstant(value.getTime()),
    "object",
    "instance",
  ),
  copy: copyDate,
  wire: {
    takes: ["string"],
    read: readDate,
    write: writeDate,
    fault: /* @__PURE__ */ fault("format", "must be a date, time and offset: 2001-02-03T04:05:06Z", {
      format: "date-time",
    }),
  },
  schema: { type: "string", format: "date-time" },
});
