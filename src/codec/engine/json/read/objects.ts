// The generated reader of a record. It expects the keys in their declared order and no white space, and asks a
// `FieldFinder` wherever the input differs. In outline, for the fields `a` and `b`:
//
//   let field = the bytes are `{"a":` ? 0 : finder.next();
//   while (field !== NO_FIELD) {
//     switch (field) {
//       case 0: a = read(); if (the bytes are not `,"b":`) break;
//       case 1: b = read(); if (the byte is `}`) leave the loop;
//     }
//     field = finder.next();
//   }
//   return { "a": a, "b": b };
import { CLOSE_BRACE, OPEN_BRACE, SPACE } from "../../../json/characters.js";
import { type Data } from "../../../support/values.js";
import { FEW_OPTIONAL } from "../../generated/objects.js";
import { emitResult } from "../../generated/results.js";
import { constantIn, fresh, quote, type Constants } from "../../generated/source.js";
import { evaluate } from "../../load.js";
import type { FieldStep, ObjectStep, Plan } from "../../plan.js";
import { passing } from "../../steps.js";
import { deeper } from "../attempts.js";
import { spellingOf } from "../buffer.js";
import { dropsOtherKeys, isLeaf } from "../steps.js";
import type { Reader } from "./input.js";
import { FieldFinder, NO_FIELD } from "./keys.js";
import { skipSpace } from "./scan.js";
import { readValue } from "./values.js";

/** A wider record leaves all its keys to the finder, as V8 would be slow to optimise so many comparisons. */
const FEW_FIELDS = 16;

/** An expression that is true if `key` and its colon come next, after `separator`. It then moves `at` to the value. */
function takesKeySource(separator: string, key: string | undefined, constant: (value: unknown) => string): string {
  const text = `${separator}${quote(key ?? "")}:`;
  const { words, lastMask, size } = spellingOf(text);
  // The finder keeps count of characters that take several bytes.
  if (key === undefined || size !== text.length) return "false";
  const matches = words.map(
    (word, index) =>
      `(view.getInt32(at + ${4 * index}, true) & ${index < words.length - 1 ? -1 : lastMask}) === ${word}`,
  );
  return `(${matches.join(" && ")} &&
    (view.getUint8(at += ${size}) > ${SPACE} || (at = ${constant(skipSpace)}(view, at))))`;
}

const withoutAbsent = (object: Data): Data =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

/** It gives an object with the keys that the step reads, as far as the input has them. */
export function objectReader(step: ObjectStep, partReader: (plan: Plan) => { read: Reader }): Reader | undefined {
  const constants: Constants = new Map();
  const constant = (value: unknown): string => constantIn(constants, value);
  // A switch above may need a key that the step ignores. Such keys are written first.
  const ignored = (step.ignoredKeys ?? []).map((key): FieldStep => ({
    from: key,
    to: key,
    plan: passing(step.type),
    absent: undefined,
  }));
  const fields = [...ignored, ...step.fields];
  const keys = fields.map(({ from }) => from);
  if (new Set(keys).size < keys.length) return undefined;
  const finder = constant(new FieldFinder(keys, dropsOtherKeys(step)));
  const takesKey = (separator: string, index: number): string =>
    takesKeySource(separator, keys.length > FEW_FIELDS ? undefined : keys[index], constant);
  // The step takes `undefined` for an absent key that is not required, and is quicker if every object has one shape.
  const hasOneShape = step.fields.filter(({ absent }) => !absent).length <= FEW_OPTIONAL;
  const slots = fields.map(({ from, plan, missing, undefinedIsPresent }) => {
    const value = fresh("field");
    const isRequired = Boolean(missing ?? undefinedIsPresent);
    const field = { to: from, absent: isRequired || hasOneShape };
    return { field, value, present: `(${value} !== undefined)`, plan, isRequired };
  });
  const cases = slots.map(({ plan, value }, index) => {
    const read = isLeaf(plan) ? constant(readValue) : `${constant(partReader(plan))}.read`;
    return `case ${index}: ${value} = ${read}(input, at, depth); at = input.at;
      if (!${takesKey(",", index + 1)}) { field = ${index}; break; }`;
  });
  const isComplete = slots.flatMap(({ isRequired, present }) => (isRequired ? present : [])).join(" && ") || "true";

  const source = `function (input, at, outer) {
    const { view } = input;
    if (view.getUint8(at) !== ${OPEN_BRACE}) return ${constant(readValue)}(input, at, outer);
    const depth = ${constant(deeper)}(outer);
    let ${[...slots.map(({ value }) => value), "field = 0"].join()};
    if (!${takesKey("{", 0)}) { field = ${finder}.next(input, at, depth, ${NO_FIELD}); at = input.at; }
    while (field !== ${NO_FIELD}) {
      switch (field) { ${cases.join("\n")} }
      if (view.getUint8(at) === ${CLOSE_BRACE}) { input.at = at + 1; break; }
      field = ${finder}.next(input, at, depth, field);
      at = input.at;
    }
    let object;
    ${emitResult({ constant }, slots, "object")}
    return ${isComplete} ? object : ${constant(withoutAbsent)}(object);
  }`;
  return evaluate<Reader>(constants, source);
}
