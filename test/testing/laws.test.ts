import fc from "fast-check";
import * as sw from "strongweak";
import { checkLaws } from "strongweak/testing";
import { expect, test } from "vitest";

const seed = 1;

class Secret {
  #count;
  constructor(count) {
    this.#count = count;
  }
  reveal() {
    return this.#count;
  }
}

const secret = (changes = {}) =>
  sw.convert("Secret", sw.uint8, {
    strengthen: (count) => new Secret(count),
    weaken: (value) => value.reveal(),
    is: (value) => value instanceof Secret,
    ...changes,
  });

const link = (weaken) =>
  sw.convert("Link", sw.url, { strengthen: (href) => new URL(href), weaken, is: (value) => value instanceof URL });

test("lawful conversions pass, on as many values as were asked for", () => {
  let calls = 0;
  const encode = (port) => (calls++, String(port));
  checkLaws(sw.via(sw.string, sw.uint16, { decode: Number, encode }), { seed, numRuns: 500 });
  expect(calls).toBeGreaterThanOrEqual(500);
  checkLaws(sw.struct({ secret: secret(), link: link((url) => url.href) }), { seed });
});

test("a lossy via is reported with the simplest value, the place and the seed", () => {
  const Tags = sw.via(sw.string, sw.array(sw.string), {
    decode: (text) => text.split(","),
    encode: (tags) => tags.join(),
  });
  expect(() => checkLaws(sw.describe(sw.struct({ tags: Tags }), { name: "Post" }), { seed })).toThrow(
    [
      "Post breaks a law: parse(encode(x)) differs from x at tags.0",
      'encode(x) = {"tags":""}',
      'parse(encode(x)) = {"tags":[""]}',
      'x = {"tags":[]}',
      "Repeat with { seed: 1 }",
    ].join("\n"),
  );
});

test("a via whose text does not read back fails with the failure", () => {
  const Hex = sw.via(sw.string, sw.uint8, { decode: Number, encode: (byte) => byte.toString(16) });
  expect(() => checkLaws(Hex, { seed })).toThrow(/parse\(encode\(x\)\) (fails|differs)/);
  const Short = sw.via(sw.check(sw.string, { maxLength: 2 }), sw.uint8, { decode: Number, encode: String });
  expect(() => checkLaws(Short, { seed })).toThrow(/fails\nencode\(x\) = "100"\n.*at most 2 characters\nx = 100/);
});

test("a weaken that loses something is caught, also in a carrier with private state", () => {
  const generators = { Link: fc.webUrl() };
  expect(() =>
    checkLaws(
      link((url) => url.origin),
      { seed, generators },
    ),
  ).toThrow("strengthen(weaken(x)) differs");
  const halved = secret({ weaken: (value) => value.reveal() >> 1 });
  expect(() => checkLaws(halved, { seed })).toThrow("strengthen(weaken(x)) differs");
});

test("a rung beneath another is tested too", () => {
  const halved = secret({ weaken: (value) => value.reveal() >> 1 });
  expect(() => checkLaws(sw.nonEmpty(halved), { seed })).toThrow("parse(encode(x)) differs");
});

test("an is that refuses its own carriers, and a function that throws, are named", () => {
  expect(() => checkLaws(secret({ is: () => false }), { seed })).toThrow("is(x) is false\nSecret: must be a valid");
  expect(() => checkLaws(secret({ weaken: (value) => value.missing() }), { seed })).toThrow(
    /weaken\(x\) throws.*missing/,
  );
});

test("a union whose members overlap on the wire is caught", () => {
  const ambiguous = sw.union([sw.string, sw.date]);
  expect(() => checkLaws(ambiguous, { seed })).toThrow("parse(encode(x)) differs");
});
