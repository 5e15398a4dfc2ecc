import * as sw from "strongweak";
import { apiCodec, apiCodecs, parseWith, withParseFlags } from "strongweak/api";
import { describe, expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value as valueOf } from "../support/results.js";
import { schema } from "./support.js";

const api = schema(`
q :: Qty = basic integer | >= 1, <= 9
w :: Word = basic string | "^[a-z]+$"
y :: Year = basic utc | >= 2024-01-01T00:00Z, <= 2024-12-31T23:59:59Z
c :: Colour = enum | red | green
p :: Pay = union | cash :: integer | card :: Inner
i :: Inner = record n :: integer
o :: Opt = record note :: ? string
m :: Maybe = ? Qty
r :: Rec = record
  s :: string
  list :: [Qty]
  opt :: Maybe
  any :: json
  sub :: Opt
d :: Def = record
  qty :: Qty 3
  tag :: ? string "x"
  colour :: Colour read-only "red"
  owner :: ? string read-only
t :: Tree = record kids :: [Tree] next :: ? Tree
h :: Odd = record "__proto__" :: ? integer toString :: ? string
`);

const codec = (type, options) => apiCodec(api, type, options);

onBothBackEnds("reading", () => {
  test.each([
    ["integer", "-40", -40],
    ["integer", "7.0", 7],
    ["integer", "1e3", 1000],
    ["boolean", 0, false],
    ["boolean", 1, true],
    ["[string]", null, []],
    ["Opt", null, { note: null }],
    ["Opt", {}, { note: null }],
    ["Rec", { s: "" }, { s: "", list: [], opt: null, any: null, sub: { note: null } }],
    ["Tree", {}, { kids: [], next: null }],
  ])("%s reads %j liberally, unless that is turned off", (type, input, value) => {
    expect(valueOf(codec(type).parse(input))).toEqual(value);
    expect(codec(type, { liberal: false }).parse(input)._tag).toBe("Left");
    expect(valueOf(withParseFlags(codec(type, { liberal: false }), {}).parse(input))).toEqual(value);
  });

  test.each([
    ...[7.9, "7.9", "4x", '"4"', "", "0x10", "7.00000000000000000001", 2 ** 53, true, null].map((input) => [
      "integer",
      input,
    ]),
    ...[2, "1", "true"].map((input) => ["boolean", input]),
    ...["yv4", "yv-_", "yv4\u013d", "y v4="].map((input) => ["binary", input]),
    ["number", "1"],
    ["Colour", "Red"],
    ["Inner", []],
  ])("%s refuses %j", (type, input) => expect(codec(type).parse(input)._tag).toBe("Left"));

  test("every field and element is tried, and null is missing", () => {
    expect(faults(codec("Rec").parse({ s: null, list: [0, 1, "x"], opt: 10, sub: 1, extra: 1 }))).toEqual([
      "s missing",
      "list.0 minimum",
      "list.2 type",
      "opt maximum",
      "sub type",
    ]);
    expect(faults(codec("Pay").parse({ card: null }))).toEqual(["card.n missing"]);
    expect(faults(codec("[string]").parse([null]))).toEqual(["0 type"]);
  });

  test("failures carry the schema's names", () => {
    expect(sw.formatFailure(failure(codec("Def").parse({ qty: "x", colour: "blue" })))).toBe(
      'Def\n├─ qty (Qty): must be an integer\n└─ colour (Colour): must be "red" or "green"',
    );
  });

  test.each([{}, { cheque: 1 }, { cash: 1, card: { n: 1 } }])("a union refuses %j at its own place", (input) => {
    expect(faults(codec("Pay").parse(input))).toEqual(["oneKey"]);
  });

  test("every field is written, absent ones as null, and unknown keys are dropped", () => {
    const Rec = codec("Rec");
    expect(Rec.stringify(Rec.parseOrThrow({ s: "a", zz: 1 }))).toBe(
      '{"s":"a","list":[],"opt":null,"any":null,"sub":{"note":null}}',
    );
  });

  test("inherited names are ordinary keys", () => {
    const Odd = codec("Odd");
    expect(Odd.stringify(Odd.parseOrThrow({}))).toBe('{"__proto__":null,"toString":null}');
    expect(Odd.stringify(valueOf(Odd.parseJson('{"__proto__":1}')))).toBe('{"__proto__":1,"toString":null}');
  });

  test("useDefaults fills a missing key, but not a null", () => {
    expect(faults(codec("Def").parse({}))).toEqual(["qty missing", "colour missing"]);
    const Def = codec("Def", { useDefaults: true });
    expect(Def.parseOrThrow({})).toEqual({ qty: 3, tag: "x", colour: "red", owner: null });
    expect(Def.parseOrThrow({ tag: null }).tag).toBe(null);
    expect(faults(Def.parse({ qty: null }))).toEqual(["qty missing"]);
  });

  test.each([true, false])("enforceReadOnlyFields does not look at what is sent (liberal: %s)", (liberal) => {
    const Def = withParseFlags(codec("Def"), { enforceReadOnlyFields: true, liberal });
    const value = { qty: 1, tag: null, colour: "red", owner: null };
    expect(Def.parseOrThrow({ qty: 1, tag: null, colour: 5, owner: "me" })).toEqual(value);
    expect(Def.parseOrThrow({ qty: 1, tag: null })).toEqual(value);
    expect(codec("Def").parseOrThrow({ qty: 1, colour: "green", owner: "me" })).toMatchObject({
      colour: "green",
      owner: "me",
    });
  });

  test("without enforceFilters, a broken filter is a warning", () => {
    const lenient = (input) => parseWith(codec("[Qty]"), input, { enforceFilters: false });
    expect(valueOf(lenient([1]))).toEqual({ value: [1], warnings: [] });
    expect(valueOf(lenient([1, 0]))).toMatchObject({ value: [1, 0], warnings: [{ path: [1], code: "minimum" }] });
    expect(faults(lenient([0, 1.5]))).toEqual(["0 minimum", "1 type"]);
    expect(faults(parseWith(codec("Qty"), 0))).toEqual(["minimum"]);
    expect(codec("Word", { enforceFilters: false }).parseOrThrow("A")).toBe("A");
  });

  test("a newtype is a rung", () => {
    const Def = codec("Def");
    const draft = { ...Def.weaken(Def.parseOrThrow({ qty: 9, colour: "red" })), qty: 10 };
    expect(faults(Def.strengthen(draft))).toEqual(["qty maximum"]);
    expect(sw.weakOf(Def).parseOrThrow({ qty: "10", colour: "red" })).toEqual(draft);
  });

  test("cyclic and very deep input fails", () => {
    const loop = {};
    loop.next = loop;
    expect(faults(codec("Tree").parse(loop))).toEqual(["maxDepth"]);
    let deep = null;
    for (let level = 0; level < 900; level++) deep = { next: deep };
    expect(codec("Tree").parse(deep)._tag).toBe("Right");
  });
});

