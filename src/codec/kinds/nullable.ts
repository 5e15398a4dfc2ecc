import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower, type Mode } from "../engine/lower.js";
import { renamed, testing, type Plan } from "../engine/plan.js";
import { draftNullable } from "../json-schema/kinds.js";
import { nameOf, type NullableNode } from "../model/node.js";

function lowerNullable(node: NullableNode, mode: Mode): Plan {
  const type = nameOf(node);
  const inner = lower(node.inner, mode);
  const otherwise = inner.kind === "test" ? renamed(inner, type) : inner;
  return { kind: "switch", type, cases: [{ values: [null], plan: testing(type) }], otherwise };
}

/** `null`, or a value of `codec`. `undefined` fails: for a key that may be absent, use `optional`. */
export const nullable = <C extends AnyCodec>(codec: C): Codec<C["_A"] | null, C["_O"] | null> =>
  codecOf({
    kind: "nullable",
    lower: lowerNullable,
    draft: draftNullable,
    inner: nodeOf(codec, "nullable's argument"),
  });
