// RFC 3339 by character code: several times faster than `new Date(text)` and `toISOString`, and stricter.
import type { Codec } from "../codec.js";
import { fault } from "../failure.js";
import { guardOf, scalar } from "./scalars.js";

/** The years 0000 to 9999, which are all that RFC 3339 can write. */
const inRange = (time: number): boolean => time >= -62_167_219_200_000 && time < 253_402_300_800_000;

/** The two digits at `at`, or a number so far below zero that it spoils any sum. */
function pair(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const units = text.charCodeAt(at + 1) - 48;
  return tens >>> 0 < 10 && units >>> 0 < 10 ? tens * 10 + units : -1e6;
}

/** Days since 1970, counting years from March so that the leap day comes last. `month` may be 13. */
function epochDay(year: number, month: number): number {
  const years = year + (month > 2 ? 400 : 399);
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) - 865_565;
}

function readDate(text: unknown): Date | undefined {
  if (typeof text !== "string" || text.length < 20) return undefined;
  const year = pair(text, 0) * 100 + pair(text, 2);
  const month = pair(text, 5);
  const day = pair(text, 8);
  const hour = pair(text, 11);
  const minute = pair(text, 14);
  const second = pair(text, 17);
  const marked =
    text[4] === "-" && text[7] === "-" && (text.charCodeAt(10) | 32) === 116 && text[13] === ":" && text[16] === ":";
  if (
    !marked ||
    (year | hour | minute | second) < 0 ||
    month < 1 ||
    month > 12 ||
    day < 1 ||
    hour > 23 ||
    minute > 59 ||
    second > 59
  )
    return undefined;
  const days = epochDay(year, month) + day - 1;
  if (day > 28 && days >= (month < 12 ? epochDay(year, month + 1) : epochDay(year + 1, 1))) return undefined;

  const zulu = (text.charCodeAt(text.length - 1) | 32) === 122;
  const zone = text.length - (zulu ? 1 : 6);
  let offset = 0;
  if (!zulu) {
    const hours = pair(text, zone + 1);
    const minutes = pair(text, zone + 4);
    const sign = text[zone] === "+" ? 1 : text[zone] === "-" ? -1 : 0;
    if (!sign || text[zone + 3] !== ":" || hours >>> 0 > 23 || minutes >>> 0 > 59) return undefined;
    offset = sign * (hours * 60 + minutes);
  }
  if (zone !== 19 && (zone < 21 || text[19] !== ".")) return undefined;
  let millis = 0;
  for (let at = 20, place = 100; at < zone; at++, place = (place / 10) | 0) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >>> 0 > 9) return undefined;
    millis += digit * place;
  }
  const time = ((days * 1440 + hour * 60 + minute - offset) * 60 + second) * 1000 + millis;
  return inRange(time) ? new Date(time) : undefined;
}

const two = (value: number): string => (value < 10 ? "0" : "") + value;

function writeDate(value: Date): string {
  const year = value.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return value.toISOString();
  const millis = value.getUTCMilliseconds();
  const time = `${two(value.getUTCHours())}:${two(value.getUTCMinutes())}:${two(value.getUTCSeconds())}`;
  return `${year}-${two(value.getUTCMonth() + 1)}-${two(value.getUTCDate())}T${time}.${millis < 100 ? "0" : ""}${two(millis)}Z`;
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
  ),
  wire: {
    takes: ["string"],
    read: readDate,
    write: writeDate,
    fault: /* @__PURE__ */ fault("format", "must be a date and time with an offset, such as 2001-02-03T04:05:06Z", {
      format: "date-time",
    }),
  },
  schema: { type: "string", format: "date-time" },
});
