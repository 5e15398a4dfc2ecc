// The Gregorian calendar in UTC. An instant is a count of milliseconds from 1970, as in a `Date`.
// This is arithmetic rather than `Date.UTC`, which is slower, moves the years 0 to 99, and lets 30 February pass.

const START_OF_YEAR_0 = -62_167_219_200_000;
const START_OF_YEAR_10000 = 253_402_300_800_000;

/** Whether an instant is in the years 0000 to 9999, which are all that RFC 3339 can write. */
export const isWritableInstant = (instant: number): boolean =>
  instant >= START_OF_YEAR_0 && instant < START_OF_YEAR_10000;

/** In a year with no leap day. The last entry is the whole year. */
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_FROM_YEAR_0_TO_1970 = 719_528;

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

/** Counted from the year 0, which is one. */
const leapYearsBefore = (year: number): number => Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);

const daysBeforeMonth = (year: number, month: number): number =>
  DAYS_BEFORE_MONTH[month - 1]! + (month > 2 && isLeapYear(year) ? 1 : 0);

/** The days from 1970 to a date, or `NaN` if there is no such date. January is month 1. */
export function daysFrom1970(year: number, month: number, day: number): number {
  if (month < 1 || month > 12 || day < 1) return NaN;
  const daysIntoYear = daysBeforeMonth(year, month) + day - 1;
  if (day > 28 && daysIntoYear >= daysBeforeMonth(year, month + 1)) return NaN;
  return year * 365 + leapYearsBefore(year) + daysIntoYear - DAYS_FROM_YEAR_0_TO_1970;
}

/** The minutes from midnight to a time of day, or `NaN` if no clock shows it. An offset has the same bounds. */
export const clockMinutes = (hour: number, minute: number): number =>
  hour < 24 && minute < 60 ? hour * 60 + minute : NaN;

/**
 * The instant at some minutes, in UTC, from the start of a day, if it is writable. There is none for a leap second,
 * or if `days` or `minutes` is `NaN`.
 */
export function instantAt(days: number, minutes: number, second: number, millisecond: number): number | undefined {
  const instant = ((days * 1440 + minutes) * 60 + second) * 1000 + millisecond;
  return second < 60 && isWritableInstant(instant) ? instant : undefined;
}
