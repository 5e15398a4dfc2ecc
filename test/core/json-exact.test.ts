import fc from "fast-check";
import * as t from "io-ts";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { readDocument } from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { parseByHand } from "../../src/codec/json/parser.js";
import { EXACT_INTEGERS, readJson } from "../../src/codec/json/reader.js";
import { writeByHand, writeJson } from "../../src/codec/json/writer.js";
import { failure, faults, value } from "../support/results.js";

const holds = <Inputs>(property: fc.IProperty<Inputs>, numRuns = 2000) => fc.assert(property, { seed: 1, numRuns });

/** The integer that a literal is, if it is one, by long division rather than by counting zeros. */
function integerOf(literal) {
  const [, whole, fraction = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/.exec(literal)!;
  const power = BigInt(Number(exponent));
  const above = BigInt(whole + fraction) * 10n ** (power > 0n ? power : 0n);
  const below = 10n ** (BigInt(fraction.length) + (power < 0n ? -power : 0n));
  return above % below === 0n ? above / below : undefined;
}

const literal = fc.noBias(
  fc
    .tuple(
      fc.constantFrom("", "-"),
      fc.oneof(
        fc.stringMatching(/^(0|[1-9]\d{0,3}0{0,22})$/),
        fc.stringMatching(/^[1-9]\d{13,19}$/),
        fc.constantFrom("9", "9007199254740991", "9007199254740992", "9007199254740993"),
      ),
      fc.oneof(fc.constant(""), fc.stringMatching(/^\.(0{1,4}|\d{1,3}|\d{13,19}|\d{0,3}(0{5,22}|9{5,22})\d)$/)),
      fc.oneof(fc.constant(""), fc.stringMatching(/^[eE][+-]?(0|0?\d|[12]\d|3[0-4]\d|00\d)$/)),
    )
    .map((parts) => parts.join("")),
);

describe("the parser", () => {
  const asNative = { number: Number };

  test("reads what JSON.parse reads, as it does, and nothing else", () => {
    const pieces = '[ ] { } , : - + . e 0 1 1.5 " \\ \\u00e9 \\n true null "a" "a": "__proto__": \t \n \u00a0';
    const scraps = fc.string({ unit: fc.constantFrom(...pieces.split(" "), " "), maxLength: 8 });
    const damaged = fc
      .tuple(fc.json({ stringUnit: "binary" }), fc.nat(), scraps)
      .map(([text, at, scrap]) => text.slice(0, at % text.length) + scrap.slice(0, 1) + text.slice(at % text.length));
    const agrees = fc.property(fc.oneof(scraps, damaged, literal), (text) => {
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        expect(failure(parseByHand(text, asNative)).code).toBe("syntax");
        return;
      }
      expect(value(parseByHand(text, asNative)).data).toEqual(expected);
    });
    holds(agrees, 5000);
  });

  test("keeps the last of a repeated key, and an own __proto__", () => {
    const { data } = value(parseByHand('{"a":1,"__proto__":{"b":2},"a":3}', asNative));
    expect(JSON.stringify(data)).toBe('{"a":3,"__proto__":{"b":2}}');
  });

  test("is not passed over for any number that it would read differently", () =>
    holds(
      fc.property(literal, fc.constantFrom("$", "[$]", "[0,$]", '{"a":$}', "\n$"), (text, around) => {
        const json = around.replace("$", text);
        expect(readJson(json)).toEqual(parseByHand(json, EXACT_INTEGERS));
      }),
    ));

  test("needs no call stack", () => {
    const nested = (inner) => "[".repeat(50_000) + inner + "]".repeat(50_000);
    expect(value(readJson(nested("9007199254740993"))).hasExactNumbers).toBe(true);
    expect(faults(sw.json.parseJson(nested("9007199254740993")))).toEqual(["maxDepth"]);
    expect(sw.issues(failure(sw.json.parseJson(nested("1e999"))))).toHaveLength(1);
  });
});

