import fc from "fast-check";
import * as sw from "strongweak";
import { traversal } from "strongweak/api";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { renameWire, toSchema } from "strongweak/openapi";
import { arbitrary, checkLaws, example } from "strongweak/testing";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const row = () => sw.tuple([sw.string], sw.uint8);
const scores = () => sw.withRest(sw.struct({ fullName: sw.key("full_name", sw.string) }), sw.uint8);
const byId = () => sw.dictionary(sw.natural, sw.uint8);
const labels = () => sw.check(sw.dictionary(sw.string, sw.uint8), { minProperties: 1, maxProperties: 2 });

onBothBackEnds("containers", () => {
  test("a tuple's further items fail under their own indices, beside the first", () => {
    expect(value(row().parse(["a"]))).toEqual(["a"]);
    expect(faults(row().parse([1, 2, 300]))).toEqual(["0 type", "2 maximum"]);
    expect(sw.formatFailure(failure(row().parse([])))).toBe("tuple: must have at least 1 item");
    expect(faults(row().parse("a"))).toEqual(["type"]);
    expect([row().is(["a", 1]), row().is(["a", 300])]).toEqual([true, false]);
  });

  test("a record's further keys are kept, and fail beside its fields in one group", () => {
    const parsed = value(scores().parseJson('{"full_name":"a","__proto__":1}'));
    expect(scores().stringify(parsed)).toBe('{"full_name":"a","__proto__":1}');
    expect(sw.formatFailure(failure(scores().parse({ x: 300 })))).toBe(
      "record\n├─ full_name (string): is missing\n└─ x (Uint8): must be at most 255",
    );
    expect(faults(scores().parse(new Map()))).toEqual(["type"]);
    expect(value(sw.withUnknownKeys(scores(), "reject").parse({ full_name: "a", x: 1 }))).toEqual({
      fullName: "a",
      x: 1,
    });
  });

  test("a further key cannot pose as a renamed field, in either direction", () => {
    expect(faults(scores().parse({ full_name: "a", fullName: 1 }))).toEqual(["fullName unknownKey"]);
    expect(faults(scores().strengthen({ fullName: "a", full_name: 1 }))).toEqual(["full_name unknownKey"]);
    expect(() => scores().encode({ fullName: "a", full_name: 1 })).toThrow(sw.FailureError);
  });

  test("further keys are not dropped keys, in a union", () => {
    const Either = sw.strictUnion([sw.struct({ full_name: sw.string, x: sw.string }), scores()]);
    expect(value(Either.parse({ full_name: "a", x: 1 }))).toEqual({ fullName: "a", x: 1 });
  });

  test("a numeric key has one spelling, and keeps its rules", () => {
    expect(value(byId().parse({ 0: 1, 12: 2 }))).toEqual({ 0: 1, 12: 2 });
    for (const key of ["01", "1.0", "1e2", "0x1", " 1", "", "-0", "+1", "9007199254740993"]) {
      expect(faults(byId().parse({ [key]: 1 })).map((fault) => fault.split(" ").at(-1))).toEqual(["format"]);
    }
    expect(faults(byId().strengthen({ [-1]: 1, NaN: 1 }))).toEqual(["-1 minimum", "NaN type"]);
    expect(faults(sw.dictionary(sw.literal(1, 2), sw.string).parse({ 1: "a", 3: "b" }))).toEqual(["3 literal"]);
  });

  test("keys are counted", () => {
    expect(sw.formatFailure(failure(labels().parse({})))).toBe("dictionary: must have at least 1 key");
    expect(faults(labels().parse({ a: 1, b: 2, c: 3 }))).toEqual(["maxProperties"]);
    const Patch = sw.check(sw.partial(sw.struct({ a: sw.number })), { minProperties: 1 });
    expect([{ a: 1 }, { a: undefined }, { b: 1 }].map((data) => Patch.parse(data)._tag)).toEqual([
      "Right",
      "Left",
      "Left",
    ]);
    expect(() => sw.check(sw.string, { minProperties: 1 })).toThrow("it is for objects");
  });

  test("a key policy can be for the outermost record alone", () => {
    const Outer = sw.nullable(sw.struct({ inner: sw.struct({}) }));
    const data = { inner: { x: 1 }, y: 1 };
    expect(faults(sw.withUnknownKeys(Outer, "reject", { deep: false }).parse(data))).toEqual(["y unknownKey"]);
    expect(faults(sw.withUnknownKeys(Outer, "reject").parse(data))).toEqual(["inner.x unknownKey", "y unknownKey"]);
  });
});

test("extend takes a record codec, with its keys and defaults", () => {
  const Dated = sw.struct({ size: sw.withDefault(sw.key("n", sw.uint8), 3) });
  const Both = sw.extend(sw.struct({ id: sw.string }), sw.describe(Dated, { name: "Dated" }));
  expect(Both.encode(Both.parseOrThrow({ id: "a" }))).toEqual({ id: "a", n: 3 });
  expect(() => sw.extend(Dated, Dated)).toThrow("field 'size' is given twice");
  expect(() => sw.extend(Dated, scores())).toThrow("is not a plain record");
});

test("schemas", () => {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }];
  const Row = sw.tuple([sw.string], sw.boolean);
  expect(toSchema(Row)).toEqual({ type: "array", prefixItems: [text], items: flag, minItems: 1 });
  expect(sw.toJsonSchema(Row, { target: "draft-07" })).toMatchObject({ items: [text], additionalItems: flag });
  expect(toSchema(Row, { version: "3.0" }).items).toEqual({ anyOf: [text, flag] });
  const Open = sw.withUnknownKeys(sw.withRest(sw.struct({}), sw.boolean), "keep");
  for (const version of ["2.0", "3.0", "3.1"]) expect(toSchema(Open, { version }).additionalProperties).toEqual(flag);
  expect(toSchema(byId()).propertyNames).toEqual({ type: "string", pattern: "^(?:0|[1-9]\\d*)$" });
  expect(toSchema(labels())).toMatchObject({ minProperties: 1, maxProperties: 2 });
});

test.each(Object.entries({ row, scores, byId, labels }))("%s works in every tool", (_, make) => {
  const codec = make();
  checkLaws(codec);
  expect(codec.is(example(codec))).toBe(true);
  const bytes = traversal(codec, sw.uint8);
  const values = fc.sample(arbitrary(codec), { seed: 1, numRuns: 30 });
  expect(values.flatMap(bytes.collect).length).toBeGreaterThan(10);
  for (const each of values) {
    const zeroed = bytes.replace(each, () => 0);
    expect(Object.keys(zeroed)).toEqual(Object.keys(each));
    expect(bytes.collect(zeroed)).toEqual(bytes.collect(each).map(() => 0));
    for (const profile of ["plain", "api-tools"]) {
      expect(value(decodeCbor(codec, encodeCbor(codec, each, { profile }), { profile }))).toEqual(each);
    }
  }
});

test("other tools reach further values and numeric keys", () => {
  expect(value(sw.weakOf(scores()).parse({ full_name: "a", x: 300 })).x).toBe(300);
  expect(traversal(byId(), sw.natural).replace({ 1: 5 }, (id) => id + 1)).toEqual({ 2: 5 });
  const Loud = renameWire(sw.withRest(sw.struct({}), sw.struct({ a: sw.number })), {
    keys: (key) => key.toUpperCase(),
  });
  expect(Loud.encode({ x: { a: 1 } })).toEqual({ x: { A: 1 } });
});
