import * as sw from "strongweak";
import * as bin from "strongweak/binary";
import { expect, test } from "vitest";
import { fromHex, located, toHex } from "../cbor/support.js";
import { failure, faults, onBothBackEnds, value, withSettings } from "../support/results.js";

const of = (fields, options?) =>
  Object.entries(fields)
    .reduce((builder, [name, layout]) => builder.field(name, layout), bin.record("R", options))
    .build();

/** The layout as the one field of a record, which is where generated code is used. */
const boxed = (layout) => of({ x: layout });

const Ping = () => of({ kind: bin.literal("ping") });
const Data = () => of({ kind: bin.literal("data"), size: bin.uint16be });
const Other = () => of({ kind: bin.literal("other"), body: bin.bytes("rest") });
const message = (tag = bin.uint8) =>
  bin.variant("kind", tag, [
    [1, Ping()],
    [2, Data()],
  ]);
const chunk = () =>
  of({
    length: bin.uint8,
    type: bin.text(1),
    body: bin.within(
      bin.fromField("length"),
      bin.variant("kind", bin.fromField("type"), [["D", Data()]], { otherwise: Other() }),
    ),
  });
const Even = sw.refine("Even", sw.uint8, { multipleOf: 2 });

onBothBackEnds("a layout", () => {
  // These bytes are stored by users. No row may ever change.
  test.each([
    [bin.uint8, 255, "ff"],
    [bin.int8, -128, "80"],
    [bin.uint16be, 0x0102, "0102"],
    [bin.uint16le, 0xfe01, "01fe"],
    [bin.int16be, -2, "fffe"],
    [bin.int16le, -2, "feff"],
    [bin.uint32be, 0xf1020304, "f1020304"],
    [bin.uint32le, 0xf1020304, "040302f1"],
    [bin.int32be, -(2 ** 31), "80000000"],
    [bin.int32le, -2, "feffffff"],
    [bin.uint64be, 0xf102030405060708n, "f102030405060708"],
    [bin.uint64le, 0xf102030405060708n, "08070605040302f1"],
    [bin.int64be, -2n, "fffffffffffffffe"],
    [bin.int64le, -(2n ** 63n), "0000000000000080"],
    [bin.float32be, 1.5, "3fc00000"],
    [bin.float32le, -Infinity, "000080ff"],
    [bin.float64be, 0.1, "3fb999999999999a"],
    [bin.float64le, -0, "0000000000000080"],
    [bin.bytes(2), Uint8Array.of(1, 2), "0102"],
    [bin.bytes(bin.uint16le), Uint8Array.of(7), "0100 07"],
    [bin.bytes(bin.uint64be), new Uint8Array(2000).fill(7), `00000000000007d0 ${"07".repeat(2000)}`],
    [bin.bytes("rest"), Uint8Array.of(1, 2, 3), "010203"],
    [bin.text(bin.uint8), "\ufeffé", "05 efbbbf c3a9"],
    [bin.text(4, { pad: "\0" }), "é", "c3a9 0000"],
    [bin.text(2, { pad: "\0" }), "ab", "6162"],
    [bin.text(4, { pad: " ", encoding: "ascii" }), " a", "2061 2020"],
    [bin.text(2, { encoding: "latin1" }), "\x80é", "80e9"],
    [bin.array(2, bin.text("zero-terminated")), ["a", ""], "6100 00"],
    [bin.array(bin.uint8, bin.int16be), [1, -1], "02 0001 ffff"],
    [bin.within(bin.uint8, bin.array("rest", bin.text(bin.uint8))), ["a", "bc"], "05 0161 026263"],
    [
      of({ n: bin.uint8, rows: bin.array(2, bin.bytes(bin.fromField("n"))) }),
      { n: 1, rows: [fromHex("07"), fromHex("08")] },
      "01 07 08",
    ],
    [
      of({ n: bin.uint64le, text: bin.text(bin.fromField("n", (n) => n - 8)) }),
      { n: 9n, text: "a" },
      "0900000000000000 61",
    ],
    [of({ a: bin.bits(3), b: bin.signedBits(12), c: bin.flag }), { a: 5, b: -2, c: true }, "bffd"],
    [
      of({ a: bin.bits(3), b: bin.signedBits(12), c: bin.flag }, { bitOrder: "low-first" }),
      { a: 5, b: -2, c: false },
      "f57f",
    ],
    [of({ a: bin.bits(4), b: bin.bits(32), c: bin.bits(4) }), { a: 1, b: 0xfedcba98, c: 2 }, "1fedcba982"],
    [
      of({ a: bin.array(3, bin.flag), b: bin.withCodec(bin.bits(3), Even), c: bin.bits(2) }),
      { a: [true, false, true], b: 6, c: 1 },
      "b9",
    ],
    [
      bin.record("R").constant(bin.text(2), "BM").padding(2).paddingBits(7).field("on", bin.flag).build(),
      { on: true },
      "424d 0000 01",
    ],
    [
      bin
        .record("R")
        .constant(bin.bytes(1), fromHex("89"))
        .constant(bin.int16le, -2)
        .constant(bin.uint64be, 1n)
        .build(),
      {},
      "89 feff 0000000000000001",
    ],
    [
      of({ a: bin.uint8, b: bin.record("B").field("t", bin.text(bin.uint8)).align(4).build() }),
      { a: 1, b: { t: "a" } },
      "01 0161 0000",
    ],
    [bin.array("rest", message()), [{ kind: "data", size: 5 }, { kind: "ping" }], "02 0005 01"],
    [message(bin.uint64be), { kind: "ping" }, "0000000000000001"],
    [chunk(), { length: 2, type: "D", body: { kind: "data", size: 5 } }, "02 44 0005"],
    [chunk(), { length: 1, type: "?", body: { kind: "other", body: fromHex("09") } }, "01 3f 09"],
    [bin.withCodec(bin.uint64be, sw.check(sw.uint64, { minimum: 1 })), 1n, "0000000000000001"],
    [bin.withCodec(bin.bytes(1), sw.check(sw.bytes, { test: ([first]) => first > 0 })), fromHex("01"), "01"],
    [bin.withCodec(bin.text(2), sw.bigint), 12n, "3132"],
    [bin.withCodec(bin.array(bin.uint8, bin.uint8), sw.set(sw.uint8)), new Set([3]), "01 03"],
  ])("writes and reads row %#", (layout, x, hex) => {
    const bytes = fromHex(hex);
    expect(toHex(value(boxed(layout).write({ x })))).toBe(toHex(bytes));
    expect(value(boxed(layout).read(bytes))).toStrictEqual({ x });
    expect(layout.size ?? bytes.length).toBe(bytes.length);
  });

  test.each([
    ["a cut integer", of({ a: bin.uint8, b: boxed(bin.uint32be) }), "01 0000", ["b.x truncated @1"]],
    ["a cut bit field", of({ a: bin.bits(4), b: bin.bits(12) }), "01", ["b truncated @0"]],
    ["a cut float", boxed(bin.float64be), "00", ["x truncated @0"]],
    ["cut padding", bin.record("R").padding(2).build(), "00", ["truncated @0"]],
    ["text with no end", boxed(bin.text("zero-terminated")), "61", ["x truncated @0"]],
    ["trailing bytes", boxed(bin.uint8), "01 02", ["trailing @1"]],
    ["a length that lies", boxed(bin.bytes(bin.uint64be)), "ffffffffffffffff 00", ["x truncated @8"]],
    ["a count that lies", boxed(bin.array(bin.uint32be, bin.text(bin.uint8))), "ffffffff 00", ["x truncated @4"]],
    ["many items of no bytes", boxed(bin.array("rest", Ping())), "00", ["x.0 length @0"]],
    ["a negative prefix", boxed(bin.bytes(bin.int8)), "ff", ["x length @0"]],
    [
      "a negative computed length",
      of({ n: bin.uint8, b: bin.bytes(bin.fromField("n", (n) => n - 5)) }),
      "01",
      ["b length @1"],
    ],
    ["a wrong constant", bin.record("R").constant(bin.uint8, 1).field("a", bin.uint8).build(), "02", ["constant @0"]],
    ["a wrong magic text", bin.record("R").padding(1).constant(bin.text(1), "a").build(), "00 ff", ["constant @1"]],
    ["an unknown tag", bin.array("rest", message()), "01 09 01", ["1 tag @1"]],
    [
      "an unfilled window",
      of({ a: bin.within(2, bin.uint8), b: bin.withCodec(bin.uint8, Even) }),
      "0000 01",
      ["a trailing @1", "b multipleOf @2"],
    ],
    ["an overfull window", of({ a: bin.within(1, Data()), b: bin.uint8 }), "00 00", ["a.size truncated @0"]],
    [
      "a bad length, and no more",
      of({ n: bin.withCodec(bin.uint8, Even), b: bin.bytes(bin.fromField("n")) }),
      "09",
      ["n multipleOf @0"],
    ],
    [
      "every bad field",
      of({ a: bin.text(1), b: bin.text(1, { encoding: "ascii" }), c: bin.array(3, bin.withCodec(bin.uint8, Even)) }),
      "ff 80 01 02 03",
      ["a encoding @0", "b encoding @1", "c.0 multipleOf @2", "c.2 multipleOf @4"],
    ],
  ])("reports %s with its path and offset", (_, layout, hex, expected) => {
    expect(located(layout.read(fromHex(hex)))).toEqual(expected);
  });

  test.each([
    [bin.uint8, 256, "x maximum"],
    [bin.uint32le, -1, "x minimum"],
    [bin.int16be, 1.5, "x integer"],
    [bin.int8, "1", "x type"],
    [bin.uint64be, 2n ** 64n, "x maximum"],
    [bin.int64le, "1", "x type"],
    [bin.float32be, 0.1, "x precision"],
    [bin.float32be, 1e39, "x precision"],
    [of({ a: bin.bits(4), b: bin.signedBits(4) }), { a: 16, b: 8 }, "x.a maximum,x.b maximum"],
    [of({ a: bin.flag, b: bin.bits(7) }), { a: 1, b: 0 }, "x.a type"],
    [of({ a: bin.uint8, toString: bin.uint8 }), {}, "x.a missing,x.toString missing"],
    [Data(), null, "x type"],
    [bin.bytes(2), new Uint8Array(3), "x length"],
    [bin.bytes(bin.uint8), new Uint8Array(256), "x length"],
    [bin.bytes(1), [1], "x type"],
    [bin.text(2), "a", "x length"],
    [bin.text(2, { pad: "\0" }), "aé", "x length"],
    [bin.text(4, { pad: "\0" }), "a\0b", "x padding"],
    [bin.text(4, { pad: " " }), "a ", "x padding"],
    [bin.text("zero-terminated"), "a\0", "x padding"],
    [bin.text("rest"), "\ud800", "x encoding"],
    [bin.text("rest", { encoding: "ascii" }), "é", "x encoding"],
    [bin.text("rest", { encoding: "latin1" }), "€", "x encoding"],
    [bin.array(1, bin.uint8), [1, 300], "x length,x.1 maximum"],
    [bin.array(bin.uint8, Ping()), [{ kind: "ping" }], "x.0 length"],
    [bin.within(1, bin.uint16be), 1, "x length"],
    [of({ n: bin.uint8, b: bin.text(bin.fromField("n")) }), { n: 2, b: "a" }, "x.b length"],
    [message(), { kind: "pong" }, "x.kind literal"],
    [Ping(), { kind: "pong" }, "x.kind literal"],
    [chunk(), { length: 0, type: "D", body: { kind: "other", body: new Uint8Array() } }, "x.body tag"],
    [bin.withCodec(bin.uint8, Even), 3, "x multipleOf"],
    [bin.withCodec(bin.uint8, sw.uint16), 300, "x maximum"],
  ])("refuses to write row %#", (layout, x, expected) => {
    expect(faults(boxed(layout).write({ x })).join()).toBe(expected);
  });

  test("reads from an offset, and says how many bytes it used", () => {
    const { readAt } = boxed(bin.text(bin.uint8));
    const bytes = Buffer.from("ffff0161ff", "hex").subarray(1);
    expect(value(readAt(bytes, 1))).toEqual({ value: { x: "a" }, bytesUsed: 2 });
    expect(located(readAt(bytes, 3))).toEqual(["x truncated @4"]);
    expect(located(readAt(bytes, 9))).toEqual(["truncated @9"]);
    expect(() => readAt(bytes, -1)).toThrow("offset must be a whole number");
    expect(faults(readAt("ab"))).toEqual(["type"]);
    expect(value(readAt(fromHex("00").buffer)).bytesUsed).toBe(1);
  });

  test("shares no bytes with its input, nor with an earlier result", () => {
    const layout = bin.record("R").field("x", bin.bytes(100)).padding(1).build();
    const input = Buffer.alloc(101, 1);
    const read = value(layout.read(input));
    input.fill(9);
    const written = value(layout.write(read));
    bin.bytes("rest").write(input);
    expect(toHex(written.buffer)).toBe(`${"01".repeat(100)}00`);
  });

  test("ignores what padding holds", () => {
    const layout = bin
      .record("R")
      .padding(1)
      .paddingBits(4)
      .field("a", bin.bits(4))
      .field("t", bin.text(3, { pad: "\0" }))
      .build();
    expect(value(layout.read(fromHex("ff f1 6100ff")))).toEqual({ a: 1, t: "a" });
  });

  test("takes any text as a name", () => {
    const names = ["__proto__", "constructor", '"]);throw 1//\u2028'];
    const layout = names
      .reduce((builder, name) => builder.field(name, bin.uint8), bin.record("*/"))
      .field("b", bin.bytes(bin.fromField("__proto__")))
      .build();
    const read = value(layout.read(fromHex("00 02 03")));
    expect(Object.entries(read).slice(0, 3)).toEqual([
      [names[0], 0],
      [names[1], 2],
      [names[2], 3],
    ]);
    expect(toHex(value(layout.write(read)))).toBe("000203");
  });

  test("writes the weak or the strong value of a conversion", () => {
    const Link = sw.convert("Link", sw.string, {
      strengthen: (text) => new URL(text),
      weaken: (url) => url.href,
      is: (x) => x instanceof URL,
    });
    const layout = boxed(bin.withCodec(bin.text("rest"), Link));
    for (const x of ["a:b", new URL("a:b")]) expect(toHex(value(layout.write({ x })))).toBe("613a62");
    expect(faults(layout.write({ x: "no link" }))).toEqual(["x convert"]);
  });

  test("stops at maxIssues", () => {
    const layout = boxed(bin.array("rest", boxed(bin.withCodec(bin.uint8, Even))));
    const result = withSettings({ maxIssues: 2 }, () => layout.read(new Uint8Array(100_000).fill(1)));
    expect(faults(result)).toEqual(["x.0.x multipleOf", "x.1.x multipleOf", "maxIssues"]);
  });
});

