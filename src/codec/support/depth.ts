// The limit on nesting. Whatever recurses into a value counts its depth through `enter`.
import { once } from "./memo.js";
import { settings } from "./settings.js";
import type { Callback } from "./types.js";

/** Thrown to end the whole call. It is not an Error, whose stack trace would be slow and of no use. */
const TOO_DEEP: object = {};

/** The depth of the parts of a container that is at `depth`. Past the limit it throws: see `outOfDepth`. */
export function enter(depth: number): number {
  if (depth >= settings.maxDepth) throw TOO_DEEP;
  return depth + 1;
}

/** No standard says what a runtime throws when its stack is full, so this fills the stack once to see. */
const stackOverflow = /* @__PURE__ */ once((): Error => {
  const descend = (): number => descend() + 1;
  try {
    return new Error(`${descend()}`);
  } catch (error) {
    // The cast: every runtime throws some Error here.
    return error as Error;
  }
});

/** The overflows of the stack that a user's function brought about by itself. */
const usersOwn = /* @__PURE__ */ new WeakSet<object>();

/** If this many more calls fit on the stack, it is not our own recursion that has filled it. */
const AMPLE_FRAMES = 1000;

const descendBy = (frames: number): number => frames && descendBy(frames - 1) + 1;

/** Calls a user's function. If that overflows a stack that had room, the data's depth is not to blame. */
export function callUser(callback: Callback, input: unknown): unknown {
  try {
    return callback(input);
  } catch (error) {
    // Without room, this throws an overflow of our own.
    if (outOfDepth(error) && error !== TOO_DEEP && descendBy(AMPLE_FRAMES)) usersOwn.add(Object(error));
    throw error;
  }
}

/** Whether this was thrown at the depth limit, or by the call stack, which a raised limit can outlast. */
export function outOfDepth(error: unknown): boolean {
  if (error === TOO_DEEP) return true;
  if (usersOwn.has(Object(error))) return false;
  const { name, message } = Object(error);
  // Firefox throws an InternalError, and the other runtimes a RangeError.
  return (name === "RangeError" || name === "InternalError") && message === stackOverflow().message;
}
