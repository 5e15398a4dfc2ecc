import * as t from "io-ts";
import * as sw from "strongweak";
import { CborSimple, CborTag, decodeCbor, encodeCbor } from "strongweak/cbor";
import { describe, expect, test, vi } from "vitest";
import { failure, faults, onBothBackEnds, value, withSettings } from "../support/results.js";
import { fromHex, toHex } from "./support.js";

const read = (codec, hex) => decodeCbor(codec, fromHex(hex));
const ascii = (text) => toHex(Buffer.from(text));

function thrown(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(sw.FailureError);
    return faults({ _tag: "Left", left: error.failure });
  }
  throw new Error("nothing was thrown");
}

// These bytes are stored by users. No row may ever change.
onBothBackEnds("the stored format", () => {
  const Stamped = sw.via(sw.bytes, sw.struct({ at: sw.date, id: sw.bigint }), {
    decode: (bytes) => ({ at: new Date(bytes[0]).toISOString(), id: `${bytes[1]}` }),
    encode: ({ at, id }) => Uint8Array.of(Date.parse(at), id.length === 1 ? Number(id) : 0),
  });
  test.each([
    [sw.number, 23, "17"],
    [sw.number, 24, "18 18"],
    [sw.number, 256, "19 0100"],
    [sw.number, 65_536, "1a 00010000"],
    [sw.number, 5_000_000_000, "1b 000000012a05f200"],
    [sw.number, -(2 ** 53) + 1, "3b 001ffffffffffffe"],
    [sw.number, 2 ** 53, "fa 5a000000"],
    [sw.number, -0, "f9 8000"],
    [sw.number, 1.5, "f9 3e00"],
    [sw.number, 3 * 2 ** -24, "f9 0003"],
    [sw.number, 2 ** -25, "fa 33000000"],
    [sw.number, 65_504.5, "fa 477fe080"],
    [sw.number, 0.1, "fb 3fb999999999999a"],
    [sw.bigint, 3n, "03"],
    [sw.bigint, 10n ** 16n, "1b 002386f26fc10000"],
    [sw.uint64, 2n ** 64n - 1n, "1b ffffffffffffffff"],
    [sw.int64, -(2n ** 63n), "3b 7fffffffffffffff"],
    [sw.bigint, -(2n ** 53n), "3b 001fffffffffffff"],
    [sw.bigint, 2n ** 64n, "c2 49 010000000000000000"],
    [sw.bigint, -(2n ** 64n) - 1n, "c3 49 010000000000000000"],
    [sw.string, "hé😀", "67 68c3a9f09f9880"],
    [sw.string, "\ufeffa", "64 efbbbf61"],
    [sw.string, "a".repeat(24), `78 18 ${"61".repeat(24)}`],
    [sw.string, "é".repeat(128), `79 0100 ${"c3a9".repeat(128)}`],
    [sw.bytes, Uint8Array.of(0xca, 0xfe), "42 cafe"],
    [sw.date, new Date("2024-02-29T12:00:00Z"), "c1 1a 65e071c0"],
    [sw.date, new Date(-1000), "c1 20"],
    [sw.date, new Date("2038-06-01T00:00:00.002Z"), `c0 78 18 ${ascii("2038-06-01T00:00:00.002Z")}`],
    [sw.tuple([sw.boolean, sw.nullable(sw.boolean), sw.literal("a")]), [true, null, "a"], "83 f5 f6 6161"],
    [
      sw.struct({ z: sw.key("y", sw.uint8), o: sw.optional(sw.uint8), a: sw.uint8 }),
      { z: 1, a: 2 },
      "a2 6179 01 6161 02",
    ],
    [sw.struct({ b: sw.uint8, 7: sw.uint8 }), { b: 1, 7: 2 }, "a2 6137 02 6162 01"],
    [sw.dictionary(sw.string, sw.int64), { b: 1n, a: 2n }, "a2 6162 01 6161 02"],
    [sw.set(sw.bytes), new Set([Uint8Array.of(1)]), "81 41 01"],
    [sw.map(sw.uint8, sw.string), new Map([[1, "a"]]), "81 82 01 6161"],
    [sw.oneKey({ n: sw.int64 }), { n: 1n }, "a1 616e 01"],
    [sw.option(sw.uint8), { _tag: "None" }, "a1 645f746167 644e6f6e65"],
    [sw.json, { k: [1, 2.5, null] }, "a1 616b 83 01 f94100 f6"],
    [sw.union([sw.boolean, sw.date]), new Date(0), "c1 00"],
    [sw.union([sw.string, sw.int64]), 3n, "03"],
    [sw.union([sw.number, sw.int64]), 3n, "c2 41 03"],
    [sw.union([sw.array(sw.uint8), sw.array(sw.bigint)]), [0n, -1n], "82 c240 c340"],
    [Stamped, { at: new Date(5), id: 7n }, "42 0507"],
    [sw.unknown, [undefined, NaN, -Infinity, 3n, 2n ** 63n + 1n], "85 f7 f97e00 f9fc00 c24103 1b8000000000000001"],
    [sw.unknown, new Map([[1, new Date(0)]]), "a1 01 c100"],
    [sw.unknown, [new CborTag(2n ** 60n, new CborSimple(99))], "81 db1000000000000000 f863"],
  ])("row %#", (codec, given, hex) => {
    expect(toHex(encodeCbor(codec, given))).toBe(toHex(fromHex(hex)));
    expect(value(read(codec, hex))).toStrictEqual(given);
  });
});

