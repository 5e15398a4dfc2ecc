// A reader for each step that has parts. It gives wire data that the step cannot tell from what `JSON.parse` gives,
// though its objects lack the keys that the step would drop. It checks nothing but syntax, and runs no user's function.
import { knownKeys } from "../../../codec/backend.js";
import { CLOSE_BRACE, COMMA, OPEN_BRACE, QUOTE } from "../../../codec/json/characters.js";
import type { EntriesStep, Plan, SwitchStep } from "../../../codec/lowering.js";
import { setKey, type Data } from "../../../codec/support/values.js";
import { mayEvaluate } from "../../evaluate.js";
import { interned } from "../../generator/source.js";
import { deferred, perStep, type Deferred } from "../../on-demand.js";
import { bailOut, deeper } from "../attempts.js";
import { structureOf, type Structure } from "../steps.js";
import { arrayReader } from "./arrays.js";
import type { Reader } from "./input.js";
import { FieldFinder, NO_FIELD } from "./keys.js";
import { objectReader } from "./objects.js";
import { skipColon, skipSpace } from "./scan.js";
import { readString, readValue } from "./values.js";

/** It is `readValue` for a plan that is opaque. */
export function readerFor(plan: Plan): Reader {
  const step = mayEvaluate() ? structureOf(plan, "input") : undefined;
  return step ? readerOf(step) : readValue;
}

const readerOf = perStep(newReader);

function newReader(step: Structure): Reader {
  switch (step.kind) {
    case "object":
      return objectReader(step, partReader);
    case "list":
    case "tuple":
      return arrayReader(step, partReader);
    case "entries":
      return entriesReader(step);
    case "switch":
      return step.selector.by === "key" ? taggedReader(step, step.selector.key) : readValue;
  }
}

const partReader = (plan: Plan): Deferred<Reader> => deferred(() => readerFor(plan));

/** A key that is not known ahead is slow to make. That costs about as much time as we save on this many bytes. */
const KEY_BYTES = 24;

function entriesReader(step: EntriesStep): Reader {
  const value = partReader(step.value);
  return (input, start, outer) => {
    const { view } = input;
    if (view.getUint8(start) !== OPEN_BRACE) return readValue(input, start, outer);
    const depth = deeper(outer);
    const entries: Data = {};
    let at = skipSpace(view, start + 1);
    for (let hasMore = view.getUint8(at) !== CLOSE_BRACE; hasMore;) {
      const key = view.getUint8(at) === QUOTE ? readString(input, at) : bailOut();
      input.slowBytes += KEY_BYTES;
      setKey(entries, key, value.run(input, skipColon(view, input.at), depth));
      at = skipSpace(view, input.at);
      hasMore = view.getUint8(at) === COMMA;
      if (hasMore) at = skipSpace(view, at + 1);
    }
    input.at = view.getUint8(at) === CLOSE_BRACE ? at + 1 : bailOut();
    return entries;
  };
}

/** The cases of a switch on a key, with those of a switch on the same key that it falls back on. */
function casesOn({ cases, otherwise }: SwitchStep, key: string): SwitchStep["cases"] {
  const next = structureOf(otherwise, "input");
  const goesOn = next?.kind === "switch" && next.selector.by === "key" && next.selector.key === key;
  // Where both switches have a tag, the outer one runs. Its cases come last, so that in a `Map` they replace the inner's.
  return goesOn ? [...casesOn(next, key), ...cases] : cases;
}

/** Whether the objects that a plan's reader gives have this key if the input does. */
function keepsKey(plan: Plan, key: string): boolean {
  const step = structureOf(plan, "input");
  if (step?.kind === "switch" && step.selector.by === "key")
    return casesOn(step, step.selector.key).every((one) => keepsKey(one.plan, key));
  return step?.kind === "object" && knownKeys(step).includes(key);
}

/** Looks ahead for the tag, and then reads the object from its start as the member that the tag selects. */
function taggedReader(step: SwitchStep, key: string): Reader {
  const finder = new FieldFinder([key], true);
  const members = new Map(
    casesOn(step, key).flatMap(({ values, plan }) => {
      const member = deferred(() => (keepsKey(plan, key) ? readerFor(plan) : readValue));
      return values.map((tag) => [tag, { tag: interned(tag), part: member }]);
    }),
  );
  return (input, start, depth) => {
    if (input.view.getUint8(start) !== OPEN_BRACE) return readValue(input, start, depth);
    const { surplus } = input;
    const hasTag = finder.next(input, start, depth, NO_FIELD) !== NO_FIELD;
    input.slowBytes += Math.max(0, input.at - start - key.length - '{"":'.length);
    // Variants that nest, each with its tag last, would take quadratic time.
    if (input.slowBytes > 4 * input.size) bailOut();
    const tag = hasTag ? readValue(input, input.at, depth) : undefined;
    const member = hasTag ? members.get(tag) : undefined;
    input.surplus = surplus;
    if (!member) return readValue(input, start, depth);
    // The cast: the input has an object here. If that repeats the tag's key, the last one counts.
    const object = member.part.run(input, start, depth) as Data;
    if (object[key] !== tag) bailOut();
    // The switch finds its own copy of the text sooner.
    if (typeof tag === "string") object[key] = member.tag;
    return object;
  };
}
