import assert from "node:assert/strict";
import fc from "fast-check";
import * as sw from "strongweak";
import { bigJson, cborToJson, jsonToCbor, parseApi, utc, valueFromCbor, valueToCbor } from "strongweak/api";
import { CborTag, decodeCbor, encodeCbor, label } from "strongweak/cbor";
import { describe, expect, test } from "vitest";
import { models } from "../support/models.js";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";
import { fromHex, located, toHex } from "./support.js";

const PROFILES = [{ profile: "plain" }, { profile: "api-tools" }];
const RUNS = { seed: 9581, numRuns: 200 };
const read = (codec, hex, options?) => decodeCbor(codec, fromHex(hex), options);
const write = (item) => encodeCbor(sw.unknown, item);
const extended = (...pairs) => new CborTag(1001, new Map(pairs));
const UUID = "8446ccb9-ab1d-b374-750b-2367ff6f3a1f";
const TAGGED_UUID = `d825 50 ${UUID.replaceAll("-", "")}`;

onBothBackEnds("other writers' forms", () => {
  const numbered = () =>
    sw.variant("t", [sw.struct({ t: label(0, sw.literal(1)), n: sw.int })], {
      otherwise: sw.struct({ t: label(0, sw.int) }),
    });
  const strings = () => sw.map(sw.string, sw.int);
  test.each([
    ["a map", () => sw.map(sw.int, sw.string), "a1 01 6161", new Map([[1, "a"]])],
    ["a map under tag 259", strings, "d90103 a1 6161 01", new Map([["a", 1]])],
    ["a map with text keys", strings, "bf 6161 01 ff", new Map([["a", 1]])],
    ["an empty map", strings, "a0", new Map()],
    ["keys that are bytes", () => sw.map(sw.bytes, sw.int64), "a1 4101 02", new Map([[Uint8Array.of(1), 2n]])],
    ["a bignum for a number", () => sw.tuple([sw.uint8, sw.literal(-2)]), "82 c2420005 c34101", [5, -2]],
    ["an integer for a float", () => sw.number, "1b 1000000000000000", 2 ** 60],
    ["a bignum in json", () => sw.json, "81 c24105", [5]],
    ["bytes with a hint", () => sw.bytes, "d6 41 01", Uint8Array.of(1)],
    ["a UUID", () => sw.uuid, TAGGED_UUID, UUID],
    ["a UUID in a union", () => sw.union([sw.int, sw.date, sw.describe(sw.uuid, {})]), TAGGED_UUID, UUID],
    ["a weak UUID", () => sw.weakOf(sw.uuid), TAGGED_UUID, UUID],
    ["a weak URL with no brand", () => sw.weakOf(sw.unbranded(sw.url)), "d820 63613a62", "a:b"],
    ["a URL", () => sw.refine("Link", sw.url, {}), "d820 63613a62", "a:b"],
    ["a web address", () => sw.webUrl, "d820 6a 687474703a2f2f612e62", "http://a.b"],
    ["numeric keys", () => sw.dictionary(sw.natural, sw.int), "a2 0701 6138 02", { 7: 1, 8: 2 }],
    ["a tag that is a bignum", numbered, "a2 00 c24101 616e 02", { t: 1, n: 2 }],
    ["further items", () => sw.tuple([sw.int], sw.uuid), `82 01 ${TAGGED_UUID}`, [1, UUID]],
    ["an extended time", () => sw.date, "d903e9 a2 01 01 22 05", new Date(1005)],
  ])("%s", (_, make, hex, expected) => {
    for (const options of PROFILES) {
      expect(value(read(make(), hex, options))).toStrictEqual(expected);
      expect(value(read(sw.struct({ a: sw.array(make()) }), `a1 6161 81 ${hex}`, options)).a[0]).toStrictEqual(
        expected,
      );
    }
  });

  test("never take an item from the member of a union that wrote it", () => {
    expect(value(read(sw.union([strings(), sw.struct({ a: sw.int })]), "a1 6161 01"))).toStrictEqual({ a: 1 });
    expect(value(read(sw.union([sw.number, sw.bigint]), "c24103"))).toBe(3n);
    const Marked = sw.struct({ u: sw.union([sw.number, sw.bigint]) });
    expect(value(read(Marked, "a2 6175 c24103 0501"))).toStrictEqual({ u: 3n });
    expect(value(read(sw.union([sw.uuid, sw.unknown]), TAGGED_UUID))).toBeInstanceOf(CborTag);
  });

  test("are held to every rule", () => {
    expect(faults(read(sw.map(sw.uint8, sw.string), "a2 20 6161 01 01"))).toEqual(["0.0 minimum", "1.1 type"]);
    expect(faults(read(sw.map(sw.uuid, sw.int), `a2 ${TAGGED_UUID} 01 ${toHex(write(UUID))} 02`))).toEqual([
      "duplicate",
    ]);
    expect(faults(read(sw.url, "d820 6161"))).toEqual(["format"]);
  });

  /** The same item as another writer might give it. */
  function respelt(item) {
    if (Number.isSafeInteger(item) && !Object.is(item, -0)) return BigInt(item);
    if (item instanceof Date)
      return extended([-9, (((+item % 1000) + 1000) % 1000) * 1e6], [1, Math.floor(+item / 1000)]);
    if (item instanceof Uint8Array) return new CborTag(21, item);
    if (Array.isArray(item)) return item.map(respelt);
    if (item === null || typeof item !== "object") return item;
    return new CborTag(
      259,
      new Map(
        Object.entries(item)
          .map(([key, part]) => [key, respelt(part)])
          .reverse(),
      ),
    );
  }

  test("give a random model the value that its own bytes give", () => {
    // Where no codec reads it, an integer that is spelt as a bignum is a bigint.
    const typed = models.filter(({ text }) => !/unknown|extras|label|tagged/.test(text));
    const cases = typed.chain((model) => fc.tuple(fc.constant(model), model.wire));
    const same = fc.property(cases, ([model, wire]) => {
      const codec = model.make();
      const strong = value(codec.parse(wire));
      const item = value(decodeCbor(sw.unknown, encodeCbor(codec, strong)));
      assert.deepEqual(value(decodeCbor(codec, write(respelt(item)))), strong);
    });
    fc.assert(same, { ...RUNS, numRuns: 100 });
  });
});

