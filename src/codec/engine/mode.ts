// A strong value has a type that proves its rules, and each such proof is a rung. A weak value is the same data with
// some rungs taken off. The wire form is the data as JSON would hold it, with no rung at all.
import { cached } from "../support/memo.js";

/**
 * An operation, as the few choices that tell it from the others. The first four are all that most kinds look at. Each
 * of the optional ones is for a few kinds, which its comment names, and the rest pass it down unread.
 */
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
   * Set beneath a union while several members compete for one value: see `Competition`. A record then counts the keys
   * that it drops, a blank counts against its member, and a lazy node remembers its results.
   */
  readonly competing?: boolean;
  /** Set if that union may recur. `json` and `unknown` then remember their results too: see `partByPart`. */
  readonly recurring?: boolean;
  /**
   * Set if each integer past 2^53 in the input is a bigint, as our readers of JSON and CBOR give it. Numbers, literals,
   * tags and `json` then take a bigint that a number prints as.
   */
  readonly exactIntegers?: boolean;
  /**
   * Set if the input also has numbers that only a symbol can stand for: see `json/marked-numbers.ts`. Whatever passes
   * a value through unread, such as `unknown` or a kept key, must then let no such symbol out.
   */
  readonly markedNumbers?: boolean;
  /**
   * Set if the result is to share nothing with the input, as each use of a default must, so that even a carrier is made
   * again. It is the function that copies what is otherwise passed through.
   */
  readonly renews?: (value: unknown, depth: number) => unknown;
  /** Set while items are weakened to be compared. A set or a `uniqueItems` within them then does not compare again. */
  readonly ignoresRepeats?: boolean;
  /** Set for blanks if the input is a migration step's. Nobody has left that blank, so `NaN` is a miscalculation. */
  readonly ignoresBlanks?: boolean;
  /** Set while a draft that threw is read again, so that each blank node finds whether its own part did. */
  readonly findsUnreadable?: boolean;
}

export const PARSE: Mode = { direction: "read", wire: true, steps: Infinity, checks: "all" };
export const PARSE_EXACT: Mode = { ...PARSE, exactIntegers: true };
export const PARSE_MARKED: Mode = { ...PARSE_EXACT, markedNumbers: true };
export const ENCODE: Mode = { direction: "write", wire: true, steps: Infinity, checks: "none" };
export const STRENGTHEN: Mode = { direction: "read", wire: false, steps: 1, checks: "unproven" };
export const WEAKEN: Mode = { direction: "write", wire: false, steps: 1, checks: "none" };
export const IS: Mode = { direction: "test", wire: false, steps: 0, checks: "all" };

export const readsWire = (mode: Mode): boolean => mode.wire && mode.direction === "read";

export const checksShapes = (mode: Mode): boolean => mode.checks !== "none";

export const runsRules = (mode: Mode): boolean => mode.checks === "unproven" || mode.checks === "all";

/** Whether the operation makes a new value, and does not just give a verdict on its input. */
export const builds = (mode: Mode): boolean => mode.direction !== "test";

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
