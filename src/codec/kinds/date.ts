// RFC 3339 by character code: several times faster than `new Date(text)` and `toISOString`, and stricter.
import type { Codec } from "../codec.js";
import { guardOf } from "../engine/steps.js";
import { fault } from "../failure/failure.js";
import { scalar } from "./scalars.js";

/** The years 0000 to 9999, which are all that RFC 3339 can write. */
const inRange = (time: number): boolean => time >= -62_167_219_200_000 && time < 253_402_300_800_000;

const SHAPE =
  /^\d{4}-(?:0[1-9]|1[0-2])-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;

const digit = (text: string, at: number): number => text.charCodeAt(at) - 48;
const pair = (text: string, at: number): number => digit(text, at) * 10 + digit(text, at + 1);

/** Days from 1970 to the first of a month, which may be the 13th. Years count from March, so the leap day comes last. */
function epochDay(year: number, month: number): number {
  const years = year + (month > 2 ? 400 : 399);
  const centuries = (years / 100) | 0;
  return (
    years * 365 +
    (years >> 2) -
    centuries +
    (centuries >> 2) +
    ((979 * (month + (month > 2 ? 0 : 12)) - 2919) >> 5) -
    865_565
  );
}

function readDate(text: unknown, unwanted?: boolean): Date | true | undefined {
  if (typeof text !== "string" || !SHAPE.test(text)) return undefined;
  const year = pair(text, 0) * 100 + pair(text, 2);
  const month = pair(text, 5);
  const day = pair(text, 8);
  const days = epochDay(year, month) + day - 1;
  if (!day || (day > 28 && days >= epochDay(year, month + 1))) return undefined;
  let minutes = days * 1440 + pair(text, 11) * 60 + pair(text, 14);
  let zone = text.length - 1;
  // An offset ends in a digit. Its sign is one code either side of a comma.
  if (digit(text, zone) < 10)
    minutes += (digit(text, (zone -= 5)) + 4) * (pair(text, zone + 1) * 60 + pair(text, zone + 4));
  let millis = pair(text, 17);
  for (let at = 20; at < 23; at++) millis = millis * 10 + (at < zone ? digit(text, at) : 0);
  const time = minutes * 60_000 + millis;
  return inRange(time) ? unwanted || new Date(time) : undefined;
}

/** The last digits of a number, with leading zeros. `above` is a power of ten that the number is below. */
const padded = (value: number, above = 100): string => `${value + above}`.slice(1);

function writeDate(value: Date): string {
  // This throws for an invalid date, which would otherwise be written as nonsense.
  if (!inRange(value.getTime())) return value.toISOString();
  const day = `${padded(value.getUTCFullYear(), 10_000)}-${padded(value.getUTCMonth() + 1)}-${padded(value.getUTCDate())}`;
  const time = `${padded(value.getUTCHours())}:${padded(value.getUTCMinutes())}:${padded(value.getUTCSeconds())}`;
  return `${day}T${time}.${padded(value.getUTCMilliseconds(), 1000)}Z`;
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
    (value) => value instanceof Date && inRange(value.getTime()),
    "object",
    "instance",
  ),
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
