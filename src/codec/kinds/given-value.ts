import { innerOperation } from "../engine/operation.js";
import type { Failure } from "../failure/failure.js";
import { formatFailure } from "../failure/format.js";
import { orThrow } from "../failure/result.js";
import { mistake } from "../model/mistake.js";
import { IS, STRENGTHEN } from "../model/mode.js";
import type { Node } from "../model/node.js";
import { hasLazy } from "../model/walk.js";
import { copyMutable } from "../support/copy-mutable.js";
import { once } from "../support/memo.js";
import { tryCall } from "../support/user-code.js";
import { renewer } from "./renew.js";

/** A literal in a model is at most three steps weak, as its type `Written` says, or has no rung left at all. */
export const WEAK_STEPS = [1, 2, 3, Infinity];

/** The strong value that the first valid one of `forms` stands for. */
function strongValue(node: Node, forms: readonly unknown[], what: string): unknown {
  const strong = forms.filter((form) => innerOperation(node, IS)(form)._tag === "Right");
  let failure: Failure | undefined;
  // Even a strong value is strengthened, from where it stands, as that drops undeclared keys.
  for (const steps of strong.length > 0 ? [0] : WEAK_STEPS) {
    for (const form of strong.length > 0 ? strong : forms) {
      const result = innerOperation(node, { ...STRENGTHEN, steps, checks: "all" })(form);
      if (result._tag === "Right") return result.right;
      failure ??= result.left;
    }
  }
  return mistake(`${what} is not valid:\n${formatFailure(failure!)}`);
}

/** Gives fresh copies of a strong value. One of which no valid copy can be made, such as a cycle, is shared. */
function copierOf(node: Node, strong: unknown): () => unknown {
  if (typeof strong !== "object" || strong === null) return () => strong;
  const renew = renewer(node);
  const own = tryCall(renew, strong, undefined);
  if (own?._tag !== "Right" || innerOperation(node, IS)(own.right)._tag === "Left") return () => strong;
  return () => orThrow(renew(own.right));
}

/**
 * A value that is written in a model, as a function that gives a fresh strong copy. It is taken as strong if `is`
 * accepts it, and otherwise as the least weak value that it can be.
 * It is checked now, or at its first use if the model has a lazy part that may not be defined yet.
 */
export function givenValue(node: Node, value: unknown, what: string): () => unknown {
  const isDeferred = hasLazy(node);
  // The value may change before its first use. A copy does not, but may not be valid if it holds a carrier.
  const forms = isDeferred ? [tryCall((given) => copyMutable(given, 0), value, value), value] : [value];
  const copier = once(() => copierOf(node, strongValue(node, forms, what)));
  if (!isDeferred) copier();
  return () => copier()();
}