test.each([
  [sw.string, "d820 63613a62", "must be a string (found tag 32)", 32],
  [sw.uuid, "d820 63613a62", "must be a string (found tag 32)", 32],
  [sw.json, "81 a1 6161 d863 00", "must be a JSON value (found tag 99)", 99],
  [sw.option(sw.int), "d863 00", "must be an object (found tag 99)", 99],
  [sw.string, "c1 00", "must be a string (found a time, under tag 0, 1 or 1000)", "time"],
  [sw.uuid, "d825 4101", "must be a string (found tag 37)", 37],
  [sw.struct({ a: sw.nullable(sw.uint8) }), "a1 6161 d863 00", "must be a finite number (found tag 99)", 99],
  [sw.union([sw.string, sw.boolean]), "d863 00", "must match string or boolean (found tag 99)", 99],
  [
    sw.array(sw.string),
    "dbffffffffffffffff 80",
    "must be an array (found tag 18446744073709551615)",
    `${2n ** 64n - 1n}`,
  ],
])("a failure names the tag that it found: row %#", (codec, hex, message, tag) => {
  expect(sw.issues(failure(read(codec, hex)))).toMatchObject([{ message, params: { tag } }]);
});

test("a message that the model gives is not added to", () => {
  expect(failure(read(sw.withMessage(sw.string, "is no name"), "d863 00")).message).toBe("is no name");
});

describe("a time under tag 1001", () => {
  // prettier-ignore
  test.each([
    [[[1, 1.5]], "01.5"],
    [[[1, -1], [-6, 1_000_001]], "00.000001"],
    [[[1, 0], [-18, 5_000_000]], "00.000000000005"],
    [[[4, [-9, 1_000_000_007]]], "01.000000007"],
    [[[5, [-2, 5]]], "01.25"],
    [[[1, 2], [-1, 0], [-10, "Europe/Paris"], ["note", 1]], "02"],
  ])("reads %j", (pairs, seconds) => {
    for (const options of PROFILES)
      expect(utc.encode(value(decodeCbor(utc, write(extended(...pairs)), options)))).toBe(`1970-01-01T00:00:${seconds}Z`);
  });

  // prettier-ignore
  test.each([
    ["no base", [[-3, 1]]],
    ["two bases", [[1, 0], [4, [0, 0]]]],
    ["two fractions", [[1, 0], [-3, 1], [-6, 1]]],
    ["a fraction of a float", [[1, 0.5], [-3, 1]]],
    ["a critical key", [[1, 0], [10, "Europe/Paris"]]],
    ["atomic time", [[1, 0], [-1, 1]]],
    ["a vast exponent", [[4, [-(2 ** 40), 1]]]],
    ["digits that would be lost", [[1, 0], [-15, 1]]],
  ])("fails with %s", (_, pairs) => {
    expect(faults(decodeCbor(utc, write(extended(...pairs))))).toEqual(["format"]);
  });
});

describe("a repeated key", () => {
  const TEXT_TIME = toHex(write(new CborTag(0, "1970-01-01T01:00:01.000+01:00")));
  test.each([
    ["01", "c24101"],
    ["fa5d800000", "1b1000000000000000"],
    ["c101", "d903e9 a1 0101"],
    ["c101", TEXT_TIME],
    ["81 d863 01", "9f d863 c24101 ff"],
    ["a2 0100 0200", "a2 0200 0100"],
  ])("is found as %s and %s", (one, other) => {
    for (const options of PROFILES)
      expect(located(read(sw.unknown, `a2 ${one} 00 ${other} 00`, options))).toEqual([
        `duplicate @${fromHex(one).length + 2}`,
      ]);
  });

  test.each([
    ["d903e8 a2 0100 2501", "d903e8 a2 0100 2502"],
    ["81 4101", "81 8101"],
    ["81 80", "81 a0"],
    ["81 01", "81 6131"],
  ])("is not found in %s and %s", (one, other) => {
    expect(value(read(sw.unknown, `a2 ${one} 00 ${other} 00`)).size).toBe(2);
  });

  test("is not written", () => {
    expect(() => write(new Map().set(1, 0).set(1n, 0))).toThrow("two keys that are the same");
  });
});

