// Objects that JSON could not have made: instances, the platform's own, and those of another realm or behind a proxy.
import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

/** A proxy as state libraries make them, whose methods work. */
const observed = (object) =>
  new Proxy(object, {
    get: (target, key) =>
      typeof target[key] === "function" && key !== "constructor" ? target[key].bind(target) : target[key],
  });

onBothBackEnds("objects", () => {
  const BUILT_INS = [
    [() => sw.date, "new Date(0)", "1970-01-01T00:00:00.000Z"],
    [() => sw.bytes, "new Uint8Array([1, 2, 3])", "AQID"],
    [() => sw.set(sw.number), "new Set([1])", [1]],
    [() => sw.map(sw.number, sw.number), "new Map([[1, 2]])", [[1, 2]]],
  ] as const;

  test.each(BUILT_INS)("of another realm or behind a proxy are what they seem (%#)", (make, source, wire) => {
    const alone = sw.describe(make(), {}) as sw.Codec<unknown>;
    const foreign = runInNewContext(source);
    for (const given of [foreign, observed(alone.parseOrThrow(wire))]) {
      for (const codec of [alone, sw.union([sw.struct({ a: sw.optional(sw.number) }), alone])]) {
        expect(codec.is(given)).toBe(true);
        expect(codec.encode(given)).toEqual(wire);
        expect(codec.encode(value(codec.strengthen(codec.weaken(given))))).toEqual(wire);
      }
    }
  });

  test("that only claim a tag are refused", () => {
    for (const [make] of BUILT_INS) {
      for (const tag of ["Date", "Uint8Array", "Set", "Map"])
        expect(make().is({ [Symbol.toStringTag]: tag })).toBe(false);
    }
  });

  test("that hold bytes are read as JSON", () => {
    const padded = new Uint8Array([0, 55, 0]);
    const foreign = runInNewContext("new Uint8Array([55])");
    for (const json of [foreign, foreign.buffer, new DataView(padded.buffer, 1, 1), new Proxy(Uint8Array.of(55), {})]) {
      expect(value(sw.describe(sw.number, {}).parseJson(json))).toBe(7);
    }
  });

  const recordsWith = (key, codec) => {
    const record = sw.struct({ [key]: codec });
    return [record, sw.partial(record), sw.union([sw.struct({ other: sw.number }), record])];
  };

  test("with fields pass for any record", () => {
    const cases = [
      [Object.assign(new Error("lost"), { code: "E" }), "code", "E"],
      [new URL("https://example.com"), "host", "example.com"],
      [new File([], "a.txt"), "name", "a.txt"],
      [process.env, "PATH", process.env.PATH],
      [Object.assign(Object.create({ *[Symbol.iterator]() {} }), { x: "1" }), "x", "1"],
    ] as const;
    for (const [input, key, text] of cases) {
      for (const codec of recordsWith(key, sw.string)) expect(value(codec.parse(input))).toEqual({ [key]: text });
    }
  });

  test("that hold their content out of sight pass for none", () => {
    const holders = [
      new URLSearchParams("a=1"),
      new Headers(),
      new Map(),
      new Date(),
      Promise.resolve(),
      Uint8Array.of(1),
    ];
    for (const input of [...holders, runInNewContext("new Set()"), observed(new Date())]) {
      for (const codec of recordsWith("size", sw.number)) expect(faults(codec.parse(input))).toContain("type");
    }
  });

  test("behind a proxy give the fields that it serves, however many are optional", () => {
    const codec = sw.struct(Object.fromEntries("abcdefghijkl".split("").map((key) => [key, sw.optional(sw.number)])));
    const served = new Proxy({ a: 1 }, { get: (target, key) => (key === "b" ? 2 : target[key]) });
    expect(value(codec.parse(served))).toEqual({ a: 1, b: 2 });
  });

  test("go to the member of a union that takes them whole", () => {
    const link = new URL("https://example.com");
    for (const record of recordsWith("host", sw.string)) {
      expect(value(sw.union([record, sw.instanceOf(URL)]).parse(link))).toBe(link);
    }
  });

  test("that can be changed are not shared between a strong and a weak value", () => {
    const codec = sw.struct({ at: sw.nullable(sw.date), data: sw.nonEmpty(sw.bytes) });
    const strong = value(codec.strengthen({ at: new Date(0), data: [Buffer.from([1])] }));
    const weak = codec.weaken(strong);
    const again = value(codec.strengthen(weak));
    weak.at!.setTime(5);
    weak.data[0]![0] = 5;
    for (const kept of [strong, again]) expect(kept).toEqual({ at: new Date(0), data: [Buffer.from([1])] });
  });

  test("with a kept key that a field would overwrite on the wire are not strong", () => {
    const codec = sw.withUnknownKeys(sw.struct({ fullName: sw.key("full_name", sw.string) }), "keep");
    const clashing = { fullName: "a", full_name: "b" };
    expect(faults(codec.strengthen(clashing))).toEqual(["full_name unknownKey"]);
    expect([codec.is(clashing), codec.is({ fullName: "a", other: "b" })]).toEqual([false, true]);
  });
});

test.each(["false", '"eager"'])("a frozen Object.prototype loses no key (compile: %s)", (compile) => {
  const program = `
    import * as sw from "strongweak";
    sw.configure({ compile: ${compile} });
    Object.freeze(Object.prototype);
    const record = sw.struct({ a: sw.optional(sw.number), constructor: sw.optional(sw.number) });
    const codecs = [record, sw.dictionary(sw.string, sw.number), sw.withUnknownKeys(sw.struct({}), "keep")];
    const read = (codec) => codec.parseJson('{"constructor":10000000000000000}').right;
    console.log(codecs.map((codec) => codec.stringify(read(codec))).join());`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  expect(output.trim()).toBe(Array(3).fill('{"constructor":10000000000000000}').join());
});
