import * as sw from "strongweak";
import { describe, expect, test } from "vitest";
import { judge, TARGETS } from "./ajv.js";

function schemaOf(codec, options?) {
  const { $schema: _, ...schema } = sw.toJsonSchema(codec, options);
  return schema;
}
const OPENAPI = { target: "openapi-3.0" };
const BYTE = { type: "integer", minimum: 0, maximum: 255 };
const named = (name, fields) => sw.describe(sw.struct(fields), { name });
const User = sw.record("User").field("age", sw.uint8).build();
const USER = { type: "object", properties: { age: BYTE }, required: ["age"] };

/** Ajv and the codec both accept `good` and both refuse `bad`, in every dialect. */
function expectVerdicts(codec, good, bad) {
  const expected = [...good.map(() => true), ...bad.map(() => false)];
  expect([...good, ...bad].map((data) => codec.parse(data)._tag === "Right")).toEqual(expected);
  for (const target of TARGETS)
    expect([...good, ...bad].map(judge(sw.toJsonSchema(codec, { target }), target)), target).toEqual(expected);
}

describe("rules", () => {
  test("become keywords, and formats", () => {
    const Tags = sw.check(sw.array(sw.check(sw.string, { maxLength: 2, pattern: "^\\p{L}", message: "m" })), {
      minItems: 1,
      uniqueItems: true,
    });
    expect(schemaOf(Tags)).toStrictEqual({
      type: "array",
      items: { type: "string", maxLength: 2, pattern: "^\\p{L}" },
      minItems: 1,
      uniqueItems: true,
    });
    expectVerdicts(Tags, [["a😀"]], [[], ["a", "a"], ["1"], ["abc"]]);
    const formats = [sw.email, sw.uuid, sw.url, sw.date].map((codec) => schemaOf(codec).format);
    expect(formats).toEqual(["email", "uuid", "uri", "date-time"]);
    expect(schemaOf(sw.bytes, OPENAPI).format).toBe("byte");
    expectVerdicts(sw.bytes, ["", "YQ=="], ["YQ", "Y Q="]);
  });

  test("all hold when they are stacked", () => {
    expect(schemaOf(sw.check(sw.uint8, { minimum: 1, maximum: 999 }))).toEqual({ ...BYTE, minimum: 1 });
    const twice = (base, first, second) => sw.check(sw.check(base, first), second);
    expectVerdicts(twice(sw.string, { pattern: /^a/ }, { pattern: /z$/ }), ["az"], ["a", "z"]);
    expectVerdicts(twice(sw.number, { multipleOf: 2 }, { multipleOf: 3 }), [6], [2, 3]);
    expect(schemaOf(twice(sw.number, { exclusiveMaximum: 5 }, { exclusiveMaximum: 9 })).exclusiveMaximum).toBe(5);
    const Whole = sw.nullable(sw.check(sw.refine("Small", sw.number, { maximum: 5 }), { integer: true }));
    expectVerdicts(sw.array(Whole), [[null, 5]], [[6], [0.5]]);
  });

  test("exclusive bounds are flags in OpenAPI 3.0, where the tighter bound stays", () => {
    const bounds = (rule) => schemaOf(sw.check(sw.uint8, rule), OPENAPI);
    expect(bounds({ exclusiveMinimum: 0 })).toStrictEqual({ ...BYTE, exclusiveMinimum: true });
    expect(bounds({ exclusiveMaximum: 9 })).toStrictEqual({ ...BYTE, maximum: 9, exclusiveMaximum: true });
    expect(bounds({ exclusiveMinimum: -1, exclusiveMaximum: 256 })).toStrictEqual(BYTE);
    expect(schemaOf(sw.check(sw.number, { exclusiveMinimum: 0 }))).toEqual({ type: "number", exclusiveMinimum: 0 });
  });

  test("about a converted value are not applied to its wire form", () => {
    const Padded = sw.via(sw.string, sw.string, { decode: (text) => text.trim(), encode: String });
    const Upper = sw.convert("Upper", sw.string, {
      strengthen: (text) => text.toUpperCase(),
      weaken: String,
      is: Boolean,
    });
    for (const base of [Padded, sw.union([Padded, sw.uuid]), sw.lazy("Padded", () => Padded)])
      expectVerdicts(sw.check(base, { maxLength: 1 }), [" a "], [1]);
    expectVerdicts(sw.check(Upper, { pattern: /^A$/ }), ["a"], [1]);
  });

  test.each([/^a$/i, /^a$/m, /a.b/s, RegExp("a\\-")])("the pattern %s is refused by name", (pattern) => {
    const Slug = sw.refine("Slug", sw.string, { pattern });
    expect(() => sw.toJsonSchema(sw.array(Slug))).toThrow(`Slug has no JSON Schema: ${pattern} must work`);
  });

  test("the flags that change no verdict are fine", () => {
    expectVerdicts(sw.check(sw.string, { pattern: /a\/b/dguy }), ["xa/b"], ["ab"]);
  });
});

