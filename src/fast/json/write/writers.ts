// A writer for each step that has parts. It is given what the step made, so every array and object is new and plain,
// and an object has no key but those of the step's fields. Only the leaves are the caller's, and they are not trusted.
//
// Each part of a container is written after a comma, and the first comma then becomes the opening bracket.
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET } from "../../../codec/json/characters.js";
import { passing, type EntriesStep, type ObjectStep, type Plan, type SwitchStep } from "../../../codec/lowering.js";
import { inherited, isObject } from "../../../codec/support/values.js";
import { evaluate, mayEvaluate } from "../../evaluate.js";
import { FEW_OPTIONAL } from "../../generator/objects.js";
import { constantIn, quote, type Constants } from "../../generator/source.js";
import { deferred, perStep, type Deferred } from "../../on-demand.js";
import { bailOut, deeper } from "../attempts.js";
import { spellingOf } from "../buffer.js";
import { isLeaf, passesInputOn, structureOf, type Structure } from "../steps.js";
import { writeString, writeValue, type Output, type Writer } from "./values.js";

/** It is `writeValue` for a plan that is opaque. */
export function writerFor(plan: Plan): Writer {
  const step = mayEvaluate() ? structureOf(plan, "output") : undefined;
  return step ? writerOf(step) : writeValue;
}

const writerOf = perStep(newWriter);

function newWriter(step: Structure): Writer {
  switch (step.kind) {
    case "object":
      return objectWriter(step) ?? writeValue;
    case "list":
      return arrayWriter([], partWriter(step.item));
    case "tuple":
      return arrayWriter(step.items.map(partWriter), { run: writeValue });
    case "entries":
      return entriesWriter(step);
    case "switch":
      return taggedWriter(step) ?? writeValue;
  }
}

const partWriter = (plan: Plan): Deferred<Writer> => deferred(() => writerFor(plan));

/** Puts brackets around the parts that were written from `start` to `at`. */
function enclose({ view }: Output, start: number, at: number, opener: number, closer: number): number {
  const end = at === start ? at + 1 : at;
  view.setUint8(start, opener);
  view.setUint8(end, closer);
  return end + 1;
}

function objectWriter({ type, fields, addedKeys = [], otherKeys }: ObjectStep): Writer | undefined {
  const entries = [
    ...addedKeys.map(({ key }) => [key, passing(type)] as const),
    ...fields.map(({ to, plan }) => [to, plan] as const),
  ];
  const plans = Object.fromEntries(entries);
  const isPlain = fields.every(({ plan, absent }) => !absent || absent === plan);
  if (otherKeys !== "drop" || !isPlain || Object.keys(plans).length < entries.length) return undefined;
  const constants: Constants = new Map();
  const constant = (value: unknown): string => constantIn(constants, value);
  const hasManyShapes = fields.filter(({ absent }) => !absent).length > FEW_OPTIONAL;
  // `plans` has its keys in the order that the step's result has: those that are integers come first.
  const parts = Object.entries(plans).map(([key, plan]) => {
    const { words, size } = spellingOf(`,${quote(key)}:`);
    const write = isLeaf(plan) ? constant(writeValue) : `${constant(partWriter(plan))}.run`;
    const isOwn = inherited(key) ? `Object.hasOwn(object, ${quote(key)}) && ` : "";
    const part = `if (${isOwn}(value = object[${hasManyShapes ? "key" : quote(key)}]) !== undefined) {
      ${words.map((word, index) => `view.setInt32(at + ${4 * index}, ${word}, true);`).join("")}
      at = ${write}(output, at + ${size}, value, depth);
    }`;
    return hasManyShapes ? `case ${quote(key)}: ${part} break;` : part;
  });
  const source = `function (output, start, object, outer) {
    if (typeof object !== "object" || object === null) return ${constant(writeValue)}(output, start, object);
    const { view } = output, depth = ${constant(deeper)}(outer);
    let at = start, value;
    ${hasManyShapes ? `for (const key in object) switch (key) { ${parts.join("\n")} }` : parts.join("\n")}
    return ${constant(enclose)}(output, start, at, ${OPEN_BRACE}, ${CLOSE_BRACE});
  }`;
  return evaluate<Writer>(constants, source);
}

const arrayWriter =
  (leading: readonly Deferred<Writer>[], rest: Deferred<Writer>): Writer =>
  (output, start, items, outer) => {
    if (!Array.isArray(items)) return writeValue(output, start, items);
    const depth = deeper(outer);
    let at = start;
    for (let index = 0; index < items.length; index++) {
      const { run: write } = index < leading.length ? leading[index]! : rest;
      output.view.setUint8(at, COMMA);
      at = write === writeValue ? writeValue(output, at + 1, items[index]) : write(output, at + 1, items[index], depth);
    }
    return enclose(output, start, at, OPEN_BRACKET, CLOSE_BRACKET);
  };

function entriesWriter(step: EntriesStep): Writer {
  const part = partWriter(step.value);
  return (output, start, entries, outer) => {
    if (!isObject(entries)) return writeValue(output, start, entries);
    const depth = deeper(outer);
    let at = start;
    for (const key of Object.keys(entries)) {
      output.view.setUint8(at, COMMA);
      at = writeString(output, at + 1, key);
      output.view.setUint8(at, COLON);
      at = part.run(output, at + 1, entries[key], depth);
    }
    return enclose(output, start, at, OPEN_BRACE, CLOSE_BRACE);
  };
}

/** If every member copies the tag to one wire key, then the tag in the result says which member made it. */
function taggedWriter({ selector, cases, otherwise }: SwitchStep): Writer | undefined {
  const keys = [...cases.map(({ plan }) => plan), otherwise].map((plan) => {
    const step = structureOf(plan, "output");
    // A pipe may have changed the value before its last step saw it.
    if (step?.kind !== "object" || plan.kind === "pipe" || selector.by !== "key") return undefined;
    return step.fields.find((field) => field.from === selector.key && passesInputOn(field.plan))?.to;
  });
  const [key] = keys;
  if (key === undefined || keys.some((other) => other !== key)) return undefined;
  const members = new Map(cases.flatMap(({ values, plan }) => values.map((tag) => [tag, partWriter(plan)])));
  return (output, at, object, depth) =>
    isObject(object)
      ? (members.get(object[key]) ?? bailOut()).run(output, at, object, depth)
      : writeValue(output, at, object);
}
