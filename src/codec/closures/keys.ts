// How the steps for objects find keys, and what they do with those that no field reads.
import type { Competition } from "../choosing/competition.js";
import { keyCounter } from "../choosing/counting.js";
import { add, fault, leaf, type OpenGroup } from "../failure/failure.js";
import { full } from "../failure/limits.js";
import type { ObjectStep } from "../plan/plan.js";
import { copy, inherited, setKey, type Data } from "../support/values.js";

/** A field may come from a prototype, as a class's getter does, unless every object inherits its name. */
export const hasKey = (key: string): ((input: Data) => boolean) =>
  inherited(key) ? (input) => Object.hasOwn(input, key) : (input) => key in input;

/** The key of an object that has just one. If `among` is given, other keys are not counted. */
export function soleKey(input: Data, among?: readonly string[]): string | undefined {
  const keys = among ? Object.keys(input).filter((key) => among.includes(key)) : Object.keys(input);
  return keys.length === 1 ? keys[0] : undefined;
}

/** The keys of the input that are not among its other keys. */
export const knownKeys = ({ fields, ignoredKeys = [] }: ObjectStep): string[] => [
  ...fields.map((field) => field.from),
  ...ignoredKeys,
];

/** Runs after an object's fields, and gives its failures so far. Unless it counts, it does nothing without other keys. */
export type OtherKeysHandler = (
  input: Data,
  output: Data,
  group: OpenGroup | undefined,
  depth: number,
  competition?: object,
) => OpenGroup | undefined;

/** There is none for a step that just drops other keys, which never looks at them. */
export function otherKeysHandler(step: ObjectStep): OtherKeysHandler | undefined {
  const { type, fields, otherKeys, kept, reservedKeys = [], countsOtherKeys, addedKeys = [] } = step;
  if (otherKeys === "drop" && !countsOtherKeys && reservedKeys.length === 0) return undefined;
  const read = new Set(knownKeys(step));
  const written = [...addedKeys.map(({ key }) => key), ...fields.map((field) => field.to)];
  const taken = new Set(otherKeys === "keep" ? [...reservedKeys, ...written] : reservedKeys);
  const reason = otherKeys === "reject" ? "is not a known key" : "cannot be kept, as a declared field has this name";
  const refusal = leaf(type, fault("unknownKey", reason));
  const count = countsOtherKeys ? keyCounter(read, otherKeys === "keep") : undefined;
  return (input, output, group, depth, competition) => {
    const keys = Object.keys(input);
    let others = 0;
    for (const key of keys) {
      if (read.has(key)) continue;
      others++;
      const failure = otherKeys === "reject" || taken.has(key) ? refusal : kept?.audit?.(input[key], depth, type);
      if (failure) {
        group = add(group, type, key, failure);
        if (full(group)) break;
      } else if (otherKeys === "keep" && !group) setKey(output, key, (kept?.apply ?? copy)(input[key], depth));
    }
    // The cast: a step that counts runs only beneath a choice.
    count?.(input, keys.length, others, competition as Competition);
    return group;
  };
}
