import assert from "node:assert/strict";
import * as cborg from "cborg";
import fc from "fast-check";
import * as sw from "strongweak";
import { CborTag, decodeCbor, decodeCborAt, encodeCbor, label } from "strongweak/cbor";
import { versioned } from "strongweak/versions";
import { describe, expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";
import { fromHex, located, toHex } from "./support.js";

const read = (codec, hex, options?) => decodeCbor(codec, fromHex(hex), options);
const API_TOOLS = { profile: "api-tools" };
const DETERMINISTIC = { deterministic: true };

onBothBackEnds("label", () => {
  const key = () =>
    sw.struct({
      kty: label(1, sw.uint8),
      curve: label(-1, sw.key("crv", sw.optional(sw.uint8))),
      alg: sw.withDefault(sw.key("a", label(3, sw.int)), -7),
    });
  const tagged = (kind, fields = {}) => sw.struct({ kind: label(0, sw.literal(kind)), ...fields });
  const tree = () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ kids: label(0, sw.array(Tree)) }));
    return Tree;
  };

  test.each([
    ["in declared order", key, { kty: 2, curve: 1, alg: 5 }, "a3 0102 2001 0305"],
    ["left out", key, { kty: 2, alg: 5 }, "a2 0102 0305"],
    ["pick", () => sw.pick(key(), "curve"), { curve: 1 }, "a1 2001"],
    ["omit", () => sw.omit(key(), "curve", "alg"), { kty: 1 }, "a1 0101"],
    ["partial", () => sw.partial(key()), { alg: 1 }, "a1 0301"],
    ["extend", () => sw.extend(key(), { n: sw.uint8 }), { kty: 2, alg: 5, n: 0 }, "a3 0102 0305 616e00"],
    ["weakOf", () => sw.weakOf(key()), { kty: 300, alg: 5 }, "a2 0119012c 0305"],
    [
      "record",
      () =>
        sw
          .record("R")
          .field("a", label(2 ** 32, sw.int))
          .build(),
      { a: 1 },
      "a1 1b0000000100000000 01",
    ],
    ["beside its text", () => sw.struct({ 1: sw.int, a: label(1, sw.int) }), { 1: 5, a: 6 }, "a2 613105 0106"],
    ["a rung", () => sw.refine("K", key(), { test: ({ kty }) => kty > 0 }), { kty: 2, alg: 5 }, "a2 0102 0305"],
    ["a tag", () => sw.variant("kind", [tagged("a"), tagged("b")]), { kind: "b" }, "a1 00 6162"],
    [
      "beside a tag",
      () => sw.variant("t", [sw.struct({ t: sw.literal(1), n: label(5, sw.int) })]),
      { t: 1, n: 2 },
      "a2 617401 0502",
    ],
    ["a union", () => sw.union([tagged(1), tagged(1, { n: label(1, sw.int) })]), { kind: 1, n: 2 }, "a2 0001 0102"],
    ["a rest", () => sw.withRest(sw.pick(key(), "kty"), sw.int64), { kty: 2, n: 1n }, "a2 0102 616e01"],
    [
      "a variant in a variant",
      () => sw.variant("kind", [sw.variant("of", [tagged(1, { of: label(1, sw.literal(2)) })]), tagged(2)]),
      { kind: 1, of: 2 },
      "a2 0001 0102",
    ],
    ["recursion", tree, { kids: [{ kids: [] }] }, "a1 00 81 a1 00 80"],
  ])("%s", (_, make, given, hex) => {
    const codec = make();
    expect(toHex(encodeCbor(codec, given))).toBe(toHex(fromHex(hex)));
    expect(value(read(codec, hex))).toStrictEqual(given);
    expect(value(decodeCbor(codec, encodeCbor(codec, given, API_TOOLS), API_TOOLS))).toStrictEqual(given);
  });

  test("takes a default, and fails under the integer", () => {
    expect(value(read(key(), "a1 0102"))).toStrictEqual({ kty: 2, alg: -7 });
    expect(sw.issues(failure(read(key(), "a1 20 20"))).map(({ path, code }) => [path, code])).toEqual([
      [[1], "missing"],
      [[-1], "minimum"],
    ]);
    expect(faults(read(key(), "a2 636b7479 02 6131 02"))).toEqual(["1 missing"]);
    expect(faults(read(sw.variant("kind", [tagged("a")]), "a1 00 6162"))).toEqual(["0 literal"]);
  });

  test("is where a rule across fields reports", () => {
    const rule = { needs: ["kty", "alg"], path: ["alg"], test: ({ kty, alg }) => alg < kty };
    expect(faults(read(sw.check(key(), rule), "a3 0101 0305 2020"))).toEqual(["-1 minimum", "3 test"]);
  });

  test("a rest holds further integers to its codec, and writes them back", () => {
    const codec = sw.withRest(sw.pick(key(), "kty"), sw.uint8);
    expect(toHex(encodeCbor(codec, value(read(codec, "a2 0102 0903"))))).toBe("a201020903");
    expect(faults(read(codec, "a2 0102 0920"))).toEqual(["9 minimum"]);
  });

  test.each([{}, API_TOOLS])("may come and go between versions, with %j", (options) => {
    const V1 = sw.struct({ a: label(1, sw.int64) });
    const V2 = sw.struct({ b: sw.int64, note: sw.optional(sw.string) });
    const V3 = sw.struct({ c: label(3, sw.int64), note: label(4, sw.optional(sw.string)) });
    const first = versioned("v", 1, V1, { untagged: true });
    const second = first.next(2, V2, (change) => change.rename("a", "b"));
    const third = second.next(3, V3, (change) => change.rename("b", "c"));
    const stored = [
      [V1, { a: 5n }],
      [first.build(), { a: 5n }],
      [second.build(), { b: 5n }],
      [third.build(), { c: 5n }],
    ];
    for (const [codec, given] of stored)
      expect(value(decodeCbor(third.build(), encodeCbor(codec, given, options), options))).toStrictEqual({ c: 5n });
    expect(value(decodeCbor(second.build(), encodeCbor(V1, { a: 5n }, options), options))).toStrictEqual({ b: 5n });
    expect(faults(read(third.build(), "a2 6176 04 0305", options))).toEqual(["v newerVersion"]);
    expect(value(read(second.build(), "a3 6176 c24102 6162 05 0900"))).toStrictEqual({ b: 5n });
  });

  test("leaves JSON alone", () => {
    expect(key().stringify({ kty: 2, curve: 1, alg: 5 })).toBe('{"kty":2,"crv":1,"a":5}');
    expect(Object.keys(sw.toJsonSchema(key()).properties)).toEqual(["kty", "crv", "a"]);
  });

  test("comes before text in api-tools, from the least", () => {
    const codec = sw.extend(key(), { n: sw.uint8, ten: label(10, sw.uint8) });
    expect(toHex(encodeCbor(codec, { kty: 2, alg: 5, n: 0, ten: 1 }, API_TOOLS))).toBe("a52080010203050a01616e00");
  });

  test.each([
    ["labels", () => sw.pick(key(), "kty"), "0102", { kty: 2 }],
    ["no label", () => sw.struct({ 9: sw.uint8 }), "613902", { 9: 2 }],
    ["a tag", () => sw.variant("t", [sw.struct({ t: sw.literal(1) })]), "617401", { t: 1 }],
  ])("a record with %s treats an undeclared integer as any unknown key", (_, make, known, expected) => {
    const hex = `a4 ${known} 09 a10102 6135 f6 3bffffffffffffffff 00`;
    expect(value(read(make(), hex))).toStrictEqual(expected);
    const refusals = ["9 unknownKey", "5 unknownKey", "-18446744073709551616 unknownKey"].sort();
    expect(faults(read(sw.withUnknownKeys(make(), "reject"), hex)).sort()).toEqual(refusals);
    expect(faults(read(make(), hex, API_TOOLS)).sort()).toEqual(refusals);
    const keeping = sw.withUnknownKeys(make(), "keep");
    const edited = value(keeping.strengthen({ ...keeping.weaken(value(read(keeping, hex))) }));
    expect(decodeCbor(sw.unknown, encodeCbor(keeping, edited))).toEqual(read(sw.unknown, hex));
  });
});

