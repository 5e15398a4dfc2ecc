import { runInNewContext, runInThisContext } from "node:vm";
import * as sw from "strongweak";
import * as bin from "strongweak/binary";
import { decodeCbor, decodeCborAt, encodeCbor } from "strongweak/cbor";
import { describe, expect, test } from "vitest";
import { value } from "../support/results.js";
import { toHex } from "./support.js";

/** A proxy that hands on each call, as those of observable stores do. */
const proxied = (target) =>
  new Proxy(target, {
    get: (_, key) =>
      typeof target[key] === "function" && key !== "constructor" ? target[key].bind(target) : target[key],
  });

describe.each([
  ["another realm", runInNewContext],
  ["a proxy", (source) => proxied(runInThisContext(source))],
])("a value from %s", (_, make) => {
  test.each([
    [sw.bytes, "Uint8Array.of(1, 2)"],
    [sw.date, "new Date(1500)"],
    [sw.set(sw.int), "new Set([1])"],
    [sw.map(sw.int, sw.date), "new Map([[1, new Date(0)]])"],
    [sw.unknown, "Uint8Array.of(1, 2)"],
    [sw.unknown, "new Date(1500)"],
    [sw.unknown, "new Map([[Uint8Array.of(2), { a: [new Date(0)] }], [Uint8Array.of(1), 0]])"],
  ])("is written as CBOR: row %#", (codec, source) => {
    for (const options of [{}, { profile: "api-tools" }, { deterministic: true }])
      expect(toHex(encodeCbor(codec, make(source), options))).toBe(
        toHex(encodeCbor(codec, runInThisContext(source), options)),
      );
  });

  test("is read as CBOR, and read and written by a layout", () => {
    const bytes = make("Uint8Array.of(0x41, 7)");
    expect(value(decodeCbor(sw.bytes, bytes))).toStrictEqual(Uint8Array.of(7));
    expect(value(decodeCborAt(sw.int, bytes, 1)).value).toBe(7);
    expect(value(bin.uint16be.read(bytes))).toBe(0x4107);
    for (const layout of [bin.bytes(bin.uint8), bin.withCodec(bin.bytes(bin.uint8), sw.bytes)])
      expect(toHex(value(layout.write(bytes)))).toBe("024107");
  });
});

test("a buffer of another realm is read", () => {
  const buffer = runInNewContext("Uint8Array.of(7).buffer");
  expect([value(decodeCbor(sw.int, buffer)), value(bin.uint8.read(buffer))]).toEqual([7, 7]);
});
