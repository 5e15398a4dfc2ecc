// The three standard tags for an instant: RFC 8949's text and seconds, and the map of RFC 9581.
import { isWritableInstant, picosecondsIn, readInstant } from "../codec/internal.js";
import { CborTag, TIME_AS_MAP, TIME_AS_SECONDS, TIME_AS_TEXT } from "./items.js";

/** The key of the whole seconds in a time's map. The key of a fraction is its power of ten. */
const SECONDS = 1;
const PICOSECONDS = -12;

export const isTime = (value: unknown): boolean => value instanceof Date && isWritableInstant(value.getTime());

/** The text of each date that was read with digits past the millisecond, for a codec that can hold them. */
export const finerText = /* @__PURE__ */ new WeakMap<Date, string>();

function fromText(text: unknown): Date | undefined {
  if (typeof text !== "string") return undefined;
  const instant = readInstant(text);
  if (instant === undefined) return undefined;
  const time = new Date(instant);
  if (text.length > "2001-02-03T04:05:06.789Z".length && /\.\d{4}/.test(text)) finerText.set(time, text);
  return time;
}

function fromSeconds(seconds: unknown): Date | undefined {
  // A float is only near the millisecond that was meant, and may lie just below it.
  const time = new Date(typeof seconds === "number" ? Math.round(seconds * 1000) : NaN);
  return isTime(time) ? time : undefined;
}

function fromMap(map: unknown): Date | undefined {
  if (!(map instanceof Map) || map.size > 2) return undefined;
  const seconds: unknown = map.get(SECONDS);
  if (map.size === 1) return fromSeconds(seconds);
  const power = [-3, -6, -9, PICOSECONDS].find((key) => map.has(key)) ?? 0;
  const fraction: unknown = map.get(power);
  const whole = Number.isInteger(seconds) && fromSeconds(seconds);
  if (!whole || !power || !Number.isInteger(fraction)) return undefined;
  const digits = String(fraction).padStart(-power, "0");
  // A fraction that is negative, or a second or more, makes text that is no time.
  return digits.length > -power ? undefined : fromText(`${whole.toISOString().slice(0, 20)}${digits}Z`);
}

/** The instant under a tag, if the tag is for one and it is a valid one in the years 0 to 9999. */
export function readTime(tag: number | bigint, value: unknown): Date | undefined {
  if (tag === TIME_AS_TEXT) return fromText(value);
  if (tag === TIME_AS_SECONDS) return fromSeconds(value);
  return tag === TIME_AS_MAP ? fromMap(value) : undefined;
}

/** Whole seconds as a number, and any other instant as text: libraries round a float of seconds in different ways. */
export const plainTime = (time: Date, text: string): CborTag =>
  /\.0*[1-9]/.test(text) ? new CborTag(TIME_AS_TEXT, text) : new CborTag(TIME_AS_SECONDS, time.getTime() / 1000);

/** Seconds and picoseconds. The fraction comes from the text, which may be finer than the `Date`. */
export const mappedTime = (time: Date, text: string): CborTag =>
  new CborTag(
    TIME_AS_MAP,
    new Map([
      [SECONDS, Math.floor(time.getTime() / 1000)],
      [PICOSECONDS, picosecondsIn(text)],
    ]),
  );
