// Which member of a choice to blame, when none succeeds.
import { countOf, type Failure, type FailureGroup } from "../failure/failure.js";
import { cached } from "../support/memo.js";
import { least, tallyOf, type Trial } from "./competition.js";
import { dropFinder, isNoMatch } from "./leftovers.js";

type Branch = FailureGroup["parts"][number];

/** The failures of a value and of its keys, seen through any unions that are nested in the member. */
function nearestParts(failure: Failure): Branch[] {
  if (failure.kind === "leaf") return [{ failure }];
  return failure.parts.flatMap((part) => {
    if (part.key !== undefined) return part;
    return isNoMatch(part.failure) ? [] : nearestParts(part.failure);
  });
}

const SHAPE_CODES = ["literal", "missing", "length", "oneKey"];

const hasCode = ({ failure }: Branch, codes: readonly string[]): boolean =>
  failure.kind === "leaf" && codes.includes(failure.code);

/**
 * The member that is likeliest to be the one meant. One whose literal refused a key that another member read without
 * fault comes last, as that key is a tag. Then the less that is wrong with a member's own shape the better, then the
 * less that is wrong at all, and then the fewer keys that it does not know.
 */
export function closest(losers: readonly Trial[], input: unknown): Trial {
  const members = losers.map((trial) => ({ trial, parts: nearestParts(trial.failure) }));
  const acceptedKeys = new Map<string | number, boolean>();
  const someoneAccepts = (key: string | number): boolean =>
    members.some(
      ({ trial, parts }) =>
        parts.every((part) => part.key !== undefined && part.key !== key) && !dropFinder(trial.leftovers)(input)(key),
    );
  const refusesTag = (part: Branch): boolean =>
    part.key !== undefined && hasCode(part, ["literal"]) && cached(acceptedKeys, part.key, someoneAccepts);
  return least(members, ({ trial, parts }) => [
    Number(parts.some(refusesTag)),
    parts.filter((part) => hasCode(part, SHAPE_CODES)).length,
    parts.reduce((sum, part) => sum + countOf(part.failure), 0),
    tallyOf(trial).flattened,
    tallyOf(trial).dropped + tallyOf(trial).kept,
  ])!.trial;
}
