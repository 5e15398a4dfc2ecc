// A strong value has a type that proves its rules, and each such proof is a rung. A weak value is the same data with
// some rungs taken off. The wire form is the data as JSON would hold it, with no rung at all.
import { cached } from "../support/memo.js";

/** An operation, as the few choices that tell it from the others. A feature adds none: it rewrites the model instead. */
export interface Mode {
  /** `read` moves towards the strong value and `write` away from it. `test` only gives a verdict. */
  readonly direction: "read" | "write" | "test";
  /** Whether the far end is the wire form, not a weak value. */
  readonly wire: boolean;
  /** How many steps of weakening, each of which takes off a rung, lie between the strong value and the far end. */
  readonly steps: number;
  /**
   * - `none` trusts the value.
   * - `shapes` checks that each part is the right sort of value, and trusts its rules.
   * - `unproven` also runs the rules, except beneath a rung that the input's type still has.
   * - `all` runs every rule.
   */
  readonly checks: "none" | "shapes" | "unproven" | "all";
  /**
   * Set beneath a union while several members compete for one value: see choosing/rule.ts. Steps then tell the
   * competition what they leave behind. It is `recurring` if that union may hold itself.
   */
  readonly competing?: "flat" | "recurring" | undefined;
  /**
   * How the input holds the numbers that a double cannot.
   * - `exact`: each integer past 2^53 is a bigint. A codec of numbers takes one that a number prints as.
   * - `marked`: there are also the marks of json/marked-numbers.ts, which must not get into a result.
   */
  readonly numbers?: "exact" | "marked" | undefined;
}

export const PARSE: Mode = { direction: "read", wire: true, steps: Infinity, checks: "all" };
export const PARSE_EXACT: Mode = { ...PARSE, numbers: "exact" };
export const PARSE_MARKED: Mode = { ...PARSE, numbers: "marked" };
export const ENCODE: Mode = { direction: "write", wire: true, steps: Infinity, checks: "none" };
export const STRENGTHEN: Mode = { direction: "read", wire: false, steps: 1, checks: "unproven" };
/** Copies a value that claims to be strong, and believes nothing of it. */
export const RECHECK: Mode = { direction: "read", wire: false, steps: 0, checks: "all" };
export const WEAKEN: Mode = { direction: "write", wire: false, steps: 1, checks: "none" };
export const FROM_WEAKEST: Mode = { direction: "read", wire: false, steps: Infinity, checks: "all" };
export const TO_WEAKEST: Mode = { direction: "write", wire: false, steps: Infinity, checks: "none" };
export const IS: Mode = { direction: "test", wire: false, steps: 0, checks: "all" };

export const readsWire = (mode: Mode): boolean => mode.wire && mode.direction === "read";

export const checksShapes = (mode: Mode): boolean => mode.checks !== "none";

export const runsRules = (mode: Mode): boolean => mode.checks === "unproven" || mode.checks === "all";

/** Whether the operation makes a new value, and does not just give a verdict on its input. */
export const builds = (mode: Mode): boolean => mode.direction !== "test";

/** The mode for a part whose type admits more than its codec does, so that it cannot be trusted. */
export const doubting = (mode: Mode): Mode => (checksShapes(mode) ? mode : { ...mode, checks: "shapes" });

/** The mode for what lies beneath a rung. If the operation does not cross the rung, the input's type vouches for it. */
export function belowRung(mode: Mode): Mode {
  if (mode.steps > 0) return { ...mode, steps: mode.steps - 1 };
  return mode.checks === "unproven" ? { ...mode, checks: "shapes" } : mode;
}

const keys = /* @__PURE__ */ new WeakMap<Mode, string>();

/** Text that two modes share only if they are equal, for caches. */
export const modeKey = (mode: Mode): string =>
  cached(keys, mode, () =>
    Object.entries(mode)
      .flatMap(([name, choice]) => (choice ? `${name}=${choice}` : []))
      .sort()
      .join(),
  );
