import fc from "fast-check";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const accepts = (codec) => (input) => codec.parse(input)._tag === "Right";

test.each([
  ["number", [0, -1.5, 1e308], [NaN, Infinity, "1", 1n, null]],
  ["uint8", [0, 255], [-1, 256, 1.5]],
  ["uint16", [65_535], [65_536]],
  ["uint32", [2 ** 32 - 1], [2 ** 32]],
  ["int8", [-128, 127], [-129, 128]],
  ["int16", [-32_768, 32_767], [-32_769, 32_768]],
  ["int32", [-(2 ** 31), 2 ** 31 - 1], [-(2 ** 31) - 1, 2 ** 31]],
  ["int", [2 ** 53 - 1, 1 - 2 ** 53], [2 ** 53, -(2 ** 53)]],
  ["natural", [0, 2 ** 53 - 1], [-1, 2 ** 53]],
  [
    "uint64",
    ["0", "18446744073709551615", 5],
    ["-1", "18446744073709551616", 2 ** 53, 1.5, "", " 1", "0x1", "01", "1e3"],
  ],
  ["int64", ["-9223372036854775808", "9223372036854775807"], ["-9223372036854775809", "9223372036854775808"]],
  ["bigint", ["9".repeat(4300), 5n], ["9".repeat(4301), 10n ** 4300n]],
  [
    "bytes",
    ["", "yv4=", "+/8A", "AA=="],
    ["yv4", "yv4 ", "-_8A", "A===", "====", "é+/8", "AA==AAAA", new Uint8Array()],
  ],
  ["json", [null, [1, { a: "b" }]], [undefined, NaN, [undefined], { a: 1n }, new Date(), () => 1]],
  [
    "email",
    ["a.b+c@example.com", "o'x@sub.example.co"],
    ["a@b", "a..b@example.com", "a@-x.com", "a@example.com\n", `${"a".repeat(250)}@b.co`],
  ],
  ["uuid", ["00000000-0000-0000-0000-000000000000"], ["00000000000000000000000000000000"]],
  [
    "url",
    ["https://example.com", "mailto:a@example.com", "http://[::1]:80/a?b#c", "file:///a"],
    [
      "/a",
      "a:",
      "http://",
      "http:a",
      "https://user:pass@",
      "https://u:p@:80/",
      "https://a b",
      "http://[1]",
      "http://a/%zz",
      "http://a#b#c",
    ],
  ],
  [
    "date",
    ["2024-02-29T00:00:00Z", "2000-02-29t23:59:59.123456z", "0000-01-01T00:00:00-23:59"],
    [
      "March 5 2021",
      "2026-02-30T00:00:00Z",
      "1900-02-29T00:00:00Z",
      "2026-04-31T00:00:00Z",
      "2026-12-32T00:00:00Z",
      "2026-01-01T00:00:00",
      "2026-01-01T00:00:00.Z",
      "2026-01-01T00:00:00.123",
      "2026-01-01 00:00:00Z",
      "2026-01-01T00:00:00+0100",
      "2026-01-01T00:00:00+24:00",
      "2016-12-31T23:59:60Z",
      "0000-01-01T00:00:00+00:01",
      0,
      new Date(),
    ],
  ],
])("%s", (name, good, bad) => {
  expect(good.filter(accepts(sw[name]))).toEqual(good);
  expect(bad.filter(accepts(sw[name]))).toEqual([]);
});