describe("integers past 2^53", () => {
  const big = (type) => codec(type, { integers: "bigint" });

  test.each(["9007199254740993", "9007199254740992", "9223372036854775807", "-9223372036854775808"])("%s", (digits) => {
    for (const text of [digits, `"${digits}"`]) {
      expect(big("integer").stringify(valueOf(big("integer").parseJson(text)))).toBe(digits);
      expect(sw.issues(failure(codec("integer").parseJson(text)))[0].message).toContain("9007199254740991");
    }
  });

  test.each(["9223372036854775808", "9007199254740993.5", "9.007199254740993e15", "1.5"])("%s is refused", (text) => {
    expect(big("integer").parseJson(text)._tag).toBe("Left");
  });

  test("one that JSON.parse may have rounded is refused", () =>
    expect(big("integer").parse(2 ** 60)._tag).toBe("Left"));

  test("json keeps them, or refuses them", () => {
    const text = '{"a":[123456789012345678901]}';
    expect(big("json").stringify(valueOf(big("json").parseJson(text)))).toBe(text);
    expect(codec("json").parseJson(text)._tag).toBe("Left");
    expect(faults(big("json").parseJson("[9007199254740993,1e999]"))).toEqual(["1 type"]);
  });
});

describe("times", () => {
  test.each([
    ["2024-02-29T12:00:00Z", "2024-02-29T12:00:00Z"],
    ["2024-2-9 1:05", "2024-02-09T01:05:00Z"],
    ["2024-02-29 12:00:10 UTC", "2024-02-29T12:00:10Z"],
    ["2024-03-01T00:30+01", "2024-02-29T23:30:00Z"],
    ["2024-02-29T12:00:00.50-0130", "2024-02-29T13:30:00.5Z"],
    ["1969-12-31T23:59:59.999999999999+00:00", "1969-12-31T23:59:59.999999999999Z"],
    ["33-01-01T00:00:00.0000001Z", "0033-01-01T00:00:00.0000001Z"],
  ])("%s is %s", (text, normal) => {
    const Utc = codec("utc");
    const time = Utc.parseOrThrow(text);
    expect(time).toBeInstanceOf(Date);
    expect(Utc.encode(valueOf(Utc.strengthen(Utc.weaken(time))))).toBe(normal);
  });

  test.each([
    "2024-02-29",
    "2023-02-29T00:00Z",
    "2024-01-01t00:00z",
    "2024-01-01T25:61Z",
    "2024-01-366T00:00Z",
    "2024-01-01T00:00:00.0000000000001Z",
    "10000-01-01T00:00Z",
  ])("%s is refused", (text) => expect(faults(codec("utc").parse(text))).toEqual(["format"]));

  test("a range is exact to the picosecond", () => {
    expect(codec("Year").parse("2024-12-31T23:59:59Z")._tag).toBe("Right");
    expect(sw.formatFailure(failure(codec("Year").parse("2024-12-31T23:59:59.000000000001Z")))).toBe(
      "Year: must be no earlier than 2024-01-01T00:00:00Z and no later than 2024-12-31T23:59:59Z",
    );
  });
});

