import fc from "fast-check";
import * as sw from "strongweak";
import { traversal } from "strongweak/api";
import { renameWire, toSchema } from "strongweak/openapi";
import { arbitrary } from "strongweak/testing";
import { expect, test } from "vitest";
import { judge, TARGETS } from "../json-schema/ajv.js";
import { faults, onBothBackEnds, value } from "../support/results.js";

const tagged = (type, fields = {}) => sw.struct({ type: sw.key("t", sw.literal(type)), ...fields });
const Other = sw.struct({ type: sw.key("t", sw.string), size: sw.optional(sw.uint8) });
const open = () => sw.variant("type", [tagged("a", { size: sw.uint8 })], { otherwise: Other });
const shared = () =>
  sw.variant("type", [tagged("a", { x: sw.uint8 }), tagged("a", { x: sw.uint8, y: sw.uint8 }), tagged("b")]);
const nested = () =>
  sw.variant("type", [
    open(),
    sw.variant("by", [tagged("b", { by: sw.literal("air"), kg: sw.uint8 }), tagged("b", { by: sw.literal("sea") })]),
    sw.union([tagged("c"), tagged("d")]),
  ]);
const defaulted = () =>
  sw.variant("type", [
    tagged("a"),
    sw.struct({ type: sw.withDefault(sw.key("t", sw.literal("b")), "b"), n: sw.uint8 }),
  ]);

onBothBackEnds("variants", () => {
  test("otherwise takes unknown tags only", () => {
    expect(value(open().parse({ t: "z" }))).toEqual({ type: "z" });
    expect(faults(open().parse({ t: "a" }))).toEqual(["size missing"]);
    expect(faults(open().parse({ size: 300 }))).toEqual(["t missing"]);
    expect(faults(open().parse({ t: 1 }))).toEqual(["t type"]);
    expect(faults(open().parse(null))).toEqual(["type"]);
    expect(open().is({ type: "a" })).toBe(false);
  });

  test("members that share a tag compete", () => {
    expect(value(shared().parse({ t: "a", x: 1, y: 2 }))).toEqual({ type: "a", x: 1, y: 2 });
    expect(shared().encode({ type: "a", x: 1, y: 2 })).toEqual({ t: "a", x: 1, y: 2 });
    expect(faults(shared().parse({ t: "a", x: 1, y: 300 }))).toContain("y maximum");
    expect(faults(shared().parse({ t: "c" }))).toEqual(["t literal"]);
  });

  test("members may be variants and unions", () => {
    expect(faults(nested().parse({ t: "b", by: "air" }))).toEqual(["kg missing"]);
    expect(["d", "z"].map((t) => value(nested().parse({ t })).type)).toEqual(["d", "z"]);
  });

  test("a default tag is for parse alone", () => {
    expect(value(defaulted().parse({ n: 1 }))).toEqual({ type: "b", n: 1 });
    expect(faults(defaulted().parse({ t: null, n: 1 }))).toEqual(["t literal"]);
    expect(faults(defaulted().strengthen({ n: 1 }))).toEqual(["type missing"]);
  });
});

test("a member with no tag is a mistake", () => {
  expect(() => sw.variant("type", [sw.union([tagged("a"), sw.string])])).toThrow("member 0 (union) must be a record");
  expect(() => sw.variant("type", [tagged("a")], { otherwise: sw.struct({ type: sw.string }) })).toThrow(
    "otherwise (record) has another wire key",
  );
});

test.each(TARGETS)("schemas agree with the codec: %s", (target) => {
  const bodies = [{}, { size: 1 }, { x: 1, y: 2 }, { n: 1 }, { by: "air" }, { by: "sea" }];
  const inputs = bodies.flatMap((body) => [body, ...["a", "b", "c", "z", 1].map((t) => ({ ...body, t }))]);
  for (const codec of [open(), shared(), nested(), defaulted()]) {
    const accepts = judge(sw.toJsonSchema(codec, { target }), target);
    expect(inputs.filter(accepts)).toEqual(inputs.filter((input) => codec.parse(input)._tag === "Right"));
  }
});

test("a document has a discriminator only where the tag says all", () => {
  const [A, B] = ["a", "b"].map((name) => sw.describe(tagged(name), { name }));
  expect(toSchema(sw.variant("type", [A, B])).discriminator.propertyName).toBe("t");
  expect(
    toSchema(sw.variant("type", [A, B], { otherwise: sw.describe(Other, { name: "o" }) })).discriminator,
  ).toBeUndefined();
  expect(toSchema(open(), { version: "2.0" })).toMatchObject({ type: "object", required: ["t"] });
});

test("other tools keep known tags from otherwise, and find the member of a shared one", () => {
  const Few = sw.variant("type", [tagged("a", { size: sw.uint8 })], {
    otherwise: sw.struct({ type: sw.key("t", sw.literal("a", "b")) }),
  });
  expect(fc.sample(arbitrary(Few), { seed: 1, numRuns: 50 }).every(Few.is)).toBe(true);
  expect(renameWire(open(), { tags: (tag) => tag.toUpperCase() }).parse({ t: "A" })._tag).toBe("Left");
  expect(traversal(shared(), sw.uint8).collect({ type: "a", x: 1, y: 2 })).toEqual([1, 2]);
  expect(traversal(nested(), sw.uint8).collect({ type: "z", size: 4 })).toEqual([4]);
});