test("date agrees with the platform on every instant and offset", () => {
  const offsets = fc.constantFrom("Z", "+00:00", "-08:00", "+05:45");
  const agrees = fc.property(fc.noBias(fc.integer({ min: -62e12, max: 253e12 })), offsets, (time, offset) => {
    const text = new Date(time).toISOString();
    expect(sw.date.encode(new Date(time))).toBe(text);
    expect(value(sw.date.parse(text.replace("Z", offset)))).toEqual(new Date(text.replace("Z", offset)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
  expect(faults(sw.date.strengthen(new Date(NaN)))).toEqual(["type"]);
});

test("bytes agree with the platform past one slice", () => {
  const data = Uint8Array.from({ length: 200_000 }, (_, index) => index * 7);
  expect(sw.bytes.encode(data)).toBe(Buffer.from(data).toString("base64"));
  expect(Buffer.compare(value(sw.bytes.parse(sw.bytes.encode(data))), data)).toBe(0);
});

test("formats refuse huge text without trouble", () => {
  for (const codec of [sw.email, sw.url, sw.uuid, sw.date, sw.bytes, sw.int64]) {
    for (const start of ["", "http://", "a@"])
      expect(faults(codec.parse(`${start}${"a1".repeat(2e6)} `))).toEqual(["format"]);
  }
});

test("instanceOf passes the instance through", () => {
  const link = new URL("https://example.com");
  expect(value(sw.instanceOf(URL).parse(link))).toBe(link);
  expect(failure(sw.instanceOf(URL).parse(link.href)).message).toBe("must be an instance of URL");
});

onBothBackEnds("rules", () => {
  const shared = { deep: Array.from({ length: 100 }, (_, index) => index) };
  test.each([
    ["string", { maxLength: 2 }, ["😀😀", ""], ["😀😀😀", "abc"]],
    ["string", { minLength: 2 }, ["😀😀", "ab", "a😀"], ["😀", "a"]],
    ["string", { pattern: /b/g }, ["ab", "ab", "b"], ["a"]],
    ["string", { pattern: /^a/y }, ["ab", "ab"], ["ba"]],
    ["string", { pattern: "^.$" }, ["😀"], ["ab"]],
    ["number", { multipleOf: 0.01 }, [19.99, 0, -0.07, 1e21, 4.35], [19.995, 1e-7]],
    ["number", { multipleOf: 1e-8 }, [3e-8, 1], [1.5e-8]],
    ["number", { exclusiveMinimum: 0, exclusiveMaximum: 1 }, [0.5], [0, 1]],
    ["number", { integer: false }, [0.5], []],
    [
      "int64",
      { multipleOf: 3n, maximum: 2n ** 60n },
      ["9007199254740993"],
      ["9007199254740992", "3458764513820540928"],
    ],
  ])("%s with %o", (name, rule, good, bad) => {
    const codec = sw.check(sw[name], rule);
    expect([...good, ...bad].filter(accepts(codec))).toEqual(good);
  });

  test("uniqueItems compares by content", () => {
    const unique = accepts(sw.check(sw.array(sw.unknown), { uniqueItems: true }));
    const distinct = [
      1,
      "1",
      [1],
      { 0: 1 },
      [[1]],
      [1, [2]],
      [[1], 2],
      null,
      {},
      [],
      new Date(1),
      new Date(2),
      [shared, 1],
      [shared, 2],
    ];
    expect(unique(distinct)).toBe(true);
    for (const item of distinct) expect(unique([...distinct, structuredClone(item)])).toBe(false);
    expect(
      unique([
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ]),
    ).toBe(false);
  });

  test("a set or map refuses to lose an entry", () => {
    expect(faults(sw.set(sw.date).parse(["2020-01-01T01:00:00+01:00", "2020-01-01T00:00:00Z"]))).toEqual(["duplicate"]);
    expect(
      faults(
        sw.map(sw.string, sw.number).parse([
          ["a", 1],
          ["a", 2],
        ]),
      ),
    ).toEqual(["duplicate"]);
    const lower = sw.via(sw.string, sw.string, { decode: (text) => text.toLowerCase(), encode: (text) => text });
    expect(faults(sw.dictionary(lower, sw.number).parse({ A: 1, a: 2 }))).toEqual(["a duplicate"]);
  });

  test("every broken rule is reported, beside the failures of the items", () => {
    const name = sw.refine("Short", sw.refine("Name", sw.string, { pattern: /^[a-z]+$/ }), { maxLength: 2 });
    expect(faults(name.parse("ABC"))).toEqual(["pattern", "maxLength"]);
    expect(faults(sw.sized(3, sw.uint8).parse([1, 300]))).toEqual(["minItems", "1 maximum"]);
    expect(faults(sw.tuple([sw.string, sw.number]).parse([1]))).toEqual(["length", "0 type"]);
  });

  test("a predicate sees only valid values, and fails unless it says true", () => {
    const seen = [];
    const codec = sw.check(sw.uint8, { test: (n) => seen.push(n) > 0 });
    [300, "a", 1].forEach(codec.parse);
    expect(seen).toEqual([1]);
    expect(faults(sw.check(sw.string, { test: async () => true }).parse(""))).toEqual(["test"]);
  });
});
