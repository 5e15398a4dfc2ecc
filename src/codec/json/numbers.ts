// What a number in JSON text is read as, so that no integer past 2^53 is rounded.
import type { Data } from "../support/values.js";
import { bigintOfDigits, decimalOf, integerOf, type Decimal } from "./decimal.js";
import { asNearestNumber } from "./marked-numbers.js";

/** A double tells apart all numbers of this many digits, and holds every such integer. */
export const SAFE_DIGITS = 15;

/** The most that `toExponential` can write. */
const MOST_DECIMALS = 100;

function hasSize(literal: string, { digits, exponent }: Decimal): boolean {
  const other = decimalOf(literal);
  return other.digits === digits && other.exponent === exponent;
}

/** Whether a number prints as this decimal: in its shortest form, or with as many digits, as C's `%.17g` does. */
function canPrintAs(value: number, decimal: Decimal): boolean {
  const decimals = Math.min(decimal.digits.length - 1, MOST_DECIMALS);
  return hasSize(String(value), decimal) || hasSize(value.toExponential(decimals), decimal);
}

/** An integer past 2^53 as a bigint, if it is written in full. Anything else as the nearest number. */
export function readPlainNumber(literal: string): number | bigint {
  const value = Number(literal);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return bigintOfDigits(literal.replace(/\.0+$/, "")) ?? value;
}

/** `readPlainNumber`, but an integer with an exponent is not rounded either. It gives nothing where it would have to. */
export function readNumber(literal: string): number | bigint | undefined {
  const value = readPlainNumber(literal);
  if (typeof value === "bigint" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (!Number.isFinite(value)) return undefined;
  const decimal = decimalOf(literal);
  const hasFraction = decimal.exponent < 0;
  if (hasFraction) return value;
  // With a point as well as an exponent it is the notation of a float, which no codec of integers is to take.
  if (literal.includes(".")) return canPrintAs(value, decimal) ? value : undefined;
  return hasSize(String(value), decimal) ? value : integerOf(literal);
}

/** Whether parsed JSON has a number past 2^53. `readNumber` and `JSON.parse` agree on every other. */
export function holdsLargeNumber(data: unknown): boolean {
  if (typeof data === "number") return Math.abs(data) > Number.MAX_SAFE_INTEGER;
  return typeof data === "object" && data !== null && hasLargePart(data);
}

/** V8 inlines `holdsLargeNumber` here, so only a container costs a call. */
function hasLargePart(data: object): boolean {
  if (Array.isArray(data)) {
    for (let index = 0; index < data.length; index++) if (holdsLargeNumber(data[index])) return true;
  } else {
    // The cast: parsed JSON has no other kind of object.
    for (const key in data) if (holdsLargeNumber((data as Data)[key])) return true;
  }
  return false;
}

/**
 * What a codec of numbers reads: a bigint past 2^53 as a number, if that prints as the same integer, and a rounded
 * fraction as its nearest number. Any other value is given back.
 */
export function asPrintedNumber(value: unknown): unknown {
  if (typeof value !== "bigint") return asNearestNumber(value);
  const nearest = Number(value);
  const isLarge = Number.isFinite(nearest) && !Number.isSafeInteger(nearest);
  return isLarge && hasSize(String(nearest), decimalOf(String(value))) ? nearest : value;
}