describe("decodeCbor", () => {
  test.each([
    ["a longer integer", sw.uint8, "1b 0000000000000005", 5],
    ["a whole float", sw.uint8, "f9 4500", 5],
    ["a large integer that a number holds", sw.number, "1b 002386f26fc10000", 1e16],
    ["a small bignum", sw.int64, "c2 42 0005", 5n],
    ["text in chunks", sw.string, "7f 6161 60 62c3a9 ff", "aé"],
    ["bytes in chunks", sw.bytes, "5f 4101 40 420203 ff", Uint8Array.of(1, 2, 3)],
    ["bytes under tag 64", sw.bytes, "d840 41 01", Uint8Array.of(1)],
    ["a set under tag 258", sw.set(sw.uint8), "d90102 81 01", new Set([1])],
    ["the mark of a CBOR file", sw.uint8, "d9d9f7 01", 1],
    ["indefinite containers", sw.struct({ a: sw.array(sw.uint8) }), "bf 6161 9f 01 ff ff", { a: [1] }],
    ["a float of seconds", sw.date, "c1 fb 41e015e540001062", new Date("2038-06-01T00:00:00.002Z")],
    ["a time with an offset", sw.date, `c0 7819 ${ascii("1970-01-01T01:00:00+01:00")}`, new Date(0)],
    ["a time in milliseconds under tag 1000", sw.date, "d903e8 a2 01 20 22 18fa", new Date(-750)],
    ["JSON's forms", sw.tuple([sw.bigint, sw.bytes]), `82 6137 64${ascii("AQ==")}`, [7n, Uint8Array.of(1)]],
    ["anything under an unknown key", sw.struct({ a: sw.uint8 }), "a2 6162 d863 a1 01 f0 6161 01", { a: 1 }],
  ])("reads %s", (_, codec, hex, expected) => {
    expect(value(read(codec, hex))).toStrictEqual(expected);
  });

  test.each([
    ["an integer that a number would round", sw.number, "1b 0020000000000001", "type"],
    ["a float past 2^53, as a bigint", sw.bigint, "fa 5a000000", "format"],
    ["NaN", sw.number, "f9 7e00", "type"],
    ["undefined, as null", sw.nullable(sw.string), "f7", "type"],
    ["a 64-bit integer out of range", sw.int64, "1b 8000000000000000", "maximum"],
    ["a bignum past the limit", sw.bigint, `c2 59 1000 ${"ff".repeat(4096)}`, "format"],
    ["a day that does not exist", sw.date, `c0 74 ${ascii("2026-02-30T00:00:00Z")}`, "format"],
    ["a time past the year 9999", sw.date, "c1 1b 0000003afff44180", "format"],
    ["a fraction of a whole second", sw.date, "d903e8 a2 01 00 22 1903e8", "format"],
    ["a negative fraction", sw.date, "d903e8 a2 01 00 22 20", "format"],
    ["bytes, as a record with their length", sw.struct({ length: sw.uint8 }), "41 00", "type"],
    ["a tag, as a record", sw.struct({ tag: sw.uint8 }), "d863 00", "type"],
    ["a tag, as a dictionary", sw.dictionary(sw.string, sw.uint8), "d863 00", "type"],
    ["an integer key", sw.dictionary(sw.string, sw.uint8), "a1 01 01", "type"],
    ["bytes in json", sw.json, "40", "type"],
  ])("refuses %s", (_, codec, hex, code) => {
    expect(faults(read(codec, hex))).toEqual([code]);
  });

  test("reports every broken rule, under wire keys", () => {
    const User = sw.struct({ age: sw.key("years", sw.uint8), ids: sw.nonEmpty(sw.uint64), name: sw.string });
    const bytes = encodeCbor(sw.unknown, { years: 300, ids: [1, -1] });
    expect(faults(decodeCbor(User, bytes))).toEqual(["years maximum", "ids.1 minimum", "name missing"]);
  });

  test("keeps an own __proto__ key as data", () => {
    for (const codec of [sw.unknown, sw.json, sw.dictionary(sw.string, sw.json)]) {
      const given = JSON.parse('{"__proto__":{"admin":true},"constructor":1}');
      const back = value(decodeCbor(codec, encodeCbor(codec, given)));
      expect(Object.entries(back)).toEqual(Object.entries(given));
      expect(Object.getPrototypeOf(back)).toBe(Object.prototype);
    }
  });

  test("tells apart keys that differ in any one byte, or only in length", () => {
    const keys = Array.from({ length: 27 }, (_, length) => [
      "\0".repeat(length),
      ...Array.from({ length }, (_, at) => `${"\0".repeat(at)}x${"\0".repeat(length - at - 1)}`),
    ]).flat();
    const given = Object.fromEntries(
      [...keys, ...Array.from({ length: 5000 }, (_, n) => `é${n}`)].map((key, n) => [key, n]),
    );
    const bytes = encodeCbor(sw.json, given);
    for (const _ of [1, 2]) expect(value(decodeCbor(sw.json, bytes))).toEqual(given);
  });

  test("takes a view or a buffer, and shares no bytes with it", () => {
    const input = Buffer.from("ff42cafeff", "hex").subarray(1, 4);
    const bytes = value(decodeCbor(sw.bytes, input));
    input.fill(0);
    expect(bytes).toStrictEqual(Uint8Array.of(0xca, 0xfe));
    expect(value(decodeCbor(sw.number, fromHex("f93e00").buffer))).toBe(1.5);
    for (const other of ["00", [0], null]) expect(failure(decodeCbor(sw.unknown, other)).message).toBe("must be bytes");
  });

  test("lets a codec give a tag its meaning", () => {
    const Link = sw.via(sw.check(sw.instanceOf(CborTag), { test: ({ tag }) => tag === 32 }), sw.url, {
      decode: (tagged) => tagged.value,
      encode: (text) => new CborTag(32, text),
    });
    expect(toHex(encodeCbor(Link, "a:b"))).toBe("d82063613a62");
    expect(value(read(Link, "d820 63613a62"))).toBe("a:b");
    expect(faults(read(Link, "d821 63613a62"))).toEqual(["test"]);
  });
});

