import fc from "fast-check";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { arbitrary, checkLaws } from "strongweak/testing";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value, withSettings } from "../support/results.js";

const fields = () =>
  sw.struct({
    age: sw.uint8,
    password: sw.check(sw.string, { minLength: 2 }),
    confirm: sw.key("password_again", sw.string),
  });
const MATCH = { needs: ["password", "confirm"], path: ["confirm"], test: (x) => x.password === x.confirm } as const;
const signup = () => sw.check(fields(), MATCH);
const BAD = { age: -1, password: "ab", password_again: "ba" };
const BOTH = ["age minimum", "password_again test"];

onBothBackEnds("a rule that needs some fields", () => {
  test("runs whatever else has failed, and waits for its own fields", () => {
    expect(faults(signup().parse(BAD))).toEqual(BOTH);
    expect(faults(signup().parseJson(JSON.stringify(BAD)))).toEqual(BOTH);
    expect(faults(signup().parse({ ...BAD, age: 1 }))).toEqual(["password_again test"]);
    expect(faults(signup().parse({ ...BAD, password: "a" }))).toEqual(["age minimum", "password minLength"]);
    expect(faults(signup().parse({ age: 1, password: "ab" }))).toEqual(["password_again missing"]);
    expect(faults(signup().parse(null))).toEqual(["type"]);
  });

  test("holds in the operations on values, where paths have field names", () => {
    const weak = { age: 1, password: "ab", confirm: "ba" };
    for (const codec of [signup(), sw.chain(2, sw.refine("Signup", fields(), MATCH))]) {
      expect(faults(codec.strengthen({ ...weak, age: -1 }))).toEqual(["age minimum", "confirm test"]);
      expect([weak, { ...weak, confirm: "ab" }].map(codec.is)).toEqual([false, true]);
      expect(codec.encode(weak)).toEqual({ ...BAD, age: 1 });
      expect(value(sw.weakOf(codec).parse(BAD))).toEqual({ ...weak, age: -1 });
    }
  });

  test("sees just its fields, built in full, once, even after an earlier failure", () => {
    const seen = [];
    const Trip = sw.check(
      sw.struct({
        id: sw.uint8,
        stops: sw.array(sw.struct({ at: sw.key("t", sw.date) })),
        seats: sw.withDefault(sw.uint8, 2),
        constructor: sw.optional(sw.string),
      }),
      { needs: ["stops", "seats", "constructor"], test: (trip) => seen.push(trip) > 0 },
    );
    const trip = (id) => ({ id, stops: [{ t: "1970-01-01T00:00:00Z" }] });
    const result = sw.struct({ first: sw.uint8, trips: sw.array(Trip) }).parse({ trips: [trip(-1), trip(1)] });
    expect(faults(result)).toEqual(["first missing", "trips.0.id minimum"]);
    expect(seen.map(Object.entries)).toEqual(Array(2).fill(Object.entries({ stops: [{ at: new Date(0) }], seats: 2 })));
  });

  test("does not run if an optional field that it needs is bad", () => {
    const codec = sw.check(sw.struct({ a: sw.optional(sw.uint8) }), { needs: ["a"], test: () => false });
    expect(faults(codec.parse({ a: -1 }))).toEqual(["a minimum"]);
    expect(faults(codec.parse({}))).toEqual(["test"]);
  });

  test("is independent of the rules stacked with it", () => {
    const plain = sw.check(sw.refine("Signup", fields(), MATCH), { test: () => false, message: "whole" });
    const codec = sw.check(plain, { needs: ["confirm"], path: ["password"], test: (x) => x.confirm !== "ba" });
    expect(faults(codec.parse(BAD))).toEqual([...BOTH, "password test"]);
    expect(faults(codec.parse({ ...BAD, age: 1 }))).toEqual(["password_again test", "password test"]);
    expect(faults(codec.parse({ age: 1, password: "ab", password_again: "ab" }))).toEqual(["test"]);
    expect(sw.formatFailure(failure(codec.parse(BAD)))).toContain("Signup");
  });

  test.each([
    ["describe", (c) => sw.describe(c, { name: "Named" })],
    ["lazy", (c) => sw.lazy("Later", () => c)],
    ["chain", (c) => sw.chain(0, c)],
    ["keep", (c) => sw.withUnknownKeys(c, "keep")],
    ["via", (c) => sw.via(sw.unknown, c, { decode: (x) => x as never, encode: (x) => x })],
  ])("works with %s above it or beneath it", (_, wrap) => {
    expect(faults(wrap(signup()).parse(BAD))).toEqual(BOTH);
    expect(faults(sw.check(wrap(fields()), MATCH).parse(BAD))).toEqual(BOTH);
  });

  test("runs beside unknown keys, and within the limit on issues", () => {
    const strict = sw.withUnknownKeys(signup(), "reject");
    expect(faults(strict.parse({ ...BAD, confirm: 1 }))).toEqual(["age minimum", "confirm unknownKey", BOTH[1]]);
    withSettings({ maxIssues: 1 }, () => expect(faults(strict.parse(BAD))).toEqual(["age minimum", "maxIssues"]));
  });

  test("picks the member of a union, both ways", () => {
    const Other = sw.struct({ age: sw.uint8, password: sw.string, confirm: sw.key("other", sw.string) });
    const codec = sw.union([signup(), Other]);
    expect(Object.keys(codec.encode({ age: 1, password: "ab", confirm: "ab" }))).toContain("password_again");
    expect(Object.keys(codec.encode({ age: 1, password: "ab", confirm: "ba" }))).toContain("other");
    expect(value(codec.parse({ ...BAD, age: 1, other: "x" })).confirm).toBe("x");
  });

  test("over a variant, reports at each member's own key", () => {
    const member = (kind) => sw.struct({ kind: sw.literal(kind), size: sw.key(`${kind}_size`, sw.int), n: sw.int });
    const codec = sw.check(sw.variant("kind", [member("a"), member("b")]), {
      needs: ["size"],
      path: ["size"],
      test: ({ size }) => size > 0,
    });
    expect(faults(codec.parse({ kind: "b", b_size: 0 }))).toEqual(["n missing", "b_size test"]);
  });

  test("follows a nested path, in a recursive model too", () => {
    const Tree = sw.lazy("Tree", () =>
      sw.check(sw.struct({ id: sw.key("ID", sw.uint8), kids: sw.key("k", sw.array(sw.nullable(Tree))) }), {
        needs: ["kids"],
        path: ["kids", 0, "id"],
        test: ({ kids }) => kids.length < 2,
      }),
    );
    const result = Tree.parse({ ID: 1, k: [{ ID: -1, k: [null, null] }] });
    expect(faults(result)).toEqual(["k.0.ID minimum", "k.0.k.0.ID test"]);
    expect(faults(Tree.strengthen({ id: 1, kids: [null, null] }))).toEqual(["kids.0.id test"]);
  });

  test("with a path alone, waits for the whole value", () => {
    const codec = sw.check(fields(), { path: ["confirm"], test: MATCH.test });
    expect(faults(codec.parse(BAD))).toEqual(["age minimum"]);
    expect(faults(codec.parse({ ...BAD, age: 1 }))).toEqual(["password_again test"]);
  });

  test("runs beside a blank in a draft, and in text input", () => {
    const draft = { age: null, password: "ab", confirm: "ba" };
    expect(faults(sw.fromDraft(signup(), draft))).toEqual(["age missing", "confirm test"]);
    const text = new URLSearchParams("age=-1&password=ab&password_again=ba");
    expect(faults(sw.fromText(signup()).parse(text))).toEqual(BOTH);
    expect(faults(sw.check(sw.fromText(fields()), MATCH).parse(text))).toEqual(BOTH);
  });

  test("fails if its test throws", () => {
    const codec = sw.check(fields(), { ...MATCH, test: () => JSON.parse("{") });
    expect(faults(codec.parse(BAD))).toEqual(BOTH);
  });

  test.each(["plain", "api-tools"] as const)("holds in %s CBOR", (profile) => {
    const loose = sw.weakOf(fields());
    const bytes = encodeCbor(loose, loose.parseOrThrow(BAD), { profile });
    expect(faults(decodeCbor(signup(), bytes, { profile }))).toEqual(BOTH);
  });
});

