// The slots that `strongweak/fast` fills. No accelerator changes a result, so the core runs with the slots empty.
import type { JsonData } from "../json/parser.js";
import type { Node } from "../model/node.js";
import type { Plan } from "../plan/plan.js";
import type { Run } from "../plan/run.js";

export type JsonInput = string | Uint8Array | ArrayBuffer;

/** Reads JSON for the `parse` of one node, and may leave out what that would drop. */
export interface QuickReader {
  /** It gives nothing where the general reader is to do the work. */
  readonly read: (json: JsonInput) => JsonData | undefined;
}

export interface Accelerators {
  /** Code for a plan that has been called so many times, or nothing while that is too few. */
  code?: (plan: Plan, calls: number) => Run | undefined;
  jsonReader?: (node: Node) => QuickReader;
  /** The JSON of what a node's `encode` has just made. */
  jsonText?: (node: Node, wire: unknown) => string;
  jsonBytes?: (node: Node, wire: unknown) => Uint8Array<ArrayBuffer>;
  /** For a feature that has a generator of its own: see fast/evaluate.ts. */
  evaluator?: {
    readonly isHot: (calls: number) => boolean;
    readonly evaluate: <Result>(constants: ReadonlyMap<unknown, string>, source: string) => Result | undefined;
  };
}

export const accelerators: Accelerators = {};