describe("the program's own types", () => {
  const own = schema(
    'l :: Link = basic string | "^h" with toUrl, fromUrl\np :: Page = record link :: Link on :: Switch',
  );
  const options = {
    external: { Switch: sw.boolean },
    conversions: { toUrl: (text) => new URL(text), fromUrl: (url) => url.href },
  };
  const { Page } = apiCodecs(own, options);

  test("a conversion runs after the filter, may fail, and leaves the wire alone", () => {
    const wire = { link: "https://example.com/", on: true };
    expect(Page.parseOrThrow(wire).link).toBeInstanceOf(URL);
    expect(Page.encode(Page.parseOrThrow(wire))).toEqual(wire);
    expect(faults(Page.parse({ link: "ftp://x", on: true }))).toEqual(["link pattern"]);
    expect(faults(parseWith(Page, { link: "h", on: true }, { enforceFilters: false }))).toEqual(["link convert"]);
    expect(Page.is(wire)).toBe(false);
  });

  test("an external codec keeps its own ways", () => {
    expect(faults(Page.parse({ link: "http://x", on: 1 }))).toEqual(["on type"]);
  });

  test("mistakes in the program throw by name", () => {
    expect(() => apiCodecs(own)).toThrow("schema:2:39: there is no type Switch");
    expect(() => apiCodecs(own, { ...options, conversions: {} })).toThrow("no function toUrl");
    expect(() => codec("Colur")).toThrow("did you mean Colour?");
  });
});

test("a chain of 5,000 types makes a codec", () => {
  const chain = Array.from(
    { length: 5000 },
    (_, n) => `p${n} :: T${n} = record x :: ? ${n < 4999 ? `T${n + 1}` : "string"}`,
  );
  expect(apiCodec(schema(chain.join("\n")), "T0").parseOrThrow({ x: {} })).toEqual({ x: { x: null } });
});
