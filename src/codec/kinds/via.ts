import { attempt, type Attempt, type Unambiguous } from "./attempt.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, pipe, renamed, type Plan } from "../engine/plan.js";
import { fail, FAILED } from "../engine/run.js";
import type { Failure } from "../failure/failure.js";
import { draftVia } from "../json-schema/kinds.js";
import { mistake } from "../model/mistake.js";
import type { ViaNode } from "../model/node.js";
import { isObject } from "../support/values.js";

function lowerVia(node: ViaNode, mode: Mode): Plan {
  const inner = lower(node.inner, mode);
  if (!mode.wire) return inner;
  const wire = lower(node.wire, mode);
  const { decode, encode } = node;
  if (mode.direction === "write")
    return pipe(
      pipe(
        inner,
        call(inner.type, () => (value) => encode(value)),
      ),
      wire,
    );
  return call(
    inner.type,
    (build, type) => {
      const [first, second] = [build(wire), build(type === inner.type ? inner : renamed(inner, type))];
      return (input, depth) => {
        let value = first(input, depth);
        if (value === FAILED) return value;
        value = attempt(decode, value, type);
        if (value !== FAILED) value = second(value, depth);
        return value === FAILED ? fail(within(FAILED.failure, input)) : value;
      };
    },
    [wire],
  );
}

/** The input that each result of `within` was held against, so that nested conversions do not walk it again. */
const heldAgainst = /* @__PURE__ */ new WeakMap<Failure, unknown>();

/** A failure of a decoded value, without the keys that `input` lacks: those would mislead, and may be its values. */
function within(failure: Failure, input: unknown): Failure {
  if (failure.kind === "leaf" || (heldAgainst.has(failure) && heldAgainst.get(failure) === input)) return failure;
  const parts = failure.parts.map(({ key, failure: part }) => {
    if (key === undefined) return { failure: within(part, input) };
    const missing = isObject(input) && part.kind === "leaf" && part.code === "missing";
    const real = missing || (typeof input === "object" && Object.hasOwn(Object(input), key));
    return real ? { key, failure: within(part, Object(input)[key]) } : { failure: within(part, undefined) };
  });
  const result = { ...failure, parts };
  // Only objects have keys, so for any other input the text need not be kept.
  heldAgainst.set(result, typeof input === "object" ? input : undefined);
  return result;
}

/**
 * Gives `value` another wire form. The functions map between the value of `wire` and the wire form of `value`, so
 * all of `value`'s rules still apply and `weakOf` passes through. `decode` may fail: see `Attempt`.
 * @throws TypeError if a function is missing.
 * @example
 * const Port = sw.via(sw.string, sw.uint16, { decode: (text) => Number(text), encode: String });
 * Port.parseOrThrow("8080"); //=> 8080
 */
export function via<
  Wire extends AnyCodec,
  Value extends AnyCodec,
  const Decoded extends Attempt<Value["_O"]>,
  const Encoded extends Wire["_A"],
>(
  wire: Wire,
  value: Value,
  mapping: {
    readonly decode: (wire: Wire["_A"]) => Decoded;
    readonly encode: (value: Value["_O"]) => Encoded;
  } & Unambiguous<Decoded>,
): Codec<Value["_A"], Wire["_O"]> {
  const { decode, encode } = mapping;
  if (typeof decode !== "function" || typeof encode !== "function")
    mistake("via needs the functions decode and encode");
  return codecOf({
    kind: "via",
    lower: lowerVia,
    draft: draftVia,
    wire: nodeOf(wire, "via's wire codec"),
    inner: nodeOf(value, "via's value codec"),
    decode,
    encode,
  });
}
