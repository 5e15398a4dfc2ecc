import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { expect, test } from "vitest";
import { failure, faults, value, withSettings } from "../support/results.js";
import { fromHex, located } from "./support.js";

const read = (hex) => decodeCbor(sw.unknown, fromHex(hex));

test.each([
  ["no bytes", "", "truncated @0"],
  ["a cut argument", "82 01 19 01", "truncated @2"],
  ["a cut float", "81 fb 00", "truncated @1"],
  ["cut text", "81 63 6162", "truncated @1"],
  ["a cut key", "a1 63 6162", "truncated @1"],
  ["a key with no value", "a1 6161", "truncated @3"],
  ["a tag with no item", "c1", "truncated @1"],
  ["an array with no break", "9f 01", "truncated @2"],
  ["chunks with no break", "7f 6161", "truncated @3"],
  ["bytes whose length lies", "5b ffffffffffffffff 00", "truncated @0"],
  ["text whose length lies", "81 7a 7fffffff 00", "truncated @1"],
  ["an array whose length lies", "9a ffffffff 00", "truncated @0"],
  ["a map whose length lies", "bb 0000000100000000 0000", "truncated @0"],
  ["trailing bytes", "01 00", "trailing @1"],
  ["a reserved head", "81 1c", "syntax @1"],
  ["a reserved simple head", "fe", "syntax @0"],
  ["an integer of indefinite length", "1f", "syntax @0"],
  ["a tag of indefinite length", "df 00", "syntax @0"],
  ["a stray break", "82 01 ff", "syntax @2"],
  ["a break between key and value", "bf 6161 ff", "syntax @3"],
  ["a short simple value in two bytes", "f8 14", "syntax @0"],
  ["a chunk of another type", "7f 4161 ff", "syntax @1"],
  ["a chunk in chunks", "5f 5f ff ff", "syntax @1"],
  ["a stray continuation byte", "81 61 80", "encoding @1"],
  ["an overlong form", "62 c080", "encoding @0"],
  ["an encoded surrogate", "63 eda080", "encoding @0"],
  ["a character split between chunks", "7f 61c3 61a9 ff", "encoding @1"],
  ["a key that is not UTF-8", "a1 61ff 00", "encoding @1"],
  ["a repeated key", "a3 6161 01 6162 02 6161 03", "duplicate @7"],
  ["a repeated key in a longer form", "a2 6161 01 780161 02", "duplicate @4"],
  ["a repeated key after a longer form", "a2 7f6161ff 01 6161 02", "duplicate @6"],
  ["a repeated __proto__", `a2 ${"69 5f5f70726f746f5f5f 01 ".repeat(2)}`, "duplicate @12"],
  ["a repeated integer key", "bf 6161 00 01 00 1801 00 ff", "duplicate @6"],
  ["a text key repeated after an integer", "a3 6161 00 01 00 6161 00", "duplicate @6"],
  ["a repeated compound key", "a4 4101 00 8101 00 9f01ff 00 4102 00", "duplicate @7"],
  [
    "many keys that would hash alike",
    `bf ${Array.from({ length: 300 }, (_, n) => `c24a ${(4096 + n).toString(16)} ${"00".repeat(8)} 00`).join("")} ff`,
    "maxSize @3342",
  ],
  ["deep arrays", "81".repeat(100_000), "maxDepth @1000"],
  ["deep maps", "bf00".repeat(100_000), "maxDepth @2000"],
  ["a long run of tags", "c6".repeat(100_000), "maxDepth @1000"],
])("%s fails with its offset", (_, hex, expected) => {
  const result = read(hex);
  expect(located(result)).toEqual([expected]);
  expect(failure(result).message).toContain(`at byte ${expected.split("@")[1]}`);
});

test("a fault under a key that the codec drops still fails", () => {
  expect(located(decodeCbor(sw.struct({}), fromHex("a1 6161 61ff")))).toEqual(["encoding @3"]);
});

test("nested lengths that each claim the whole input allocate nothing", () => {
  // Sized ahead, these arrays would take 32 GB.
  const bytes = Buffer.concat([fromHex(`${"9a 003d0900".repeat(999)} ff`), new Uint8Array(4_000_000)]);
  expect(located(decodeCbor(sw.unknown, bytes))).toEqual(["syntax @4995"]);
});

test("depth is counted as it is for JSON", () => {
  const Tree = sw.lazy("Tree", () => sw.array(Tree));
  const nested = (depth) => fromHex(`${"81".repeat(depth - 1)} 80`);
  expect(encodeCbor(Tree, value(decodeCbor(Tree, nested(1000))))).toEqual(nested(1000));
  expect(located(decodeCbor(Tree, nested(1001)))).toEqual(["maxDepth @1000"]);
  expect(withSettings({ maxDepth: 2 }, () => located(decodeCbor(Tree, nested(3))))).toEqual(["maxDepth @2"]);
});

test("maxIssues holds", () => {
  const result = withSettings({ maxIssues: 2 }, () => decodeCbor(sw.array(sw.string), fromHex("84 01020304")));
  expect(faults(result)).toEqual(["0 type", "1 type", "maxIssues"]);
});
