// Values for io-ts types, whose rules cannot be read: candidates are put to the type itself.
import fc, { type Arbitrary } from "fast-check";
import { IS, operation, PARSE, STRENGTHEN, type ForeignNode } from "../codec/internal.js";

/** Candidates for a type that is called as it is. */
export const GUESSES: Arbitrary<unknown> = /* @__PURE__ */ fc.oneof(
  fc.constantFrom(undefined, null, true, false),
  fc.integer(),
  fc.integer().map(String),
  fc.bigInt(),
  fc.string(),
  fc.uuid(),
  fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
  fc.array(fc.integer()),
  fc.dictionary(fc.string(), fc.integer(), { noNullPrototype: true }),
);

/** Gives the value of the type that a candidate is, or decodes to. */
export function admitter(node: ForeignNode): (candidate: unknown) => { readonly right: unknown } | undefined {
  const is = operation(node, IS);
  // A copy has the keys that `type` wants present even when they hold `undefined`.
  const copy = operation(node, { ...STRENGTHEN, steps: 0, checks: "none" });
  const ways = [node.inner.kind === "record" ? copy : is, operation(node, PARSE)];
  return (candidate) => {
    for (const way of ways) {
      const result = way(candidate);
      if (result._tag === "Right" && is(result.right)._tag === "Right") return result;
    }
    return undefined;
  };
}
