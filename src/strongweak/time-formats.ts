// Days, times and durations that stay text, because a `Date` is an instant and they are not.
import type { Codec } from "../codec/internal.js";
import { clockMinutes, daysFrom1970 } from "../codec/time/calendar.js";
import { readInstant } from "../codec/time/rfc3339.js";
import type { DateTime, Day, Duration, LocalDateTime, Time } from "../types/strong-types.js";
import { formatted } from "./formatted.js";

const MINUTES_IN_DAY = 1440;

function isDay(text: string): boolean {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return parts !== null && !Number.isNaN(daysFrom1970(Number(parts[1]), Number(parts[2]), Number(parts[3])));
}

/** A day of the calendar, such as a date of birth: `2001-02-03`. One that does not exist fails. */
export const day: Codec<Day, string> = /* @__PURE__ */ formatted("Day", "date", "a day: 2001-02-03", isDay);

function isTime(text: string): boolean {
  const parts = /^(\d\d):(\d\d):(\d\d)(?:\.\d+)?(?:Z|([+-])(\d\d):(\d\d))$/i.exec(text);
  if (!parts) return false;
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = parts;
  const offset = (sign === "-" ? -1 : 1) * clockMinutes(Number(offsetHour), Number(offsetMinute));
  const inUtc = (clockMinutes(Number(hour), Number(minute)) - offset + MINUTES_IN_DAY) % MINUTES_IN_DAY;
  const seconds = inUtc === MINUTES_IN_DAY - 1 ? 61 : 60;
  return !Number.isNaN(inUtc) && Number(second) < seconds;
}

/** A time of day with its offset, as RFC 3339 writes it: `04:05:06Z`. A leap second must be the last of a UTC day. */
export const time: Codec<Time, string> = /* @__PURE__ */ formatted(
  "Time",
  "time",
  "a time and offset: 04:05:06Z",
  isTime,
);

const LOCAL_DATE_TIME = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/;

/** A day and a time with no offset, as `<input type="datetime-local">` gives: `2001-02-03T04:05`. Seconds may follow. */
export const localDateTime: Codec<LocalDateTime, string> = /* @__PURE__ */ formatted(
  "LocalDateTime",
  "local-date-time",
  "a day and time with no offset: 2001-02-03T04:05",
  (text) => LOCAL_DATE_TIME.test(text) && isDay(text.slice(0, "2001-02-03".length)),
  LOCAL_DATE_TIME,
);

// Appendix A of RFC 3339: weeks alone, or a run of units with none skipped on either side of the T.
const DURATION =
  /^P(?:\d+W|(?!$)(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/;

/** A duration as RFC 3339 writes it: `P3DT4H`, `PT90M` or `P2W`. A fraction, a sign or a skipped unit (`PT1H5S`) fails. */
export const duration: Codec<Duration, string> = /* @__PURE__ */ formatted(
  "Duration",
  "duration",
  "a duration: P3DT4H5M",
  (text) => DURATION.test(text),
);

/** An instant as RFC 3339 text with an offset, which stays text, so its offset and every digit are kept. */
export const dateTime: Codec<DateTime, string> = /* @__PURE__ */ formatted(
  "DateTime",
  "date-time",
  "a date, time and offset: 2001-02-03T04:05:06Z",
  (text) => readInstant(text) !== undefined,
);