test("a label that is repeated or no integer is a mistake", () => {
  expect(() => sw.struct({ a: label(1, sw.int), b: label(1, sw.int) })).toThrow("'a' and 'b' share the label 1");
  expect(() => sw.extend(sw.struct({ a: label(0, sw.int) }), { b: label(-0, sw.int) })).toThrow("share the label 0");
  for (const wrong of [1.5, "1", 2 ** 53]) expect(() => label(wrong, sw.int)).toThrow("label needs an integer");
});

describe("decodeCborAt", () => {
  test("reads a sequence", () => {
    const bytes = fromHex("01 820203 6161");
    const items = [];
    for (let at = 0; at < bytes.length; at += items.at(-1).bytesUsed)
      items.push(value(decodeCborAt(sw.json, bytes, at)));
    expect(items).toEqual([
      { value: 1, bytesUsed: 1 },
      { value: [2, 3], bytesUsed: 3 },
      { value: "a", bytesUsed: 2 },
    ]);
    expect(value(decodeCborAt(sw.nullable(sw.int), fromHex("ff 8105 ff"), 1, API_TOOLS)).value).toBe(5);
  });

  test("counts offsets from the start of the bytes", () => {
    expect(located(decodeCborAt(sw.json, fromHex("00 82 01 19"), 1))).toEqual(["truncated @3"]);
    for (const at of [1, 9]) expect(located(decodeCborAt(sw.json, fromHex("00"), at))).toEqual([`truncated @${at}`]);
    expect(faults(decodeCborAt(sw.uint8, fromHex("20 00")))).toEqual(["minimum"]);
    for (const at of [-1, 0.5, NaN]) expect(() => decodeCborAt(sw.json, fromHex("00"), at)).toThrow("whole number");
  });
});

