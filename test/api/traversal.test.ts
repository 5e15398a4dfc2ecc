import { readFileSync } from "node:fs";
import * as t from "io-ts";
import * as sw from "strongweak";
import * as api from "strongweak/api";
import { describe, expect, test } from "vitest";
import * as generated from "../../examples/api/shop.js";
import { faults } from "../support/results.js";
import { schema } from "./support.js";

const Id = api.newtype("Id", sw.string);
const upper = (id) => id.toUpperCase();

function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof sw.FailureError) return faults({ _tag: "Left", left: error.failure });
    throw error;
  }
  return [];
}

const Tagged = sw.variant("tag", [
  sw.struct({ tag: sw.literal("none") }),
  sw.struct({ tag: sw.literal("some"), id: Id }),
]);
const Wrapped = sw.via(sw.nullable(Id), Id, { decode: (id) => id ?? "", encode: (id) => id });
const Optional = sw.struct({ id: Id, constructor: sw.optional(Id) });

test.each([
  ["nonEmpty", sw.nonEmpty(Id), ["a", "b"], ["a", "b"], ["A", "B"]],
  ["chain", sw.chain(2, sw.nonEmpty(Id)), ["a"], ["a"], ["A"]],
  ["tuple", sw.tuple([sw.string, Id]), ["a", "b"], ["b"], ["a", "B"]],
  ["dictionary", sw.dictionary(Id, Id), { a: "b" }, ["a", "b"], { A: "B" }],
  ["set", sw.set(Id), new Set(["a"]), ["a"], new Set(["A"])],
  ["map", sw.map(sw.string, Id), new Map([["a", "b"]]), ["b"], new Map([["a", "B"]])],
  ["variant", Tagged, { tag: "some", id: "a" }, ["a"], { tag: "some", id: "A" }],
  ["via", Wrapped, "a", ["a"], "A"],
  ["an optional field", Optional, { id: "a" }, ["a"], { id: "A" }],
  ["kept keys", sw.withUnknownKeys(Optional, "keep"), { id: "a", b: ["c"] }, ["a"], { id: "A", b: ["c"] }],
  ["an io-ts record", sw.fromIoTs(t.type({ id: Id })), { id: "a", b: "c" }, ["a"], { id: "A", b: "c" }],
  ["an exact io-ts record", sw.fromIoTs(t.strict({ id: Id })), { id: "a" }, ["a"], { id: "A" }],
  [
    "an io-ts intersection",
    sw.fromIoTs(t.intersection([t.type({ a: Id }), t.union([t.type({ b: Id }), t.type({ c: Id })])])),
    { a: "a", c: "c" },
    ["a", "c"],
    { a: "A", c: "C" },
  ],
])("goes through %s", (_, codec, value, found, changed) => {
  const ids = api.traversal(codec, Id);
  const before = structuredClone(value);
  expect(ids.replace(value, upper)).toStrictEqual(changed);
  expect(ids.collect(value)).toEqual(found);
  expect(value).toStrictEqual(before);
});

describe("replace fails", () => {
  const sameIds = (codec, value) => refusal(() => api.traversal(codec, Id).replace(value, () => "same"));

  test("where a rule around a part breaks, with its path", () => {
    const unique = { uniqueItems: true };
    const Both = sw.struct({ a: sw.refine("Unique", sw.array(Id), unique), b: sw.check(sw.array(Id), unique) });
    expect(sameIds(Both, { a: ["a", "b"], b: ["c", "d"] })).toEqual(["a uniqueItems", "b uniqueItems"]);
    expect(sameIds(Both, { a: ["a"], b: [] })).toEqual([]);
    const Short = sw.fromIoTs(t.refinement(t.array(Id), (ids) => ids.join("").length < 3));
    expect(sameIds(Short, ["a"])).toHaveLength(1);
  });

  test("where a key breaks its rule, in the words of parse", () => {
    const Short = sw.dictionary(sw.check(Id, { maxLength: 1 }), sw.number);
    expect(() => api.traversal(Short, Id).replace({ a: 1 }, () => "ab")).toThrow("key must have at most 1 character");
  });

  test("where an entry would be lost", () => {
    expect(sameIds(sw.set(Id), new Set(["a", "b"]))).toEqual(["duplicate"]);
    expect(sameIds(sw.map(Id, sw.number), new Map(Object.entries({ a: 1, b: 2 })))).toEqual(["duplicate"]);
    expect(sameIds(sw.dictionary(Id, sw.number), { a: 1, b: 2 })).toEqual(["b duplicate"]);
  });
});

test("a union visits each part once, in the member that keeps every key", () => {
  const Either = sw.union([sw.struct({ a: Id, n: sw.number }), sw.struct({ a: Id }), sw.struct({ a: Id, b: Id })]);
  const ids = api.traversal(Either, Id);
  expect(ids.collect({ a: "a", b: "b" })).toEqual(["a", "b"]);
  let calls = 0;
  expect(ids.replace({ a: "a", b: "b" }, (id) => id + ++calls)).toEqual({ a: "a1", b: "b2" });
  expect(api.traversal(sw.union([sw.number, Id]), Id).collect(1)).toEqual([]);
});

