// The language's times: more spellings than RFC 3339 has, and more digits than a `Date` holds.
import { isDate } from "../../codec/support/built-ins.js";
import { clockMinutes, daysFrom1970, instantAt } from "../../codec/time/calendar.js";
import { picosecondsIn, readInstant } from "../../codec/time/rfc3339.js";

const TIME = /^(\d+)-(\d+)-(\d+)[T ](\d+):(\d+)(?::(\d+)(?:\.\d{1,12}0*)?)?(?:Z| UTC|([+-])(\d\d)(?::?(\d\d))?)?$/;
const LONGEST_RFC_3339 = "2001-02-03T04:05:06.123456789012Z".length;
const PICOSECONDS_IN_MILLISECOND = 1e9;

/** A `Date` that also holds what is finer than a millisecond, so that a time is written back as it was read. */
class PreciseDate extends Date {
  /** From 1 to 999,999,999, on top of `getTime()`. */
  readonly picoseconds: number;

  constructor(milliseconds: number, picoseconds: number) {
    super(milliseconds);
    this.picoseconds = picoseconds;
  }

  override toISOString(): string {
    const digits = String(this.picoseconds).padStart(9, "0").replace(/0+$/, "");
    return `${super.toISOString().slice(0, -1)}${digits}Z`;
  }
}

const dateOf = (milliseconds: number, picoseconds: number): Date =>
  picoseconds === 0 ? new Date(milliseconds) : new PreciseDate(milliseconds, picoseconds);

const finerPart = (date: Date): number => (date instanceof PreciseDate ? date.picoseconds : 0);

/** A copy of a date with all its digits. Any other value is given back. */
export const copyUtc = (value: unknown): unknown => (isDate(value) ? dateOf(value.getTime(), finerPart(value)) : value);

/** Reads a time in any of the language's spellings, to the picosecond. A time with no offset is in UTC. */
export function parseUtc(text: string): Date | undefined {
  const parts = TIME.exec(text);
  if (!parts) return undefined;
  const [, year, month, day, hour, minute, second = 0, sign, offsetHour = 0, offsetMinute = 0] = parts;
  const days = daysFrom1970(Number(year), Number(month), Number(day));
  const offset = (sign === "-" ? -1 : 1) * clockMinutes(Number(offsetHour), Number(offsetMinute));
  const minutes = clockMinutes(Number(hour), Number(minute)) - offset;
  const picoseconds = picosecondsIn(text);
  const instant = instantAt(days, minutes, Number(second), Math.floor(picoseconds / PICOSECONDS_IN_MILLISECOND));
  return instant === undefined ? undefined : dateOf(instant, picoseconds % PICOSECONDS_IN_MILLISECOND);
}

/** Whether `parseUtc` reads the text. Most times are RFC 3339 in UTC, which is much quicker to check. */
export function isUtc(text: string): boolean {
  // RFC 3339 also has a small "t" and "z", and any number of decimals, which the language does not.
  const isUsual = text.length <= LONGEST_RFC_3339 && text[10] === "T" && text[text.length - 1] === "Z";
  return (isUsual && readInstant(text) !== undefined) || parseUtc(text) !== undefined;
}

/** Writes `YYYY-MM-DDTHH:MM:SSZ`, with as many decimals as the second needs. */
export const formatUtc = (date: Date): string => date.toISOString().replace(/\.?0*Z$/, "Z");

export const compareUtc = (left: Date, right: Date): number =>
  left.getTime() - right.getTime() || finerPart(left) - finerPart(right);
