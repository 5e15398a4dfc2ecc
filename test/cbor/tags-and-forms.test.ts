import { decode } from "cborg";
import * as sw from "strongweak";
import { CborTag, decodeCbor, encodeCbor, label, tagged } from "strongweak/cbor";
import { expect, test } from "vitest";
import { faults, value } from "../support/results.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const read = (codec, text, options?) => decodeCbor(codec, Buffer.from(text, "hex"), options);
const again = (codec, text, options?) => hex(encodeCbor(codec, value(read(codec, text, options)), options));

test("a plain integer stays plain, and a bignum that was stored still opens", () => {
  expect(again(sw.unknown, "1b17979cfe3d85cde8")).toBe("1b17979cfe3d85cde8");
  const kept = again(sw.withUnknownKeys(sw.struct({}), "keep"), "a161613b17979cfe3d85cde7");
  expect(decode(Buffer.from(kept, "hex"))).toEqual({ a: -1700000000123457000n });
  expect(value(read(sw.unknown, "c24817979cfe3d85cde8"))).toBe(1700000000123457000n);
});

test.each(["f94200", "fa40400000", "d9d9f7f94200"])("the float key %s is no label", (key) => {
  expect(faults(read(sw.struct({ a: label(1, sw.int), b: label(3, sw.int) }), `a20102${key}26`))).toEqual(["type"]);
  expect(again(sw.unknown, `a20102${key}26`)).toBe("a20102f9420026");
});

test.each(["plain", "api-tools"])("tagged reads and writes the same bytes in %s", (profile) => {
  const Signed = tagged(18, sw.tuple([sw.bytes, sw.struct({ kid: label(4, sw.bytes) })]));
  expect(again(Signed, "d2824101a1044102", { profile })).toBe("d2824101a1044102");
  expect(faults(read(Signed, "824101a1044102", { profile }))).toEqual(["type"]);
  expect(faults(read(Signed, "d2824101a10401", { profile }))).toEqual([expect.stringMatching(/^1\.4 /)]);
  expect(Signed.encode(value(read(Signed, "d2824101a1044102", { profile })))).toEqual(["AQ==", { kid: "Ag==" }]);
  const Key = sw.struct({ a: label(1, sw.int) });
  const Either = sw.union([tagged(61, tagged(17, Key)), sw.check(tagged(16, sw.string), { minLength: 1 })]);
  for (const bytes of ["d83dd1a10102", "d06161"]) expect(again(Either, bytes, { profile })).toBe(bytes);
  expect(again(tagged(55_799, Key), "d9d9f7a10102", { profile })).toBe("d9d9f7a10102");
});

test("a tag that could not be read back is a mistake", () => {
  expect(() => tagged(1, sw.int)).toThrow("is read by date or bigint");
  const Hidden = sw.variant("kind", [tagged(7, sw.struct({ kind: sw.literal("a") }))]);
  expect(() => encodeCbor(Hidden, { kind: "a" })).toThrow("cannot be tagged");
});

test("deterministic bytes are in preferred form whatever they hold", () => {
  const write = (item) => hex(encodeCbor(sw.unknown, item, { deterministic: true }));
  expect(write(new CborTag(2, Uint8Array.of(0, 0, 1)))).toBe("01");
  expect(write(new CborTag(3, Uint8Array.of(0, 1, 0, 0, 0, 0, 0, 0, 0, 0)))).toBe("c349010000000000000000");
  expect(write(new CborTag(9, [3n, NaN]))).toBe("c98203f97e00");
  expect(() =>
    write(
      new Map([
        [1, 0],
        [new CborTag(2, Uint8Array.of(1)), 0],
      ]),
    ),
  ).toThrow(sw.FailureError);
});
