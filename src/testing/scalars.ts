// Random scalars that are likely to keep within limits. Whoever set the limits tests the values.
import fc, { type Arbitrary } from "fast-check";
import type { ScalarNode } from "../codec/internal.js";
import type { Limits } from "./limits.js";
import { strings } from "./strings.js";

const SAFE = Number.MAX_SAFE_INTEGER;
/** The instants that RFC 3339 can write. */
const DATES = { min: new Date("0000-01-01T00:00:00Z"), max: new Date("9999-12-31T23:59:59.999Z"), noInvalidDate: true };

/** Whole numbers of a range, half of them within 100 of where it is nearest to zero, as predicates mostly want. */
function wholes(min: bigint, max: bigint): Arbitrary<bigint> {
  if (min >= max) return fc.constant(min);
  const clamp = (value: bigint): bigint => (value < min ? min : value > max ? max : value);
  const centre = clamp(0n);
  const near = fc.bigInt({ min: clamp(centre - 100n), max: clamp(centre + 100n) });
  return fc.oneof({ withCrossShrink: true }, near, fc.bigInt({ min, max }));
}

function bigints({ low, high, step = 1n }: Limits): Arbitrary<bigint> {
  const unit = typeof step === "bigint" || Number.isInteger(step) ? BigInt(step) : 1n;
  const whole = (bound: number | bigint): bigint => BigInt(typeof bound === "bigint" ? bound : Math.trunc(bound));
  const span = unit << 128n;
  const max = high === undefined ? (low !== undefined && low > 0 ? whole(low) : 0n) + span : whole(high);
  const min = low === undefined ? (max < 0n ? max : 0n) - span : whole(low);
  return wholes(min / unit, max / unit).map((count) => count * unit);
}

function numbers({ low = -Number.MAX_VALUE, high = Number.MAX_VALUE, step }: Limits): Arbitrary<number> {
  const [min, max] = [Number(low), Number(high)];
  if (min >= max) return fc.constant(min);
  const multiples = (unit: number): Arbitrary<number> => {
    // Only so many digits of a fraction survive a multiplication.
    const most = Number.isInteger(unit) ? Math.floor(SAFE / unit) || 1 : 1e12;
    const count = (bound: number): bigint => BigInt(Math.round(Math.min(most, Math.max(-most, bound / unit))));
    return wholes(count(min), count(max)).map((times) =>
      Number.isInteger(unit) ? Number(times) * unit : Number((Number(times) * unit).toPrecision(15)),
    );
  };
  // JSON has no negative zero.
  const any = fc.double({ min, max, noNaN: true }).map((value) => value || 0);
  if (step) return min > SAFE || max < -SAFE ? any : multiples(Number(step));
  // Evenly drawn doubles are nearly all huge or tiny.
  return fc.oneof({ withCrossShrink: true }, multiples(1), multiples(0.01), any);
}

function dates({ low, high }: Limits): Arbitrary<Date> {
  const any = fc.date({ ...DATES, min: new Date(Number(low ?? DATES.min)), max: new Date(Number(high ?? DATES.max)) });
  if (low !== undefined || high !== undefined) return any;
  return fc.oneof(fc.date({ ...DATES, min: new Date(0), max: new Date("2100-01-01") }), any);
}

/** Nothing for an instance of a class, which only its owner can make. */
export function scalars({ scalar }: ScalarNode, limits: Limits): Arbitrary<unknown> | undefined {
  switch (scalar) {
    case "string":
      return strings(limits);
    case "number":
      return numbers(limits);
    case "bigint":
      return bigints(limits);
    case "boolean":
      return fc.boolean();
    case "date":
      return dates(limits);
    case "bytes":
      return fc.uint8Array();
    case "json":
    case "unknown":
      return fc.json({ maxDepth: 2 }).map((text): unknown => JSON.parse(text));
    case "instance":
      return undefined;
  }
}