describe("a part is matched", () => {
  test("by its codec, not its name", () => {
    const Lists = sw.struct({ words: sw.nonEmpty(sw.string), numbers: sw.nonEmpty(sw.number) });
    expect(api.traversal(Lists, sw.nonEmpty(sw.string)).collect({ words: ["a"], numbers: [1] })).toEqual([["a"]]);
    const code = (pattern) => sw.refine("Code", sw.string, { pattern });
    expect(api.traversal(sw.tuple([code(/a/), code(/b/)]), code(/b/)).collect(["a", "b"])).toEqual(["b"]);
    expect(() => api.traversal(sw.array(Id), api.newtype("Id", sw.number))).toThrow("cannot hold Id");
  });

  const shop = schema(readFileSync("examples/api/shop.api", "utf8"));
  const order = generated.Order.parseOrThrow(JSON.parse(readFileSync("examples/api/order.json", "utf8")));

  test.each([
    ["parse flags", api.withParseFlags(generated.Order, { liberal: false, useDefaults: true })],
    ["withUnknownKeys", sw.withUnknownKeys(generated.Order, "reject")],
    ["lazy", sw.lazy("Later", () => generated.Order)],
    ["another translation of the schema", api.apiCodec(shop, "Order", { enforceFilters: false })],
  ])("through %s", (_, Order) => {
    expect(api.traversal(Order, generated.Money).collect(order)).toHaveLength(2);
    expect(api.traversal(Order, generated.Sku).collect(order)).toHaveLength(4);
  });

  test("when it is recursive, or has a time filter", () => {
    const events = schema(
      "e :: Event = record at :: When next :: ? Event\nw :: When = basic utc | >= 2000-01-01T00:00Z",
    );
    const Events = api.apiCodec(events, "[Event]");
    const value = Events.parseOrThrow([{ at: "2001-01-01T00:00Z" }]);
    expect(api.traversal(Events, api.apiCodec(events, "Event")).collect(value)).toEqual(value);
  });
});

test("the function may use the same traversal, and its exceptions pass", () => {
  const ids = api.traversal(sw.array(Id), Id);
  expect(ids.replace(["a", "b"], (id) => ids.replace([id], upper)[0])).toEqual(["A", "B"]);
  expect(() => ids.replace(["a"], () => JSON.parse("{"))).toThrow(SyntaxError);
});

test("data is walked up to the depth limit, and a cycle fails", () => {
  const Link = api.apiCodec(schema("l :: Link = record id :: Id next :: ? Link\ni :: Id = basic string"), "Link");
  const ids = api.traversal(Link, Id);
  const chain = (length) => Array.from({ length }).reduce((next) => ({ id: "a", next }), null);
  expect(ids.collect(ids.replace(chain(1000), upper))).toEqual(Array(1000).fill("A"));
  expect(refusal(() => ids.collect(chain(1001)))).toEqual(["maxDepth"]);
  const Ruled = sw.lazy("Ruled", () => sw.check(sw.struct({ id: Id, next: sw.nullable(Ruled) }), { test: () => true }));
  expect(api.traversal(Ruled, Id).replace(chain(1000), upper).id).toBe("A");
  const cycle = { id: "a", next: {} };
  cycle.next = cycle;
  expect(refusal(() => ids.replace(cycle, upper))).toEqual(["maxDepth"]);
});

test("a union's value may have a further key that another member would fail at", () => {
  const Either = sw.union([sw.struct({ id: Id, size: sw.uint8 }), sw.struct({ id: Id })]);
  const held = { id: "a", size: 300 };
  expect(Either.is(held)).toBe(true);
  expect(api.traversal(Either, Id).collect(held)).toEqual(["a"]);
  expect(api.traversal(Either, Id).replace(held, upper)).toEqual({ id: "A" });
});

test("functions with one text are not one function", () => {
  const unit = (k) => sw.via(sw.number, sw.number, { decode: (x) => x * k, encode: (x) => x / k });
  const boxed = (k) => sw.convert("Box", sw.number, { strengthen: (x) => x * k, weaken: (x) => x / k, is: () => true });
  const below = (k) => sw.check(sw.number, { test: (x) => x < k, message: "is too large" });
  for (const make of [unit, boxed, below]) {
    const [d, w] = [make(1000), make(100)];
    expect(api.traversal(sw.struct({ d, w }), d).replace({ d: 1, w: 1 }, () => 2)).toEqual({ d: 2, w: 1 });
    expect(api.traversal(sw.struct({ d }), make(1000)).collect({ d: 1 })).toEqual([1]);
    expect(() => api.traversal(sw.struct({ d, w }), make(1000))).toThrow("Define the part once");
  }
});
