// A reader for each step that has parts. It gives wire data that the step cannot tell from what `JSON.parse` gives,
// though its objects lack the keys that the step would drop. It checks nothing but syntax, and runs no user's function.
import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../../../json/characters.js";
import { cached } from "../../../support/memo.js";
import { setKey, type Data } from "../../../support/values.js";
import { interned } from "../../generated/source.js";
import { mayEvaluate } from "../../load.js";
import type { EntriesStep, Plan, SwitchStep } from "../../plan.js";
import { knownKeys } from "../../shared/keys.js";
import { bailOut, deeper } from "../attempts.js";
import { structureOf, type Structure } from "../steps.js";
import type { Input, Reader } from "./input.js";
import { FieldFinder, NO_FIELD } from "./keys.js";
import { objectReader } from "./objects.js";
import { skipColon, skipSpace } from "./scan.js";
import { readString, readValue } from "./values.js";

const FEW_ITEMS = 16;

const built = /* @__PURE__ */ new WeakMap<Structure, Reader>();

/** It is `readValue` for a plan that is opaque. */
export function readerFor(plan: Plan): Reader {
  const step = mayEvaluate() ? structureOf(plan, "input") : undefined;
  return step ? cached(built, step, newReader) : readValue;
}

function newReader(step: Structure): Reader {
  switch (step.kind) {
    case "object":
      return objectReader(step, partReader) ?? readValue;
    case "list":
      return arrayReader([], partReader(step.item));
    case "tuple":
      return arrayReader(step.items.map(partReader), { read: readValue });
    case "entries":
      return entriesReader(step);
    case "switch":
      return step.selector.by === "key" ? taggedReader(step, step.selector.key) : readValue;
  }
}

interface Part {
  read: Reader;
}

/** The first call makes the reader, which then takes its place. */
function deferred(make: () => Reader): Part {
  const part: Part = { read: (input, at, depth) => (part.read = make())(input, at, depth) };
  return part;
}

const partReader = (plan: Plan): Part => deferred(() => readerFor(plan));

/** After a part of a container: the place of the next part, or -1 with `input.at` after the container. */
function nextPart(input: Input, closer: number): number {
  const { view } = input;
  const at = skipSpace(view, input.at);
  const code = view.getUint8(at);
  if (code === COMMA) return skipSpace(view, at + 1);
  input.at = code === closer ? at + 1 : bailOut();
  return -1;
}

/** The same, at the container's opening. */
function firstPart(input: Input, opening: number, closer: number): number {
  const at = skipSpace(input.view, opening + 1);
  input.at = at + 1;
  return input.view.getUint8(at) === closer ? -1 : at;
}

/** V8 can inline the first of these calls, which is the commonest. */
const readPart = ({ read }: Part, input: Input, at: number, depth: number): unknown =>
  read === readValue ? readValue(input, at, depth) : read(input, at, depth);

const arrayReader =
  (leading: readonly Part[], rest: Part): Reader =>
  (input, start, outer) => {
    if (input.view.getUint8(start) !== OPEN_BRACKET) return readValue(input, start, outer);
    const depth = deeper(outer);
    let at = firstPart(input, start, CLOSE_BRACKET);
    if (at < 0) return [];
    // An array that grows takes room for 16 more, which is slow for the many that are short.
    const first = readPart(leading.length > 0 ? leading[0]! : rest, input, at, depth);
    if ((at = nextPart(input, CLOSE_BRACKET)) < 0) return [first];
    const items = [first, readPart(leading.length > 1 ? leading[1]! : rest, input, at, depth)];
    for (let index = 2; (at = nextPart(input, CLOSE_BRACKET)) >= 0; index++) {
      items[index] = readPart(index < leading.length ? leading[index]! : rest, input, at, depth);
    }
    // Without keys there is little to save.
    if (items.length > FEW_ITEMS && typeof first !== "object") input.slowBytes += input.at - start;
    return items;
  };

function entriesReader(step: EntriesStep): Reader {
  const value = partReader(step.value);
  return (input, start, outer) => {
    const { view } = input;
    if (view.getUint8(start) !== OPEN_BRACE) return readValue(input, start, outer);
    const depth = deeper(outer);
    const entries: Data = {};
    for (let at = firstPart(input, start, CLOSE_BRACE); at >= 0; at = nextPart(input, CLOSE_BRACE)) {
      const key = view.getUint8(at) === QUOTE ? readString(input, at) : bailOut();
      setKey(entries, key, value.read(input, skipColon(view, input.at), depth));
    }
    return entries;
  };
}

/** The cases of a switch on a key, with those of a switch on the same key that it falls back on. */
function casesOn({ cases, otherwise }: SwitchStep, key: string): SwitchStep["cases"] {
  const next = structureOf(otherwise, "input");
  const goesOn = next?.kind === "switch" && next.selector.by === "key" && next.selector.key === key;
  // In a map the last entry counts, and here the first switch does.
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
    const object = member.part.read(input, start, depth) as Data;
    if (object[key] !== tag) bailOut();
    // The switch finds its own copy of the text sooner.
    if (typeof tag === "string") object[key] = member.tag;
    return object;
  };
}
