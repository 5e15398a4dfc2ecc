import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

onBothBackEnds("sums", () => {
  const x = () => sw.struct({ x: sw.number });
  const xy = () => sw.struct({ x: sw.number, y: sw.uint8 });

  test("a union loses no key that a later member keeps, at any depth and in any operation", () => {
    const both = { x: 1, y: 2 };
    const cases = [
      [sw.union([x(), xy()]), both],
      [sw.union([sw.array(x()), sw.array(xy())]), [both]],
      [sw.union([sw.struct({ in: sw.union([x(), sw.string]) }), sw.struct({ in: xy() })]), { in: both }],
    ];
    for (const [codec, data] of cases) {
      expect([value(codec.parse(data)), value(codec.strengthen(data)), codec.weaken(data), codec.encode(data)]).toEqual(
        [data, data, data, data],
      );
    }
    expect(value(cases[0][0].parse({ ...both, z: 3 }))).toEqual(both);
  });

  test("a member that declares a key beats one that would keep it as unknown", () => {
    const codec = sw.withUnknownKeys(sw.union([x(), sw.struct({ x: sw.number, y: sw.date })]), "keep");
    expect(value(codec.parse({ x: 1, y: "1970-01-01T00:00:00Z" })).y).toEqual(new Date(0));
  });

  test("a record does not capture a set that has its field", () => {
    expect(sw.union([sw.struct({ size: sw.number }), sw.set(sw.string)]).encode(new Set(["a"]))).toEqual(["a"]);
  });

  test("a union takes the first match", () => {
    const text = "2020-01-01T00:00:00Z";
    expect(value(sw.union([sw.date, sw.string]).parse(text))).toEqual(new Date(text));
    expect(value(sw.union([sw.string, sw.date]).parse(text))).toBe(text);
  });

  test("a union writes a value with its own member", () => {
    expect(sw.union([sw.boolean, sw.partial(x()), sw.date]).encode(new Date(0))).toBe("1970-01-01T00:00:00.000Z");
    const short = sw.check(sw.struct({ n: sw.key("short", sw.string) }), { test: ({ n }) => n.length < 2 });
    const codec = sw.union([short, sw.struct({ n: sw.key("long", sw.string) })]);
    expect([codec.encode({ n: "a" }), codec.encode({ n: "ab" })]).toEqual([{ short: "a" }, { long: "ab" }]);
  });

  test("a union's failure is that of the only possible member, or the closest", () => {
    const codec = sw.union([sw.string, sw.struct({ a: sw.number }), xy(), sw.array(sw.number)]);
    expect(faults(codec.parse([1, "2"]))).toEqual(["1 type"]);
    expect(faults(codec.parse({ x: "1", y: 300 }))).toEqual(["union", "x type", "y maximum"]);
    expect(sw.issues(failure(sw.union([sw.string, sw.date, sw.uint8]).parse(null)))[0].message).toBe(
      "must match string, Date or Uint8",
    );
  });

  test("strengthening a union checks what tells its members apart", () => {
    const codec = sw.union([
      sw.nonEmpty(sw.struct({ v: sw.key("mail", sw.email) })),
      sw.array(sw.struct({ v: sw.uuid })),
    ]);
    expect(faults(codec.strengthen([{ v: "neither" }]))).toEqual(["union", "0.v format"]);
  });

  test("a literal lists its choices in one message", () => {
    expect(sw.issues(failure(sw.literal("on", "off").parse("auto")))).toEqual([
      { path: [], code: "literal", message: 'must be "on" or "off"', params: { values: ["on", "off"] } },
    ]);
  });

  test("a variant reports its tag, or else only the chosen branch", () => {
    const member = (kind, fields) => sw.struct({ kind: sw.key("type", sw.literal(kind)), ...fields });
    const codec = sw.variant("kind", [
      member("card", { last4: sw.string }),
      sw.lazy("Cash", () => member("cash", { sum: sw.uint8 })),
    ]);
    expect(faults(codec.parse({ type: "card", last4: 1 }))).toEqual(["last4 type"]);
    expect(faults(codec.parse({ type: "gold" }))).toEqual(["type literal"]);
    expect(faults(codec.parse({}))).toEqual(["type missing"]);
    expect(faults(codec.parse(null))).toEqual(["type"]);
    expect(faults(codec.strengthen({ kind: "cash", sum: -1 }))).toEqual(["sum minimum"]);
    expect(() => codec.encode({ kind: "gold" })).toThrow('must be "card" or "cash"');
  });

  test("oneKey wants exactly one known key", () => {
    const codec = sw.oneKey({ card: sw.string, cash: sw.uint8 });
    for (const input of [{}, { gold: 1 }, { card: "a", cash: 1 }, { toString: 1 }])
      expect(faults(codec.parse(input))).toEqual(["oneKey"]);
    expect(faults(codec.parse({ cash: 300 }))).toEqual(["cash maximum"]);
    expect(codec.encode({ secret: 1, cash: 1 })).toEqual({ cash: 1 });
  });

  test("option and either keep fp-ts's shape, so they nest", () => {
    const nested = { _tag: "Some", value: { _tag: "Right", right: { _tag: "None" } } };
    const codec = sw.option(sw.either(sw.string, sw.option(sw.number)));
    expect(value(codec.parse(nested))).toEqual(nested);
    expect(faults(codec.parse(null))).toEqual(["type"]);
  });
});
