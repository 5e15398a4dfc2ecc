import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import type { Failure } from "../failure/failure.js";
import { lower } from "../model/lower.js";
import { mistake } from "../model/mistake.js";
import { readsWire, type Mode } from "../model/mode.js";
import type { ViaNode } from "../model/node.js";
import { finder } from "../model/walk.js";
import type { Plan } from "../plan/plan.js";
import { calling, pipe } from "../plan/steps.js";
import { isObject } from "../support/values.js";
import { attempting, type Attempt, type Unambiguous } from "./attempt.js";

/** Whether a wire form may hand on an integer of JSON text as a bigint, with no codec of numbers having read it. */
const passesIntegersOn = /* @__PURE__ */ finder(
  (node) =>
    node.kind === "lazy" ||
    (node.kind === "scalar" && (node.scalar === "unknown" || node.scalar === "bigint")) ||
    ("unknownKeys" in node && node.unknownKeys === "keep"),
);

function lowerVia(node: ViaNode, mode: Mode, name: string | undefined): Plan {
  if (!mode.wire) return lower(node.inner, mode, name);
  const wire = lower(node.wire, mode);
  if (!readsWire(mode)) {
    const inner = lower(node.inner, mode, name);
    return pipe(inner, calling(inner.type, node.encode), wire);
  }
  // What `decode` gives is judged alike whatever numbers the rest of the input holds.
  const inner = lower(node.inner, { ...mode, numbers: passesIntegersOn(node.wire) ? "exact" : undefined }, name);
  const { type } = inner;
  const reading: Plan = { kind: "reword", type: wire.type, plan: wire, reword: noteOfWire, ignoresInput: true };
  return { kind: "reword", type, plan: pipe(reading, attempting(type, node.decode), inner), reword: onlyKeysOf };
}

/** The failures of wire forms. Their keys are the input's, however a format such as text holds them. */
const ofWire = /* @__PURE__ */ new WeakSet<Failure>();

const noteOfWire = (failure: Failure): Failure => (ofWire.add(failure), failure);

/** The input that each result of `onlyKeysOf` was made for, so that nested conversions do not walk it again. */
const madeFor = /* @__PURE__ */ new WeakMap<Failure, unknown>();

/** A failure of a decoded value, without the keys that `input` lacks: those would mislead, and may be its values. */
function onlyKeysOf(failure: Failure, input: unknown): Failure {
  if (failure.kind === "leaf" || ofWire.delete(failure) || (madeFor.has(failure) && madeFor.get(failure) === input))
    return failure;
  const parts = failure.parts.map(({ key, failure: part }) => {
    if (key === undefined) return { failure: onlyKeysOf(part, input) };
    const isMissing = isObject(input) && part.kind === "leaf" && part.code === "missing";
    const isInInput = typeof input === "object" && Object.hasOwn(Object(input), key);
    if (isMissing || isInInput) return { key, failure: onlyKeysOf(part, Object(input)[key]) };
    return { failure: onlyKeysOf(part, undefined) };
  });
  const result = { ...failure, parts };
  // Only objects have keys, so for any other input the text need not be kept.
  madeFor.set(result, typeof input === "object" ? input : undefined);
  return result;
}

/**
 * Gives `value` another wire form. The functions map between the value of `wire` and the wire form of `value`, so
 * all of `value`'s rules still apply and `weakOf` passes through. `decode` may fail: see `Attempt`.
 * @throws TypeError if a function is missing.
 * @example
 * const Digits = sw.check(sw.string, { pattern: /^\d+$/ }); // `Number` alone would read "" as 0.
 * const Port = sw.via(Digits, sw.uint16, { decode: (text) => Number(text), encode: String });
 * Port.parseOrThrow("8080"); //=> 8080
 */
export function via<
  Wire extends AnyCodec,
  Value extends AnyCodec,
  // The compiler checks the call once before it reads `decode`. The default lets a generic one pass that check.
  const Decoded extends Attempt<Value["_O"]> = never,
  const Encoded extends Wire["_A"] = Wire["_A"],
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
    wire: nodeOf(wire, "via's wire codec"),
    inner: nodeOf(value, "via's value codec"),
    decode,
    encode,
  });
}
