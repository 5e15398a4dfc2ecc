import { attempt, type Attempt } from "../attempt.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { call, pipe, type Plan } from "../engine/plan.js";
import { fail, FAILED } from "../engine/run.js";
import { draftVia } from "../json-schema/kinds.js";
import { mistake } from "../mistake.js";
import type { ViaNode } from "../node.js";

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
  const decoded = call(inner.type, (build, type) => {
    const run = build(inner);
    return (input, depth) => {
      let value = attempt(decode, input, type);
      if (value !== FAILED) value = run(value, depth);
      // Text and numbers have no keys, so those of what they were decoded into cannot be part of a path.
      const derived = value === FAILED && typeof input !== "object" && FAILED.failure.kind === "group";
      return derived && FAILED.failure.kind === "group" ? fail({ ...FAILED.failure, derived }) : value;
    };
  });
  return pipe(wire, decoded);
}

/**
 * Gives `value` another wire form. The functions map between the value of `wire` and the wire form of `value`, so
 * all of `value`'s rules still apply and `weakOf` passes through. `decode` may fail: see `Attempt`.
 * @throws TypeError if a function is missing.
 * @example
 * const Port = sw.via(sw.string, sw.uint16, { decode: (text) => Number(text), encode: String });
 * Port.parseOrThrow("8080"); //=> 8080
 */
export function via<Wire extends AnyCodec, Value extends AnyCodec>(
  wire: Wire,
  value: Value,
  mapping: {
    readonly decode: (wire: Wire["_A"]) => Attempt<Value["_O"]>;
    readonly encode: (value: Value["_O"]) => Wire["_A"];
  },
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
