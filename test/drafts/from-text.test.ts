import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import * as t from "io-ts";
import { NumberFromString } from "io-ts-types";
import * as sw from "strongweak";
import { apiCodec, parseApi } from "strongweak/api";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { toParameters } from "strongweak/openapi";
import { checkLaws } from "strongweak/testing";
import { expect, test, vi } from "vitest";
import { faults, onBothBackEnds, value, withSettings } from "../support/results.js";

const parse = (fields, query) => sw.fromText(sw.struct(fields)).parse(new URLSearchParams(query));
const read = (fields, query) => value(parse(fields, query));
const refused = (fields, query) => faults(parse(fields, query));

onBothBackEnds("fromText", () => {
  const rows = sw.array(sw.struct({ b: sw.int, c: sw.optional(sw.string) }));

  test("nests names in every spelling", () => {
    for (const query of ["a.b=1", "a[b]=1", 'a["b"]=1', "a=&a.b=1"]) {
      expect(read({ a: sw.struct({ b: sw.int }) }, query)).toEqual({ a: { b: 1 } });
    }
    for (const query of ["a.0.b=1&a.1.b=2", "a[1].b=2&a[0][b]=1", "a[].b=1&a[].b=2"]) {
      expect(read({ a: rows }, query)).toEqual({ a: [{ b: 1 }, { b: 2 }] });
    }
    for (const query of ["a=1&a=2", "a[]=1&a[]=2", "a[0]=1&a.1=2"]) {
      expect(read({ a: sw.array(sw.int) }, query)).toEqual({ a: [1, 2] });
    }
    expect(read({ a: sw.array(sw.int), s: sw.set(sw.string) }, "a=1&s=x,y")).toEqual({ a: [1], s: new Set(["x,y"]) });
  });

  test("reads wire keys, as they are written, and puts them in paths", () => {
    const fields = { name: sw.key("user.name", sw.email), ids: sw.key("ids[]", sw.array(sw.int)) };
    expect(read(fields, "user.name=a@b.c&ids[]=1&ids[]=2")).toEqual({ name: "a@b.c", ids: [1, 2] });
    expect(refused(fields, "name=a@b.c&ids[]=x")).toEqual(["user.name missing", "ids[].0 type"]);
    const table = sw.fromText(sw.dictionary(sw.string, sw.string));
    expect(value(table.parse({ "a.b": "1", a: "2", "c[": "3", "": "4" }))).toEqual({
      "a.b": "1",
      a: "2",
      "c[": "3",
      "": "4",
    });
  });

  test("refuses a repeated scalar, but takes the last of a boolean", () => {
    expect(refused({ a: sw.string, b: sw.optional(sw.int), c: sw.date }, "a=1&a=1&b=1&b=2&c.d=1")).toEqual([
      "a repeated",
      "b repeated",
      "c repeated",
    ]);
    expect(read({ a: sw.boolean, b: sw.literal(true) }, "a=on&a=off&b=0&b=1")).toEqual({ a: false, b: true });
    expect(refused({ a: sw.struct({ b: sw.int }) }, "a=1&a.b=1")).toEqual(["a type"]);
  });

  test("reads decimal numbers alone", () => {
    const number = (text) => sw.fromText(sw.struct({ n: sw.number })).parse({ n: text });
    const good = { "-1.5": -1.5, "+2": 2, "007": 7, ".5": 0.5, "1e3": 1000, "100000000000000000000": 1e20 };
    for (const [text, n] of Object.entries(good)) expect(value(number(text))).toEqual({ n });
    for (const text of ["0x10", "1,5", " ", " 1", "1_0", "Infinity", "NaN", "1e999", "9007199254740993", "٣", "1\n"]) {
      expect(faults(number(text)), text).toEqual(["n type"]);
    }
    expect(faults(number(""))).toEqual(["n missing"]);
    expect(read({ n: sw.int64, l: sw.literal(1, 2) }, "n=9007199254740993&l=2")).toEqual({
      n: 9007199254740993n,
      l: 2,
    });
  });

  test("reads booleans in any case", () => {
    const flags = { a: sw.array(sw.boolean) };
    expect(read(flags, "a=TRUE&a=1&a=On&a=yes").a).toEqual([true, true, true, true]);
    expect(read(flags, "a=False&a=0&a=OFF&a=no").a).toEqual([false, false, false, false]);
    expect(refused(flags, "a=2&a=y")).toEqual(["a.0 type", "a.1 type"]);
  });

  test("gives blanks the meaning that they have in a draft", () => {
    const Address = sw.struct({ city: sw.check(sw.string, { minLength: 1 }), zip: sw.int, main: sw.boolean });
    const fields = {
      a: sw.optional(sw.int),
      b: sw.withDefault(sw.int, 2),
      c: sw.nullable(sw.date),
      d: sw.optional(sw.string),
      e: sw.optional(Address),
      f: sw.optional(sw.array(sw.string)),
    };
    expect(read(fields, "a=&b=&c=&d=&e.city=&e.zip=&f=")).toStrictEqual({ b: 2, c: null, d: "" });
    expect(read(fields, "e.city=&e.zip=&e.main=0")).not.toHaveProperty("e");
    expect(refused(fields, "e.city=&e.zip=0&e.main=0")).toEqual(["e.city missing"]);
    expect(refused(fields, "e.city=Oslo&e.zip=")).toEqual(["e.zip missing"]);
  });

  test("takes what a form leaves out as unticked, and what an object leaves out as missing", () => {
    const Model = sw.struct({ a: sw.boolean, b: sw.array(sw.int), c: sw.struct({ d: sw.boolean }) });
    const unticked = { a: false, b: [], c: { d: false } };
    for (const input of [new URLSearchParams(), new FormData()]) {
      expect(value(sw.fromText(Model).parse(input))).toEqual(unticked);
    }
    expect(value(sw.fromText(Model, { form: true }).parse({}))).toEqual(unticked);
    for (const input of [{}, new Headers()]) {
      expect(faults(sw.fromText(Model).parse(input))).toEqual(["a missing", "b missing", "c missing"]);
    }
    const fields = { terms: sw.literal(true), some: sw.nonEmpty(sw.int), inner: sw.struct({ n: sw.int }) };
    expect(refused(fields, "")).toEqual(["terms literal", "some minItems", "inner missing"]);
    expect(read({ a: sw.optional(sw.boolean), b: sw.withDefault(sw.boolean, true) }, "")).toEqual({ b: true });
  });

  test("selects a variant by a tag of any type, and lets each member of a union read the text", () => {
    const member = (tag, n) => sw.struct({ tag: sw.key("t", sw.literal(tag)), n });
    const v = sw.variant("tag", [member(1, sw.int), member("x", sw.string), member(true, sw.boolean)]);
    expect(read({ v: sw.array(v) }, "v.0.t=1&v.0.n=1&v.1.t=x&v.1.n=1&v.2.t=on&v.2.n=1").v.map(({ n }) => n)).toEqual([
      1,
      "1",
      true,
    ]);
    expect(refused({ v }, "v.t=&v.n=1")).toEqual(["v.t missing"]);
    expect(read({ u: sw.array(sw.union([sw.literal("auto"), sw.int])) }, "u=auto&u=5")).toEqual({ u: ["auto", 5] });
  });

  test("runs a rule across fields beside other failures, at its wire key", () => {
    const test = vi.fn(({ a, b }) => a === b);
    const Model = sw.check(sw.struct({ a: sw.int, b: sw.key("again", sw.int), c: sw.int }), {
      needs: ["a", "b"],
      path: ["b"],
      test,
    });
    expect(faults(sw.fromText(Model).parse({ a: "1", again: "2", c: "" }))).toEqual(["c missing", "again test"]);
    expect(test.mock.calls).toEqual([[{ a: 1, b: 2 }]]);
  });

  test("refuses indices with gaps, however large", () => {
    for (const query of [
      "a[4000000000].b=1",
      "a.0.b=1&a.2.b=1",
      "a.-1.b=1",
      "a.01.b=1",
      "a.length=9",
      `a.${"9".repeat(400)}.b=1`,
    ]) {
      expect(refused({ a: rows }, query), query).toEqual(["a index"]);
    }
    expect(refused({ a: rows }, "a[].b=1&a[].b=2&a[].c=x")).toEqual(["a index"]);
    expect(read({ a: sw.tuple([sw.nullable(sw.int), sw.int]) }, "a.1=2")).toEqual({ a: [null, 2] });
  });

  test("pollutes no prototype", () => {
    const query = "__proto__.x=1&constructor.prototype.x=1&a[__proto__][x]=1&a[constructor][x]=1";
    const fields = { a: sw.dictionary(sw.string, sw.dictionary(sw.string, sw.int)) };
    expect(Object.keys(read(fields, query).a)).toEqual(["__proto__", "constructor"]);
    const kept = value(
      sw.withUnknownKeys(sw.fromText(sw.struct({})), "keep").parse(new URLSearchParams("__proto__=1&__proto__=2")),
    );
    expect(Object.getOwnPropertyDescriptor(kept, "__proto__").value).toEqual(["1", "2"]);
    expect([{}.x, Object.getPrototypeOf(kept)]).toEqual([undefined, Object.prototype]);
    expect(refused({ toString: sw.string }, "")).toEqual(["toString missing"]);
  });

  test("names an unknown key as it was given", () => {
    const Strict = sw.withUnknownKeys(sw.fromText(sw.struct({ a: sw.struct({ b: sw.int }) })), "reject");
    expect(faults(Strict.parse({ "a.b": "1", "a.c": "1", "x[0]": "1" }))).toEqual([
      "a.c unknownKey",
      "x[0] unknownKey",
    ]);
  });

  test("keeps the limits on depth and issues", () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ n: sw.optional(sw.int), a: sw.optional(Tree) }));
    const nested = (levels) => sw.fromText(Tree).parse({ [`${"a.".repeat(levels)}n`]: "1" });
    expect(nested(500)._tag).toBe("Right");
    expect(faults(nested(200_000))).toEqual(["maxDepth"]);
    expect(faults(withSettings({ maxDepth: 3 }, () => nested(3)))).toEqual(["maxDepth"]);
    expect(withSettings({ maxIssues: 2 }, () => refused({ a: sw.array(sw.int) }, "a=x&".repeat(50)))).toHaveLength(3);
  });

  test("reads each level of nested unions once", () => {
    const rule = vi.fn(() => true);
    const member = (tag) =>
      sw.struct({ a: sw.optional(Tree), n: sw.check(sw.int, { test: rule }), tag: sw.literal(tag) });
    const Tree = sw.lazy("Tree", () => sw.union([member("x"), member("y")]));
    const paths = Array.from({ length: 20 }, (_, level) => "a.".repeat(level));
    const fields = paths.flatMap((path) => [
      [`${path}n`, "1"],
      [`${path}tag`, "y"],
    ]);
    expect(sw.fromText(Tree).parse(new URLSearchParams(fields))._tag).toBe("Right");
    expect(rule).toHaveBeenCalledTimes(40);
  });

  test("gives files to instanceOf(File), and takes an empty file input for a blank", () => {
    const upload = sw.instanceOf(File);
    const Upload = sw.fromText(
      sw.struct({ one: upload, more: sw.array(upload), none: sw.optional(upload), text: sw.optional(sw.string) }),
    );
    const [file, empty] = [new File(["a"], "a.txt"), new File([], "")];
    const form = new FormData();
    for (const [name, part] of Object.entries({ one: file, more: empty, none: empty })) form.append(name, part);
    expect(value(Upload.parse(form))).toStrictEqual({ one: file, more: [] });
    expect(Upload.encode({ one: file, more: [file] })).toEqual({ one: file, "more.0": file });
    expect(faults(Upload.parse({ one: "a.txt", more: [file], text: file }))).toEqual(["one type", "text type"]);
  });

  test("reads process.env and Headers, and nothing that holds no fields", () => {
    vi.stubEnv("SHOP_PORT", "8080");
    const Env = sw.fromText(
      sw.struct({ port: sw.key("SHOP_PORT", sw.uint16), debug: sw.withDefault(sw.boolean, false) }),
    );
    expect(value(Env.parse(process.env))).toEqual({ port: 8080, debug: false });
    vi.unstubAllEnvs();
    expect(value(Env.parse(new Headers({ Shop_Port: "1", DEBUG: "on" })))).toEqual({ port: 1, debug: true });
    for (const input of [null, "SHOP_PORT=1", [], new Map(), 5]) expect(faults(Env.parse(input))).toEqual(["type"]);
  });

  test("encodes to one text for each name, and loses nothing", () => {
    const Model = sw.struct({
      id: sw.key("i", sw.int64),
      rows,
      none: sw.optional(sw.array(sw.string)),
      note: sw.nullable(sw.string),
      maybe: sw.optional(sw.nullable(sw.string)),
      table: sw.dictionary(sw.string, sw.array(sw.boolean)),
    });
    const strong = { id: 1n, rows: [{ b: 2 }], none: [], note: null, maybe: null, table: { "a.b": [true] } };
    const fields = { i: "1", "rows.0.b": "2", "none[]": "", "maybe.": "", 'table["a.b"].0': "true" };
    const Text = sw.fromText(Model);
    expect(Text.encode(strong)).toEqual(fields);
    expect(value(Text.parseJson(Text.stringify(strong)))).toEqual(strong);
    expect(value(decodeCbor(Text, encodeCbor(Text, strong)))).toEqual(strong);
    checkLaws(Text, { seed: 1, numRuns: 25 });
  });

  test("reads the codecs of a schema and of io-ts", () => {
    const schema = value(parseApi("o :: Order = record id :: integer  at :: ? utc  flags :: [boolean]"));
    for (const [integers, id] of [
      ["number", 5],
      ["bigint", 5n],
    ]) {
      const Order = sw.fromText(apiCodec(schema, "Order", { integers }));
      expect(value(Order.parse({ id: "5", at: "", flags: "on" }))).toEqual({ id, at: null, flags: [true] });
      checkLaws(Order, { seed: 1, numRuns: 20 });
    }
    const tagged = t.union([
      t.type({ k: t.literal(1) }),
      t.type({ k: t.literal(2), pair: t.tuple([t.Int, t.string]) }),
    ]);
    const both = t.intersection([
      t.strict({ a: t.Int, n: NumberFromString, tagged }),
      t.exact(t.partial({ a: t.number, b: t.number })),
    ]);
    const fields = { a: "1", n: "2", b: "", "tagged.k": "2", "tagged.pair": ["3", "4"] };
    expect(value(sw.fromText(sw.fromIoTs(both)).parse(fields))).toStrictEqual({
      a: 1,
      n: 2,
      tagged: { k: 2, pair: [3, "4"] },
    });
  });
});

