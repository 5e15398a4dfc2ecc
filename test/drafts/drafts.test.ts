import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { checkLaws } from "strongweak/testing";
import { expect, test, vi } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

const Shape = sw.variant("kind", [
  sw.struct({ kind: sw.literal("circle"), radius: sw.number }),
  sw.struct({ kind: sw.literal("label"), text: sw.string }),
]);

test("blankDraft gives each field its blank, or a fresh default", () => {
  const Sum = sw.lazy("Sum", () => sw.union([sw.tuple([Sum, Sum]), sw.string]));
  const Model = sw.struct({
    text: sw.key("t", sw.email),
    flag: sw.boolean,
    terms: sw.literal(true),
    list: sw.nonEmpty(sw.int),
    pair: sw.tuple([sw.string, sw.date]),
    map: sw.map(sw.int, sw.int),
    table: sw.dictionary(sw.string, sw.int),
    inner: sw.struct({ n: sw.int64, left: sw.optional(sw.string), note: sw.nullable(sw.string) }),
    shape: Shape,
    sum: Sum,
    since: sw.withDefault(sw.date, new Date(0)),
  });
  expect(sw.blankDraft(Model)).toStrictEqual({
    text: "",
    flag: false,
    terms: null,
    list: [],
    pair: ["", null],
    map: new Map(),
    table: {},
    inner: { n: null, note: null },
    shape: null,
    sum: "",
    since: new Date(0),
  });
  expect(sw.blankDraft(Model).since).not.toBe(sw.blankDraft(Model).since);
});

test("toDraft copies what unknown holds, and shares only what it cannot copy", () => {
  const held = { buffer: Buffer.from("a"), file: new Blob([]), link: new URL("https://a.example/"), at: [new Date(0)] };
  const draft = sw.toDraft(sw.unknown, held);
  expect(draft).toStrictEqual(held);
  expect([draft.file === held.file, draft.link === held.link, draft.at[0] === held.at[0]]).toEqual([
    true,
    false,
    false,
  ]);
  draft.buffer[0] = 0;
  expect(held.buffer.toString()).toBe("a");
  held.self = held;
  expect(() => sw.toDraft(sw.unknown, held)).toThrow(sw.FailureError);
});

onBothBackEnds("edit", () => {
  const Owner = sw.struct({
    pets: sw.nonEmpty(sw.struct({ legs: sw.uint8 })),
    at: sw.date,
    age: sw.optional(sw.uint8),
  });
  const owner = () => Owner.parseOrThrow({ pets: [{ legs: 255 }], at: "2001-01-01T00:00:00Z" });

  test("changes a copy and checks all of it", () => {
    const before = owner();
    const after = value(sw.edit(Owner, before, (copy) => (copy.pets[0].legs--, copy.at.setUTCFullYear(2002))));
    expect([after.pets[0].legs, after.at.getUTCFullYear()]).toEqual([254, 2002]);
    expect(before).toEqual(owner());
    expect(faults(sw.edit(Owner, before, (copy) => copy.pets[0].legs++))).toEqual(["pets.0.legs maximum"]);
  });

  test("does not drop a miscalculation as a blank, nor wait for a promise", () => {
    expect(faults(sw.edit(Owner, owner(), (copy) => copy.age++))).toEqual(["age type"]);
    expect(() => sw.edit(Owner, owner(), async () => {})).toThrow("must not be asynchronous");
  });

  test("throws rather than lose a change that is returned, but lets a part of the copy be returned", () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ size: sw.uint8, kids: sw.array(Tree) }));
    const tree = Tree.parseOrThrow({ size: 1, kids: [{ size: 2, kids: [] }] });
    expect(() => sw.edit(Tree, tree, (copy) => ({ ...copy, size: 3 }))).toThrow("change the copy in place");
    expect(value(sw.edit(Tree, tree, (copy) => copy.kids.pop()))).toEqual({ size: 1, kids: [] });
    expect(value(sw.edit(Tree, tree, (copy) => Object.assign(copy, { size: 1 })))).toEqual(tree);
  });
});

