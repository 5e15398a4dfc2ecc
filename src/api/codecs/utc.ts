const TIME = /^(\d+)-(\d+)-(\d+)[T ](\d+):(\d+)(?::(\d+)(?:\.(\d{1,12})0*)?)?(?:Z| UTC|([+-])(\d\d)(?::?(\d\d))?)?$/;

/** The first and last millisecond of the years 0000 to 9999, which are those that RFC 3339 can write. */
const FIRST_MILLISECOND = -62_167_219_200_000;
const LAST_MILLISECOND = 253_402_300_799_999;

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
  return date.getTime() >= FIRST_MILLISECOND && date.getTime() <= LAST_MILLISECOND ? date : undefined;
}

/** Writes `YYYY-MM-DDTHH:MM:SSZ`, with as many decimals as the second needs. */
export const formatUtc = (date: Date): string => date.toISOString().replace(/\.?0*Z$/, "Z");

export const compareUtc = (left: Date, right: Date): number =>
  left.getTime() - right.getTime() || finerPart(left) - finerPart(right);
