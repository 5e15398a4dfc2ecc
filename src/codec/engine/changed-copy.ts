// io-ts-types makes `withValidate`, `withMessage`, `withFallback` and `fromNullable` by copying a type, class and all,
// and replacing its `validate`. Such a copy of a codec holds the original's node, which is then not the whole truth.
import type { Errors, Type } from "io-ts";
import { fault, inOwnWords, leaf, type Failure } from "../failure/failure.js";
import { left, right } from "../failure/result.js";
import { extensionNode } from "../model/extension.js";
import { lower } from "../model/lower.js";
import { readsWire } from "../model/mode.js";
import type { Node } from "../model/node.js";
import type { Plan } from "../plan/plan.js";
import { pipe } from "../plan/steps.js";
import { tryCall } from "../support/user-code.js";
import type { Operation } from "./operation.js";

export interface ChangedCopy extends Type<unknown> {
  readonly node: Node;
  readonly parse: Operation;
}

/** `mayShow` says whether a message that the copy gave for some input may go into a failure. */
export function changedCopyNode(copy: ChangedCopy, mayShow?: (message: string, input: unknown) => boolean): Node {
  const { name: type, node: original } = copy;
  const refusal = fault("type", `must be a valid ${type}`, { expected: type });

  function failureOf([first]: Errors, input: unknown): Failure {
    const message = first?.context.length === 1 ? first.message : undefined;
    if (message && (mayShow?.(message, input) ?? true)) return leaf(type, inOwnWords(refusal, message));
    const plain = copy.parse(input);
    return plain._tag === "Left" ? plain.left : leaf(type, refusal);
  }

  function decoded(wire: unknown): ReturnType<Operation> {
    const result = tryCall((input) => copy.decode(input), wire, undefined);
    return result?._tag === "Right" ? right(result.right) : left(failureOf(result?.left ?? [], wire));
  }

  return extensionNode(original, ({ inner }, mode, name): Plan => {
    const plan = lower(inner, mode, name);
    if (!readsWire(mode)) return plan;
    if (inner === original) return { kind: "call", type, call: decoded };
    // A tool has rewritten the model, perhaps for a wire form that the copy does not know. So the copy is shown the
    // value as it would have been sent.
    const call: Operation = (value) => {
      const result = decoded(tryCall(copy.encode, value, undefined));
      return result._tag === "Right" ? right(value) : result;
    };
    return pipe(plan, { kind: "call", type, call });
  });
}
