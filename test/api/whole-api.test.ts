import { readFileSync } from "node:fs";
import fc from "fast-check";
import { apiCodecs, roundTrips } from "strongweak/api";
import { apiArbitraries, apiLaws, apiExamples } from "strongweak/testing";
import { describe, expect, test } from "vitest";
import { codecs as shop } from "../../examples/api/shop.js";
import { EVERYTHING, schema } from "./support.js";

const api = schema(`day :: Day = basic utc | >= 2000-01-01T00:00Z, <= 2000-01-01T00:00:01Z\n${EVERYTHING}`);
const RUNS = { seed: 1, numRuns: 25 };

describe.each([
  ["the example", schema(readFileSync("examples/api/shop.api", "utf8")), shop],
  ["the whole grammar", api, apiCodecs(api)],
  ["the same with bigints", api, apiCodecs(api, { integers: "bigint" })],
])("%s", (_, model, codecs) => {
  test.each(apiLaws(codecs, { ...RUNS, trips: roundTrips(model) }))("%s", (_, law) => expect(law).not.toThrow());
});

test("a trip that changes a value is reported", () => {
  const trips = { careless: (_, value) => ({ _tag: "Right", right: { ...value, amount: 0 } }) };
  const [, [title, law]] = apiLaws({ Money: shop.Money }, { ...RUNS, trips });
  expect(title).toBe("Money: careless");
  expect(law).toThrow("Counterexample");
});

test("every sample is valid, in strict JSON", () => {
  const samples = Object.entries(apiExamples(apiCodecs(api)));
  const strict = apiCodecs(api, { liberal: false });
  expect(samples.filter(([name, json]) => strict[name].parseJson(JSON.stringify(json))._tag === "Left")).toEqual([]);
  expect(samples).toHaveLength(11);
});

test("a generator reaches every type that holds its own, and a stray one is a mistake", () => {
  const generators = { Sku: fc.constant("ABC-123") };
  const lines = fc.sample(apiArbitraries(shop, { generators }).Line, RUNS);
  expect(new Set(lines.map((line) => line.product.sku))).toEqual(new Set(["ABC-123"]));
  expect(() => apiArbitraries(shop, { generators: { Skew: generators.Sku } })).toThrow("no type is named 'Skew'");
});
