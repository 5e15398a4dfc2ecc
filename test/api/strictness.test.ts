import * as api from "strongweak/api";
import { expect, test } from "vitest";
import { apiValidator } from "../../src/cli/validator.js";
import { faults, value } from "../support/results.js";
import { schema } from "./support.js";

const shop = schema(
  "r :: R = record n :: N  on :: boolean  xs :: [string]  m :: ? string\nn :: N = basic integer | >= 1",
);
const good = { n: 1, on: true, xs: [], m: null };

const LEVELS = {
  codec: api.apiCodec(shop, "R").parse,
  command: apiValidator(shop, "R", {}),
  conversion: (data) => api.jsonToCbor(shop, "R", data),
  generic: (data) => api.valueFromJson(shop, "R", data),
  stored: (data) => api.dataMatchesApi(shop, "R", data),
};

test.each([
  ["good data", good, []],
  ["a quoted integer", { ...good, n: "7" }, ["conversion"]],
  ["1 as true", { ...good, on: 1 }, ["conversion"]],
  ["null as a list", { ...good, xs: null }, ["conversion", "generic", "stored"]],
  ["a missing key", { n: 1, on: true, xs: [] }, ["conversion", "stored"]],
  ["an unknown key", { ...good, more: 1 }, ["stored"]],
  ["a broken filter", { ...good, n: 0 }, ["codec", "command", "conversion"]],
  ["an integer past 2^53", { ...good, n: 2n ** 60n }, ["codec"]],
])("the levels that refuse %s", (_, data, refusing) => {
  expect(Object.keys(LEVELS).filter((level) => LEVELS[level](data)._tag === "Left")).toEqual(refusing);
});

test("an enum with no values refuses everything", () => {
  const normal = new Map([["E", { kind: "enum", values: new Set() }]]);
  expect(faults(api.dataMatchesApi(normal, "E", "a"))).toEqual(["literal"]);
  expect(faults(api.valueFromJson(normal, "E", "a"))).toEqual(["literal"]);
});

test("the command reads a number with too many decimals as the nearest double", () => {
  const result = apiValidator(shop, "number", {})(new api.ExactNumber("0.12345678901234567890123"));
  expect(value(result).value).toBe(0.12345678901234568);
});
