import fc from "fast-check";
import * as sw from "strongweak";
import { example } from "strongweak/testing";
import { expect, test } from "vitest";

test("an example reads as a person would write it", () => {
  const Order = sw.struct({
    id: sw.uuid,
    customer: sw.struct({ name: sw.string, email: sw.email, site: sw.optional(sw.url) }),
    placed: sw.date,
    status: sw.literal("open", "paid"),
    lines: sw.nonEmpty(
      sw.struct({
        sku: sw.refine("Sku", sw.string, { pattern: /^[A-Z]{3}-\d{4}$/ }),
        count: sw.check(sw.uint8, { minimum: 5 }),
        price: sw.check(sw.number, { exclusiveMinimum: 10 }),
      }),
    ),
    total: sw.uint64,
    gift: sw.nullable(sw.boolean),
    labels: sw.dictionary(sw.string, sw.check(sw.string, { maxLength: 3 })),
    retries: sw.withDefault(sw.uint8, 3),
    city: sw.describe(sw.string, { examples: ["Oslo", "Lima"] }),
  });
  expect(example(Order)).toStrictEqual({
    id: "3f2b8c1e-7d4a-4e9b-a6c5-0d1f2e3a4b5c",
    customer: { name: "name", email: "ada@example.com", site: "https://example.com/" },
    placed: new Date("2001-02-03T04:05:06Z"),
    status: "open",
    lines: [{ sku: "AAA-0000", count: 5, price: 11 }],
    total: 1n,
    gift: true,
    labels: { key: "lab" },
    retries: 3,
    city: "Oslo",
  });
});

test("a recursive model is shown one level deep", () => {
  const Tree = sw.lazy("Tree", () => sw.struct({ label: sw.string, children: sw.array(Tree) }));
  expect(example(Tree)).toEqual({ label: "label", children: [{ label: "label", children: [] }] });
});

test("it is the same each time, whatever fast-check's global settings are, and is a fresh copy", () => {
  const Range = sw.refine("Range", sw.struct({ from: sw.int, to: sw.int }), { test: ({ from, to }) => from < to });
  const first = example(Range);
  fc.configureGlobal({ seed: 99, endOnFailure: true });
  try {
    expect(example(Range)).toEqual(first);
  } finally {
    fc.resetConfigureGlobal();
  }
  expect(example(Range)).not.toBe(first);
  expect(first.to - first.from).toBe(1);
});

test("a part that needs a generator can have an example instead", () => {
  const Isbn = sw.refine("Isbn", sw.string, { test: (isbn) => /^978\d{10}$/.test(isbn) });
  expect(() => example(Isbn)).toThrow("Isbn (at Isbn) needs a generator");
  expect(example(sw.array(sw.describe(Isbn, { examples: ["9780000000002"] })))).toEqual(["9780000000002"]);
  expect(example(Isbn, { generators: { Isbn: fc.constant("9781111111113") } })).toBe("9781111111113");
});

test("a pattern gets everyday text where some matches", () => {
  const matching = (pattern) => example(sw.check(sw.string, { pattern }));
  expect([/^\S+@\S+$/, /^https:/, /^\d{4}-\d\d-\d\d$/].map(matching)).toEqual([
    "ada@example.com",
    "https://example.com/",
    "2001-02-03",
  ]);
});

test("a large value is not shrunk without end", () => {
  const Ids = sw.check(sw.array(sw.uint32), { uniqueItems: true, minItems: 100 });
  expect(Ids.is(example(Ids))).toBe(true);
});
