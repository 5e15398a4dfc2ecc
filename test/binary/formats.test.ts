import { execFileSync } from "node:child_process";
import { inflateRawSync } from "node:zlib";
import * as bin from "strongweak/binary";
import { expect, test } from "vitest";
import { Query } from "../../examples/binary/dns.js";
import { Gzip } from "../../examples/binary/gzip.js";
import { fromHex, located, toHex } from "../cbor/support.js";
import { workspace } from "../cli/support.js";
import { faults, onBothBackEnds, value } from "../support/results.js";

const of = (fields) =>
  Object.entries(fields)
    .reduce((builder, [name, layout]) => builder.field(name, layout), bin.record("R"))
    .build();

const LE = { encoding: "utf-16le" };
const BE = { encoding: "utf-16be" };

onBothBackEnds("layouts that real formats need", () => {
  const item = () => of({ data: bin.bytes(bin.fromField("../size", (n) => n * 2)) });
  const table = () => of({ size: bin.uint8, rows: bin.array(2, item()) });
  const trailed = (body) => of({ body, sum: bin.uint16be });

  test.each([
    [() => bin.uint24be, 0xfe_0102, "fe0102"],
    [() => bin.uint24le, 0xfe_0102, "0201fe"],
    [() => bin.int24be, -(2 ** 23), "800000"],
    [() => bin.int24le, -2, "feffff"],
    [() => bin.text(bin.uint24be), "a", "000001 61"],
    [() => bin.text(bin.uint8, LE), "\ufeffé😀", "08 fffe e900 3dd8 00de"],
    [() => bin.text("zero-terminated", LE), "a\u0100", "6100 0001 0000"],
    [() => bin.text(6, { ...BE, pad: "\0" }), "\u0100a", "0100 0061 0000"],
    [() => bin.text(6, { ...BE, pad: " " }), "\u2020", "2020 0020 0020"],
    [() => bin.array("zero-terminated", bin.text(bin.uint8)), ["a", "\0"], "01 61 01 00 00"],
    [() => bin.array("zero-terminated", bin.uint8), [], "00"],
    [() => bin.array(bin.until(bin.text(2), "\r\n"), bin.uint8), [13, 1], "0d 01 0d0a"],
    [() => trailed(bin.bytes(bin.allBut(2))), { body: Uint8Array.of(), sum: 1 }, "0001"],
    [() => trailed(bin.array(bin.allBut(2), bin.uint16be)), { body: [5, 6], sum: 1 }, "0005 0006 0001"],
    [
      () => bin.array(2, bin.within(bin.uint8, trailed(bin.text(bin.allBut(2))))),
      [
        { body: "a", sum: 1 },
        { body: "", sum: 2 },
      ],
      "03 61 0001 02 0002",
    ],
    [table, { size: 1, rows: [{ data: Uint8Array.of(1, 2) }, { data: Uint8Array.of(3, 4) }] }, "01 0102 0304"],
    [
      () => of({ n: bin.uint8, a: of({ n: bin.uint8, b: of({ t: bin.text(bin.fromField("../../n")) }) }) }),
      { n: 1, a: { n: 9, b: { t: "a" } } },
      "01 09 61",
    ],
  ])("row %#", (make, x, hex) => {
    const layout = of({ x: make() });
    expect(value(layout.read(fromHex(hex)))).toStrictEqual({ x });
    expect(toHex(value(layout.write({ x })))).toBe(toHex(fromHex(hex)));
  });

  test.each([
    [() => bin.array("zero-terminated", bin.uint8), "01 02", "x truncated @2"],
    [() => bin.within(1, bin.array(bin.until(bin.uint16be, 0), bin.uint8)), "00 00", "x truncated @1"],
    [() => trailed(bin.bytes(bin.allBut(2))), "01", "x.body truncated @0"],
    [() => trailed(bin.array(bin.allBut(2), bin.uint16be)), "01 0001", "x.body.0 truncated @0"],
    [() => bin.text(bin.uint8, LE), "01 61", "x encoding @1"],
    [() => bin.text(2, BE), "d800", "x encoding @0"],
    [() => bin.text("zero-terminated", LE), "6100 00", "x truncated @0"],
    // Lengths that lie.
    [() => bin.bytes(bin.uint24be), "ffffff", "x truncated @3"],
    [() => of({ size: bin.uint64be, row: item() }), "00ffffffffffffff", "x.row.data truncated @8"],
  ])("does not read row %#", (make, hex, expected) => {
    expect(located(of({ x: make() }).read(fromHex(hex)))).toEqual([expected]);
  });

  test.each([
    [() => bin.uint24le, 2 ** 24, "x maximum"],
    [() => bin.text("rest", LE), "\ud800", "x encoding"],
    [() => bin.array("zero-terminated", bin.uint16be), [256, 1], "x.1 terminator"],
    [() => bin.array(bin.until(bin.uint16be, 0), bin.uint8), [1, 0], "x.1 terminator"],
    [() => trailed(bin.bytes(bin.allBut(3))), { body: Uint8Array.of(1), sum: 1 }, "length"],
    [table, { size: 1, rows: [{ data: Uint8Array.of(1, 2) }, { data: Uint8Array.of(3) }] }, "x.rows.1.data length"],
  ])("does not write row %#", (make, x, expected) => {
    expect(faults(of({ x: make() }).write({ x }))).toEqual([expected]);
  });

  test("a mistake in a layout throws", () => {
    expect(() => item().read(Uint8Array.of())).toThrow("works only in a record");
    expect(() => of({ row: item(), size: bin.uint8 })).toThrow("needs 'size', which must come before it");
    expect(() => bin.text(3, LE)).toThrow("must be even");
    expect(() => bin.until(bin.uint8, 256)).toThrow("does not fit");
    expect(() => bin.until(bin.bytes(0), Uint8Array.of())).toThrow("at least one byte");
    expect(() => bin.allBut(-1)).toThrow("whole number");
  });
});

