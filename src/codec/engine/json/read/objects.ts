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
import { setKey, type Data } from "../../../support/values.js";
import { constantIn, fresh, quote, type Constants } from "../../generated/source.js";
import { evaluate } from "../../load.js";
import type { ObjectStep, Plan } from "../../plan.js";
import { passing } from "../../steps.js";
import { deeper } from "../attempts.js";
import { wordsOf } from "../buffer.js";
import { isLeaf } from "../steps.js";
import type { Reader } from "./input.js";
import { FieldFinder, NO_FIELD } from "./keys.js";
import { skipSpace } from "./scan.js";
import { readValue } from "./values.js";

/** Past this many keys added to one object, V8 is very slow to optimise the code. */
const INLINE_STORES = 32;

/** An expression that is true if `key` and its colon come next, after `separator`. It then moves `at` to the value. */
function takesKeySource(separator: string, key: string | undefined, constant: (value: unknown) => string): string {
  const spelling = `${separator}${quote(key ?? "")}:`;
  const { words, size } = wordsOf(spelling);
  // The finder keeps count of characters that take several bytes.
  if (key === undefined || size !== spelling.length) return "false";
  // A word is not loaded unless those before it have matched, so no load goes far past the end.
  const matches = words.map((word, index) => {
    const unused = 4 * (index + 1) - size;
    const loaded = `view.getInt32(at + ${4 * index}, true)`;
    return unused > 0 ? `(${loaded} & ${-1 >>> (8 * unused)}) === ${word}` : `${loaded} === ${word}`;
  });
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
  const ignored = (step.ignoredKeys ?? []).map((from) => ({ from, plan: passing(step.type), missing: undefined }));
  const fields = [...ignored, ...step.fields];
  const keys = fields.map(({ from }) => from);
  if (new Set(keys).size < keys.length) return undefined;
  const finder = constant(new FieldFinder(keys, step.otherKeys === "drop" && !step.reservedKeys?.length));
  const slots = fields.map((field) => ({ field, key: quote(field.from), value: fresh("field") }));

  const cases = slots.map(({ field: { plan }, value }, index) => {
    const read = isLeaf(plan) ? constant(readValue) : `${constant(partReader(plan))}.read`;
    return `case ${index}: ${value} = ${read}(input, at, depth); at = input.at;
      if (!${takesKeySource(",", keys[index + 1], constant)}) break;`;
  });
  const required = slots.filter(({ field }) => field.missing || field.from === "__proto__");
  const stores = slots
    .filter((slot) => !required.includes(slot))
    .map(({ key, value }, index) => {
      const store =
        index < INLINE_STORES ? `object[${key}] = ${value}` : `${constant(setKey)}(object, ${key}, ${value})`;
      return `if (${value} !== undefined) ${store};`;
    });
  const entries = required.map(({ field, key, value }) => `${field.from === "__proto__" ? `[${key}]` : key}: ${value}`);
  const isComplete = required.map(({ value }) => `${value} !== undefined`).join(" && ") || "true";

  const source = `function (input, at, outer) {
    const { view } = input;
    if (view.getUint8(at) !== ${OPEN_BRACE}) return ${constant(readValue)}(input, at, outer);
    const depth = ${constant(deeper)}(outer);
    let ${[...slots.map(({ value }) => value), "field = 0"].join()};
    if (!${takesKeySource("{", keys[0], constant)}) { field = ${finder}.next(input, at, depth, true); at = input.at; }
    while (field !== ${NO_FIELD}) {
      switch (field) { ${cases.join("\n")} }
      if (view.getUint8(at) === ${CLOSE_BRACE}) { input.at = at + 1; break; }
      field = ${finder}.next(input, at, depth, false);
      at = input.at;
    }
    const object = { ${entries.join()} };
    ${stores.join("")}
    return ${isComplete} ? object : ${constant(withoutAbsent)}(object);
  }`;
  return evaluate<Reader>(constants, source);
}