describe("a number", () => {
  const read = (codec, text) => codec.parseJson(text).right;

  test("is exact or refused, in every spelling", () =>
    holds(
      fc.property(literal, (text) => {
        const integer = integerOf(text);
        const [asBigint, asNumber, asUnknown] = [sw.bigint, sw.number, sw.unknown].map((codec) => read(codec, text));
        expect(read(sw.json, text)).toBe(asNumber);
        if (asBigint !== undefined) expect(asBigint).toBe(integer);
        if (Math.abs(Number(text)) < 2 ** 53) {
          expect(asBigint).toBe(integer);
          expect([asNumber, asUnknown]).toEqual([+text, +text]);
          return;
        }
        if (integer === undefined) return;
        if (!/e/i.test(text)) expect([asBigint, asUnknown]).toEqual([integer, integer]);
        const digits = String(integer).replace(/^-|0+$/g, "").length;
        const printings = Number.isFinite(+text) ? [String(+text)] : [];
        if (printings.length && /\..*e/i.test(text)) printings.push(Number(text).toExponential(digits - 1));
        expect(asNumber).toBe(printings.map(integerOf).includes(integer) ? +text : undefined);
        expect([integer, asNumber]).toContain(asUnknown);
      }),
    ));

  test("is read the same whatever is beside it", () =>
    holds(
      fc.property(literal, fc.constantFrom(sw.bigint, sw.number, sw.json, sw.unknown), (text, codec) => {
        const pair = sw.tuple([codec, sw.unknown]);
        const Model = sw.struct({ a: codec, b: sw.bigint });
        expect(read(Model, `{"a":${text},"b":1,"c":[1e999,1e-400]}`)?.a).toBe(read(codec, text));
        expect(read(pair, `[${text},10000000000000000]`)?.[0]).toBe(read(codec, text));
      }),
      1000,
    ));

  test.each([
    [sw.int64, "9007199254740993e0", 9007199254740993n],
    [sw.unknown, "1700000000000000000", 1700000000000000000n],
    [sw.number, "10000000000000000", 1e16],
    [sw.number, "1e300", 1e300],
    [sw.number, "9.9999999999999992e+22", 1e23],
    [sw.json, '{"a":[10000000000000000]}', { a: [1e16] }],
    [sw.literal(1e16), "10000000000000000", 1e16],
    [sw.union([sw.string, sw.nullable(sw.number), sw.bigint]), "10000000000000000", 1e16],
    [sw.union([sw.number, sw.bigint]), "9007199254740993", 9007199254740993n],
    [sw.variant("k", [sw.struct({ k: sw.literal(1e16) })]), '{"k":10000000000000000}', { k: 1e16 }],
    [sw.fromIoTs(t.number), "10000000000000000", 1e16],
    [sw.fromIoTs(t.UnknownArray), "[10000000000000000]", [1e16]],
  ])("is read by the codec that fits it (%#)", (codec, text, expected) => {
    expect(read(codec, text)).toEqual(expected);
  });

  test.each([false, "eager"] as const)("changes no other field's failure (compile: %s)", (compile) => {
    const before = sw.configure({ compile });
    try {
      for (const codec of [sw.nullable(sw.uint8), sw.check(sw.uint8, { maximum: 3 }), sw.nullable(sw.literal(1, 2))]) {
        const Model = sw.struct({ a: codec, b: sw.number, c: sw.array(sw.number) });
        const beside = (a, b) => Model.parseJson(`{"a":${a},"b":${b},"c":[1,${b}]}`);
        expect(value(beside(1, 1e16))).toEqual({ a: 1, b: 1e16, c: [1, 1e16] });
        for (const bad of ['"x"', -0.5, 300]) expect(failure(beside(bad, 1e16))).toEqual(failure(beside(bad, 1)));
      }
    } finally {
      sw.configure(before);
    }
  });

  test("with a fraction is no integer, even beside the one that it rounds to", () => {
    const Pair = sw.struct({ a: sw.number, b: sw.int64 });
    expect(faults(Pair.parseJson('{"a":10000000000000000,"b":10000000000000000.75}'))).toEqual(["b format"]);
  });

  test.each(["1e999", "9.007199254740993e15", "1".repeat(4301)])(
    "that nothing holds fails where it is read (%#)",
    (text) => {
      const json = `{"id":1,"a":[0,${text}]}`;
      const Id = sw.struct({ id: sw.number });
      expect(value(Id.parseJson(json))).toEqual({ id: 1 });
      const readers = [sw.unknown, sw.json, sw.array(sw.number), sw.fromIoTs(t.UnknownArray)];
      for (const a of readers) expect(faults(sw.struct({ a }).parseJson(json))).toEqual(["a.1 type"]);
      expect(faults(sw.struct({ a: sw.array(sw.int64) }).parseJson(json))).toEqual(["a.1 format"]);
      expect(faults(sw.withUnknownKeys(Id, "keep").parseJson(json))).toEqual(["a.1 type"]);
    },
  );

  test.each([
    "1.00000000000000000001",
    "9007199254740990.6",
    "1e-400",
    "0.99999999999999999",
    "100000000000000001e-17",
  ])("that only rounds to an integer, as %s does, is no bigint", (text) => {
    expect(faults(sw.int64.parseJson(text))).toEqual(["format"]);
    const fields = { id: sw.int64, a: sw.number, b: sw.json, c: sw.unknown, d: sw.union([sw.bigint, sw.number]) };
    const Model = sw.withUnknownKeys(sw.struct(fields), "keep");
    const json = '{"id":1.0,"a":$,"b":[$],"c":{"x":$},"d":$,"kept":[$],"text":"$"}'.replaceAll("$", text);
    expect(value(Model.parseJson(json))).toEqual({ ...JSON.parse(json), id: 1n });
  });

  test("past 2^53 is a multiple of what divides it", () => {
    const isMultiple = (number, multipleOf) => sw.check(sw.number, { multipleOf }).is(number);
    expect([isMultiple(2 ** 60, 1024), isMultiple(2 ** 70, 2 ** 60), isMultiple(1e23, 10)]).toEqual([true, true, true]);
    // These print as multiples, and so may have been stored as such.
    expect([isMultiple(2 ** 60, 1000), isMultiple(2 ** 70, 10)]).toEqual([true, true]);
    expect([isMultiple(2 ** 60, 3), isMultiple(1e23, 3)]).toEqual([false, false]);
  });

  test("is read by OpenAPI as it is in YAML", () => {
    const json = '{"openapi":"3.1.0","x":[10000000000000000,9.2233720368547751e18,1e21]}';
    expect(value(readDocument(json))).toEqual(value(readDocument(`# YAML\n${json}`)));
  });

  test("in CBOR is a bigint to unknown, and a bignum stays with its member of a union", () => {
    const large = 1700000000123457000n;
    expect(value(decodeCbor(sw.unknown, encodeCbor(sw.int64, sw.int64.parseOrThrow(large))))).toBe(large);
    const Pair = sw.tuple([sw.bigint, sw.union([sw.number, sw.bigint])]);
    for (const second of [3n, large, 1e16]) {
      expect(value(decodeCbor(Pair, encodeCbor(Pair, [large, second])))).toEqual([large, second]);
    }
  });
});

describe("the writer", () => {
  test("writes by hand what JSON.stringify writes", () => {
    const anything = fc.anything({
      stringUnit: fc.constantFrom(...'a"\\\n\0é\udc00\ud800'.split("")),
      withDate: true,
      withBoxedValues: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
    });
    holds(
      fc.property(anything, fc.constantFrom("", "  ", "\t", " ".repeat(12)), (data, indent) => {
        expect(writeByHand(data, indent)).toBe(JSON.stringify(data, undefined, indent));
      }),
      1000,
    );
  });

  test("writes a bigint as its digits, and text as text", () => {
    const data = { a: [2n ** 64n, "18446744073709551616"], b: { toJSON: (key) => [key, -1n] }, c: () => {} };
    expect(writeJson(data)).toBe('{"a":[18446744073709551616,"18446744073709551616"],"b":["b",-1]}');
  });

  test("throws on a cycle", () => {
    const cycle: unknown[] = [1n];
    cycle.push(cycle);
    expect(() => writeJson(cycle)).toThrow(sw.FailureError);
  });
});