describe("encodeCbor", () => {
  test("writes only the declared fields, into a buffer of its own", () => {
    const first = encodeCbor(sw.struct({ a: sw.uint8 }), { a: 1, passwordHash: "x" });
    const large = "é".repeat(700_000);
    expect(value(decodeCbor(sw.string, encodeCbor(sw.string, large)))).toBe(large);
    expect(toHex(first.buffer)).toBe("a1616101");
  });

  test("says where a value is that CBOR cannot hold", () => {
    const Notes = sw.struct({ notes: sw.array(sw.string) });
    expect(thrown(() => encodeCbor(Notes, { notes: ["a", "b\ud800"] }))).toEqual(["notes.1 encoding"]);
    expect(thrown(() => encodeCbor(sw.json, { "\udc00": 1 }))).toEqual(["\udc00 encoding"]);
    for (const odd of [() => 1, Symbol(), new URL("a:b"), new Set(), new Date(NaN)])
      expect(thrown(() => encodeCbor(sw.unknown, { odd }))).toEqual(["odd type"]);
  });

  test("refuses a cycle", () => {
    const cycle = [];
    cycle.push({ cycle });
    expect(thrown(() => encodeCbor(sw.unknown, cycle))).toEqual(["maxDepth"]);
  });

  test("may be called again by a getter", () => {
    const outer = {
      a: "x",
      get b() {
        return encodeCbor(sw.uint8, 7);
      },
    };
    expect(toHex(encodeCbor(sw.unknown, outer))).toBe("a26161617861624107");
  });
});

test.each([
  ["plain", "a4 626174 c100 626964 03 63626967 c24104 6470616972 82 01 f7"],
  ["api-tools", `a4 626174 7818${ascii("1970-01-01T00:00:00.000Z")} 63626967 c24104 626964 6133 6470616972 82 01 f7`],
])("an io-ts type is stored in the %s profile", (profile, hex) => {
  const required = t.type({
    at: sw.date,
    id: t.union([t.undefined, sw.int64]),
    big: t.bigint,
    pair: t.tuple([t.Int, t.undefined]),
  });
  const Legacy = sw.fromIoTs(t.intersection([required, t.partial({ note: t.string })]));
  const given = { at: new Date(0), id: 3n, big: 4n, pair: [1, undefined] };
  expect(toHex(encodeCbor(Legacy, given, { profile }))).toBe(toHex(fromHex(hex)));
  expect(value(decodeCbor(Legacy, fromHex(hex), { profile }))).toStrictEqual(given);
  expect(faults(decodeCbor(Legacy, encodeCbor(sw.unknown, { ...given, at: 0, note: 1 }), { profile }))).toContain(
    "note type",
  );
});

test("a mistake in the program throws", () => {
  expect(() => encodeCbor(sw.uint8, 1, { profile: "haskell" })).toThrow(/profile is "plain" or "api-tools"/);
  expect(() => decodeCbor(fromHex("01"), sw.uint8)).toThrow(/first argument must be a strongweak codec/);
  expect(() => new CborTag(-1, 0)).toThrow(TypeError);
  expect(() => new CborSimple(24)).toThrow(TypeError);
});

test("nothing is evaluated when compile is false", () => {
  const Point = sw.struct({ x: sw.uint8 });
  const evaluate = vi.spyOn(globalThis, "Function");
  withSettings({ compile: false }, () => {
    for (let x = 0; x < 200; x++) expect(value(decodeCbor(Point, encodeCbor(Point, { x })))).toEqual({ x });
  });
  expect(evaluate).not.toHaveBeenCalled();
  evaluate.mockRestore();
});
