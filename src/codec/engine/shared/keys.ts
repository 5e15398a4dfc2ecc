// How the steps for objects find keys, and what they do with those that no field reads.
import { add, fault, leaf, type OpenGroup } from "../../failure/failure.js";
import { full } from "../../failure/limits.js";
import { copy, inherited, setKey, type Data } from "../../support/values.js";
import type { ObjectStep } from "../plan.js";
import type { Competition } from "../run.js";

/** A field may come from a prototype, as a class's getter does, unless every object inherits its name. */
export const hasKey = (key: string): ((input: Data) => boolean) =>
  inherited(key) ? (input) => Object.hasOwn(input, key) : (input) => key in input;

/** The key of an object that has just one. If `among` is given, other keys are not counted. */
export function soleKey(input: Data, among?: readonly string[]): string | undefined {
  const keys = among ? Object.keys(input).filter((key) => among.includes(key)) : Object.keys(input);
  return keys.length === 1 ? keys[0] : undefined;
}

/** Runs after an object's fields, and gives its failures so far. It does nothing for an input with no other key. */
export type OtherKeysHandler = (
  input: Data,
  output: Data,
  group: OpenGroup | undefined,
  depth: number,
  competition?: Competition,
) => OpenGroup | undefined;

/** There is none for a step that just drops other keys, which never looks at them. */
export function otherKeysHandler(step: ObjectStep): OtherKeysHandler | undefined {
  const { type, fields, otherKeys, countsOtherKeys } = step;
  if (otherKeys === "drop" && !countsOtherKeys) return undefined;
  const read = new Set(fields.map((field) => field.from));
  const written = new Set(fields.map((field) => field.to));
  const reason = otherKeys === "keep" ? "cannot be kept, as a declared field has this name" : "is not a known key";
  const refusal = leaf(type, fault("unknownKey", reason));
  return (input, output, group, depth, competition) => {
    for (const key of Object.keys(input)) {
      if (read.has(key)) continue;
      // A kept key counts too: a member that declares a key is better than one that merely keeps it.
      if (countsOtherKeys) competition!.undeclared++;
      if (otherKeys === "drop") continue;
      if (otherKeys === "reject" || written.has(key)) {
        group = add(group, type, key, refusal);
        if (full(group)) break;
      } else if (!group) setKey(output, key, copy(input[key], depth));
    }
    return group;
  };
}