describe("what passes through", () => {
  const Keeping = sw.withUnknownKeys(sw.struct({ n: sw.number }), "keep");
  // The other field is an integer that only a second look gives to `number`.
  const inRecord = (hex) => `a2 616e 1b002386f26fc10000 616b ${hex}`;
  const again = (codec, hex, options) => encodeCbor(codec, value(read(codec, hex, options)), options);
  const api = value(parseApi("j :: Any = json\nt :: Time = utc"));

  const printed = fc.double({ min: 2 ** 53, max: 1e20, noNaN: true }).map((n) => BigInt(String(n)));
  const integers = fc.oneof(
    printed,
    printed.map((n) => -n),
    fc.bigInt(2n ** 53n, 2n ** 70n),
  );

  test.each(PROFILES)("keeps the value of an integer, in $profile", (options) => {
    const kept = fc.property(integers, (integer) => {
      const hex = toHex(encodeCbor(sw.bigint, integer));
      const seen = (bytes) => value(decodeCbor(sw.unknown, bytes));
      for (const codec of [sw.unknown, bigJson]) assert.equal(seen(again(codec, hex, options)), integer);
      assert.equal(seen(again(Keeping, inRecord(hex), options)).k, integer);
      if (read(sw.json, hex, options)._tag === "Right")
        assert.equal(BigInt(seen(again(sw.json, hex, options))), integer);
      const json = value(cborToJson(api, "Any", fromHex(hex), options));
      assert.equal(seen(value(jsonToCbor(api, "Any", json, options))), integer);
      assert.equal(seen(valueToCbor(value(valueFromCbor(api, "Any", fromHex(hex))))), integer);
    });
    fc.assert(kept, { ...RUNS, examples: [[1_700_000_000_123_457_000n]] });
  });

  const micros = fc.integer({ min: 0, max: 999_999 }).filter((n) => n % 1000 !== 0);
  test.each(PROFILES)("keeps the digits of a time, in $profile", (options) => {
    const kept = fc.property(fc.integer(), micros, (seconds, fraction) => {
      const text = new Date(seconds * 1000).toISOString().replace("000Z", `${String(fraction).padStart(6, "0")}Z`);
      const parts = new Map().set(1, seconds).set(-6, fraction);
      const float = (seconds * 1e6 + fraction) / 1e6;
      for (const item of [
        new CborTag(0, text),
        new CborTag(1, float),
        new CborTag(1000, parts),
        new CborTag(1001, parts),
      ]) {
        const hex = toHex(encodeCbor(sw.unknown, item, options));
        assert.equal(toHex(again(sw.unknown, hex, options)), hex);
        assert(toHex(again(Keeping, inRecord(hex), options)).includes(`616b${hex}`));
        assert.equal(value(cborToJson(api, "Time", fromHex(hex), options)), text.replace(/0*Z/, "Z"));
        const generic = valueToCbor(value(valueFromCbor(api, "Time", fromHex(hex))));
        assert.equal(value(cborToJson(api, "Time", generic)), text.replace(/0*Z/, "Z"));
      }
    });
    fc.assert(kept, { ...RUNS, numRuns: 60 });
  });

  test("a time keeps its digits when a value is weakened and strengthened", () => {
    const fine = "d903e8a201002507";
    const edited = (codec, hex) => value(codec.strengthen(codec.weaken(value(read(codec, hex)))));
    expect(utc.encode(edited(utc, fine))).toBe("1970-01-01T00:00:00.000007Z");
    expect(toHex(encodeCbor(Keeping, edited(Keeping, inRecord(fine))))).toContain(fine);
  });

  test("a finer time is still a Date, and once changed is written as one", () => {
    const bytes = write(new CborTag(0, "1970-01-01T01:00:00.0019+01:00"));
    const time = value(decodeCbor(sw.unknown, bytes));
    expect([time instanceof Date, time.getTime(), JSON.stringify(time)]).toEqual([
      true,
      1,
      '"1970-01-01T00:00:00.0019Z"',
    ]);
    expect(value(decodeCbor(sw.date, bytes))).toStrictEqual(new Date(1));
    expect(value(decodeCbor(sw.date, write(new CborTag(1, 0.0019))))).toStrictEqual(new Date(2));
    time.setTime(1000);
    expect(toHex(write(time))).toBe("c101");
  });
});
