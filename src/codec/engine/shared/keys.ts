// How the steps for objects find keys, and what they do with those that no field reads.
import { add, fault, leaf, type OpenGroup } from "../../failure/failure.js";
import { full } from "../../failure/limits.js";
import { proxyTest } from "../../support/proxies.js";
import { copy, inherited, isKeyed, setKey, type Data } from "../../support/values.js";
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
  competition?: Competition,
) => OpenGroup | undefined;

/** There is none for a step that just drops other keys, which never looks at them. */
export function otherKeysHandler(step: ObjectStep): OtherKeysHandler | undefined {
  const { type, fields, otherKeys, kept, reservedKeys = [], countsOtherKeys } = step;
  if (otherKeys === "drop" && !countsOtherKeys && reservedKeys.length === 0) return undefined;
  const read = new Set(knownKeys(step));
  const taken = new Set(otherKeys === "keep" ? [...reservedKeys, ...fields.map((field) => field.to)] : reservedKeys);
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
    count?.(input, keys.length, others, competition!);
    return group;
  };
}

const isProxy = /* @__PURE__ */ proxyTest();

/** Whether an object has no key but those that it lists. Where a proxy cannot be told, an empty object may be one. */
export const hidesNothing = (input: Data, listed: number): boolean =>
  Object.getPrototypeOf(input) === Object.prototype &&
  (isProxy ? !isProxy(input) : listed > 0) &&
  Object.getOwnPropertyNames(input).length === listed;

const isListed = (input: Data, key: string): boolean => Object.prototype.propertyIsEnumerable.call(input, key);

/** An error or a URL is more than its fields, so a record yields it to any member that takes it whole. */
const MORE_THAN_ANY_KEYS = 2 ** 32;

/** Tells the competition what a record makes of an object that lists `listed` keys, of which it lacks `others`. */
function keyCounter(
  read: ReadonlySet<string>,
  keeps: boolean,
): (input: Data, listed: number, others: number, competition: Competition) => void {
  const mayBeHidden = [...read].filter((key) => !inherited(key));
  const drops = (input: Data, key: string): boolean => !read.has(key) && !(keeps && isListed(input, key));
  return (input, listed, others, competition) => {
    const isOpen = hidesNothing(input, listed);
    if (isOpen && others === 0) return;
    let hidden = 0;
    if (!isOpen) {
      for (const key of mayBeHidden) if (!isListed(input, key) && (key in input || input[key] !== undefined)) hidden++;
    }
    // A kept key counts too: a member that declares a key is better than one that merely keeps it.
    competition.undeclared += others - hidden + (isOpen || isKeyed(input) ? 0 : MORE_THAN_ANY_KEYS);
    competition.leftovers = { input, drops, earlier: competition.leftovers };
  };
}
