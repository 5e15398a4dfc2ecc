// Numbers as decimal text, taken apart without rounding.

/** Reading digits takes more than linear time, so no longer integer becomes a bigint. */
export const MOST_DIGITS = 4300;

/** The size of a number as `digits` × 10^`exponent`. The digits neither start nor end with a zero. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
  /** How many zeros were written after those digits. */
  readonly lastZeros: number;
}

export function decimalOf(literal: string): Decimal {
  const [mantissa = "", power = 0] = literal.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = (whole + fraction).replace(/^[-0]+/, "");
  // A regex for the last zeros would take quadratic time on a long run of them in the middle.
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  const lastZeros = digits.length - end;
  return { digits: digits.slice(0, end), exponent: Number(power) - fraction.length + lastZeros, lastZeros };
}

/** The integer that a number's text stands for, unless it has a fraction. The caller is to limit the exponent. */
export function integerOf(literal: string): bigint | undefined {
  const { digits, exponent } = decimalOf(literal);
  if (digits === "") return 0n;
  if (exponent < 0) return undefined;
  const size = BigInt(digits) * 10n ** BigInt(exponent);
  return literal.startsWith("-") ? -size : size;
}

/** Text that is digits alone, after a sign if it has one, as a bigint. It gives nothing past `MOST_DIGITS`. */
export function bigintOfDigits(text: string): bigint | undefined {
  const digits = /^[+-]?(\d+)$/.exec(text)?.[1];
  return digits !== undefined && digits.length <= MOST_DIGITS ? BigInt(text) : undefined;
}
