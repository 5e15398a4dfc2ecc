import { left, right } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const link = () =>
  sw.convert("Link", sw.url, {
    strengthen: (text) => (text.startsWith("https") ? right(new URL(text)) : left("must use https")),
    weaken: (url) => url.href,
    is: (url) => url instanceof URL,
  });

onBothBackEnds("strength", () => {
  test("strengthen skips what the weak type proves, and runs the rest", () => {
    const ran = [];
    const noting = (name) => ({ test: () => ran.push(name) > 0 });
    const inner = sw.refine("Inner", sw.check(sw.string, noting("under a rung")), noting("inner"));
    const codec = sw.struct({
      stacked: sw.refine("Outer", inner, noting("outer")),
      list: sw.nonEmpty(inner),
      kept: sw.chain(0, inner),
      checked: sw.nonEmpty(sw.check(sw.string, noting("check"))),
    });
    value(codec.strengthen({ stacked: "a", list: ["a"], kept: "a", checked: ["a"] }));
    expect(ran).toEqual(["outer", "check"]);
  });

  test("paths use wire keys after parse and field names after strengthen", () => {
    const codec = sw.struct({ fullAge: sw.key("full_age", sw.uint8), ratio: sw.number });
    expect(faults(codec.parse({ full_age: 300, ratio: 1 }))).toEqual(["full_age maximum"]);
    expect(faults(codec.strengthen({ fullAge: 300, ratio: NaN }))).toEqual(["fullAge maximum", "ratio type"]);
  });

  test("a chain and strengthenN report every level at once", () => {
    const codec = sw.sized(2, sw.uint8);
    expect(faults(sw.strengthenN(2, codec, [300]))).toEqual(["minItems", "0 maximum"]);
    expect(faults(sw.chain(2, codec).strengthen([300]))).toEqual(["minItems", "0 maximum"]);
  });

  test("convert changes the representation, one rung at a time", () => {
    const codec = sw.nonEmpty(link());
    const strong = value(codec.parse(["https://example.com/"]));
    expect(codec.weaken(strong)[0]).toBeInstanceOf(URL);
    expect(sw.weakenN(2, codec, strong)).toEqual(["https://example.com/"]);
    expect(failure(link().parse("http://example.com/"))).toMatchObject({
      type: "Link",
      code: "convert",
      message: "must use https",
    });
    expect([link().is(strong[0]), link().is("https://example.com/")]).toEqual([true, false]);
  });

  test("a chain that gains steps at each level of a recursive model ends", () => {
    const Tree = sw.lazy("Tree", () => sw.struct({ n: sw.uint8, kids: sw.chain(50, sw.array(Tree)) }));
    const tree = (n) => [1, 2, 3, 4].reduce((kid) => ({ n: 0, kids: [kid] }), { n, kids: [] });
    expect(faults(Tree.strengthen(tree(300)))).toEqual(["kids.0.kids.0.kids.0.kids.0.n maximum"]);
    expect(sw.weakOf(Tree).is(tree(300))).toBe(true);
  });

  test("weakOf stores any draft, on the same wire", () => {
    const codec = sw.struct({
      port: sw.key("p", sw.via(sw.string, sw.uint8, { decode: Number, encode: String })),
      name: sw.check(sw.refine("Name", sw.check(sw.string, { maxLength: 1 }), { minLength: 1 }), { pattern: /a/ }),
      notes: sw.nonEmpty(sw.check(sw.string, { minLength: 1 })),
      home: sw.withDefault(link(), "https://example.com/"),
    });
    const draft = { port: 300, name: "bb", notes: [""], home: "https://example.com/" };
    expect(value(sw.weakOf(codec).parse({ p: "300", name: "bb", notes: [""] }))).toEqual(draft);
    expect(sw.weakOf(codec).encode(draft).p).toBe("300");
    expect(faults(codec.strengthen(draft))).toEqual([
      "port maximum",
      "name maxLength",
      "name pattern",
      "notes.0 minLength",
    ]);
    expect(faults(sw.weakOf(sw.nonEmpty(sw.uint8)).parse([300]))).toEqual(["0 maximum"]);
  });

  test("a default may be wholly weak, and each use gets its own carrier", () => {
    const codec = sw.struct({
      home: sw.withDefault(link(), "https://example.com/"),
      list: sw.withDefault(sw.nonEmpty(sw.uint8), [1]),
    });
    value(codec.parse({})).home.pathname = "/changed";
    expect(codec.encode(value(codec.parse({})))).toEqual({ home: "https://example.com/", list: [1] });
    expect(() => sw.withDefault(sw.nonEmpty(sw.uint8), [300])).toThrow("must be at most 255");
  });

  test("weakOf names only the records that it changes", () => {
    const Line = sw.record("Line").field("n", sw.uint8).build();
    expect(Object.keys(sw.toJsonSchema(sw.weakOf(sw.struct({ one: Line, more: sw.nonEmpty(Line) }))).$defs)).toEqual([
      "WeakLine",
      "Line",
    ]);
  });

  test("restrengthen finds what unsafeStrengthen let through", () => {
    const codec = sw.struct({ age: sw.uint8, home: link() });
    const forged = sw.unsafeStrengthen(codec, { age: 300, home: "https://example.com/" });
    expect(forged).toEqual({ age: 300, home: new URL("https://example.com/") });
    expect(faults(sw.restrengthen(codec, forged))).toEqual(["age maximum"]);
    expect(faults(sw.restrengthen(codec, { age: 1, home: new URL("http://example.com") }))).toEqual(["home convert"]);
    expect(faults(sw.restrengthen(codec, null))).toEqual(["type"]);
    expect(() => sw.unsafeStrengthen(link(), "ftp://example.com")).toThrow(sw.FailureError);
  });
});
