import { readFileSync } from "node:fs";
import fc from "fast-check";
import {
  apiCodec,
  apiNormalForm,
  cborToJson,
  jsonToCbor,
  valueFromCbor,
  valueFromJson,
  valueToCbor,
  withParseFlags,
} from "strongweak/api";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { arbitrary } from "strongweak/testing";
import { expect, test } from "vitest";
import { schema } from "../api/support.js";
import { faults, value } from "../support/results.js";
import { fromHex, located, toHex } from "./support.js";

const api = schema(`
p :: Place = record
    zip  :: Zip read-only 1
    city :: ? string
z :: Zip = basic integer | >= 1
pay :: Payment = union | cash :: [integer] | later :: ? ? Place
t :: Tier = enum | gold | silver
`);
const normal = apiNormalForm(api);

test.each([
  ["[integer]", [], "80"],
  ["[integer]", [5, -3, 500], "9f 05 22 1901f4 ff"],
  ["integer", 2n ** 63n - 1n, "1b 7fffffffffffffff"],
  ["? ? boolean", null, "80"],
  ["? ? boolean", true, "81 81 f5"],
  ["string", "hé", "63 68c3a9"],
  ["binary", "yv4=", "42 cafe"],
  ["number", 0.5, "fb 3fe0000000000000"],
  ["Tier", "gold", "64 676f6c64"],
  ["Place", { zip: 42, city: "ab" }, "a2 6463697479 81626162 637a6970 182a"],
  ["Payment", { cash: [1] }, "a1 6463617368 9f01ff"],
  ["utc", "2024-02-29T12:00:00Z", "d903e8 a2 01 1a65e071c0 2b 00"],
  ["utc", "1969-12-31T23:59:59.25Z", "d903e8 a2 01 20 2b 1b0000003a35294400"],
  ["utc", "1969-12-31T23:59:59.999999999999Z", "d903e8 a2 01 20 2b 1b000000e8d4a50fff"],
  ["json", { k: [1, 2.5, null] }, "a1 616b 83 01 fb4004000000000000 f6"],
])("%s %o has the same bytes by conversion and as a generic value", (type, json, hex) => {
  const bytes = fromHex(hex);
  const generic = value(valueFromJson(normal, type, json));
  expect(value(jsonToCbor(api, type, json))).toEqual(bytes);
  expect(value(cborToJson(api, type, bytes))).toEqual(json);
  expect(valueToCbor(generic)).toEqual(bytes);
  expect(value(valueFromCbor(normal, type, bytes))).toEqual(generic);
});

test("a generic value keeps a maybe that holds nothing", () => {
  const maybe = (inner) => ({ kind: "maybe", value: inner });
  expect(value(valueFromCbor(normal, "? ? boolean", fromHex("81 80")))).toEqual(maybe(maybe(null)));
  expect(value(valueFromCbor(normal, "? json", fromHex("81 f6")))).toEqual(maybe({ kind: "json", value: null }));
  for (const [type, hex] of [
    ["[Payment]", "9f a1 656c61746572 8180 ff"],
    ["? ? ? json", "81 81 81 f6"],
    ["? json", "81 80"],
  ])
    expect(valueToCbor(value(valueFromCbor(normal, type, fromHex(hex))))).toEqual(fromHex(hex));
});

test("JSON goes in with no liberal reading, and without its unknown keys", () => {
  expect(faults(jsonToCbor(api, "Place", { zip: "1" }))).toEqual(["zip type", "city missing"]);
  expect(faults(jsonToCbor(api, "[Tier]", ["gold", "tin"]))).toEqual(["1 literal"]);
  expect(faults(jsonToCbor(api, "[string]", ["\ud800"]))).toEqual(["0 encoding"]);
  expect(toHex(value(jsonToCbor(api, "Place", { zip: 1, city: null, extra: 1 })))).toBe("a2646369747980637a697001");
});

test.each([
  ["Place", "a1 637a6970 01", ["city missing"]],
  ["Place", "a3 6463697479 80 637a6970 01 6178 00", ["x unknownKey"]],
  ["Place", "f6", ["type"]],
  ["[integer]", "f6", ["type"]],
  ["[integer]", "82 6131 1b8000000000000000", ["0 type", "1 maximum"]],
  ["boolean", "01", ["type"]],
  ["Tier", "63 74696e", ["literal"]],
  ["Payment", "a0", ["oneKey"]],
])("%s %s does not come out", (type, hex, expected) => {
  expect(faults(cborToJson(api, type, fromHex(hex)))).toEqual(expected);
  expect(faults(valueFromCbor(normal, type, fromHex(hex)))).toEqual(expected);
});

test("filters hold both ways, unless they are switched off", () => {
  const off = { enforceFilters: false };
  expect(faults(jsonToCbor(api, "Zip", 0))).toEqual(["minimum"]);
  expect(faults(cborToJson(api, "Zip", fromHex("00")))).toEqual(["minimum"]);
  expect(value(cborToJson(api, "Zip", value(jsonToCbor(api, "Zip", 0, off)), off))).toBe(0);
});

test("bad bytes and undeclared types are reported", () => {
  expect(located(valueFromCbor(normal, "Zip", fromHex("01 01")))).toEqual(["trailing @1"]);
  expect(faults(valueFromCbor(normal, "[Nowhere]", fromHex("80")))).toEqual(["undeclaredType"]);
  expect(() => cborToJson(api, "Plase", fromHex("80"))).toThrow("did you mean Place");
});

test("the plain profile reads as the codec reads JSON, and keeps a time's picoseconds", () => {
  const Place = apiCodec(api, "Place");
  const bytes = value(jsonToCbor(api, "json", { zip: "7" }, { profile: "plain" }));
  expect(value(decodeCbor(Place, bytes))).toEqual({ zip: 7, city: null });
  expect(value(decodeCbor(withParseFlags(Place, { enforceReadOnlyFields: true }), bytes))).toEqual({
    zip: 1,
    city: null,
  });
  const [time, plain] = ["2024-02-29T12:00:00.000000000001Z", { profile: "plain" }];
  expect(value(cborToJson(api, "utc", value(jsonToCbor(api, "utc", time, plain)), plain))).toBe(time);
});

test("a schema's codec, conversion and generic values agree on random orders", () => {
  const shop = schema(readFileSync("examples/api/shop.api", "utf8"));
  const [Order, form] = [apiCodec(shop, "Order"), apiNormalForm(shop)];
  const agree = fc.property(arbitrary(Order), (order) => {
    const bytes = encodeCbor(Order, order, { profile: "api-tools" });
    expect(toHex(value(jsonToCbor(shop, "Order", Order.encode(order))))).toBe(toHex(bytes));
    expect(toHex(valueToCbor(value(valueFromCbor(form, "Order", bytes))))).toBe(toHex(bytes));
    expect(Order.stringify(value(decodeCbor(Order, bytes, { profile: "api-tools" })))).toBe(Order.stringify(order));
  });
  fc.assert(agree, { seed: 5, numRuns: 30 });
});
