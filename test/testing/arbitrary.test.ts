import assert from "node:assert/strict";
import fc from "fast-check";
import * as sw from "strongweak";
import { arbitrary, checkLaws, example } from "strongweak/testing";
import { describe, expect, test } from "vitest";
import { models } from "../support/models.js";

const sample = (codec, options?, numRuns = 200) => fc.sample(arbitrary(codec, options), { seed: 1, numRuns });
const distinctCount = (values) => new Set(values.map((value) => fc.stringify(value))).size;
const text = (rule) => sw.refine("Text", sw.string, rule);
const number = (rule) => sw.refine("Number", sw.number, rule);
const Link = sw.convert("Link", sw.string, {
  strengthen: (href) => new URL(href),
  weaken: (link) => link.href,
  is: (value) => value instanceof URL,
});

test("random models get valid values, a valid example, and keep the laws", () => {
  const valid = fc.property(
    models.filter(({ text }) => !/instanceOf|opaque object|enveloped|nullable.*boxed/s.test(text)),
    fc.nat(),
    (model, seed) => {
      const codec = model.make();
      for (const value of fc.sample(arbitrary(codec), { seed, numRuns: 5 })) {
        assert(codec.is(value));
        assert.deepEqual(codec.parseJson(codec.stringify(value)), { _tag: "Right", right: value });
      }
      assert(codec.is(example(codec)));
      checkLaws(codec, { seed, numRuns: 5 });
    },
  );
  fc.assert(valid, { seed: 7, numRuns: 250 });
});

