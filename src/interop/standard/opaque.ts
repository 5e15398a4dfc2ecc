// A part of a model that another validator judges as a whole.
import { left, nameOf, right, type ForeignNode, type Mode, type Node, type Operation } from "../../codec/internal.js";
import {
  calling,
  checksShapes,
  passing,
  pipe,
  readsWire,
  takingNumbersWithin,
  type Plan,
} from "../../codec/lowering.js";
import type { Callback } from "../../codec/support/types.js";

export interface Judge {
  readonly name: string;
  readonly parse: Operation;
  /** Judges a value in memory. Only its verdict is used. */
  readonly verify: Operation;
  readonly encode: Callback;
}

function judgingPlan({ parse, verify, encode }: Judge, mode: Mode, type: string): Plan {
  if (readsWire(mode)) return takingNumbersWithin({ kind: "call", type, call: parse }, mode);
  const call: Operation = (value) => {
    const result = verify(value);
    return result._tag === "Right" ? right(value) : left(result.left);
  };
  const isInDoubt = mode.checks === "all" || (checksShapes(mode) && mode.direction === "read");
  const test: Plan = isInDoubt ? { kind: "call", type, call } : passing(type);
  return mode.wire ? pipe(test, calling(type, encode)) : test;
}

// The cast: only `judgedNode` gives a node this lowering.
const lowerJudged = (node: ForeignNode, mode: Mode, name: string | undefined): Plan =>
  judgingPlan((node as JudgedNode).judge, mode, name ?? nameOf(node));

type JudgedNode = ForeignNode & { readonly judge: Judge };

/** `inner` has the schema. */
export const judgedNode = (judge: Judge, inner: Node): JudgedNode => ({
  kind: "foreign",
  lower: lowerJudged,
  name: judge.name,
  isOpaque: true,
  judge,
  inner,
});
