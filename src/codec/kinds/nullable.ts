import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { nullableKeywords } from "../json-schema/containers.js";
import { lower } from "../model/lower.js";
import type { Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { passing } from "../plan/steps.js";
import { nameOf } from "../model/name.js";
import type { NullableNode } from "../model/node.js";

function lowerNullable(node: NullableNode, mode: Mode, name: string | undefined): Plan {
  const type = nameOf(node);
  // A mere test of the value fails under the name of the whole type, `string | null`. All else keeps its own name.
  const inner = lower(node.inner, mode);
  const otherwise = inner.kind === "test" ? lower(node.inner, mode, type) : inner;
  const cases = [{ values: [null], plan: passing(type) }];
  return { kind: "switch", type: name ?? type, selector: { by: "value" }, cases, otherwise };
}

/** `null`, or a value of `codec`. `undefined` fails: for a key that may be absent, use `optional`. */
export const nullable = <C extends AnyCodec>(codec: C): Codec<C["_A"] | null, C["_O"] | null> =>
  codecOf({
    kind: "nullable",
    lower: lowerNullable,
    keywords: nullableKeywords,
    inner: nodeOf(codec, "nullable's argument"),
  });
