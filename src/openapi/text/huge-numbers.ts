// A number past the largest double, such as the 1.79769313486232E+308 that .NET writes for it, is held as a bigint.
import { decimalOf, integerOf, MOST_DIGITS } from "../../codec/json/decimal.js";

/** Nothing if it has too many digits, or is no decimal number. */
export function readHuge(literal: string): bigint | undefined {
  const plain = literal.replace(/^\+/, "");
  if (!/^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(plain)) return undefined;
  const { digits, exponent } = decimalOf(plain);
  return digits.length + exponent <= MOST_DIGITS ? integerOf(plain) : undefined;
}

/** The digits of such a number, with an exponent in place of their last zeros. */
export function writeHuge(digits: string): string {
  const [, sign = "", first = "", rest = ""] = /^(-?)(\d)(\d*)$/.exec(digits)!;
  const fraction = rest.slice(0, rest.search(/[1-9]0*$/) + 1);
  return rest.length - fraction.length < 8 ? digits : `${sign}${first}.${fraction || 0}E+${rest.length}`;
}

export const isHuge = (value: unknown): boolean => typeof value === "bigint" && !Number.isFinite(Number(value));
