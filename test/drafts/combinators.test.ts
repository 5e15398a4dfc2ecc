// Drafts and text, with the combinators that have ways of their own with keys, tags and failures.
import * as sw from "strongweak";
import { decodeCbor, encodeCbor, label } from "strongweak/cbor";
import { checkLaws } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { expect, test, vi } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const text = (codec, query) => sw.fromText(codec).parse(new URLSearchParams(query));

function keepsLaws(codec) {
  checkLaws(sw.fromText(codec), { seed: 1, numRuns: 15 });
  const Stored = sw.draftOf(codec);
  expect(value(Stored.parseJson(Stored.stringify(sw.blankDraft(codec))))).toEqual(sw.blankDraft(codec));
}

onBothBackEnds("drafts and text", () => {
  test("a tuple with a rest", () => {
    const Model = sw.struct({ row: sw.tuple([sw.string], sw.nullable(sw.int)) });
    expect(sw.blankDraft(Model)).toEqual({ row: [""] });
    expect(value(sw.fromDraft(Model, { row: ["a", NaN, 2] }))).toEqual({ row: ["a", null, 2] });
    expect(value(text(Model, "row=a&row=&row=2"))).toEqual({ row: ["a", null, 2] });
    keepsLaws(Model);
  });

  test("a record with a rest", () => {
    const Model = sw.withRest(sw.struct({ name: sw.key("n", sw.optional(sw.email)) }), sw.int);
    expect(faults(sw.fromDraft(Model, { name: "", x: null }))).toEqual(["x missing"]);
    expect(value(text(Model, "n=&x=1&a.b=2"))).toStrictEqual({ x: 1, "a.b": 2 });
    expect(value(sw.draftOf(Model).parse(sw.draftOf(Model).encode({ x: NaN })))).toEqual({ x: null });
    keepsLaws(Model);
  });

  test("numeric keys", () => {
    const Model = sw.struct({ stock: sw.dictionary(sw.number, sw.int) });
    expect(faults(sw.fromDraft(Model, { stock: { 7: NaN } }))).toEqual(["stock.7 missing"]);
    expect(value(text(Model, "stock[4000000000]=1&stock[1.5]=2"))).toEqual({ stock: { 4000000000: 1, 1.5: 2 } });
    keepsLaws(Model);
  });

  test("variants that nest, have a default tag, or take unknown tags", () => {
    const card = (brand) => sw.struct({ kind: sw.literal("card"), brand: sw.literal(brand), last: sw.int });
    const cash = sw.struct({ kind: sw.withDefault(sw.literal("cash"), "cash"), tip: sw.optional(sw.int) });
    const other = sw.struct({ kind: sw.check(sw.string, { minLength: 1 }), code: sw.int });
    const Payment = sw.variant("kind", [sw.variant("brand", [card(1), card(2)]), cash], { otherwise: other });
    for (const kind of [null, "", undefined]) {
      expect(value(sw.fromDraft(Payment, { kind, tip: NaN }))).toStrictEqual({ kind: "cash" });
    }
    expect(faults(sw.fromDraft(Payment, { kind: "card", brand: null, last: 1 }))).toEqual(["brand missing"]);
    expect(faults(sw.fromDraft(Payment, { kind: "gift", code: null }))).toEqual(["code missing"]);
    for (const query of ["tip=1", "kind=&tip=1"]) expect(value(text(Payment, query))).toEqual({ kind: "cash", tip: 1 });
    expect(value(text(Payment, "kind=card&brand=2&last=3"))).toEqual({ kind: "card", brand: 2, last: 3 });
    expect(value(text(Payment, "kind=gift&code=3"))).toEqual({ kind: "gift", code: 3 });
    keepsLaws(Payment);
  });

  test("a strict union drops no bad value, at any depth", () => {
    const inside = (fields) => sw.struct({ at: sw.array(sw.struct(fields)) });
    const Model = sw.strictUnion([inside({ x: sw.int, y: sw.uint8 }), inside({ x: sw.int })]);
    expect(faults(text(Model, "at.0.x=1&at.0.y=300"))).toEqual(["at.0.y maximum"]);
    expect(value(text(Model, "at.0.x=1&z.a=300"))).toEqual({ at: [{ x: 1 }] });
    expect(faults(sw.fromDraft(Model, { at: [{ x: 1, y: 300 }] }))).toEqual(["at.0.y maximum"]);
    keepsLaws(Model);
  });

  test("withMessage words a blank, and text that is no number", () => {
    const Model = sw.struct({ age: sw.withMessage(sw.uint8, "must be an age") });
    for (const result of [
      sw.fromDraft(Model, { age: null }),
      text(Model, ""),
      text(Model, "age=x"),
      text(Model, "age=1&age=1"),
    ]) {
      expect(sw.issues(failure(result))).toMatchObject([{ path: ["age"], message: "must be an age" }]);
    }
  });

  test("a default is computed once for a blank", () => {
    const compute = vi.fn(() => 7);
    const Model = sw.struct({ n: sw.withDefault(sw.uint8, compute) });
    const drafts = [sw.blankDraft(Model), value(sw.fromDraft(Model, { n: NaN })), value(text(Model, "n="))];
    expect(drafts).toEqual([{ n: 7 }, { n: 7 }, { n: 7 }]);
    expect(compute).toHaveBeenCalledTimes(3);
  });

  test("a label is a key in CBOR alone", () => {
    const Model = sw.struct({ n: label(1, sw.uint8), mail: label(2, sw.optional(sw.email)) });
    expect(value(sw.fromDraft(Model, { n: 1, mail: "" }))).toStrictEqual({ n: 1 });
    expect(value(text(Model, "n=1&mail="))).toStrictEqual({ n: 1 });
    const bytes = encodeCbor(sw.draftOf(Model), { n: NaN });
    expect(bytes).toEqual(Uint8Array.of(0xa1, 1, 0xf6));
    expect(value(decodeCbor(sw.draftOf(Model), bytes))).toEqual({ n: null });
    keepsLaws(Model);
  });

  test("a versioned model", () => {
    const first = versioned("v", 1, sw.struct({ size: sw.uint8 }), { untagged: true });
    const Second = sw.struct({ width: sw.uint8, mail: sw.optional(sw.email) });
    const Model = first.next(2, Second, (change) => change.rename("size", "width")).build();
    expect(value(sw.fromDraft(Model, { ...sw.blankDraft(Model), width: 1, mail: "" }))).toStrictEqual({ width: 1 });
    for (const query of ["size=1", "v=1&size=1", "v=2&width=1&mail="]) {
      expect(value(text(Model, query))).toStrictEqual({ width: 1 });
    }
    expect(faults(text(Model, "v=3&width=1"))).toEqual(["v newerVersion"]);
    expect(sw.draftOf(Model).parse(sw.draftOf(first.build()).encode({ size: NaN }))._tag).toBe("Left");
    keepsLaws(Model);
  });

  test("a narrowed text, and a bigint that travels as a number", () => {
    const id = sw.narrow(sw.string, { test: (given): given is `u${string}` => given.startsWith("u") });
    const Model = sw.struct({ id, big: sw.asJsonNumber(sw.int64) });
    expect(faults(sw.fromDraft(Model, sw.blankDraft(Model)))).toEqual(["id missing", "big missing"]);
    const strong = { id: "u1", big: 2n ** 62n };
    expect(value(text(Model, sw.fromText(Model).encode(strong)))).toEqual(strong);
    expect(value(sw.draftOf(Model).parseJson(sw.draftOf(Model).stringify(strong)))).toEqual(strong);
  });
});
