// RFC 3339 by character code: several times faster than `new Date(text)` and `toISOString`, and stricter.
import { fault, leaf } from "../failure/failure.js";
import { FailureError } from "../failure/format.js";
import { clockMinutes, daysFrom1970, instantAt, isWritableInstant } from "./calendar.js";

/** It has no groups to capture, as each part is at a known place: `2001-02-03T04:05:06.789+01:00`. */
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/i;
const FRACTION_AT = "2001-02-03T04:05:06.".length;
const OFFSET_LENGTH = "+01:00".length;
const CODE_OF_ZERO = 48;

const digitAt = (text: string, at: number): number => text.charCodeAt(at) - CODE_OF_ZERO;
const twoDigitsAt = (text: string, at: number): number => digitAt(text, at) * 10 + digitAt(text, at + 1);

/** The minutes of the `hh:mm` that starts at `at`. */
const minutesAt = (text: string, at: number): number => clockMinutes(twoDigitsAt(text, at), twoDigitsAt(text, at + 3));

/** The instant that RFC 3339 text names, if there is one. Digits past the millisecond are dropped. */
export function readInstant(text: string): number | undefined {
  if (!DATE_TIME.test(text)) return undefined;
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  const days = daysFrom1970(year, twoDigitsAt(text, 5), twoDigitsAt(text, 8));

  const last = text[text.length - 1];
  const isUtc = last === "Z" || last === "z";
  const zoneAt = text.length - (isUtc ? 1 : OFFSET_LENGTH);
  const offset = isUtc ? 0 : (text[zoneAt] === "-" ? -1 : 1) * minutesAt(text, zoneAt + 1);

  let millisecond = 0;
  for (let at = FRACTION_AT; at < FRACTION_AT + 3; at++) {
    millisecond = millisecond * 10 + (at < zoneAt ? digitAt(text, at) : 0);
  }
  return instantAt(days, minutesAt(text, 11) - offset, twoDigitsAt(text, 17), millisecond);
}

/** The picoseconds in the fraction of a second that a time's text has. Digits past the twelfth are dropped. */
export const picosecondsIn = (text: string): number => Number((/\.(\d{1,12})/.exec(text)?.[1] ?? "").padEnd(12, "0"));

/** A number with leading zeros. Adding a larger power of ten and dropping its 1 is faster than `padStart`. */
const padded = (value: number, powerOfTen = 100): string => `${value + powerOfTen}`.slice(1);

const INVALID = /* @__PURE__ */ fault("type", "must be a valid Date", { expected: "a valid Date" });

/** A date in UTC, to the millisecond. */
export function writeDate(value: Date): string {
  if (Number.isNaN(value.getTime())) throw new FailureError(leaf("Date", INVALID));
  if (!isWritableInstant(value.getTime())) return value.toISOString();
  const day = `${padded(value.getUTCFullYear(), 10_000)}-${padded(value.getUTCMonth() + 1)}-${padded(value.getUTCDate())}`;
  const time = `${padded(value.getUTCHours())}:${padded(value.getUTCMinutes())}:${padded(value.getUTCSeconds())}`;
  return `${day}T${time}.${padded(value.getUTCMilliseconds(), 1000)}Z`;
}
