import { runInNewContext } from "node:vm";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import * as sw from "strongweak";
import { apiCodec, parseApi } from "strongweak/api";
import { checkLaws } from "strongweak/testing";
import { expect, test, vi } from "vitest";
import { faults, onBothBackEnds, value, withSettings } from "../support/results.js";

const BLANKS = ["", null, undefined, NaN, new Date(NaN), runInNewContext("new Date(NaN)")];
const read = (codec, draft) => value(sw.fromDraft(codec, draft));
const refused = (codec, draft) => faults(sw.fromDraft(codec, draft));
const link = (strengthen = (text) => new URL(text)) =>
  sw.convert("Link", sw.string, { strengthen, weaken: (url) => url.href, is: (url) => url instanceof URL });

onBothBackEnds("fromDraft", () => {
  test("runs the rules beneath every rung, and names fields", () => {
    const Model = sw.struct({
      ages: sw.key("all_ages", sw.nonEmpty(sw.uint8)),
      kept: sw.chain(0, sw.uint8),
      port: sw.via(sw.string, sw.uint16, { decode: (text) => Number(text), encode: String }),
      site: link(),
    });
    expect(refused(Model, { ages: [300], kept: -1, port: 1e6, site: "x" })).toEqual([
      "ages.0 maximum",
      "kept minimum",
      "port maximum",
      "site convert",
    ]);
    expect(read(Model, { ages: [1], kept: 2, port: 3, site: "https://a.example/" }).site).toBeInstanceOf(URL);
  });

  test.each(BLANKS)("takes the blank %s as absent", (blank) => {
    const Model = sw.struct({
      left: sw.optional(sw.uint8),
      filled: sw.withDefault(sw.uint8, 7),
      nothing: sw.nullable(sw.email),
      site: sw.optional(link()),
    });
    expect(read(Model, { left: blank, filled: blank, nothing: blank, site: blank })).toStrictEqual({
      filled: 7,
      nothing: null,
    });
    const Required = sw.struct({ a: sw.email, b: sw.date, c: sw.literal("x"), d: sw.array(sw.int), e: Model });
    expect(refused(Required, { a: blank, b: blank, c: blank, d: blank, e: blank })).toEqual(
      ["a", "b", "c", "d", "e"].map((name) => `${name} missing`),
    );
    expect(refused(Required, blank)).toEqual(["missing"]);
  });

  test("keeps a blank that the codec accepts", () => {
    const Model = sw.struct({
      text: sw.withDefault(sw.string, "x"),
      note: sw.optional(sw.nullable(sw.string)),
      count: sw.withDefault(sw.nullable(sw.int), 1),
      any: sw.optional(sw.unknown),
    });
    const draft = { text: "", note: null, count: null, any: NaN };
    expect(read(Model, draft)).toStrictEqual(draft);
    expect(read(Model, { count: NaN })).toStrictEqual({ text: "x", count: 1 });
  });

  test("does not take a wrong value for a blank", () => {
    const Model = sw.struct({ a: sw.optional(sw.email), b: sw.withDefault(sw.uint8, 1), c: sw.nullable(sw.int) });
    expect(refused(Model, { a: " ", b: "5", c: false })).toEqual(["a format", "b type", "c type"]);
    expect(refused(sw.struct({ a: sw.optional(sw.array(sw.int)) }), { a: [null] })).toEqual(["a.0 missing"]);
    expect(refused(sw.check(sw.nullable(sw.int), { test: (n) => n !== null }), NaN)).toEqual(["missing"]);
  });

  test("finds blanks in every container", () => {
    const containers = (item) =>
      sw.struct({
        list: sw.array(item),
        pair: sw.tuple([sw.string, item]),
        map: sw.map(sw.string, item),
        set: sw.set(item),
        table: sw.dictionary(sw.string, item),
        one: sw.oneKey({ a: item, b: sw.string }),
      });
    const holed = [1];
    holed[2] = 3;
    const draft = {
      list: holed,
      pair: ["", NaN],
      map: new Map([["k", ""]]),
      set: new Set([NaN]),
      table: { k: undefined },
      one: { a: "" },
    };
    expect(refused(containers(sw.int), draft)).toEqual(
      ["list.1", "pair.1", "map.0.1", "set.0", "table.k", "one.a"].map((path) => `${path} missing`),
    );
    expect(read(containers(sw.nullable(sw.int)), draft)).toStrictEqual({
      list: [1, null, 3],
      pair: ["", null],
      map: new Map([["k", null]]),
      set: new Set([null]),
      table: { k: null },
      one: { a: null },
    });
  });

  test("leaves out an optional record that is wholly blank, and no other", () => {
    const Address = sw.struct({
      street: sw.check(sw.string, { minLength: 1 }),
      floor: sw.int,
      main: sw.boolean,
      lines: sw.array(sw.string),
      spot: sw.tuple([sw.number, sw.number]),
    });
    const blank = sw.blankDraft(Address);
    const Model = sw.struct({ a: sw.optional(Address), b: sw.nullable(Address) });
    expect(read(Model, { a: blank, b: blank })).toStrictEqual({ b: null });
    const inside = ["street", "floor", "spot.0", "spot.1"];
    expect(refused(Model, { a: { ...blank, main: true } })).toEqual(inside.map((path) => `a.${path} missing`));
    expect(refused(Model, { b: { ...blank, floor: 0 } })).toHaveLength(3);
    expect(refused(Address, blank)).toEqual(inside.map((path) => `${path} missing`));
    const Note = sw.struct({ note: sw.optional(sw.struct({ text: sw.string })) });
    expect(read(Note, { note: { text: "" } })).toEqual({ note: { text: "" } });
  });

  test("reports a blank tag as missing", () => {
    const Shape = sw.variant("kind", [
      sw.struct({ kind: sw.key("k", sw.literal("circle")), radius: sw.number }),
      sw.struct({ kind: sw.key("k", sw.literal("point")) }),
    ]);
    expect(refused(Shape, null)).toEqual(["missing"]);
    expect(refused(Shape, { kind: "", radius: 1 })).toEqual(["kind missing"]);
    expect(refused(Shape, { kind: "circle", radius: null })).toEqual(["radius missing"]);
    expect(read(sw.struct({ shape: sw.optional(Shape) }), { shape: { kind: null, radius: NaN } })).toStrictEqual({});
  });

  test("prefers the member of a union that takes a blank as it is", () => {
    const text = sw.struct({ x: sw.string });
    for (const x of [sw.withDefault(sw.int, 1), sw.optional(sw.int), sw.nullable(sw.int)]) {
      expect(read(sw.union([sw.struct({ x }), text]), { x: "" })).toEqual({ x: "" });
    }
    const Either = sw.union([sw.struct({ a: sw.nullable(sw.int), c: sw.int }), sw.struct({ c: sw.int })]);
    expect(read(Either, { c: 1 })).toStrictEqual({ c: 1 });
    expect(read(Either, { a: NaN, c: 1 })).toStrictEqual({ a: null, c: 1 });
    expect(read(sw.union([sw.int, sw.literal(null)]), "")).toBe(null);
  });

  test("runs a rule across fields beside other failures, on values and not on blanks", () => {
    const seen = [];
    const Signup = sw.check(sw.struct({ age: sw.uint8, password: sw.string, confirm: sw.optional(sw.email) }), {
      needs: ["password", "confirm"],
      path: ["confirm"],
      test: (fields) => (seen.push(fields), fields.password === fields.confirm),
    });
    expect(refused(Signup, { age: null, password: "a", confirm: "" })).toEqual(["age missing", "confirm test"]);
    expect(seen).toStrictEqual([{ password: "a" }]);
  });

  test("runs a user's function once for a value", () => {
    const rule = vi.fn((text) => text !== "");
    const strengthen = vi.fn((text) => new URL(text));
    const Name = sw.check(sw.string, { test: rule });
    const Model = sw.struct({ a: sw.optional(sw.struct({ name: Name })), b: sw.nullable(link(strengthen)) });
    expect(read(Model, { a: { name: "" }, b: "" })).toEqual({ b: null });
    expect([rule.mock.calls, strengthen.mock.calls]).toEqual([[[""]], [[""]]]);
  });

  test("gives a failure for anything at all", () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ n: sw.int, next: sw.optional(Tree) }));
    const cycle = { n: null };
    cycle.next = cycle;
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    const throwing = Object.defineProperty({}, "n", {
      enumerable: true,
      get() {
        throw new Error("secret");
      },
    });
    expect(refused(Tree, cycle)).toEqual(["maxDepth"]);
    expect(refused(Tree, { n: 1, next: throwing })).toEqual(["next.n unreadable"]);
    expect(refused(Tree, revoked.proxy)).toEqual(["unreadable"]);
    for (const junk of [Symbol("x"), () => {}, 5n, [], new Map(), "text"]) {
      expect(refused(Tree, { n: 1, next: junk })).toEqual(["next type"]);
    }
    const holes = withSettings({ maxIssues: 2 }, () => refused(sw.array(sw.int), new Array(4e9)));
    expect(holes).toEqual(["0 missing", "1 missing", "maxIssues"]);
    let deep = { n: 1, next: { n: null } };
    for (let level = 0; level < 900; level++) deep = { n: 1, next: deep };
    expect(Tree.is(read(Tree, deep))).toBe(true);
  });

  test("shares no date or bytes with the draft", () => {
    const draft = { at: new Date(0), data: new Uint8Array(1) };
    const strong = read(sw.struct({ at: sw.date, data: sw.bytes }), draft);
    draft.at.setTime(NaN);
    draft.data[0] = 1;
    expect(strong).toEqual({ at: new Date(0), data: new Uint8Array(1) });
  });

  test("reads the drafts of a schema's codec", () => {
    const schema = value(parseApi("o :: Order = record id :: integer  at :: ? utc  flags :: [boolean]"));
    const Order = apiCodec(schema, "Order");
    expect(sw.blankDraft(Order)).toEqual({ id: null, at: null, flags: [] });
    expect(refused(Order, sw.blankDraft(Order))).toEqual(["id missing"]);
    expect(read(Order, { id: 1, at: new Date(NaN) })).toEqual({ id: 1, at: null, flags: [] });
    checkLaws(Order, { seed: 1, numRuns: 20 });
  });

  test("reads the drafts of an io-ts type", () => {
    const Model = sw.fromIoTs(
      t.intersection([
        t.type({ id: t.Int, at: DateFromISOString, maybe: t.union([t.number, t.undefined]) }),
        t.partial({ rank: t.number, pair: t.tuple([t.number, t.string]) }),
      ]),
    );
    expect(refused(Model, sw.blankDraft(Model))).toEqual(["id missing", "at missing"]);
    const strong = read(Model, { id: 1, at: new Date(0), maybe: null, rank: null, pair: [null, ""] });
    expect(strong).toStrictEqual({ id: 1, at: new Date(0), maybe: undefined });
    const Stored = sw.draftOf(Model);
    expect(read(Model, value(Stored.parseJson(Stored.stringify(sw.toDraft(Model, strong)))))).toEqual(strong);
  });
});

test("checkLaws finds a model whose drafts are ambiguous", () => {
  const boxed = sw.convert("Boxed", sw.uint8, {
    strengthen: (n) => ({ n }),
    weaken: ({ n }) => n,
    is: (box) => typeof box?.n === "number",
  });
  const asText = sw.via(sw.string, sw.chain(0, boxed), { decode: (text) => Number(text), encode: String });
  expect(() => checkLaws(sw.union([sw.uint8, asText]), { seed: 1 })).toThrow("fromDraft(toDraft(x)) differs from x");
});
