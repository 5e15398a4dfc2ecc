import assert from "node:assert/strict";
import * as cborg from "cborg";
import fc from "fast-check";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { test } from "vitest";
import { damage, dice, models } from "../support/models.js";
import { onBothBackEnds, value } from "../support/results.js";
import { toHex } from "./support.js";

const RUNS = { seed: 8949, numRuns: 200 };
const PROFILES = [{ profile: "plain" }, { profile: "api-tools" }] as const;
const cases = models.chain((model) => fc.tuple(fc.constant(model), model.wire));

onBothBackEnds("random models", () => {
  test.each(PROFILES)("read what they write as a weak value too, in $profile", (options) => {
    const law = fc.property(cases, ([model, wire]) => {
      const codec = model.make();
      const strong = value(codec.parse(wire));
      const bytes = encodeCbor(codec, strong, options);
      assert.deepEqual(value(decodeCbor(sw.weakOf(codec), bytes, options)), codec.weaken(strong));
    });
    fc.assert(law, RUNS);
  });

  test("give JSON data the result and the failure tree that parse gives", () => {
    let failures = 0;
    const same = fc.property(cases, dice, ([model, wire], rolls) => {
      const codec = model.make();
      const text = JSON.stringify(damage(wire, rolls) ?? null, (_, part) => (typeof part === "bigint" ? 5 : part));
      const expected = codec.parse(JSON.parse(text));
      // CBOR alone takes a map where JSON needs an array of pairs.
      const wantsArray =
        expected._tag === "Left" && sw.issues(expected.left).some((one) => one.params.expected === "an array");
      if ((wantsArray && model.text.includes("map(")) || /label\(|tagged\(/.test(model.text)) return;
      assert.deepEqual(decodeCbor(codec, encodeCbor(sw.json, JSON.parse(text))), expected);
      if (expected._tag === "Left") failures++;
    });
    fc.assert(same, { ...RUNS, numRuns: 600 });
    assert(failures > 100, `only ${failures} inputs were bad`);
  });
});

test.each(PROFILES)("mutated bytes give a valid value or a failure, and never throw, in $profile", (options) => {
  const outcomes = new Set();
  const HEADS = [0x1b, 0x3b, 0x5b, 0x5f, 0x7f, 0x9a, 0x9f, 0xa1, 0xbf, 0xc0, 0xc1, 0xc2, 0xf7, 0xf8, 0xf9, 0xff];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...HEADS));
  const edit = fc.tuple(fc.nat(9999), fc.nat(2), fc.array(byte, { maxLength: 2 }));
  const mutations = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 40, maxLength: 40 });
  const survives = fc.property(cases, mutations, ([model, wire], all) => {
    const codec = model.make();
    const good = encodeCbor(codec, value(codec.parse(wire)), options);
    for (const edits of all) {
      const bytes = [...good];
      for (const [at, removed, added] of edits) bytes.splice(at % (bytes.length + 1), removed, ...added);
      const result = decodeCbor(codec, Uint8Array.from(bytes), options);
      outcomes.add(result._tag === "Left" && result.left.type === "CBOR" ? result.left.code : result._tag);
      if (result._tag === "Right") assert(codec.is(result.right));
      else if (result.left.type === "CBOR") assert(result.left.params.offset <= bytes.length);
      else assert(sw.issues(result.left).every(({ code }) => code !== "unreadable"));
    }
  });
  fc.assert(survives, RUNS);
  for (const outcome of ["Right", "Left", "truncated", "trailing", "syntax", "encoding"])
    assert(outcomes.has(outcome), outcome);
});

const text = fc.string({ unit: "binary", maxLength: 90, size: "max" });
const items = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -70_000, max: 70_000 }), fc.double(), fc.float()).map((n) => n + 0),
    fc.bigInt(-(2n ** 64n), 2n ** 64n - 1n).filter((n) => `${Number(n)}` !== `${n}`),
    fc.oneof(
      text,
      fc.string({ maxLength: 300, size: "max" }),
      fc.uint8Array(),
      fc.constantFrom(true, false, null, undefined),
    ),
    fc.array(tie("item"), { maxLength: 30 }),
    fc.dictionary(fc.string({ unit: "grapheme" }), tie("item"), { noNullPrototype: true }),
  ),
})).item;

test("cborg reads what we write, and we read what it writes", () => {
  const agree = fc.property(items, (item) => {
    assert.deepEqual(cborg.decode(encodeCbor(sw.unknown, item), { strict: true }), item);
    assert.deepEqual(value(decodeCbor(sw.unknown, cborg.encode(item))), item);
  });
  fc.assert(agree, { ...RUNS, numRuns: 1000 });
});

test("cborg reads our dates, bytes and 64-bit integers, and we read its", () => {
  const Row = sw.struct({ at: sw.array(sw.date), blob: sw.bytes, id: sw.key("row_id", sw.uint64) });
  const row = { at: [new Date(86_400_000), new Date(2)], blob: Uint8Array.of(1), id: 2n ** 64n - 1n };
  const wire = { at: row.at, blob: row.blob, row_id: row.id };
  const tags = { 0: (inner) => new Date(inner()), 1: (inner) => new Date(inner() * 1000) };
  assert.deepEqual(cborg.decode(encodeCbor(Row, row), { tags }), wire);
  const asSeconds = (time) => [new cborg.Token(cborg.Type.tag, 1), new cborg.Token(cborg.Type.float, time / 1000)];
  assert.deepEqual(value(decodeCbor(Row, cborg.encode(wire, { typeEncoders: { Date: asSeconds } }))), row);
});

test("every half float reads as cborg reads it, and is written back as it was", () => {
  for (let bits = 0; bits < 0x1_0000; bits++) {
    const bytes = Uint8Array.of(0xf9, bits >> 8, bits);
    const number = value(decodeCbor(sw.unknown, bytes));
    if (Number.isNaN(number)) assert((bits & 0x7fff) > 0x7c00);
    else assert.equal(number, cborg.decode(bytes));
    if (!Number.isInteger(number) && !Number.isNaN(number))
      assert.equal(toHex(encodeCbor(sw.unknown, number)), toHex(bytes));
  }
});
