// A hot codec's own reader and writer, held to the general path over random models and texts.
// For a long run: FUZZ_RUNS=50000 FUZZ_SEED=7 npx vitest run test/core/json-fuzz.test.ts
import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { readWith } from "../../src/fast/json/read/read.js";
import { readerFor } from "../../src/fast/json/read/readers.js";
import { readValue } from "../../src/fast/json/read/values.js";
import { jsonWriter, TEXT } from "../../src/fast/json/write/write.js";
import { lower } from "../../src/codec/model/lower.js";
import { PARSE } from "../../src/codec/model/mode.js";
import { readJson } from "../../src/codec/json/reader.js";
import { writeJson } from "../../src/codec/json/writer.js";
import { anyString, delivered, mutated, numberText, pick, respelled, roller } from "../support/json-texts.js";
import { models } from "../support/models.js";
import { value, withSettings } from "../support/results.js";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 20_261_220), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const NO_TIMEOUT = { timeout: 0 };

const cases = models.chain((model) =>
  fc.tuple(fc.constant(model), fc.array(model.wire, { minLength: 2, maxLength: 2 }), fc.noShrink(fc.nat())),
);

/** The same model with no record of poor attempts, so that it does try. */
const afresh = (codec) => sw.describe(codec, {});
const hot = (action) => withSettings({ compile: "eager" }, action);

/** Unlike a deep comparison, this shows the order of keys. */
const shown = (result) => inspect(result, { depth: null, maxArrayLength: null, maxStringLength: null });

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return { threw: error.name };
  }
}

test("parseJson gives the general path's values and failures", NO_TIMEOUT, () => {
  let wellFormed = 0;
  let readByHand = 0;
  const agree = fc.property(cases, ([model, wires, seed]) => {
    const roll = roller(seed);
    const [general, codec] = [model.make(), model.make()];
    const reader = hot(() => readerFor(lower(codec.node, PARSE)));
    // After so many bail-outs it uses `JSON.parse`, and searches only part of the data for large numbers.
    const paused = afresh(codec);
    for (let count = 0; count < 8; count++) hot(() => paused.parseJson("{"));
    for (let round = 0; round < 24; round++) {
      const text = respelled(roll, pick(roll, wires));
      const json = delivered(roll, round % 2 ? mutated(roll, text) : text);
      // Under a low `maxDepth` a default may be too deep, and then every path throws.
      const limits = roll(8) ? {} : { maxDepth: 1 + roll(3), maxIssues: 1 + roll(2) };
      const expected = withSettings({ ...limits, compile: false }, () => outcome(() => general.parseJson(json)));
      const actual = withSettings({ ...limits, compile: "eager" }, () => outcome(() => afresh(codec).parseJson(json)));
      assert.equal(shown(actual), shown(expected), shown(json));
      const natively = withSettings({ ...limits, compile: "eager" }, () => outcome(() => paused.parseJson(json)));
      assert.equal(shown(natively), shown(expected), shown(json));
      if (reader === readValue) continue;
      wellFormed++;
      if (hot(() => readWith(reader, text))) readByHand++;
    }
  });
  fc.assert(agree, RUNS);
  // The two would also agree if the reader always bailed out.
  expect(readByHand / wellFormed).toBeGreaterThan(0.8);
});

/** A copy of a strong value in which some parts are not what their types say. */
function mistyped(roll, part) {
  if (roll(3) === 0 && typeof part === "string") return anyString(roll);
  if (roll(2) === 0 && typeof part === "number") return Number(numberText(roll));
  if (roll(15) === 0) {
    const strays = [
      undefined,
      null,
      NaN,
      true,
      5n,
      "text",
      [],
      [undefined],
      {},
      new Date(0),
      Object("boxed"),
      Symbol(),
    ];
    return pick(roll, [...strays, () => 1, { toJSON: (key) => `at ${key}` }]);
  }
  if (Array.isArray(part)) return part.map((item) => mistyped(roll, item));
  if (!part || Object.getPrototypeOf(part) !== Object.prototype) return part;
  const entries = Object.entries(part).filter(() => roll(15));
  return Object.fromEntries(entries.map(([key, item]) => [key, mistyped(roll, item)]));
}

test("stringify and encodeJson give the general path's text", NO_TIMEOUT, () => {
  let containers = 0;
  let writtenByHand = 0;
  const agree = fc.property(cases, ([model, wires, seed]) => {
    const roll = roller(seed);
    const codec = model.make();
    const values = wires.map((wire) => value(codec.parse(wire)));
    for (const strong of [...values, ...Array.from({ length: 12 }, () => mistyped(roll, pick(roll, values)))]) {
      const expected = outcome(() => writeJson(codec.encode(strong)));
      assert.deepEqual(
        outcome(() => afresh(codec).stringify(strong)),
        expected,
      );
      if (typeof expected === "string")
        assert.deepEqual(sw.encodeJson(afresh(codec), strong), new TextEncoder().encode(expected));
    }
    if (typeof wires[0] !== "object") return;
    containers++;
    const wire = codec.encode(values[0]);
    const text = jsonWriter(codec.node).attempt(wire, TEXT);
    if (text === undefined) return;
    assert.equal(text, writeJson(wire));
    writtenByHand++;
  });
  hot(() => fc.assert(agree, RUNS));
  expect(writtenByHand / containers).toBeGreaterThan(0.5);
});

test("every number and string is read and written as the platform does", NO_TIMEOUT, () => {
  const roll = roller(RUNS.seed);
  const list = sw.array(sw.unknown);
  for (let round = 0; round < 10 * RUNS.numRuns; round++) {
    const numbers = Array.from({ length: 5 }, () => numberText(roll));
    const strings = Array.from({ length: 5 }, () => anyString(roll));
    for (const text of [`[${numbers.join()}]`, respelled(roll, strings)]) {
      const expected = withSettings({ compile: false }, () => list.parseJson(text));
      assert.deepEqual(
        hot(() => afresh(list).parseJson(text)),
        expected,
        text,
      );
    }
    const values = [...numbers.map(Number), ...strings];
    assert.equal(
      hot(() => afresh(list).stringify(values)),
      JSON.stringify(values),
    );
  }
});

test("bytes that are decoded in pieces read the same, wherever the pieces meet", NO_TIMEOUT, () => {
  const roll = roller(RUNS.seed);
  const member = sw.struct({ texts: sw.array(sw.unknown), id: sw.int64, tag: sw.literal("last") });
  const list = sw.array(sw.variant("tag", [member]));
  const reader = hot(() => readerFor(lower(list.node, PARSE)));
  const item = (length) => {
    const texts = [`${anyString(roll)}日本😀`.repeat(length), anyString(roll), [anyString(roll)]];
    return `{"texts":${JSON.stringify(texts)},"id":9007199254740993,"tag":"last"}`;
  };
  for (let round = 0; round < RUNS.numRuns / 10; round++) {
    const bytes = Buffer.from(`[${Array.from({ length: 600 }, (_, at) => item(at === 400 ? 2000 : 1)).join()}]`);
    const expected = withSettings({ compile: false }, () => readJson(bytes));
    assert.deepEqual(hot(() => readWith(reader, bytes)).data, value(expected).data);
    bytes[32_766 + roll(4)] = 0xff;
    assert.equal(readWith(reader, bytes), undefined);
  }
});
