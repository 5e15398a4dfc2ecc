// The numbers of JSON text that neither a number nor a bigint can stand for. Each is read as a symbol, which no codec
// takes unawares. So it fails only where a codec reads it, and does no harm under a key that the model drops.
import { add, fault, isInOwnWords, leaf, type Failure, type Fault, type OpenGroup } from "../failure/failure.js";
import { full } from "../failure/limits.js";
import { enter } from "../support/depth.js";
import { copy, isJsonContainer, keysOf } from "../support/values.js";

/** Stands for a number that is too large to read exactly. Every codec refuses it. */
export const TOO_LARGE: symbol = /* @__PURE__ */ Symbol("a number that is too large");

/** The nearest number of each rounded fraction in the data that is being parsed. */
const nearestNumbers = /* @__PURE__ */ new Map<symbol, number>();

/** Stands for a fraction whose nearest number is an integer, which `bigint` must not take it for. */
export function markRounded(literal: string): symbol {
  const mark = Symbol("a fraction that rounds to an integer");
  nearestNumbers.set(mark, Number(literal));
  return mark;
}

/** To be called for each mark, once its data has been parsed. */
export const forgetMark = (mark: symbol): boolean => nearestNumbers.delete(mark);

/** A rounded fraction as its nearest number. Any other value is given back. */
export const asNearestNumber = (value: unknown): unknown =>
  typeof value === "symbol" ? (nearestNumbers.get(value) ?? value) : value;

/** A copy of data, with each rounded fraction as its nearest number. */
export const withoutMarks = (value: unknown, depth: number): unknown => copy(value, depth, asNearestNumber);

const NOT_EXACT = /* @__PURE__ */ fault("type", "is a number that is too large to read exactly; write it as a string", {
  expected: "a number that needs no rounding",
});

export const WOULD_ROUND: Fault = /* @__PURE__ */ fault(
  "type",
  "is an integer that a number would round; the model needs a bigint for it",
  NOT_EXACT.params,
);

/** A failure of `input`, in which a number that was refused for its size says so. */
export function blamingSize(failure: Failure, input: unknown): Failure {
  if (failure.kind === "group") {
    const parts = failure.parts.map((part) => ({
      ...part,
      failure: blamingSize(part.failure, part.key === undefined ? input : Object(input)[part.key]),
    }));
    return { ...failure, parts };
  }
  const { type, code, params } = failure;
  if (isInOwnWords(failure)) return failure;
  const isOfNumber = params.expected === "a finite number";
  if (input === TOO_LARGE && (isOfNumber || params.format === "integer")) return leaf(type, { ...NOT_EXACT, code });
  return isOfNumber && typeof input === "bigint" ? leaf(type, WOULD_ROUND) : failure;
}

/** Finds fault with each number that is too large, in data that is passed on unread. */
export function auditTooLarge(value: unknown, depth: number, type: string): Failure | undefined {
  if (value === TOO_LARGE) return leaf(type, NOT_EXACT);
  if (!isJsonContainer(value)) return undefined;
  let group: OpenGroup | undefined;
  for (const key of keysOf(value)) {
    const failure = auditTooLarge(value[key], enter(depth), type);
    if (failure && full((group = add(group, type, key, failure)))) break;
  }
  return group;
}
