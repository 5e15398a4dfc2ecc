import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { lower } from "../model/lower.js";
import type { Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { mistake } from "../model/mistake.js";
import type { ChainNode } from "../model/node.js";
import type { Chain } from "../../types/rung.js";

/** As far as `WeakenedN` counts. */
export const MAX_STEPS = 100;

export const stepCount = (steps: number, where: string): number =>
  Number.isInteger(steps) && steps >= 0 && steps <= MAX_STEPS
    ? steps
    : mistake(`${where}: the number of steps must be a whole number from 0 to ${MAX_STEPS}`);

/**
 * The steps to take inside a chain, when `steps` are taken from outside it. In a recursive model the count can grow
 * at each level, so past the limit it stands for all of them, and the model's plans stay finite.
 */
export function stepsWithin(chain: ChainNode, steps: number): number {
  if (steps === 0) return 0;
  const total = chain.steps + steps - 1;
  return total > MAX_STEPS ? Infinity : total;
}

const lowerChain = (node: ChainNode, mode: Mode, name: string | undefined): Plan =>
  lower(node.inner, { ...mode, steps: stepsWithin(node, mode.steps) }, name);

/**
 * The same values, but one step of weakening takes `steps` steps of `codec`. With 0, a field stays strong in a draft.
 * @throws TypeError unless `steps` is a whole number from 0 to 100.
 * @example
 * sw.chain(2, sw.nonEmpty(sw.uint8)).strengthen([1, 2])._tag; //=> "Right"
 */
export const chain = <N extends number, C extends AnyCodec>(steps: N, codec: C): Codec<Chain<N, C["_A"]>, C["_O"]> =>
  codecOf({
    kind: "chain",
    lower: lowerChain,
    steps: stepCount(steps, "chain"),
    inner: nodeOf(codec, "chain's argument"),
  });
