// What the members of a choice leave behind of their input, and what that says about another member's failure.
import type { Failure, Fault } from "../failure/failure.js";
import { isMap, isSet } from "../support/built-ins.js";
import { cached } from "../support/memo.js";
import { inherited, isJsonContainer, type Data } from "../support/values.js";

/** How much a member has left behind of its input. rule.ts says how members compare by it. */
export interface Tally {
  /** The objects that are more than their keys, such as an error or a URL, and that it read as records. */
  readonly flattened: number;
  /** The keys that are not in its result. */
  readonly dropped: number;
  /** The keys that it has no field for, and copied unread. */
  readonly kept: number;
}

/** A list, latest first, of the objects of which a member may not have read every key. The tally is the whole list's. */
export interface Leftovers extends Tally {
  readonly input: unknown;
  /** Set if a record read `input`: whether the result lacks a key of it. */
  readonly drops: ((input: Data, key: string) => boolean) | undefined;
  /** Set if a nested choice or a recursive plan read `input`. A list of its own is opened only when it is needed. */
  readonly within: Leftovers | undefined;
  readonly earlier: Leftovers | undefined;
}

/** Says whether a key of an object was dropped. It must be asked about an object before any that lies within it. */
type DropFinder = (input: unknown) => (key: string | number) => boolean;

/** Gives the entries for an object. It must be asked in the same order. */
function entryFinder(leftovers: Leftovers | undefined): (input: unknown) => readonly Leftovers[] {
  const byInput = new Map<unknown, Leftovers[]>();
  const opened = new Set<Leftovers>();
  function open(list: Leftovers | undefined): void {
    for (let entry = list; entry && !opened.has(entry); entry = entry.earlier) {
      opened.add(entry);
      cached(byInput, entry.input, () => []).push(entry);
    }
  }
  open(leftovers);
  return (input) => {
    const entries = byInput.get(input) ?? [];
    // Opening a list may add to `entries`, and the loop then meets those too.
    for (const entry of entries) open(entry.within);
    return entries;
  };
}

// The cast: only an object has an entry with `drops`.
const dropsKey = (entries: readonly Leftovers[], key: string | number): boolean =>
  entries.some(({ input, drops }) => drops?.(input as Data, `${key}`));

export function dropFinder(leftovers: Leftovers | undefined): DropFinder {
  const entriesOf = entryFinder(leftovers);
  return (input) => {
    const entries = entriesOf(input);
    return (key) => dropsKey(entries, key);
  };
}

/** Whether one member dropped all that another did, and also an object or an array which that other read. */
export function dropsMore(one: Leftovers | undefined, other: Leftovers | undefined, whole: unknown): boolean {
  const [entriesOfOne, entriesOfOther] = [entryFinder(one), entryFinder(other)];
  const containers = new Set([whole]);
  let isMore = false;
  for (const input of containers) {
    const [ofOne, ofOther] = [entriesOfOne(input), entriesOfOther(input)];
    // Both have had this part from one recursive plan. To look into it at every level would take quadratic time.
    if (ofOne[0]?.within && ofOne[0].within === ofOther[0]?.within) continue;
    for (const [key, part] of Object.entries(Object(input))) {
      const isDropped = dropsKey(ofOne, key);
      if (dropsKey(ofOther, key)) {
        if (!isDropped) return false;
      } else if (isJsonContainer(part)) {
        if (isDropped) isMore = true;
        else containers.add(part);
      }
    }
  }
  return isMore;
}

/** The fault of a user's rule or conversion may lie in any field of its value. Its code is the user's to choose. */
const isOfAnyField = ({ code, params }: Fault): boolean =>
  Object.keys(params).length === 0 && code !== "missing" && code !== "duplicate";

/**
 * Whether a member failed only at keys which the winner dropped. A rule about a whole record counts if the winner
 * dropped a key of that record which the loser read.
 */
export function failedOnlyAtDropped(failure: Failure, whole: unknown, winner: DropFinder, loser: DropFinder): boolean {
  function isExplained(own: Failure, input: unknown): boolean {
    if (typeof input !== "object" || input === null) return false;
    const [winnerDrops, loserDrops] = [winner(input), loser(input)];
    if (own.kind === "leaf") {
      return isOfAnyField(own) && Object.keys(input).some((key) => winnerDrops(key) && !loserDrops(key));
    }
    // The cast: any object can be asked for a key. A collection's failures count its entries.
    const parts = (isSet(input) || isMap(input) ? [...input] : input) as Data;
    return own.parts.every(({ key, failure: part }) => {
      if (key === undefined) return isNoMatch(part) || isExplained(part, input);
      // To refuse a key that the winner drops is not to want it.
      if (part.kind === "leaf" && part.code === "unknownKey") return false;
      const given = inherited(`${key}`) && !Object.hasOwn(parts, key) ? undefined : parts[key];
      return (given !== undefined && winnerDrops(key)) || isExplained(part, given);
    });
  }
  return isExplained(failure, whole);
}

/** Whether this is the line with which a union introduces the failure of its closest member. */
export const isNoMatch = (failure: Failure): boolean => failure.kind === "leaf" && failure.code === "union";