describe("deterministic encoding", () => {
  test("orders keys as the example of RFC 8949, section 4.2.1", () => {
    const keys = [false, [-1], [100], "aa", "z", -1, 100, 10];
    expect(toHex(encodeCbor(sw.unknown, new Map(keys.map((key) => [key, 0])), DETERMINISTIC))).toBe(
      toHex(fromHex("a8 0a00 186400 2000 617a00 62616100 81186400 812000 f400")),
    );
  });

  test.each([
    [
      sw.struct({ bb: sw.int, c: sw.int, n: label(-1, sw.int) }),
      { bb: 1, c: 2, n: 3 },
      "plain",
      "a3 2003 616302 62626201",
    ],
    [sw.unknown, new CborTag(9, [3n, { b: 1, a: 2 }]), "plain", "c9 82 03 a2 616102 616201"],
    [sw.array(sw.number), [1.5], "api-tools", "81 f93e00"],
  ])("row %#", (codec, given, profile, hex) => {
    expect(toHex(encodeCbor(codec, given, { profile, deterministic: true }))).toBe(toHex(fromHex(hex)));
  });

  test("gives cborg's bytes for that section, whatever the order of the keys", () => {
    const { item } = fc.letrec((tie) => ({
      item: fc.oneof(
        { maxDepth: 3 },
        fc.integer(),
        fc.float({ noInteger: true, noNaN: true }),
        fc.array(tie("item")),
        fc
          .uniqueArray(fc.tuple(fc.oneof(fc.integer(), fc.string({ unit: "grapheme" })), tie("item")), {
            selector: ([key]) => key,
          })
          .map((pairs) => new Map(pairs)),
      ),
    }));
    const options = { mapSorter: cborg.rfc8949EncodeOptions.mapSorter };
    const same = fc.property(item, (given) => {
      assert.equal(toHex(encodeCbor(sw.unknown, given, DETERMINISTIC)), toHex(cborg.encode(given, options)));
    });
    fc.assert(same, { seed: 421, numRuns: 200 });
  });

  test("still says where a value cannot be written, and refuses a cycle", () => {
    expect(() => encodeCbor(sw.unknown, { a: [Symbol()] }, DETERMINISTIC)).toThrow(/a \(CBOR\)\n.*\[0\]/);
    const cycle = new Map();
    expect(() => encodeCbor(sw.unknown, cycle.set(cycle, 1), DETERMINISTIC)).toThrow("cyclic");
  });
});