onBothBackEnds("draftOf", () => {
  function stored(codec, draft) {
    const Stored = sw.draftOf(codec);
    const back = value(Stored.parseJson(Stored.stringify(draft)));
    expect(value(decodeCbor(Stored, encodeCbor(Stored, draft)))).toStrictEqual(back);
    return back;
  }

  test("stores every blank as the one that the type has", () => {
    const Model = sw.struct({
      n: sw.uint8,
      at: sw.date,
      plan: sw.literal("a"),
      terms: sw.literal(true),
      text: sw.email,
      list: sw.array(sw.int),
      left: sw.optional(sw.int),
      filled: sw.withDefault(sw.int, 5),
    });
    const draft = { n: NaN, at: new Date(NaN), plan: "", terms: false, text: null, list: undefined, filled: NaN };
    const blank = { n: null, at: null, plan: null, terms: null, text: "", list: [] };
    expect(stored(Model, draft)).toStrictEqual({ ...blank, filled: null });
    expect(value(sw.draftOf(Model).parse({}))).toStrictEqual({ ...blank, filled: 5 });
    expect(faults(sw.draftOf(Model).parse({ list: 5, text: 5 }))).toEqual(["text type", "list type"]);
  });

  test("stores what breaks any rule, without calling the user's functions", () => {
    const encode = vi.fn(String);
    const Model = sw.struct({
      ages: sw.nonEmpty(sw.via(sw.string, sw.uint8, { decode: (text) => Number(text), encode })),
      at: sw.date,
      rows: sw.set(sw.struct({ n: sw.int })),
      table: sw.dictionary(sw.uuid, sw.int64),
      shapes: sw.array(Shape),
    });
    const draft = {
      ages: [300, -Infinity, null],
      at: new Date("+012345-01-01T00:00:00Z"),
      rows: new Set([{ n: null }, { n: null }]),
      table: { "": 2n ** 70n },
      shapes: [null, { kind: null, text: "a" }, { kind: "circle", radius: null }],
    };
    expect(stored(Model, draft)).toStrictEqual(draft);
    expect(encode).not.toHaveBeenCalled();
  });

  test("stores a variant whose tag has just been changed", () => {
    expect(stored(Shape, { kind: "label", radius: 1 })).toEqual({ kind: "label", text: "" });
  });

  test("keeps apart the members of a union that only their rules told apart", () => {
    const Model = sw.array(sw.union([sw.uuid, sw.date, sw.int64, sw.nonEmpty(sw.int), sw.set(sw.email)]));
    const draft = ["2001-01-01T00:00:00.000Z", new Date(0), "5", 5n, [], new Set()];
    expect(stored(Model, draft)).toStrictEqual(draft);
    expect(stored(Model, [new Set([null]), [NaN]])).toStrictEqual([new Set([""]), [null]]);
  });

  test("stores an instance through its via", () => {
    const Link = sw.via(sw.string, sw.instanceOf(URL), { decode: (text) => new URL(text), encode: String });
    expect(stored(sw.array(Link), [new URL("https://a.example/"), null])).toEqual([
      new URL("https://a.example/"),
      null,
    ]);
  });

  test("stores a file as a blank", () => {
    expect(stored(sw.struct({ file: sw.instanceOf(File) }), { file: new File(["a"], "a") })).toEqual({ file: null });
  });

  test("is a codec like any other", () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ at: sw.key("t", sw.date), shape: Shape, kids: sw.array(Tree) }));
    expect(sw.toJsonSchema(sw.draftOf(Tree)).$defs).toHaveProperty("TreeDraft.properties.t");
    checkLaws(sw.draftOf(sw.struct({ at: sw.date, n: sw.optional(sw.uint8), tags: sw.set(sw.email) })), { seed: 1 });
  });
});

onBothBackEnds("draftSchema", () => {
  const rule = vi.fn((name) => name.length > 2);
  const Signup = sw.check(
    sw.struct({
      name: sw.key("user", sw.refine("Name", sw.string, { test: rule })),
      age: sw.uint8,
      site: sw.optional(sw.url),
      plan: sw.withDefault(sw.literal("free", "paid"), "free"),
      again: sw.string,
    }),
    { needs: ["name", "again"], path: ["again"], test: ({ name, again }) => name === again },
  );
  const good = { name: "ada", age: 1, site: "", plan: null, again: "ada" };
  const said = ({ issues }) => issues.map(({ path, message }) => `${path.join(".")} ${message}`);
  const validate = async (checks, draft) => sw.draftSchema(Signup, { checks })["~standard"].validate(draft);

  test("is synchronous without checks", () => {
    const schema = sw.draftSchema(Signup)["~standard"];
    expect(schema.validate(good)).toEqual({ value: { name: "ada", age: 1, plan: "free", again: "ada" } });
    expect(said(schema.validate({ ...good, age: NaN, again: "" }))).toEqual(["age is missing", "again is not valid"]);
  });

  test("checks the valid fields beside the issues of others, and runs each rule once", async () => {
    const checks = { name: async (name) => `${name} is taken`, plan: (plan) => `${plan} is full` };
    rule.mockClear();
    expect(said(await validate(checks, { ...good, age: 300 }))).toEqual([
      "age must be at most 255",
      "name ada is taken",
      "plan free is full",
    ]);
    expect(rule).toHaveBeenCalledTimes(1);
    expect(await validate({ name: async () => undefined }, good)).toHaveProperty("value.plan", "free");
  });

  test("does not check a field that is absent or has an issue", async () => {
    const check = vi.fn();
    await validate({ name: check, site: check }, { ...good, name: "a" });
    await validate({ again: check }, { ...good, again: "x" });
    await validate({ name: check }, null);
    expect(check).not.toHaveBeenCalled();
  });

  test("lets nothing pass but undefined", async () => {
    const throwing = () => {
      throw new Error("secret");
    };
    for (const name of [throwing, async () => throwing()]) {
      expect(said(await validate({ name }, good))).toEqual(["name could not be checked"]);
    }
    for (const answer of [false, true, "", null]) {
      expect(said(await validate({ name: () => answer }, good))).toEqual(["name is not valid"]);
    }
  });

  test("keeps calls apart that overlap", async () => {
    const schema = sw.draftSchema(Signup, { checks: { name: async (name) => name } })["~standard"];
    const results = await Promise.all(["ada", "bob"].map((name) => schema.validate({ ...good, name, again: name })));
    expect(results.map(said)).toEqual([["name ada"], ["name bob"]]);
  });

  test("checks the top of a recursive model alone", async () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ name: sw.string, kids: sw.array(Tree) }));
    const schema = sw.draftSchema(Tree, { checks: { name: (name) => name } })["~standard"];
    expect(said(await schema.validate({ name: "top", kids: [{ name: "kid", kids: [] }] }))).toEqual(["name top"]);
  });

  test("refuses a check that would never run", () => {
    expect(() => sw.draftSchema(Signup, { checks: { user: () => undefined } })).toThrow("has no field 'user'");
    expect(() => sw.draftSchema(Signup, { checks: { name: "x" } })).toThrow("must be a function");
  });
});
