import { innerOperation } from "../engine/operation.js";
import { formatFailure } from "../failure/format.js";
import { givenValue, WEAK_STEPS } from "../kinds/given-value.js";
import { mistake, ModelError } from "../model/mistake.js";
import { IS, STRENGTHEN } from "../model/mode.js";
import type { FieldNode, Node } from "../model/node.js";
import { once } from "../support/memo.js";

/** Gives the strong value for what `compute` returns, which is checked at every call. */
function computing(node: Node, compute: () => unknown): () => unknown {
  const is = innerOperation(node, IS);
  const [asStrong, ...asWeak] = [0, ...WEAK_STEPS].map((steps) =>
    innerOperation(node, { ...STRENGTHEN, steps, checks: "all" }),
  );
  return () => {
    let value: unknown;
    try {
      value = compute();
    } catch (cause) {
      throw new ModelError("withDefault: the function that computes the default threw", { cause });
    }
    const ways = is(value)._tag === "Right" ? [asStrong!] : asWeak;
    let firstFailure: string | undefined;
    for (const way of ways) {
      const result = way(value);
      if (result._tag === "Right") return result.right;
      firstFailure ??= formatFailure(result.left);
    }
    return mistake(`withDefault: the computed default is not valid:\n${firstFailure}`);
  };
}

/** A function computes the default, unless it is itself a value of the field, weak or strong. */
export function functionDefault(node: Node, given: () => unknown): Pick<FieldNode, "fallback" | "isComputed"> {
  const isValue = (steps: number): boolean =>
    innerOperation(node, { ...STRENGTHEN, steps, checks: "all" })(given)._tag === "Right";
  // Not settled until it matters, as the field may have a lazy part that is not defined yet.
  const settled = once(() =>
    [0, ...WEAK_STEPS].some(isValue)
      ? { isComputed: false, make: givenValue(node, given, "withDefault: the default") }
      : { isComputed: true, make: computing(node, given) },
  );
  return { fallback: () => settled().make(), isComputed: () => settled().isComputed };
}
