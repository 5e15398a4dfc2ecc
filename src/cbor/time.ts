// The standard tags for an instant: RFC 8949's text and seconds, and the map of RFC 9581.
import { isWritableInstant } from "../codec/time/calendar.js";
import { picosecondsIn, readInstant } from "../codec/time/rfc3339.js";
import { CborTag, EXTENDED_TIME, TIME_AS_MAP, TIME_AS_SECONDS, TIME_AS_TEXT } from "./items.js";

// The keys of a time's map. The key of a fraction is its power of ten.
const SECONDS = 1;
const DECIMAL_SECONDS = 4;
const BINARY_SECONDS = 5;
const PICOSECONDS = -12;
const FRACTIONS = [-3, -6, -9, PICOSECONDS, -15, -18];
const TIMESCALES = [-1, -13, 13];
const UTC = 0;

/** Room for any float. A larger exponent would cost more to apply than its few bytes should buy. */
const LARGEST_EXPONENT = 1100;

/** A time with digits past the millisecond. It is a `Date`, and until it is changed it is written as it was read. */
export class FineDate extends Date {
  readonly #instant: number;
  readonly #text: string;
  readonly #item: CborTag;

  constructor(instant: number, text: string, item: CborTag) {
    super(instant);
    this.#instant = instant;
    this.#text = text;
    this.#item = item;
  }

  override toISOString(): string {
    return this.getTime() === this.#instant ? this.#text : super.toISOString();
  }

  toItem(): CborTag {
    return this.getTime() === this.#instant ? this.#item : plainTime(this, super.toISOString());
  }
}

/** The text of `count` units of 10^-`decimals` seconds from 1970, if that is in the years 0 to 9999. */
function textOf(count: bigint, decimals: number): string | undefined {
  const unit = 10n ** BigInt(decimals);
  const fraction = ((count % unit) + unit) % unit;
  const instant = Number((count - fraction) / unit) * 1000;
  if (!isWritableInstant(instant)) return undefined;
  return `${new Date(instant).toISOString().slice(0, 20)}${String(fraction).padStart(decimals, "0")}Z`;
}

function fromText(text: unknown, item: CborTag): Date | undefined {
  if (typeof text !== "string") return undefined;
  const instant = readInstant(text);
  if (instant === undefined) return undefined;
  const finer = text.length > "2001-02-03T04:05:06.789Z".length && /\.\d{3}(\d*[1-9])/.exec(text)?.[1];
  const time = new Date(instant);
  return finer ? new FineDate(instant, `${time.toISOString().slice(0, -1)}${finer}Z`, item) : time;
}

function fromSeconds(seconds: unknown, item: CborTag): Date | undefined {
  if (typeof seconds !== "number") return undefined;
  // A float is only near the millisecond that was meant, and may lie just below it.
  const instant = Math.round(seconds * 1000);
  if (!isWritableInstant(instant)) return undefined;
  if (instant / 1000 === seconds) return new Date(instant);
  // Its digits are the fewest that tell it from other floats, as far as the picosecond.
  const shortest = String(seconds);
  const [whole = "", fraction = ""] = (/^-?\d+\.\d{1,12}$/.test(shortest) ? shortest : seconds.toFixed(12)).split(".");
  const text = textOf(BigInt(whole + fraction), fraction.length);
  return new FineDate(instant, text ?? new Date(instant).toISOString(), item);
}

const integerOf = (item: unknown): bigint | undefined =>
  typeof item === "bigint" ? item : typeof item === "number" && Number.isInteger(item) ? BigInt(item) : undefined;

/** The text of a time that is `[exponent, mantissa]` seconds, to the base 10 or 2. */
function scaledText(item: unknown, base: 2n | 10n): string | undefined {
  const [exponent, mantissa] = Array.isArray(item) && item.length === 2 ? item.map(integerOf) : [];
  if (exponent === undefined || mantissa === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT)
    return undefined;
  if (exponent >= 0n) return textOf(mantissa * base ** exponent, 0);
  return textOf(mantissa * (10n / base) ** -exponent, Number(-exponent));
}

/**
 * The time under tag 1000 or 1001, under tag 0 or 1. There is none if the map has a key that must be understood and is
 * not, or is on another timescale than UTC. Only under tag 1001 may a fraction be a second or more.
 */
export function simplerTime({ tag, value }: CborTag): CborTag | undefined {
  if ((tag !== TIME_AS_MAP && tag !== EXTENDED_TIME) || !(value instanceof Map)) return undefined;
  const bases: [number, unknown][] = [];
  const fractions: [number, unknown][] = [];
  for (const [given, part] of value) {
    if (typeof given === "string") continue;
    const key = Number(integerOf(given));
    if (FRACTIONS.includes(key)) fractions.push([-key, part]);
    else if (TIMESCALES.includes(key)) {
      if (part !== UTC) return undefined;
    } else if (!(key < 0)) bases.push([key, part]);
  }
  if (bases.length !== 1 || fractions.length > 1) return undefined;
  const [key, base] = bases[0]!;
  if (key === SECONDS && !fractions.length)
    return new CborTag(TIME_AS_SECONDS, typeof base === "bigint" ? Number(base) : base);
  let text: string | undefined;
  if (key === SECONDS) text = fractionText(base, ...fractions[0]!, tag === EXTENDED_TIME);
  else if ((key === DECIMAL_SECONDS || key === BINARY_SECONDS) && !fractions.length)
    text = scaledText(base, key === DECIMAL_SECONDS ? 10n : 2n);
  return text === undefined ? undefined : new CborTag(TIME_AS_TEXT, text);
}

function fractionText(base: unknown, decimals: number, part: unknown, carries: boolean): string | undefined {
  const [seconds, fraction, unit] = [integerOf(base), integerOf(part), 10n ** BigInt(decimals)];
  if (seconds === undefined || fraction === undefined || fraction < 0n) return undefined;
  return carries || fraction < unit ? textOf(seconds * unit + fraction, decimals) : undefined;
}

/** The instant under any tag for one, if it is valid and in the years 0 to 9999. */
export function readTime(item: CborTag): Date | undefined {
  const { tag, value } = simplerTime(item) ?? item;
  if (tag === TIME_AS_TEXT) return fromText(value, item);
  return tag === TIME_AS_SECONDS ? fromSeconds(value, item) : undefined;
}

/** Whether a tag says no more than an instant. Tag 1001, and a map with further keys, may hold a zone or the like. */
export function isBareTime({ tag, value }: CborTag): boolean {
  if (tag !== TIME_AS_MAP) return tag === TIME_AS_TEXT || tag === TIME_AS_SECONDS;
  return value instanceof Map && [...value.keys()].every((key) => key === SECONDS || FRACTIONS.includes(key));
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
