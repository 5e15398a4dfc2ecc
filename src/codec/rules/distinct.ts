// Telling whether the items of a strong array repeat. What a carrier holds is not for us to read, so it is compared by
// its weak form, which the second law keeps apart for different carriers.
import { innerOperation } from "../engine/operation.js";
import { TO_WEAKEST } from "../model/mode.js";
import type { Node } from "../model/node.js";
import { mapChildren, mayReach, rewriter } from "../model/walk.js";
import { once } from "../support/memo.js";
import { tryCall } from "../support/user-code.js";
import { hasDuplicates } from "./duplicates.js";

/** Beneath a union even weakening runs rules. Comparing the items again at each level would take exponential time. */
const admittingRepeats = /* @__PURE__ */ rewriter((given, rewrite) => {
  const node = mapChildren(given, rewrite);
  return "tests" in node ? { ...node, tests: node.tests.filter(({ fault }) => !fault.params.uniqueItems) } : node;
});

/** Makes the test that no two items are alike, for the arrays that `list` describes. */
export function distinctItems(list: Node): (items: readonly unknown[]) => boolean {
  let holdsCarriers: boolean | undefined;
  const weakener = once(() => innerOperation(admittingRepeats(list), TO_WEAKEST));
  return (items) => {
    if (items.length < 2) return true;
    holdsCarriers ??= mayReach(list, (node) => node.kind === "convert");
    const result = holdsCarriers ? tryCall(weakener(), items, undefined) : undefined;
    const weak = result?._tag === "Right" ? result.right : undefined;
    // An array that is itself a carrier may weaken to anything.
    return !hasDuplicates(Array.isArray(weak) && weak.length === items.length ? weak : items);
  };
}
