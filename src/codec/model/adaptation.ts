import type { Guard } from "../plan/condition.js";
import type { RewordStep } from "../plan/plan.js";
import type { Sort } from "../support/sort.js";
import type { Callback } from "../support/types.js";

/** How the library fits the wire form of a node to a format, or lets `parse` take other spellings of it. */
export interface Adaptation {
  /** `parse` refuses what fails this, before all else. */
  readonly guard?: Guard | undefined;
  /** Rewrites input of the given sorts, or of any, before the node parses it. It cannot fail. */
  readonly read?: { readonly sorts?: readonly Sort[]; readonly respell: Callback } | undefined;
  /** Rewrites what the node encodes. It cannot fail. */
  readonly write?: Callback | undefined;
  /** Rewrites the failure of `parse`, given the input. */
  readonly reword?: RewordStep["reword"] | undefined;
}
