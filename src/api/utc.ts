const TIME = /^(\d+)-(\d+)-(\d+)[T ](\d+):(\d+)(?::(\d+)(?:\.(\d{1,12})0*)?)?(?:Z| UTC|([+-])(\d\d)(?::?(\d\d))?)?$/;

/** The first and last millisecond of the years 0000 to 9999, which are those that RFC 3339 can write. */
export const FIRST_MILLISECOND = -62_167_219_200_000;
export const LAST_MILLISECOND = 253_402_300_799_999;

const PICOSECONDS_PER_MILLISECOND = 1_000_000_000n;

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

/** Whether a value is a date that `formatUtc` can write. */
export const isUtc = (value: unknown): value is Date =>
  value instanceof Date && value.getTime() >= FIRST_MILLISECOND && value.getTime() <= LAST_MILLISECOND;

/** Reads a time in any of the language's spellings, to the picosecond. A time with no offset is in UTC. */
export function parseUtc(text: string): Date | undefined {
  const parts = TIME.exec(text);
  if (!parts) return undefined;
  const part = (index: number): number => Number(parts[index] ?? 0);
  if (part(4) > 23 || part(5) > 59 || part(6) > 59 || part(9) > 23 || part(10) > 59) return undefined;
  const day = new Date(0);
  day.setUTCFullYear(part(1), part(2) - 1, part(3));
  if (day.getUTCMonth() !== part(2) - 1 || day.getUTCDate() !== part(3) || part(3) > 31) return undefined;
  const offset = (parts[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const seconds = (part(4) * 60 + part(5) - offset) * 60 + part(6);
  const fraction = Number((parts[7] ?? "").padEnd(12, "0"));
  const date = dateOf(day.getTime() + seconds * 1000 + Math.floor(fraction / 1e9), fraction % 1e9);
  return isUtc(date) ? date : undefined;
}

/** Writes `YYYY-MM-DDTHH:MM:SSZ`, with as many decimals as the second needs. */
export const formatUtc = (date: Date): string => date.toISOString().replace(/\.?0*Z$/, "Z");

export const compareUtc = (left: Date, right: Date): number =>
  left.getTime() - right.getTime() || finerPart(left) - finerPart(right);

/** Picoseconds since 1970. */
export const toPicoseconds = (date: Date): bigint =>
  BigInt(date.getTime()) * PICOSECONDS_PER_MILLISECOND + BigInt(finerPart(date));

/** The inverse of `toPicoseconds`. Test the result with `isUtc`. */
export function fromPicoseconds(picoseconds: bigint): Date {
  const unit = PICOSECONDS_PER_MILLISECOND;
  const finer = ((picoseconds % unit) + unit) % unit;
  return dateOf(Number((picoseconds - finer) / unit), Number(finer));
}