test("a shape that text cannot carry is refused at definition, by name", () => {
  const inside = (codec) => () => sw.fromText(sw.struct({ a: sw.array(sw.struct({ meta: codec })) }));
  expect(inside(sw.json)).toThrow("fromText: field 'a.meta' holds json, which text cannot carry");
  expect(inside(sw.union([sw.string, sw.int]))).toThrow("in field 'a.meta', string takes any text, so Int must come");
  expect(inside(sw.union([sw.int, sw.string, sw.array(sw.int)]))).not.toThrow();
  expect(inside(sw.unknown)).toThrow("holds unknown");
  expect(inside(sw.instanceOf(URL))).toThrow("holds URL");
  expect(inside(sw.via(sw.string, sw.json, { decode: (text) => text, encode: JSON.stringify }))).not.toThrow();
  expect(() => sw.fromText(sw.array(sw.int))).toThrow("Array<Int> has no fields to name");
  expect(() => sw.fromText(sw.lazy("Late", () => sw.struct({ a: sw.json }))).parse({})).toThrow("field 'Late.a'");
});

test("one model parses a query and documents it", () => {
  const Query = sw.struct({ limit: sw.withDefault(sw.uint8, 20), tags: sw.array(sw.string) });
  expect(sw.toJsonSchema(sw.fromText(Query))).toEqual(sw.toJsonSchema(Query));
  expect(toParameters(sw.fromText(Query), "query")).toEqual(toParameters(Query, "query"));
  expect(toParameters(sw.fromText(Query), "query")[0].schema.type).toBe("integer");
});

