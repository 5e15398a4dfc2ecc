import * as t from "io-ts";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const cents = () =>
  sw.convert("Cents", sw.number, { strengthen: (euros) => euros * 100, weaken: (n) => n / 100, is: Number.isInteger });
const line = () => sw.struct({ sku: sw.key("SKU", sw.string), quantity: sw.key("qty", sw.withDefault(sw.uint8, 1)) });

onBothBackEnds("make", () => {
  test("it goes by field names, fills in defaults at any depth, and copies", () => {
    const given = { lines: [{ sku: "a" }, { sku: "b", quantity: undefined }, { sku: "c", quantity: 3 }] };
    const made = value(sw.make(sw.struct({ lines: sw.nonEmpty(line()) }), given));
    expect(made.lines.map(({ quantity }) => quantity)).toEqual([1, 1, 3]);
    expect(made.lines[2]).not.toBe(given.lines[2]);
  });

  test("nothing is a blank, and no key is lost", () => {
    for (const quantity of [NaN, null, ""])
      expect(faults(sw.make(line(), { sku: "", quantity }))).toEqual(["quantity type"]);
    expect(faults(sw.make(sw.array(line()), [{ SKU: "a" }]))).toEqual(["0.sku missing", "0.SKU unknownKey"]);
    expect(value(sw.make(sw.withUnknownKeys(line(), "keep"), { sku: "a", x: 1 }))).toEqual({
      sku: "a",
      quantity: 1,
      x: 1,
    });
    expect(faults(sw.make(sw.fromIoTs(t.strict({ a: t.number })), { a: 1, b: 2 }))).toEqual(["b unknownKey"]);
    expect(value(sw.make(sw.fromIoTs(t.type({ a: t.number })), { a: 1, b: 2 }))).toEqual({ a: 1, b: 2 });
  });

  test("it runs the rules beneath rungs and across fields", () => {
    const Range = sw.check(sw.struct({ low: sw.withDefault(sw.uint8, 5), high: sw.uint8, name: sw.string }), {
      needs: ["low", "high"],
      path: ["high"],
      test: ({ low, high }) => low <= high,
    });
    expect(faults(sw.make(sw.nonEmpty(Range), [{ high: 1, name: 0 }]))).toEqual(["0.name type", "0.high test"]);
  });

  test("a carrier is checked and not converted again, and weakest puts one into an edit", () => {
    const Cents = cents();
    const Item = sw.struct({ price: Cents, tags: sw.array(sw.string) });
    const item = Item.parseOrThrow({ price: 2, tags: ["a"] });
    expect(value(sw.make(Item, { ...item })).price).toBe(200);
    expect(faults(sw.make(Item, { ...item, price: 0.5 }))).toEqual(["price type"]);
    const edited = sw.edit(sw.array(Item), [], (items) => {
      items.push(sw.weakest(Item, item));
      items[0].tags.push("b");
    });
    expect([value(edited), item.tags]).toEqual([[{ price: 200, tags: ["a", "b"] }], ["a"]]);
  });

  test("a tag gets its default, and a member of a union that needs none wins", () => {
    const Shape = sw.variant("kind", [
      sw.struct({ kind: sw.literal("b") }),
      sw.struct({ kind: sw.withDefault(sw.literal("a"), "a"), n: sw.uint8 }),
    ]);
    expect(value(sw.make(Shape, { n: 1 }))).toEqual({ kind: "a", n: 1 });
    expect(value(sw.make(sw.union([line(), sw.struct({ sku: sw.string })]), { sku: "a" }))).toEqual({ sku: "a" });
  });

  test("a cycle is a failure", () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ kids: sw.array(Tree) }));
    const cycle = { kids: [] };
    cycle.kids.push(cycle);
    expect(sw.make(Tree, cycle)._tag).toBe("Left");
  });

  test("an id has the wire form and the schema of its base, and one step takes every rung off", () => {
    const Id = sw.id("Customer", sw.check(sw.natural, { minimum: 1 }));
    expect(sw.toJsonSchema(Id)).toEqual(sw.toJsonSchema(sw.check(sw.natural, { minimum: 1 })));
    expect([faults(Id.strengthen(0.5))[0], faults(Id.strengthen(0))]).toEqual(["integer", ["minimum"]]);
    expect(sw.weakOf(Id).is(-0.5)).toBe(true);
    expect(sw.weakOf(sw.nonEmpty(Id)).is([0])).toBe(false);
    expect(() => sw.id(sw.uuid)).toThrow("id needs a name first");
  });
});