const RULED = {
  ...Object.fromEntries(
    "uint8 uint16 uint32 int8 int16 int32 int natural uint64 int64 bigint email uuid url date bytes json unknown"
      .split(" ")
      .map((name) => [name, sw[name]]),
  ),
  "exclusive bounds": number({ exclusiveMinimum: 0, exclusiveMaximum: 1 }),
  "a narrow range": number({ minimum: 0.1231, maximum: 0.1232 }),
  "a far range": number({ integer: true, minimum: 1e20 }),
  "one bound": number({ maximum: -1e6 }),
  cents: number({ multipleOf: 0.01, minimum: 0.07, maximum: 1000 }),
  "two steps": sw.check(number({ multipleOf: 7 }), { multipleOf: 0.3, integer: true }),
  "stacked ranges": sw.check(sw.uint32, { minimum: 4e9, exclusiveMaximum: 4e9 + 50 }),
  "a 64-bit range": sw.check(sw.uint64, { minimum: 2n ** 64n - 100n }),
  "a bigint step": sw.check(sw.bigint, { multipleOf: 10n ** 50n, maximum: -5 }),
  lengths: text({ minLength: 40, maxLength: 41 }),
  "a pattern": text({ pattern: /^[A-Z]{3}-\d{4}$/ }),
  "a pattern of an exact length": text({ pattern: /^[a-f\d]+$/, minLength: 64, maxLength: 64 }),
  "a pattern with flags": text({ pattern: /^[a-z]+\b$/gi }),
  lookaheads: text({ pattern: /^(?=.*\d)(?=.*([A-Z]))(?!x)[\w(]{8,}$/ }),
  "a Unicode property": text({ pattern: "^\\p{Lu}\\p{Ll}+$" }),
  "two patterns": sw.check(text({ pattern: /^[a-c]+$/ }), { pattern: /c$/, minLength: 3 }),
  "a short email": sw.check(sw.email, { maxLength: 12 }),
  "a predicate": sw.check(sw.int, { test: (n) => n > 0 && n < 90 && n % 2 === 1 }),
  "a predicate on a record": sw.check(sw.struct({ from: sw.date, to: sw.date }), { test: ({ from, to }) => from < to }),
  "a permutation": sw.check(sw.sized(5, sw.literal(1, 2, 3, 4, 5)), { uniqueItems: true }),
  "many distinct items": sw.check(sw.array(sw.uint8), { uniqueItems: true, minItems: 30 }),
  "a set of records": sw.set(sw.struct({ a: sw.boolean, b: sw.literal(1, 2) })),
  "literal keys": sw.dictionary(sw.literal("a", "__proto__"), sw.uint8),
  "a rule over a union": sw.check(sw.union([sw.uuid, sw.string]), { minLength: 30 }),
};

test.each(Object.keys(RULED))("values are valid and varied: %s", (name) => {
  const codec = RULED[name];
  const values = sample(codec, {}, 100);
  expect(values.filter((value) => !codec.is(value))).toEqual([]);
  expect(distinctCount(values)).toBeGreaterThan(15);
  expect(codec.is(example(codec))).toBe(true);
});

test("values reach the ends of a range, and every choice", () => {
  const Model = sw.struct({
    size: sw.uint8,
    note: sw.optional(sw.nullable(text({ maxLength: 100 }))),
    pay: sw.oneKey({ card: sw.boolean, cash: sw.boolean }),
  });
  const seen = new Set();
  const collect = fc.property(arbitrary(Model), (value) => {
    seen.add(value.size).add(Object.keys(value.pay)[0]);
    seen.add("note" in value ? value.note && `length ${value.note.length}` : "absent");
  });
  fc.assert(collect, { seed: 1, numRuns: 1000 });
  expect([...seen]).toEqual(expect.arrayContaining([0, 255, "card", "cash", "absent", null, "length 100"]));
});

test("a counterexample shrinks, through valid values only", () => {
  const Order = sw.struct({
    lines: sw.nonEmpty(sw.struct({ sku: text({ pattern: /^[A-Z]{2}$/ }), count: sw.check(sw.uint8, { minimum: 3 }) })),
    note: sw.optional(sw.string),
  });
  const tried = [];
  const small = fc.property(
    arbitrary(Order),
    (order) => (tried.push(order), order.lines.every(({ count }) => count < 50)),
  );
  expect(fc.check(small, { seed: 1 }).counterexample).toEqual([{ lines: [{ sku: "AA", count: 50 }] }]);
  expect(tried.every(Order.is)).toBe(true);
});

test("a seed gives the same values each time, and no two share an array", () => {
  const lists = arbitrary(sw.array(sw.array(sw.uint8)));
  const [first, second] = [0, 1].map(() => fc.sample(lists, { seed: 3, numRuns: 50 }));
  expect(first).toEqual(second);
  expect(new Set([...first, ...second]).size).toBe(100);
});

describe("recursive models", () => {
  const depthOf = (value) =>
    typeof value === "object" && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
  const Wide = sw.lazy("Wide", () =>
    sw.oneKey({ five: sw.sized(5, Wide), pair: sw.tuple([Wide, Wide]), many: sw.nonEmpty(Wide), leaf: sw.uint8 }),
  );
  const Even = sw.lazy("Even", () => sw.struct({ next: sw.nullable(Odd), all: sw.dictionary(sw.string, Even) }));
  const Odd = sw.lazy("Odd", () => sw.struct({ next: Even, again: sw.optional(Odd), some: sw.set(Odd) }));
  const Busy = sw.lazy("Busy", () =>
    sw.union([sw.check(sw.array(Busy), { test: (items) => items.length > 1 }), sw.boolean]),
  );

  test.each([Wide, Even, Odd, Busy])("$name ends, at many depths", (codec) => {
    const values = sample(codec);
    expect(values.every(codec.is)).toBe(true);
    expect(new Set(values.map(depthOf)).size).toBeGreaterThan(4);
    expect(Math.max(...values.map((value) => codec.stringify(value).length))).toBeLessThan(50_000);
    expect(codec.is(example(codec))).toBe(true);
  });

  test("a web of types that all mention each other stays small", () => {
    const web = Array.from({ length: 30 }, (_, index) =>
      sw.lazy(`T${index}`, () => sw.struct(Object.fromEntries(web.map((type, at) => [`f${at}`, sw.optional(type)])))),
    );
    for (const value of [example(web[0]), ...sample(web[0], {}, 10)])
      expect(web[0].stringify(value).length).toBeLessThan(100_000);
  });

  test("a model with no finite value is refused, and such a part is left out where it may be", () => {
    const Endless = sw.lazy("Endless", () => sw.struct({ more: sw.nonEmpty(Endless) }));
    expect(() => arbitrary(Endless)).toThrow("Endless has no finite value");
    const Around = sw.struct({ a: sw.optional(Endless), b: sw.array(Endless), c: sw.union([Endless, sw.literal(1)]) });
    for (const value of [example(Around), ...sample(Around, {}, 20)]) expect(value).toEqual({ b: [], c: 1 });
  });

  test("a predicate that forbids every way out is named", () => {
    const Never = sw.lazy("Never", () => sw.check(sw.array(Never), { test: (items) => items.length > 0 }));
    expect(() => sample(Never)).toThrow(/^Never \(at .*\) needs a generator/);
  });
});

describe("a part that needs a generator", () => {
  const Isbn = sw.refine("Isbn", sw.string, { test: (isbn) => /^978\d{10}$/.test(isbn), message: "must be an ISBN" });
  const Book = sw.record("Book").field("ids", sw.array(Isbn)).field("link", Link).build();
  const generators = { Isbn: fc.stringMatching(/^97[89]\d{10}$/), Link: fc.webUrl() };

  test("is named, with the remedy", () => {
    expect(() => sample(Book, { generators: { Link: fc.webUrl() } })).toThrow(
      "Isbn (at Book.ids[]) needs a generator: no random value passed its rule (must be an ISBN). " +
        "Pass one in the options: { generators: { Isbn: fc.constantFrom(…) } }",
    );
    const Never = sw.convert("Never", sw.string, {
      strengthen: JSON.parse.bind(JSON, "{"),
      weaken: String,
      is: Boolean,
    });
    expect(() => sample(Never)).toThrow("Never (at Never) needs a generator: its strengthen accepted no random string");
    expect(() => arbitrary(sw.struct({ at: sw.instanceOf(URL) }))).toThrow("URL (at record.at) needs a generator");
    expect(() => sample(text({ pattern: /^(\d{9})-\1$/ }))).toThrow("Text (at Text) needs a generator");
    expect(() => sample(sw.check(sw.uint8, { minimum: 300 }))).toThrow("needs a generator");
  });

  test("without a name is found by its path, and can be given one", () => {
    const pin = sw.check(sw.string, { test: (given) => given === "sesame" });
    expect(() => sample(sw.struct({ pin }))).toThrow(/^The check at record\.pin needs a generator.*describe/);
    const Pin = sw.describe(pin, { name: "Pin" });
    expect(() => sample(Pin)).toThrow(/^Pin /);
    expect(sample(Pin, { generators: { Pin: fc.constant("sesame") } }, 1)).toEqual(["sesame"]);
  });

  test("takes weak or strong values, and skips the invalid ones", () => {
    expect(sample(Book, { generators }).every(Book.is)).toBe(true);
    const strong = { Link: fc.constant(new URL("https://example.com/")) };
    expect(sample(Link, { generators: strong }, 1)[0].href).toBe("https://example.com/");
    const Links = sw.refine("Links", sw.array(Link), { minItems: 1 });
    expect(sample(Links, { generators: { Links: fc.array(fc.webUrl()) } }).every(Links.is)).toBe(true);
  });

  test("a generator for a scalar leaves the rungs on it alone", () => {
    const [value] = sample(sw.tuple([sw.string, sw.email]), { generators: { string: fc.constant("x") } }, 1);
    expect(value).toEqual(["x", expect.stringContaining("@")]);
  });

  test("a wrong generator is refused", () => {
    expect(() => arbitrary(Book, { generators: { ISBN: fc.string() } })).toThrow("no part of Book is named 'ISBN'");
    expect(() => arbitrary(Book, { generators: { Isbn: () => "1" } })).toThrow("must be a fast-check arbitrary");
    expect(() => sample(Isbn, { generators: { Isbn: fc.nat() } })).toThrow("'Isbn' (at Isbn) gives no valid value");
  });
});
