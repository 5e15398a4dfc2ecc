// The reader of a record. For a narrow one it is generated code, which expects the keys in their declared order, and
// asks a `FieldFinder` wherever the input differs. In outline, for the fields `a` and `b`:
//
//   let field = the text is `{"a":` ? 0 : finder.search();
//   while (field !== NO_FIELD) {
//     switch (field) {
//       case 0: a = read(); if (the text is not `,"b":`) break;
//       case 1: b = read(); if (the text is `}`) leave the loop;
//     }
//     field = finder.search();
//   }
//   return an object of a and b;
import { CLOSE_BRACE, COMMA, OPEN_BRACE, SPACE } from "../../../codec/json/characters.js";
import { passing, type FieldStep, type ObjectStep, type Plan } from "../../../codec/lowering.js";
import type { Data } from "../../../codec/support/values.js";
import { evaluate } from "../../evaluate.js";
import { constantIn, fresh, quote, type Constants } from "../../generator/source.js";
import type { Deferred } from "../../on-demand.js";
import { deeper } from "../attempts.js";
import { spellingOf } from "../buffer.js";
import { dropsOtherKeys, isLeaf } from "../steps.js";
import type { Reader } from "./input.js";
import { FieldFinder, NO_FIELD } from "./keys.js";
import { generatedReader, type ReaderEmitter } from "./source.js";
import { readValue } from "./values.js";
import { emitReturnObject } from "./wire.js";

/** Wider records share one loop, as V8 would be slow to optimise so many comparisons. */
const FEW_FIELDS = 16;

/** It gives an object with the keys that the step reads, as far as the input has them. */
export function objectReader(step: ObjectStep, partReader: (plan: Plan) => Deferred<Reader>): Reader {
  // A switch above may need a key that the step ignores. Such keys are written first.
  const ignored = (step.ignoredKeys ?? []).map((key): FieldStep => {
    const plan = passing(step.type);
    return { from: key, to: key, plan, absent: plan };
  });
  const fields = [...ignored, ...step.fields];
  const keys = fields.map(({ from }) => from);
  if (new Set(keys).size < keys.length) return readValue;
  const finder = new FieldFinder(keys, dropsOtherKeys(step));
  return (fields.length > FEW_FIELDS ? wideReader : narrowReader)(fields, finder, partReader);
}

function wideReader(
  fields: readonly FieldStep[],
  finder: FieldFinder,
  partReader: (plan: Plan) => Deferred<Reader>,
): Reader {
  const parts = fields.map(({ plan }) => (isLeaf(plan) ? undefined : partReader(plan)));
  const constants: Constants = new Map();
  const names = fields.map(() => fresh("field"));
  const source = `function (values) {
    const ${names.map((name, index) => `${name} = values[${index}]`).join()};
    ${emitReturnObject({ constant: (value) => constantIn(constants, value) }, fields, names)}
  }`;
  const objectOf = evaluate<(values: unknown[]) => Data>(constants, source);
  if (!objectOf) return readValue;
  return (input, start, outer) => {
    if (input.view.getUint8(start) !== OPEN_BRACE) return readValue(input, start, outer);
    const depth = deeper(outer);
    const values = new Array<unknown>(parts.length);
    let field = finder.next(input, start, depth, NO_FIELD);
    while (field !== NO_FIELD) {
      const part = parts[field];
      values[field] = part === undefined ? readValue(input, input.at, depth) : part.run(input, input.at, depth);
      field = finder.next(input, input.at, depth, field);
    }
    return objectOf(values);
  };
}

/** An expression that is true if `separator` is the byte at `at`, and `key` comes next. It then moves to the value. */
function takesKeySource({ nextByte }: ReaderEmitter, separator: number, key: string | undefined): string {
  const text = `${quote(key ?? "")}:`;
  const { words, lastMask, size } = spellingOf(text);
  // The finder keeps count of characters that take several bytes.
  if (key === undefined || size !== text.length) return "false";
  const matches = words.map(
    (word, index) =>
      `(view.getInt32(place + ${4 * index}, true) & ${index < words.length - 1 ? -1 : lastMask}) === ${word}`,
  );
  return `(view.getUint8(at) === ${separator} && (place = at + 1, ${nextByte("place")}, ${matches.join(" && ")})
    && (at = place + ${size}, view.getUint8(at) === ${SPACE} && at++, true))`;
}

const narrowReader = (
  fields: readonly FieldStep[],
  finder: FieldFinder,
  partReader: (plan: Plan) => Deferred<Reader>,
): Reader =>
  generatedReader(OPEN_BRACE, partReader, (emitter) => {
    const { constant, read, nextByte } = emitter;
    const names = fields.map(() => fresh("field"));
    const search = (previous: string | number): string =>
      `{ field = ${constant(finder)}.search(input, at, depth, ${previous}); at = input.at; }`;
    const cases = fields.map(
      ({ plan }, index) => `case ${index}: ${nextByte("at")}; ${names[index]} = ${read(plan)}; at = input.at;
        if (!${takesKeySource(emitter, COMMA, fields[index + 1]?.from)}) { field = ${index}; break; }`,
    );
    return `let ${[...names, "place = 0", "field = 0"].join()};
      if (!${takesKeySource(emitter, OPEN_BRACE, fields[0]?.from)}) ${search(NO_FIELD)}
      while (field !== ${NO_FIELD}) {
        switch (field) { ${cases.join("\n")} }
        if (${nextByte("at")} === ${CLOSE_BRACE}) { input.at = at + 1; break; }
        ${search("field")}
      }
      ${emitReturnObject(emitter, fields, names)}`;
  });
