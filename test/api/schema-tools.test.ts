import assert from "node:assert/strict";
import fc from "fast-check";
import * as api from "strongweak/api";
import { arbitraryValue } from "strongweak/testing";
import { expect, test } from "vitest";
import { value } from "../support/results.js";

const schema = value(
  api.parseApi(`
c :: Colour = enum | red | green
n :: Count = basic integer | >= 1
m :: Perhaps = ? Count
t :: Tree = union
  | leaf :: Leaf
  | fork :: [Tree]
l :: Leaf = record
  colour :: Colour  count :: Perhaps  at :: utc  raw :: binary  any :: ? json  on :: boolean  size :: number  name :: string
changes
version "development"
version "1.1"
version "0.9"`),
);

test("printType writes what parses back", () => {
  const [node] = api.nodesOf(value(api.parseApi("a :: A = [ ?? [B]]")));
  expect([node.spec.type, { kind: "json" }].map(api.printType)).toEqual(["[? ? [B]]", "json"]);
});

test("a changelog has a first and a last version, if it has any", () => {
  const ends = (given) => [api.changelogStartVersion(given), api.changelogVersion(given)];
  expect(ends(schema)).toEqual(["0.9", "development"]);
  expect(ends({ ...schema, changelog: [] })).toEqual([undefined, undefined]);
});

const present = (inner) => ({ kind: "maybe", value: inner });
const text = (given) => ({ kind: "string", value: given });

test.each([
  ["[Tree]", { kind: "list" }, [], { kind: "list", items: [] }],
  ["? ? json", { kind: "maybe" }, null, present(null)],
  ["json", { kind: "maybe" }, null, { kind: "json", value: null }],
  ["? Perhaps", { kind: "integer", value: 0n }, 0, present(present({ kind: "integer", value: 0n }))],
  ["integer", { kind: "integer", value: 2n ** 60n }, 2n ** 60n, { kind: "integer", value: 2n ** 60n }],
  ["number", { kind: "integer", value: 2n }, 2, { kind: "number", value: 2 }],
  ["Colour", text("red"), "red", { kind: "enum", name: "red" }],
  ["binary", text("AQ=="), "AQ==", { kind: "binary", value: Uint8Array.of(1) }],
  ["utc", { kind: "utc", value: "1970-01-01T00:00:00Z" }, "1970-01-01T00:00:00Z", { kind: "utc", value: new Date(0) }],
  ["Colour", text("blue"), "blue", undefined],
  ["integer", text("7"), "7", undefined],
  ["Leaf", { kind: "maybe" }, null, undefined],
  ["Nowhere", text("a"), "a", undefined],
])("a default of %s as JSON and as a generic value: row %#", (type, literal, json, generic) => {
  expect(api.defaultToJson(literal)).toStrictEqual(json);
  expect(api.defaultToValue(schema, type, literal)).toStrictEqual(generic);
});

test("random generic values have their type and every kind, and come back from JSON and CBOR", () => {
  const kinds = new Set();
  const holds = fc.property(arbitraryValue(api.apiNormalForm(schema), "Tree"), (given) => {
    value(api.valueMatchesApi(schema, "Tree", given));
    assert.deepEqual(value(api.valueFromJson(schema, "Tree", api.valueToJson(given))), given);
    const bytes = api.valueToCbor(given);
    assert.deepEqual(api.valueToCbor(value(api.valueFromCbor(schema, "Tree", bytes))), bytes);
    JSON.stringify(given, (key, part) => (key === "kind" && kinds.add(part), typeof part === "bigint" ? 0 : part));
  });
  fc.assert(holds, { seed: 19, numRuns: 60 });
  for (const kind of "string binary boolean integer number utc json list maybe union enum record".split(" "))
    expect(kinds).toContain(kind);
  expect(() => arbitraryValue(schema, "[Nowhere]")).toThrow("Nowhere: is not declared");
});
