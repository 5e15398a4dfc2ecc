import * as sw from "strongweak";
import { bigJson, utc } from "strongweak/api";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";
import { fromHex, toHex } from "./support.js";

const PROFILE = { profile: "api-tools" } as const;
const read = (codec, hex) => decodeCbor(codec, fromHex(hex), PROFILE);
const Place = sw.struct({ zip: sw.int, city: sw.nullable(sw.string) });

// These bytes are stored by users. No row may ever change.
onBothBackEnds("the stored format", () => {
  test.each([
    [sw.array(sw.int), [], "80"],
    [sw.array(sw.int), [5, -3, 500], "9f 05 22 1901f4 ff"],
    [sw.nullable(sw.nullable(sw.boolean)), null, "80"],
    [sw.nullable(sw.nullable(sw.boolean)), true, "81 81 f5"],
    [sw.nullable(sw.array(sw.int)), [], "81 80"],
    [sw.string, "hé", "63 68c3a9"],
    [sw.bytes, Uint8Array.of(0xca, 0xfe), "42 cafe"],
    [sw.literal("gold"), "gold", "64 676f6c64"],
    [sw.int64, -(2n ** 63n), "3b 7fffffffffffffff"],
    [Place, { zip: 42, city: "ab" }, "a2 6463697479 81626162 637a6970 182a"],
    [sw.oneKey({ cash: sw.array(sw.int) }), { cash: [1] }, "a1 6463617368 9f01ff"],
    [sw.date, new Date("2024-02-29T12:00:00Z"), "d903e8 a2 01 1a65e071c0 2b 00"],
    [sw.date, new Date("1969-12-31T23:59:59.25Z"), "d903e8 a2 01 20 2b 1b0000003a35294400"],
    [utc, utc.parseOrThrow("1970-01-01T00:00:00.000000000007Z"), "d903e8 a2 01 00 2b 07"],
    [sw.json, { k: [1, 2.5, null] }, "a1 616b 83 01 fb4004000000000000 f6"],
    [sw.json, { "😀": 1, "\uff21": 2, 9: 3, 10: 4 }, "a4 623130 04 6139 03 63efbca1 02 64f09f9880 01"],
    [sw.json, [1e16, 1e23], "82 1b002386f26fc10000 c2 4a 152d02c7e14af6800000"],
    [bigJson, [2n ** 64n + 1n], "81 c2 49 010000000000000001"],
    // What the schema language of api-tools lacks.
    [sw.number, 1.5, "fb 3ff8000000000000"],
    [sw.tuple([sw.int, sw.int]), [1, 2], "82 01 02"],
    [sw.map(sw.int, sw.int), new Map([[1, 2]]), "9f 820102 ff"],
    [sw.dictionary(sw.string, sw.int), { b: 1, a: 2 }, "a2 6161 02 6162 01"],
    [sw.struct({ b: sw.optional(sw.int), a: sw.optional(sw.nullable(sw.int)) }), { a: null }, "a2 6161 8180 6162 80"],
  ])("row %#", (codec, given, hex) => {
    expect(toHex(encodeCbor(codec, given, PROFILE))).toBe(toHex(fromHex(hex)));
    expect(value(read(codec, hex))).toStrictEqual(given);
  });
});

test.each([
  ["a definite list", sw.array(sw.int), "82 01 1802", [1, 2]],
  ["fields in any order", Place, "a2 637a6970 01 6463697479 80", { zip: 1, city: null }],
  ["a present absence", sw.nullable(sw.nullable(sw.int)), "81 80", null],
  ["a time as seconds", sw.array(sw.date), "82 c101 c1f93e00", [new Date(1000), new Date(1500)]],
  ["a time as text", sw.date, `c0 74 ${toHex(Buffer.from("1970-01-01T00:00:01Z"))}`, new Date(1000)],
  ["bytes in json", sw.json, "82 42cafe d7 42cafe", ["yv4=", "cafe"]],
  ["tags in json", sw.json, "82 c1 01 d820 81 6161", [1, ["a"]]],
  ["integer keys in json", sw.json, "a2 20 f7 6161 40", { "-1": null, a: "" }],
  ["what JSON lacks", sw.json, "84 f97e00 f97c00 f7 f0", [null, null, null, null]],
])("reads %s", (_, codec, hex, expected) => {
  expect(value(read(codec, hex))).toStrictEqual(expected);
});

test.each([
  ["a renamed key", Place, "a2 6463697479 80 637a6971 01", ["zip missing", "ziq unknownKey"]],
  ["a missing maybe", Place, "a1 637a6970 01", ["city missing"]],
  ["a missing field with a default", sw.struct({ a: sw.withDefault(sw.int, 1) }), "a0", ["a missing"]],
  [
    "null or a bare value for a maybe",
    sw.array(sw.nullable(sw.int)),
    "83 f6 01 820101",
    ["0 type", "1 type", "2 type"],
  ],
  ["a broken rule in a maybe", sw.struct({ a: sw.nullable(sw.uint8) }), "a1 6161 81 20", ["a minimum"]],
  ["two alternatives", sw.oneKey({ a: sw.int, b: sw.int }), "a2 6161 01 6162 01", ["oneKey"]],
  ["JSON's forms", sw.tuple([sw.int64, sw.bytes, sw.date]), "83 6131 60 60", ["0 type", "1 type", "2 type"]],
  ["json keys that would merge", sw.json, "81 a2 01 00 6131 00", ["0 type"]],
])("refuses %s", (_, codec, hex, expected) => {
  expect(faults(read(codec, hex))).toEqual(expected);
});
