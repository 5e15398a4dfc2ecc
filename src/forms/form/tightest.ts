import type { Failure } from "../../codec/internal.js";

type Part = Extract<Failure, { kind: "group" }>["parts"][number];

/** The higher, the more a bound demands. Anything else has none. */
function tightness({ key, failure }: Part): number {
  if (key !== undefined || failure.kind === "group") return NaN;
  // A rule's own code leaves its keyword in `params`.
  const [keyword = "", limit] = Object.entries(failure.params)[0] ?? [];
  return /^(?:min|exclusiveMin)/.test(keyword)
    ? Number(limit)
    : /^(?:max|exclusiveMax)/.test(keyword)
      ? -Number(limit)
      : NaN;
}

const isBound = (part: Part): boolean => !Number.isNaN(tightness(part));

/** The same issues, with the tightest of a value's bounds first. A form shows one message, which must be enough. */
export function tightestFirst(failure: Failure): Failure {
  if (failure.kind === "leaf") return failure;
  const parts = failure.parts.map((part) => ({ ...part, failure: tightestFirst(part.failure) }));
  // A later rule comes first among equals, as an exclusive bound is added to a type's own.
  const bounds = parts.filter(isBound).toReversed();
  bounds.sort((one, other) => tightness(other) - tightness(one));
  return { ...failure, parts: parts.map((part) => (isBound(part) ? bounds.shift()! : part)) };
}