test("toWirePaths gives the paths that parse would", () => {
  const member = (key, more) => sw.struct({ n: sw.key(key, sw.uint8), ...more });
  const tagged = (tag) => member(`n_${tag}`, { tag: sw.key("TAG", sw.literal(tag)) });
  const cases = [
    [sw.map(sw.string, line()), new Map([["a", { sku: 1, quantity: 1 }]]), "0.1.SKU"],
    [sw.dictionary(sw.string, sw.nullable(line())), { sku: { quantity: 1 } }, "sku.SKU"],
    [sw.variant("tag", [tagged("a"), tagged("b")]), { tag: "b", n: 300 }, "n_b"],
    [sw.variant("tag", [tagged("a")]), { tag: "c" }, "TAG"],
    [sw.union([member("x", { a: sw.string }), member("y", { b: sw.string })]), { n: 300, b: "" }, "y"],
    [sw.oneKey({ one: sw.tuple([line()]) }), { one: [{ sku: "", quantity: -1 }] }, "one.0.qty"],
    [sw.struct({ v: sw.key("V", sw.via(sw.string, line(), { decode: () => ({}), encode: String })) }), { v: {} }, "V"],
    [sw.struct({ v: sw.jsonText(line()) }), { v: {} }, "v.SKU"],
    [line(), { sku: "", extra: 1 }, "extra"],
  ];
  for (const [codec, given, path] of cases) {
    const paths = sw
      .issues(sw.toWirePaths(codec, given, failure(sw.make(codec, given))))
      .map((one) => one.path.join("."));
    expect(paths.filter(Boolean)).toEqual([path]);
  }
});

onBothBackEnds("values held as text", () => {
  test("jsonText loses no digit, and its failures lead into the text", () => {
    const Row = sw.struct({ data: sw.jsonText(sw.struct({ id: sw.asJsonNumber(sw.int64), size: sw.number })) });
    const wire = { data: '{"id":9007199254740993,"size":100000000000000000000}' };
    expect(Row.parseOrThrow(wire)).toEqual({ data: { id: 9_007_199_254_740_993n, size: 1e20 } });
    expect(Row.encode(Row.parseOrThrow(wire))).toEqual(wire);
    expect(faults(Row.parse({ data: '{"id":1,"size":"big"}' }))).toEqual(["data.size type"]);
    expect(faults(Row.parse({ data: "{" }))).toEqual(["data syntax"]);
    expect(faults(Row.parse({ data: {} }))).toEqual(["data type"]);
    expect(sw.jsonText(sw.json).parseOrThrow('{"_tag":"Left","left":"x"}')).toEqual({ _tag: "Left", left: "x" });
  });

  test("separated reads numbers and words, and refuses what would not come back", () => {
    const [Ports, Words] = [sw.separated(sw.uint16, ","), sw.separated(sw.string, ",")];
    expect(["", " ", "80 , 443"].map(Ports.parseOrThrow)).toEqual([[], [], [80, 443]]);
    for (const text of ["80,", "0x50", "70000", "80 443"]) expect(Ports.parse(text)._tag).toBe("Left");
    expect(sw.separated(sw.number, ",").parse("9007199254740993")._tag).toBe("Left");
    expect(Words.parseOrThrow("1,true,,a b")).toEqual(["1", "true", "", "a b"]);
    for (const list of [["a,b"], [""], [" a"]]) {
      expect(faults(sw.make(Words, list))).toEqual(["test"]);
      expect(() => Words.encode(list)).toThrow(sw.FailureError);
    }
    const Ids = sw.separated(sw.asJsonNumber(sw.int64), " ");
    expect(Ids.encode(Ids.parseOrThrow("1 9007199254740993"))).toBe("1 9007199254740993");
    expect(() => sw.separated(sw.string, "")).toThrow("needs the separator");
  });

  test("both work beneath fromText", () => {
    const Env = sw.fromText(
      sw.struct({ ports: sw.separated(sw.uint16, ","), db: sw.jsonText(sw.struct({ n: sw.uint8 })) }),
    );
    expect(Env.parseOrThrow({ ports: "1,2", db: '{"n":3}' })).toEqual({ ports: [1, 2], db: { n: 3 } });
  });
});