describe("names", () => {
  test("become references, and the root is written in place", () => {
    const Team = named("Team", { lead: User, others: sw.array(User) });
    const team = (home) => ({
      type: "object",
      properties: { lead: { $ref: `#/${home}/User` }, others: { type: "array", items: { $ref: `#/${home}/User` } } },
      required: ["lead", "others"],
      [home]: { User: USER },
    });
    expect(TARGETS.map((target) => sw.toJsonSchema(Team, { target }))).toStrictEqual([
      { $schema: "https://json-schema.org/draft/2020-12/schema", ...team("$defs") },
      { $schema: "http://json-schema.org/draft-07/schema#", ...team("definitions") },
      team("definitions"),
    ]);
  });

  test("of the user's rungs count, and those of built-in ones do not", () => {
    const Age = sw.refine("Age", sw.refine("Inner", sw.uint8, { minimum: 1 }), { maximum: 150 });
    expect(schemaOf(sw.tuple([Age, sw.nonEmpty(sw.email), sw.set(sw.date)])).$defs).toEqual({
      Age: { type: "integer", minimum: 1, maximum: 150 },
    });
  });

  test("clash if two different models share one, which describe resolves", () => {
    const page = (item) => sw.record("Page").field("items", sw.array(item)).build();
    expect(() => sw.toJsonSchema(sw.tuple([page(sw.string), page(sw.number)]))).toThrow(
      "two different models are named 'Page'",
    );
    expect(() => sw.toJsonSchema(sw.array(page(page(sw.string))))).toThrow("'Page'");
    expect(Object.keys(schemaOf(sw.tuple([page(sw.string), page(sw.string)])).$defs)).toEqual(["Page"]);
    const renamed = sw.describe(page(sw.number), { name: "NumberPage" });
    expect(Object.keys(schemaOf(sw.tuple([page(sw.string), renamed])).$defs)).toEqual(["Page", "NumberPage"]);
  });

  test.each([
    ["billing/Plan", "billing~1Plan"],
    ["a~1 b%", "a~01%20b%25"],
    ["__proto__", "__proto__"],
  ])("%s is escaped in a pointer", (name, escaped) => {
    const schema = schemaOf(sw.array(named(name, { age: sw.uint8 })));
    expect(schema.items).toEqual({ $ref: `#/$defs/${escaped}` });
    expect(Object.entries(schema.$defs)).toEqual([[name, USER]]);
  });

  test("end recursion, wherever lazy stands", () => {
    const record = (self) => sw.record("Tree").field("kids", sw.array(self)).build();
    const Outer = sw.lazy("Tree", () => record(Outer));
    const Inner = record(sw.lazy("Tree", () => Inner));
    const Noted = sw.describe(record(sw.lazy("Tree", () => Noted)), { description: "A tree." });
    for (const Tree of [Outer, Inner, Noted]) {
      expect(Object.keys(schemaOf(sw.array(Tree)).$defs)).toEqual(["Tree"]);
      expectVerdicts(Tree, [{ kids: [{ kids: [] }] }], [{ kids: [{ kids: [1] }] }]);
    }
  });
});

