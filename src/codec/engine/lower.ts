import type { Node } from "../model/node.js";
import type { FieldStep, Plan } from "./plan.js";
import type { Rest } from "./run.js";

/** Trust the value. */
export const NONE = 0;
/** Check that each part is the right sort of value, and trust its rules. */
export const SHAPES = 1;
/** Also run the rules, except beneath a rung that the input's type still has. */
export const UNPROVEN = 2;
/** Run every rule. */
export const ALL = 3;

/** An operation, as the few choices that tell it from the others. */
export interface Mode {
  /** `read` moves towards the strong value and `write` away from it. `test` only gives a verdict. */
  readonly direction: "read" | "write" | "test";
  /** Whether the far end is the wire form, not a weak value. */
  readonly wire: boolean;
  /** How many steps weaker the far end is. */
  readonly steps: number;
  readonly checks: typeof NONE | typeof SHAPES | typeof UNPROVEN | typeof ALL;
  /** Whether each integer past 2^53 in the input is a bigint, as a reader of JSON or CBOR gives it. */
  readonly exactIntegers: boolean;
  /** Joins a plan and the tests of a rule, where they are not to run on its output. `careful` sets it. */
  readonly thenTest?: ((plan: Plan, tests: Plan) => Plan) | undefined;
  /** Set while several members of a union compete for one value. It gives what a record does with its other keys. */
  readonly contested?: ((fields: readonly FieldStep[], mode: Mode) => Rest | undefined) | undefined;
}

export const PARSE: Mode = { direction: "read", wire: true, steps: Infinity, checks: ALL, exactIntegers: false };
export const PARSE_EXACT: Mode = { direction: "read", wire: true, steps: Infinity, checks: ALL, exactIntegers: true };
export const ENCODE: Mode = { direction: "write", wire: true, steps: Infinity, checks: NONE, exactIntegers: false };
export const STRENGTHEN: Mode = { direction: "read", wire: false, steps: 1, checks: UNPROVEN, exactIntegers: false };
export const WEAKEN: Mode = { direction: "write", wire: false, steps: 1, checks: NONE, exactIntegers: false };
export const IS: Mode = { direction: "test", wire: false, steps: 0, checks: ALL, exactIntegers: false };

export type Lowering<Self> = (node: Self, mode: Mode) => Plan;

export const readsWire = (mode: Mode): boolean => mode.wire && mode.direction === "read";

const plans = /* @__PURE__ */ new WeakMap<Node, Record<string, Plan>>();

/** The plan for one operation on a node. It is made once, so shared and recursive nodes share their plans. */
export function lower(node: Node, mode: Mode): Plan {
  const known = plans.get(node) ?? plans.set(node, {}).get(node)!;
  // The cast: each kind of node holds the lowering for its own kind, which a union type cannot say.
  const lowering = node.lower as Lowering<Node>;
  return (known[mode.direction + mode.wire + mode.checks + mode.steps + !mode.contested + mode.exactIntegers] ??=
    lowering(node, mode));
}
