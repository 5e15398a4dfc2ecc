import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import * as sw from "strongweak";
import * as bin from "strongweak/binary";
import { expect, test, vi } from "vitest";
import { toHex } from "../cbor/support.js";
import { damage, dice } from "../support/models.js";
import { onBothBackEnds, value, withSettings } from "../support/results.js";

const RUNS = { seed: 791, numRuns: 300 };

const bitField = fc.tuple(fc.integer({ min: 1, max: 32 }), fc.boolean(), fc.bigInt(0n, 2n ** 32n - 1n));

onBothBackEnds("bit fields", () => {
  test("lie where arithmetic on one large integer puts them", () => {
    const packs = fc.property(fc.array(bitField, { minLength: 1 }), fc.boolean(), (given, low) => {
      const fields = [...given, [8 - (given.reduce((sum, [width]) => sum + width, 0) % 8), false, 0n]];
      let builder = bin.record("Bits", { bitOrder: low ? "low-first" : "high-first" });
      let [all, total] = [0n, 0];
      const record = {};
      fields.forEach(([width, signed, random], index) => {
        const raw = BigInt.asUintN(width, random);
        builder = builder.field(`f${index}`, (signed ? bin.signedBits : bin.bits)(width));
        record[`f${index}`] = Number(signed ? BigInt.asIntN(width, raw) : raw);
        all = low ? all | (raw << BigInt(total)) : (all << BigInt(width)) | raw;
        total += width;
      });
      const bytes = Buffer.from(all.toString(16).padStart(total / 4, "0"), "hex");
      if (low) bytes.reverse();
      assert.equal(toHex(value(builder.build().write(record))), toHex(bytes));
      assert.deepEqual(value(builder.build().read(bytes)), record);
    });
    fc.assert(packs, RUNS);
  });
});

// Each is a function that makes a fresh layout, as a record keeps the back end that it warmed up on.
const Small = sw.check(sw.uint8, { maximum: 2 });
const LEAVES = [
  bin.uint8,
  bin.int16le,
  bin.uint32be,
  bin.int64le,
  bin.text(bin.uint8),
  bin.bytes(2),
  bin.text("zero-terminated"),
  bin.withCodec(bin.uint8, Small),
];
const layouts = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES).map((leaf) => () => leaf),
    tie("record"),
    tie("any").map((item) => () => bin.array(bin.uint8, item())),
    tie("any").map((item) => () => bin.within(bin.uint8, bin.array("rest", item()))),
    fc.tuple(tie("any"), tie("any")).map((bodies) => () => {
      const member = (body, n) => bin.record("M").field("kind", bin.literal(n)).field("body", body()).build();
      return bin.variant(
        "kind",
        bin.uint8,
        bodies.map((body, n) => [n, member(body, n)]),
      );
    }),
  ),
  record: fc.tuple(tie("any"), tie("any"), fc.constantFrom("high-first", "low-first")).map(
    ([first, item, bitOrder]) =>
      () =>
        bin
          .record("R", { bitOrder })
          .field("a", first())
          .field("on", bin.flag)
          .field("small", bin.withCodec(bin.bits(5), Small))
          .field("n", bin.bits(2))
          .field("items", bin.array(bin.fromField("n"), item()))
          .build(),
  ),
})).record;

test("on any bytes the back ends agree, and what is read is written back the same", () => {
  const tally = { Left: 0, Right: 0 };
  const byte = fc.oneof({ weight: 12, arbitrary: fc.constantFrom(0, 0, 1) }, fc.nat(3), fc.nat(255));
  const inputs = fc.array(fc.array(byte, { maxLength: 80, size: "max" }), { minLength: 10, maxLength: 10 });
  const agree = fc.property(layouts, inputs, dice, (make, all, rolls) => {
    const [general, generated] = [false, "eager"].map((compile) =>
      withSettings({ compile }, () => {
        const layout = make();
        return all.map((numbers) => {
          const bytes = Uint8Array.from(numbers);
          const result = layout.readAt(bytes);
          tally[result._tag]++;
          if (result._tag === "Left") {
            assert(sw.issues(result.left).every(({ params }) => params.offset <= bytes.length));
            return result;
          }
          assert.deepEqual(value(layout.write(result.right.value)), bytes.slice(0, result.right.bytesUsed));
          const damaged = layout.write(damage(result.right.value, rolls));
          if (damaged._tag === "Right") value(layout.read(damaged.right));
          return [result, damaged];
        });
      }),
    );
    assert.deepEqual(generated, general);
  });
  fc.assert(agree, RUNS);
  assert(tally.Left > 1000 && tally.Right > 1000, JSON.stringify(tally));
});

test.each([
  [false, 0],
  [true, 2],
])("with compile %s, a hot record evaluates %d functions", (compile, count) => {
  const Point = bin.record("Point").field("x", bin.int16be).field("blob", bin.bytes(0)).build();
  const evaluate = vi.spyOn(globalThis, "Function");
  withSettings({ compile }, () => {
    for (let x = 0; x < 150; x++) {
      const point = { x, blob: new Uint8Array() };
      assert.deepEqual(value(Point.read(value(Point.write(point)))), point);
    }
  });
  const ours = evaluate.mock.calls.filter((call) => !compile || call.join().includes("giveUp"));
  evaluate.mockRestore();
  expect(ours).toHaveLength(count);
});

test("layouts and CBOR work where eval is refused", () => {
  const program = `
    import * as sw from "strongweak";
    import * as bin from "strongweak/binary";
    import { decodeCbor, encodeCbor } from "strongweak/cbor";
    sw.configure({ compile: "eager" });
    const Point = bin.record("Point").field("x", bin.uint8).build();
    const Codec = sw.struct({ x: sw.uint8 });
    console.log(decodeCbor(Codec, encodeCbor(Codec, Point.read(Point.write({ x: 7 }).right).right)).right.x + "");`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "--eval", program];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("7\n");
});