describe("shapes", () => {
  test("null is accepted beside a named record and in an enum, and nothing sits beside $ref", () => {
    const Model = sw.struct({
      user: sw.nullable(User),
      mode: sw.nullable(sw.literal("on", "off")),
      noted: sw.withDefault(sw.describe(User, { description: "Who." }), { age: 1 }),
    });
    expectVerdicts(
      Model,
      [
        { user: null, mode: null },
        { user: { age: 1 }, mode: "on" },
      ],
      [
        { user: "", mode: null },
        { user: null, mode: "x" },
      ],
    );
    const reference = { $ref: "#/definitions/User" };
    expect(schemaOf(Model, OPENAPI).properties).toStrictEqual({
      user: { anyOf: [reference, { type: "string", nullable: true, enum: [null] }] },
      mode: { type: "string", nullable: true, enum: ["on", "off", null] },
      noted: { allOf: [reference], description: "Who.", default: { age: 1 } },
    });
    expect(schemaOf(Model, { target: "draft-07" }).properties.noted).not.toHaveProperty("$ref");
  });

  test("null is accepted wherever else it may stand", () => {
    const nulls = [sw.literal(null), sw.literal("a", null), sw.literal(1, "a", null), sw.nullable(sw.string)];
    for (const codec of [...nulls, ...nulls.map(sw.nullable)]) expectVerdicts(codec, [null], [true]);
  });

  test("a tuple has positions where the dialect has them", () => {
    const [text, flag] = [{ type: "string" }, { type: "boolean" }];
    const pair = { type: "array", minItems: 2, maxItems: 2 };
    expect(TARGETS.map((target) => schemaOf(sw.tuple([sw.string, sw.boolean]), { target }))).toStrictEqual([
      { ...pair, prefixItems: [text, flag] },
      { ...pair, items: [text, flag] },
      { ...pair, items: { anyOf: [text, flag] } },
    ]);
    expectVerdicts(sw.tuple([]), [[]], [[1]]);
  });

  test("unknown keys are refused only where the codec refuses them", () => {
    expectVerdicts(User, [{ age: 1, more: 1 }], []);
    expectVerdicts(sw.withUnknownKeys(sw.array(User), "reject"), [[{ age: 1 }]], [[{ age: 1, more: 1 }]]);
    expectVerdicts(sw.oneKey({ a: sw.uint8, b: sw.uint8 }), [{ b: 1 }], [{}, { a: 1, b: 1 }, { a: 1, c: 1 }]);
  });

  test("a value that has no JSON form is refused, unless via gives it one", () => {
    expect(() => sw.toJsonSchema(sw.struct({ link: sw.instanceOf(URL) }))).toThrow("URL has no JSON Schema");
    const Link = sw.via(sw.url, sw.instanceOf(URL), { decode: (href) => new URL(href), encode: String });
    expect(schemaOf(Link)).toEqual({ type: "string", format: "uri" });
  });
});

describe("views and notes", () => {
  const Job = sw.struct({
    startsAt: sw.withDefault(sw.key("starts_at", sw.date), new Date(0)),
    note: sw.optional(sw.string),
  });

  test("a field with a default is optional in a request and required in a response, in wire form", () => {
    const properties = {
      starts_at: { type: "string", format: "date-time", default: "1970-01-01T00:00:00.000Z" },
      note: { type: "string" },
    };
    expect(schemaOf(Job)).toStrictEqual({ type: "object", properties });
    expect(schemaOf(Job, { view: "response" })).toStrictEqual({ type: "object", properties, required: ["starts_at"] });
  });

  test("a bigint may be a number in a request only", () => {
    expectVerdicts(sw.int64, ["-5", 5], ["5.0", 0.5]);
    expect(["5", 5].map(judge(sw.toJsonSchema(sw.int64, { view: "response" })))).toEqual([true, false]);
  });

  test("descriptions, examples in wire form and deprecation are kept", () => {
    const Id = sw.describe(sw.describe(sw.uint64, { description: "An id.", examples: [1n, 2n] }), { deprecated: true });
    const notes = { description: "An id.", deprecated: true };
    expect(schemaOf(Id)).toMatchObject({ ...notes, examples: ["1", "2"] });
    expect(schemaOf(Id, OPENAPI)).toMatchObject({ ...notes, example: "1" });
  });

  test("a schema is the caller's to change", () => {
    const Mode = sw.struct({ mode: sw.literal("on"), name: sw.string });
    const before = JSON.stringify(sw.toJsonSchema(Mode));
    const { properties } = sw.toJsonSchema(Mode);
    properties.mode.enum.push("off");
    properties.name.type = "number";
    expect(JSON.stringify(sw.toJsonSchema(Mode))).toBe(before);
  });

  test("wrong arguments are named", () => {
    expect(() => sw.toJsonSchema(Job, { target: "draft-04" })).toThrow("the target must be one of draft-2020-12,");
    expect(() => sw.toJsonSchema(Job, { view: "value" })).toThrow('must be "request" or "response"');
    expect(() => sw.toJsonSchema({})).toThrow("toJsonSchema's codec must be a strongweak codec");
  });
});

test("a long chain of named models does not exhaust the stack", () => {
  let link = sw.struct({});
  for (let count = 0; count < 5000; count++) link = sw.record(`Link${count}`).field("next", link).build();
  expect(Object.keys(sw.toJsonSchema(link).$defs)).toHaveLength(4999);
});