test("Hono's validators take it", async () => {
  const Model = sw.struct({
    n: sw.uint8,
    tags: sw.array(sw.string),
    rows: sw.array(sw.struct({ on: sw.boolean, n: sw.int })),
  });
  const Form = sw.fromText(Model, { form: true });
  const app = new Hono()
    .get("/:n", sValidator("param", Form), (c) => c.json(c.req.valid("param")))
    .get("/", sValidator("query", Form), (c) => c.json(c.req.valid("query")))
    .post("/", sValidator("form", Form), (c) => c.json(c.req.valid("form")));
  const query = new URLSearchParams("n=5&tags[]=a&tags[]=b&rows[0].n=1");
  const multipart = new FormData();
  for (const [name, text] of query) multipart.append(name, text);
  const posted = [query, multipart].map((body) => app.request("/", { method: "POST", body }));
  for (const response of [app.request(`/?${query}`), ...posted]) {
    expect(await (await response).json()).toEqual({ n: 5, tags: ["a", "b"], rows: [{ on: false, n: 1 }] });
  }
  expect(await (await app.request("/7")).json()).toEqual({ n: 7, tags: [], rows: [] });
  expect((await (await app.request("/?n=1&n=2")).json()).error).toMatchObject([{ path: ["n"], code: "repeated" }]);
});
