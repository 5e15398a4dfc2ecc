import * as sw from "strongweak";
import { versioned } from "strongweak/versions";
import { checkLaws, example } from "strongweak/testing";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

/** Wire data after a patch, which goes through `patchOf` as a request's body does. */
const patched = (codec, wire, patch) =>
  codec.encode(value(sw.applyPatch(codec, codec.parseOrThrow(wire), sw.patchOf(codec).parseOrThrow(patch))));

/** The test cases of RFC 7396, appendix A: the original, the patch and the result. */
const RFC = [
  [{ a: "b" }, { a: "c" }, { a: "c" }],
  [{ a: "b" }, { b: "c" }, { a: "b", b: "c" }],
  [{ a: "b" }, { a: null }, {}],
  [{ a: "b", b: "c" }, { a: null }, { b: "c" }],
  [{ a: ["b"] }, { a: "c" }, { a: "c" }],
  [{ a: "c" }, { a: ["b"] }, { a: ["b"] }],
  [{ a: { b: "c" } }, { a: { b: "d", c: null } }, { a: { b: "d" } }],
  [{ a: [{ b: "c" }] }, { a: [1] }, { a: [1] }],
  [
    ["a", "b"],
    ["c", "d"],
    ["c", "d"],
  ],
  [{ a: "b" }, ["c"], ["c"]],
  [{ a: "foo" }, null, null],
  [{ a: "foo" }, "bar", "bar"],
  [{ e: null }, { a: 1 }, { e: null, a: 1 }],
  [[1, 2], { a: "b", c: null }, { a: "b" }],
  [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
];

const account = () =>
  sw.struct({
    name: sw.key("full_name", sw.string),
    nick: sw.optional(sw.string),
    boss: sw.optional(sw.nullable(sw.string)),
    level: sw.withDefault(sw.uint8, 1),
    since: sw.date,
    home: sw.optional(sw.struct({ city: sw.string, zip: sw.optional(sw.string) })),
    scores: sw.dictionary(sw.string, sw.nullable(sw.uint8)),
  });
const ADA = {
  full_name: "Ada",
  nick: "A",
  boss: "B",
  level: 9,
  since: "2000-01-01T00:00:00.000Z",
  scores: { a: 1, b: 2 },
};

const payment = () =>
  sw.variant("kind", [
    sw.struct({ kind: sw.literal("card"), last4: sw.string, memo: sw.optional(sw.string), at: sw.optional(sw.date) }),
    sw.struct({ kind: sw.literal("bank"), iban: sw.string, memo: sw.optional(sw.string), at: sw.optional(sw.string) }),
  ]);

onBothBackEnds("patches", () => {
  test("RFC 7396's examples hold for json, and for a model that spells JSON out", () => {
    const Data = sw.lazy("Data", () =>
      sw.nullable(sw.union([sw.string, sw.number, sw.array(Data), sw.dictionary(sw.string, Data)])),
    );
    for (const codec of [sw.json, Data])
      for (const [before, patch, after] of RFC) expect(patched(codec, before, patch)).toEqual(after);
  });

  test("null clears a field to null, to absent or to its default, and removes an entry", () => {
    const { nick: _, ...rest } = ADA;
    expect(patched(account(), ADA, { nick: null, boss: null, level: null, scores: { a: null, c: 3 } })).toStrictEqual({
      ...rest,
      boss: null,
      level: 1,
      scores: { b: 2, c: 3 },
    });
  });

  test("a patch's own values are checked at once, and the whole when it is applied, both with wire keys", () => {
    const Account = account();
    expect(faults(sw.patchOf(Account).parse({ full_name: null, level: 300, since: "soon" }))).toEqual([
      "full_name type",
      "level maximum",
      "since format",
    ]);
    const Ruled = sw.check(Account, { needs: ["name"], path: ["name"], test: ({ name }) => name !== "" });
    const result = sw.applyPatch(Ruled, Ruled.parseOrThrow(ADA), { full_name: "", home: { zip: "1" } });
    expect(faults(result)).toEqual(["home.city missing", "full_name test"]);
  });

  test("a fallback hides no bad value, and is the default of a field that is cleared or left out", () => {
    const Query = sw.struct({ page: sw.withFallback(sw.uint8, 1) });
    expect(faults(sw.patchOf(Query).parse({ page: "last" }))).toEqual(["page type"]);
    expect(faults(sw.applyPatch(Query, { page: 2 }, { page: 300 }))).toEqual(["page maximum"]);
    expect(faults(sw.make(Query, { page: 300 }))).toEqual(["page maximum"]);
    expect([patched(Query, { page: 2 }, { page: null }), value(sw.make(Query, {}))]).toEqual([
      { page: 1 },
      { page: 1 },
    ]);
  });

  test("the patch of some fields cannot reach the others", () => {
    const Nick = sw.pick(account(), "nick");
    expect(sw.patchOf(Nick).parseOrThrow({ nick: "x", level: 255 })).toEqual({ nick: "x" });
    expect(faults(sw.patchOf(sw.withUnknownKeys(Nick, "reject")).parse({ level: 255 }))).toEqual(["level unknownKey"]);
  });

  test("a variant merges while its tag stays, and is replaced when that changes", () => {
    const card = { kind: "card", last4: "1234", memo: "m" };
    for (const Payment of [payment(), sw.withUnknownKeys(payment(), "reject")]) {
      for (const tag of [{}, { kind: "card" }])
        expect(patched(Payment, card, { ...tag, last4: "9" })).toEqual({ ...card, last4: "9" });
      expect(patched(Payment, card, { kind: "bank", iban: "X", last4: null })).toEqual({ kind: "bank", iban: "X" });
      // This is text for a bank, although a card would read it as a date and respell it.
      const bank = { kind: "bank", iban: "X", at: "2000-01-01T01:00:00+01:00" };
      expect(patched(Payment, card, bank)).toEqual(bank);
    }
    const One = sw.oneKey({ a: sw.struct({ x: sw.uint8, y: sw.uint8 }), b: sw.uint8 });
    expect(patched(One, { a: { x: 1, y: 2 } }, { a: { x: 3 } })).toEqual({ a: { x: 3, y: 2 } });
    expect(patched(One, { a: { x: 1, y: 2 } }, { b: 3 })).toEqual({ b: 3 });
  });

  test("an object merges beneath a convert or a via", () => {
    const pair = sw.struct({ x: sw.uint8, y: sw.uint8 });
    const conversion = { strengthen: ({ x, y }) => [x, y], weaken: ([x, y]) => ({ x, y }), is: Array.isArray };
    const Pair = sw.via(pair, sw.tuple([sw.uint8, sw.uint8]), {
      decode: conversion.strengthen,
      encode: conversion.weaken,
    });
    for (const codec of [Pair, sw.convert("Pair", pair, conversion)])
      expect(patched(codec, { x: 1, y: 2 }, { y: 3 })).toEqual({ x: 1, y: 3 });
  });

  test("__proto__ is a key like any other, and a patch with no end is a failure", () => {
    const result = patched(sw.json, {}, JSON.parse('{"__proto__":{"polluted":1}}'));
    expect([Object.keys(result), Object({}).polluted]).toEqual([["__proto__"], undefined]);
    const cycle = {};
    cycle.a = cycle;
    expect(sw.applyPatch(sw.json, {}, cycle)._tag).toBe("Left");
  });
});

test("a patch has a schema, in which each named model has a name of its own", () => {
  const Home = sw.describe(sw.struct({ city: sw.string }), { name: "Home" });
  const User = sw.lazy("User", () =>
    sw.struct({ home: Home, past: sw.array(Home), age: sw.withDefault(sw.uint8, 1), boss: sw.optional(User) }),
  );
  const { $defs, properties, required } = sw.toJsonSchema(sw.patchOf(User));
  expect(Object.keys($defs).toSorted()).toEqual(["Home", "HomePatch", "UserPatch"]);
  expect([required, $defs.HomePatch.required, $defs.Home.required]).toEqual([undefined, undefined, ["city"]]);
  expect(properties.age).toEqual({ type: ["integer", "null"], minimum: 0, maximum: 255 });
});

test("the codec of a patch keeps the laws, for the patches that arbitrary makes", () => {
  for (const codec of [account(), payment()]) expect(() => checkLaws(sw.patchOf(codec), { seed: 1 })).not.toThrow();
  const Dated = sw.patchOf(sw.struct({ at: sw.date }));
  expect(Dated.is(example(Dated))).toBe(true);
});

test("a patch that spoils a union's member is not taken by another that drops it", () => {
  const { number } = sw;
  const ordered = sw.check(sw.struct({ x: number, y: number, z: number }), { test: ({ x, y }) => y > x });
  const codec = sw.union([ordered, sw.struct({ x: number })]);
  const point = { x: 1, y: 2, z: 3 };
  for (const patch of [{ y: 0 }, { y: null }]) expect(sw.applyPatch(codec, point, patch)._tag).toBe("Left");
  expect(sw.orThrow(sw.applyPatch(codec, point, { y: null, z: null }))).toEqual({ x: 1 });
});

test("a patch cannot change the version of the data", () => {
  const codec = versioned("v", 1, sw.struct({}))
    .next(2, sw.struct({ size: sw.number }), (change) => change.add("size", 14))
    .build();
  expect(sw.orThrow(sw.applyPatch(codec, { size: 99 }, { v: 1 }))).toEqual({ size: 99 });
});
