// When a codec tries its own reader or writer, and when it leaves the work to the platform's JSON. No clock decides it.
import { outOfDepth } from "../../codec/support/depth.js";
import { isHot } from "../evaluate.js";

/** Thrown to leave a call to the general path. It is not an Error, whose stack trace would be slow and of no use. */
const BAIL_OUT: object = {};

export function bailOut(): never {
  throw BAIL_OUT;
}

/** Gives nothing for a bail-out, or for want of stack or memory. Any other exception is thrown on. */
export function bailedOut(error: unknown): undefined {
  if (error === BAIL_OUT || error instanceof RangeError || outOfDepth(error)) return undefined;
  throw error;
}

/** Deeper data is left to the general path, so the reader and the writer may recurse. */
const DEEPEST = 200;

/** The depth of the parts of a container that is at `depth`. */
export const deeper = (depth: number): number => (depth < DEEPEST ? depth + 1 : bailOut());

/** A poor attempt outweighs this many good ones. */
const POOR_WEIGHT = 4;
const MOST_DEBT = 8 * POOR_WEIGHT;
/** In calls. After a pause there is another attempt, as the data may have changed. If that is poor, the pause doubles. */
const SHORTEST_PAUSE = 1000;
const LONGEST_PAUSE = 64_000;

/** One codec's record in one direction. An attempt is poor if it bails out, or if the platform would have been quicker. */
export class Attempts {
  calls = 0;
  debt = 0;
  pause = SHORTEST_PAUSE;
  pausedUntil = 0;
  isPrecompiled = false;

  /** Counts a call, and says whether to try. */
  isDue(): boolean {
    return (isHot(++this.calls) || this.isPrecompiled) && this.calls > this.pausedUntil;
  }

  record(wasGood: boolean): void {
    this.debt = wasGood ? Math.max(this.debt - 1, 0) : Math.min(this.debt + POOR_WEIGHT, MOST_DEBT);
    if (this.debt === 0) this.pause = SHORTEST_PAUSE;
    if (this.debt < MOST_DEBT) return;
    this.pausedUntil = this.calls + this.pause;
    this.pause = Math.min(2 * this.pause, LONGEST_PAUSE);
  }
}
