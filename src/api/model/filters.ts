import { cached } from "../../codec/support/memo.js";
import { compareUtc, parseUtc } from "./utc.js";
import type { Filter } from "./model.js";
import { translateRegex, type Translation } from "./posix-regex.js";

type Bound = bigint | number | string;

const translations = new WeakMap<Filter, Translation>();

export const translationOf = (filter: Filter & { kind: "string" }): Translation =>
  cached(translations, filter, () => translateRegex(filter.regex));

/** Whether two bounds are in order. Text is a time, and a missing bound is in order with anything. */
export function inOrder(lower: Bound | undefined, upper: Bound | undefined): boolean {
  if (lower === undefined || upper === undefined) return true;
  if (typeof lower !== "string" || typeof upper !== "string") return lower <= upper;
  const [first, second] = [parseUtc(lower), parseUtc(upper)];
  return first !== undefined && second !== undefined && compareUtc(first, second) <= 0;
}
