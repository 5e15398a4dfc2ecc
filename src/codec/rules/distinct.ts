// Telling whether the items of a strong array repeat. What a carrier holds is not for us to read, so it is compared by
// its weak form, which the second law keeps apart for different carriers.
import { WEAKEN } from "../engine/mode.js";
import { operation, type Operation } from "../engine/operation.js";
import type { Node } from "../model/node.js";
import { mayReach } from "../model/walk.js";
import { tryCall } from "../support/user-code.js";
import { hasDuplicates } from "./duplicates.js";

/** Makes the test that no two items are alike, for the arrays that `list` describes. */
export function distinctItems(list: Node): (items: readonly unknown[]) => boolean {
  let holdsCarriers: boolean | undefined;
  const weaken: Operation = operation(list, { ...WEAKEN, steps: Infinity, ignoresRepeats: true });
  return (items) => {
    if (items.length < 2) return true;
    holdsCarriers ??= mayReach(list, (node) => node.kind === "convert");
    const result = holdsCarriers ? tryCall(weaken, items, undefined) : undefined;
    const weak = result?._tag === "Right" ? result.right : undefined;
    // An array that is itself a carrier may weaken to anything.
    return !hasDuplicates(Array.isArray(weak) && weak.length === items.length ? weak : items);
  };
}