test("a DNS question", () => {
  const hex = "beef 0100 0001 0000 0000 0000 03777777 076578616d706c65 03636f6d 00 001c 0001";
  const query = value(Query.read(fromHex(hex)));
  expect(query).toMatchObject({ id: 0xbeef, recursionDesired: true });
  expect(query.questions).toEqual([{ name: ["www", "example", "com"], type: 28, class: 1 }]);
  expect(toHex(value(Query.write(query)))).toBe(toHex(fromHex(hex)));
  const asking = (name) => faults(Query.write({ ...query, questions: [{ name, type: 1, class: 1 }] }));
  expect(asking(["a", "", "b"])).toEqual(["questions.0.name.1 terminator"]);
  expect(asking(["a".repeat(64)])).toEqual(["questions.0.name.0 length"]);
  expect(located(Query.read(fromHex(hex.replace("03777777", "c00c"))))).toEqual(["questions.0.name.0 maximum @12"]);
});

test("a whole file from gzip, and one for it", () => {
  const text = "strong and weak\n".repeat(100);
  const { folder } = workspace({ "notes.txt": text });
  const file = execFileSync("gzip", ["-c", "notes.txt"], { cwd: folder });
  const read = value(Gzip.read(file));
  expect(read).toMatchObject({ size: text.length, optional: { name: ["notes.txt"], comment: [] } });
  expect(inflateRawSync(read.deflated).toString()).toBe(text);
  expect(toHex(value(Gzip.write(read)))).toBe(toHex(file));

  const optional = { extra: [fromHex("4142 0000")], name: [], comment: ["é"], headerCrc: [] };
  const input = value(Gzip.write({ ...read, hasName: 0, hasExtra: 1, hasComment: 1, optional }));
  expect(execFileSync("gzip", ["-dc"], { input }).toString()).toBe(text);
});