test("schemas leave the rule out, and random values keep it", () => {
  expect(sw.toJsonSchema(signup())).toEqual(sw.toJsonSchema(fields()));
  const Span = sw.refine("Span", sw.struct({ from: sw.uint8, to: sw.uint8, note: sw.string }), {
    needs: ["from", "to"],
    path: ["to"],
    test: (span) => span.from < span.to && !("note" in span),
  });
  expect(fc.sample(arbitrary(Span), { seed: 1 }).filter(({ from, to }) => from >= to)).toEqual([]);
  checkLaws(Span, { seed: 1 });
});

test.each([
  [fields(), { needs: ["pasword"] }, "has no field 'pasword'"],
  [fields(), { needs: [] }, "needs must list a field or more"],
  [fields(), { needs: ["age"], path: ["age", "years"] }, "has nothing at the path age.years"],
  [fields(), { path: "age" }, "path must be an array"],
  [fields(), { needs: ["age"], test: undefined }, "must have a test"],
  [sw.union([fields()]), { needs: ["age"] }, "Give the rule to each member"],
  [sw.dictionary(sw.string, sw.int), { needs: ["age"] }, "it is for records and variants"],
  [sw.date, { needs: ["getTime"] }, "it is for records and variants"],
])("a rule that cannot work throws at definition (%#)", (codec, rule, message) => {
  expect(() => sw.check(codec, { test: () => true, ...rule })).toThrow(message);
});
