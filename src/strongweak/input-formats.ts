// What the inputs of an HTML form send, where no other format reads it.
import type { Codec } from "../codec/internal.js";
import { daysFrom1970 } from "../codec/time/calendar.js";
import type { Color, LocalTime, Month, Week } from "../types/strong-types.js";
import { formatted } from "./formatted.js";

const matching = <T>(name: string, format: string, expected: string, pattern: RegExp): Codec<T, string> =>
  formatted(name, format, expected, (text) => pattern.test(text), pattern);

/** A time of day with no offset, as `<input type="time">` gives: `14:30`. Seconds may follow. */
export const localTime: Codec<LocalTime, string> = /* @__PURE__ */ matching(
  "LocalTime",
  "local-time",
  "a time with no offset: 14:30",
  /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/,
);

/** A month of a year, as `<input type="month">` gives: `2001-02`. */
export const month: Codec<Month, string> = /* @__PURE__ */ matching(
  "Month",
  "month",
  "a month: 2001-02",
  /^\d{4}-(?:0[1-9]|1[0-2])$/,
);

const WEEK = /^\d{4}-W(?:0[1-9]|[1-4]\d|5[0-3])$/;

/** The first day of 1970 was a Thursday. */
const isThursday = (days: number): boolean => days % 7 === 0;

/** A year has 53 weeks if it starts or ends on a Thursday. */
function isWeek(text: string): boolean {
  if (!WEEK.test(text)) return false;
  const year = Number(text.slice(0, 4));
  return !text.endsWith("53") || isThursday(daysFrom1970(year, 1, 1)) || isThursday(daysFrom1970(year, 12, 31));
}

/** A week of ISO 8601, as `<input type="week">` gives: `2001-W05`. Week 53 fails in a year that has none. */
export const week: Codec<Week, string> = /* @__PURE__ */ formatted("Week", "week", "a week: 2001-W05", isWeek, WEEK);

/** A colour as `<input type="color">` gives it: `#ff8800`, in either case. */
export const color: Codec<Color, string> = /* @__PURE__ */ matching(
  "Color",
  "color",
  "a colour: #ff8800",
  /^#[\dA-Fa-f]{6}$/,
);
