import { right } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { faults, onBothBackEnds, value } from "../support/results.js";

// Their content is the same, so only a conversion tells them apart.
const LEVELS = { low: Object.freeze({}), high: Object.freeze({}) };
const level = () =>
  sw.convert("Level", sw.literal("low", "high"), {
    strengthen: (name) => right(LEVELS[name]),
    weaken: (constant) => (constant === LEVELS.low ? "low" : "high"),
    is: (given) => given === LEVELS.low || given === LEVELS.high,
  });

class Name {
  #text;
  constructor(text) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
  rename(text) {
    this.#text = text;
  }
}
const name = () =>
  sw.convert("Name", sw.string, {
    strengthen: (text) => new Name(text),
    weaken: (carrier) => carrier.text,
    is: (given) => given instanceof Name,
  });

const defaultOf = (codec, given) => {
  const record = sw.struct({ field: sw.withDefault(codec, given) });
  return () => record.parseOrThrow({}).field;
};

onBothBackEnds("a carrier", () => {
  test("is passed on as it is", () => {
    const codec = sw.nonEmpty(level());
    const strong = value(codec.strengthen(codec.weaken(codec.parseOrThrow(["high"]))));
    expect(strong[0]).toBe(LEVELS.high);
    expect(codec.is(strong)).toBe(true);
  });

  test("is compared by its weak form", () => {
    const unique = (item) => sw.check(sw.array(item), { uniqueItems: true });
    const inRecord = sw.lazy("Named", () => sw.struct({ name: name() }));
    expect(
      faults(
        sw.map(name(), sw.number).parse([
          ["a", 1],
          ["a", 2],
        ]),
      ),
    ).toEqual(["duplicate"]);
    expect(faults(sw.set(inRecord).parse([{ name: "a" }, { name: "a" }]))).toEqual(["duplicate"]);
    expect(faults(unique(name()).parse(["a", "a"]))).toEqual(["uniqueItems"]);
    expect(sw.set(name()).is(new Set([new Name("a"), new Name("a")]))).toBe(false);
    expect(value(sw.set(level()).parse(["low", "high"])).size).toBe(2);
    expect(value(unique(level()).parse(["low", "high"]))).toHaveLength(2);
  });

  test("is not weakened over and over in nested sets", () => {
    let calls = 0;
    const counted = sw.convert("Name", sw.string, {
      strengthen: (text) => new Name(text),
      weaken: (carrier) => (calls++, carrier.text),
      is: (given) => given instanceof Name,
    });
    const Tree = sw.lazy("Tree", () => sw.union([counted, sw.set(Tree)]));
    let wire: unknown = "leaf";
    for (let depth = 0; depth < 20; depth++) wire = ["a", wire];
    value(Tree.parse(wire));
    expect(calls).toBeLessThan(20 * 20);
  });
});

onBothBackEnds("a default", () => {
  test("is made afresh, however the model holds a URL", () => {
    const link = sw.convert("Link", sw.string, {
      strengthen: (text) => new URL(text),
      weaken: (url) => url.href,
      is: (given) => given instanceof URL,
    });
    for (const codec of [
      link,
      sw.lazy("Link", () => link),
      sw.union([sw.string, link]),
      sw.instanceOf(URL),
      sw.unknown,
    ]) {
      const next = defaultOf(codec, new URL("https://example.com/a"));
      next().pathname = "/b";
      expect(next().pathname).toBe("/a");
    }
  });

  test("that is an instance is made afresh from its wire form", () => {
    const codec = sw.via(sw.string, sw.instanceOf(Name), {
      decode: (text) => new Name(text),
      encode: ({ text }) => text,
    });
    const next = defaultOf(codec, new Name("a"));
    next().rename("b");
    expect(next().text).toBe("a");
  });

  test("may be any valid value", () => {
    class Registry extends Map {}
    const cycle: unknown[] = [];
    cycle.push(cycle);
    expect(defaultOf(level(), LEVELS.high)()).toBe(LEVELS.high);
    expect(
      defaultOf(
        sw.lazy("Levels", () => sw.array(level())),
        [LEVELS.high],
      )()[0],
    ).toBe(LEVELS.high);
    expect(defaultOf(sw.instanceOf(Registry), new Registry())()).toBeInstanceOf(Registry);
    expect(defaultOf(sw.instanceOf(Buffer as never), Buffer.from("a"))()).toEqual(Buffer.from("a"));
    expect(defaultOf(sw.unknown, cycle)()).toBe(cycle);
  });
});
