import type { Callback } from "../support/types.js";

/** What becomes of a blank that a node refuses. */
export type WhenBlank =
  | { readonly is: "missing" }
  /** Its field is left out of the record. */
  | { readonly is: "omitted" }
  /** It stands for the strong value that `make` gives, which may run a user's function. */
  | { readonly is: "value"; readonly make: Callback }
  /** The node is given what `make` gives. If it refuses that too, `orMissing` replaces its failure. */
  | { readonly is: "input"; readonly make: Callback; readonly orMissing?: boolean };
