// A place that may be left blank. Only `fromDraft`, `draftOf` and `fromText` make these nodes.
import type { Failure, Mode, Node } from "../../codec/internal.js";
import {
  builds,
  conceding,
  recovering,
  defaulting,
  extensionNode,
  lower,
  missingFailure,
  pipe,
  readsWire,
  transforming,
  when,
  type ExtensionNode,
  type Plan,
} from "../../codec/lowering.js";
import type { Callback } from "../../codec/support/types.js";

/** What becomes of a blank that a node refuses. */
export type WhenBlank =
  | { readonly is: "missing" }
  /** Its field is left out of the record. */
  | { readonly is: "omitted" }
  /** It stands for the strong value that `make` gives, which may run a user's function. */
  | { readonly is: "value"; readonly make: Callback }
  /** The node is given what `make` gives. If it refuses that too, `orMissing` replaces its failure. */
  | { readonly is: "input"; readonly make: Callback; readonly orMissing?: boolean };

/** How a draft stores a *stray* value: one that its place has no type for, such as text where a number belongs. */
export interface Strays {
  readonly isStray: Callback<boolean>;
  /** Whether wire data is what `node` writes. */
  readonly isStored: Callback<boolean>;
  readonly node: Node;
}

export interface Blanks {
  readonly isBlank: Callback<boolean>;
  readonly instead: WhenBlank;
  /** Set for text input. What a migration step then makes of it was not left blank, so its `NaN` is a mistake. */
  readonly onWireOnly?: boolean;
  readonly strays?: Strays | undefined;
}

export interface BlankNode extends ExtensionNode {
  readonly blanks: Blanks;
}

export const isBlankNode = (node: Node): node is BlankNode => "blanks" in node;

function lowerBlank(inner: Node, blanks: Blanks, mode: Mode, name: string | undefined): Plan {
  if (!builds(mode) || (blanks.onWireOnly && !mode.wire)) return lower(inner, mode, name);
  const plan = replacingBlanks(inner, blanks, mode, name);
  return blanks.strays ? keepingStrays(blanks.strays, plan, mode) : plan;
}

/** A blank is given to `inner` like any value, and only if that refuses it does anything else happen. */
function replacingBlanks(
  inner: Node,
  { isBlank, instead, strays }: Blanks,
  mode: Mode,
  name: string | undefined,
): Plan {
  const plan = lower(inner, mode, name);
  const { type } = plan;
  const missing = missingFailure(inner);
  // This is the commonest case, and it costs nothing until something fails.
  if (instead.is === "missing") {
    return { kind: "reword", type, plan, reword: (failure, input) => (isBlank(input) ? missing : failure) };
  }
  const replacing = replacement(instead, plan, missing, mode);
  const checking = lower(inner, { ...mode, checks: "all" }, name);
  // A member of a union that replaces a blank must lose to one that takes it as it is. A stored draft loses
  // nothing by that, and so does better than by dropping the key.
  const otherwise = mode.competing ? conceding(replacing, strays ? "kept" : "dropped") : replacing;
  return when(isBlank, recovering(checking, otherwise), plan);
}

function replacement(instead: Exclude<WhenBlank, { is: "missing" }>, plan: Plan, missing: Failure, mode: Mode): Plan {
  const { type } = plan;
  switch (instead.is) {
    case "omitted":
      return transforming(type, () => undefined);
    case "value":
      return mode.direction === "read" ? defaulting(type, instead.make) : pipe(defaulting(type, instead.make), plan);
    case "input": {
      const tried = pipe(transforming(type, instead.make), plan);
      return instead.orMissing ? { kind: "reword", type, plan: tried, reword: () => missing } : tried;
    }
  }
}

/** A stray value goes through its own node. Only the wire can bring one back, since no weak value has that type. */
function keepingStrays({ isStray, isStored, node }: Strays, plan: Plan, mode: Mode): Plan {
  if (mode.direction === "read" && !mode.wire) return plan;
  const keeping = lower(node, { ...mode, checks: "all" });
  return when(readsWire(mode) ? isStored : isStray, mode.competing ? conceding(keeping, "kept") : keeping, plan);
}

export const blankNode = (inner: Node, blanks: Blanks): BlankNode => ({
  ...extensionNode(inner, (node, mode, name) => lowerBlank(node.inner, blanks, mode, name)),
  asField: (plan, { optional }, mode) => ({
    // A member of a union that makes up a key must lose to one that needs none.
    absent: optional ? undefined : mode.competing && builds(mode) ? conceding(plan, "kept") : plan,
    omitsUndefined: blanks.instead.is === "omitted",
  }),
  blanks,
});