test("a failure reads well", () => {
  const result = of({ step: bin.withCodec(bin.uint8, Even), body: message() }).read(fromHex("01 07"));
  expect(sw.formatFailure(failure(result))).toBe(
    "R\n├─ step (Even): must be a multiple of 2 (at byte 0)\n└─ body (variant): must have the tag 1 or 2 (at byte 1)",
  );
});

test("size is known where every value takes the same", () => {
  const aligned = bin.record("R").field("a", bin.array(3, bin.uint8)).align(8).build();
  expect([aligned, Data(), message(), bin.text(bin.uint8), bin.flag].map(({ size }) => size)).toEqual([
    8,
    2,
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  [() => of({ a: bin.bits(3), b: bin.uint8 }), "R: the bit fields before field 'b' stop 5 short of a whole byte"],
  [() => of({ a: bin.flag }), "the last bit fields stop 7 short"],
  [() => of({ a: boxed(bin.bytes("rest")), b: bin.uint8 }), "field 'a' reads to the end, so it must come last"],
  [() => of({ a: bin.bytes(bin.fromField("n")), n: bin.uint8 }), "field 'a' needs 'n', which must come before it"],
  [() => bin.record("R").field("a", bin.uint8).field("a", bin.uint8).build(), "field 'a' is given twice"],
  [() => of({ a: sw.uint8 }), "field 'a' must be a layout"],
  [() => bin.record("R").constant(bin.bits(2), 4), "a constant does not fit its layout"],
  [() => bin.record("R").align(0), "at least 1"],
  [() => bin.record("R", { bitOrder: "msb" }), "bitOrder"],
  [() => bin.bits(33), "from 1 to 32"],
  [() => bin.bytes(-1), "whole number"],
  [() => bin.bytes(bin.bits(8)), "cannot be a bit field"],
  [() => bin.text(bin.uint8, { pad: " " }), "needs a fixed length"],
  [() => bin.text(1, { encoding: "utf8" }), "the encoding is"],
  [() => bin.array(2, bin.bytes("rest")), "an item cannot read to the end"],
  [() => bin.array(bin.uint8, bin.flag), "cannot be a bit field"],
  [
    () =>
      bin.variant("kind", bin.uint8, [
        [1, Ping()],
        [1, Data()],
      ]),
    "the tag 1 is given twice",
  ],
  [
    () =>
      bin.variant("kind", bin.uint8, [
        [1, Ping()],
        [2, Ping()],
      ]),
    'repeats the literal "ping"',
  ],
  [() => bin.variant("kind", bin.uint8, [[256, Ping()]]), "the tag 256 does not fit"],
  [() => bin.variant("type", bin.uint8, [[1, Ping()]]), "must be a record with a literal there"],
  [() => bin.variant("kind", bin.uint8, [[1, Ping()]], { otherwise: Other() }), "would lose the tag"],
  [() => bin.flag.read(fromHex("00")), "works only in a record"],
  [() => bin.bytes(bin.fromField("n")).write(new Uint8Array()), "works only in a record"],
])("mistake %# throws", (define, text) => {
  expect(define).toThrow(text);
});
