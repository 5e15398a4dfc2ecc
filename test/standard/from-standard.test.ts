import { type } from "arktype";
import * as sw from "strongweak";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { judge, TARGETS } from "../json-schema/ajv.js";
import { failure, faults, value } from "../support/results.js";

describe.each([
  ["Zod", z.object({ tags: z.array(z.email()) })],
  ["Valibot", v.object({ tags: v.array(v.pipe(v.string(), v.email())) })],
  ["ArkType", type({ tags: "string.email[]" })],
])("a schema of %s", (_, schema) => {
  const codec = sw.struct({ post: sw.key("p", sw.fromStandard(schema)) });

  test("reads, writes and judges values in memory", () => {
    const wire = { p: { tags: ["ada@example.com"] } };
    expect(codec.encode(value(codec.parse(wire)))).toEqual(wire);
    expect(faults(sw.edit(codec, codec.parseOrThrow(wire), (copy) => copy.post.tags.push("x")))).toEqual([
      "post.tags.1 test",
    ]);
  });

  test("keeps its paths, and quotes no value", () => {
    const result = codec.parse({ p: { tags: ["hunter2-secret", 4_815_162_342] } });
    expect(faults(result)).toEqual(["p.tags.0 test", "p.tags.1 test"]);
    expect(sw.formatFailure(failure(result))).not.toMatch(/hunter2|4815162342/);
  });
});

test("a transform runs once, and encode undoes it", () => {
  const codec = sw.fromStandard(
    z.number().transform((n) => ({ twice: 2 * n })),
    { encode: ({ twice }) => twice / 2 },
  );
  expect(value(codec.strengthen(codec.parseOrThrow(2)))).toEqual({ twice: 4 });
  expect([codec.encode({ twice: 4 }), codec.is(null), codec.is({ twice: NaN })]).toEqual([2, false, false]);
});

test.each(TARGETS)("recursive schemas keep their meaning side by side, in %s", (target) => {
  const tree = (leaf) => {
    const Tree = z.object({ leaf, kids: z.lazy(() => z.array(Tree)) });
    return sw.fromStandard(Tree);
  };
  const codec = sw.struct({ a: tree(z.literal("a")), b: tree(z.tuple([z.number()])) });
  const isValid = judge(sw.toJsonSchema(codec, { target }), target);
  const b = { leaf: [1], kids: [{ leaf: [2], kids: [] }] };
  expect(isValid({ a: { leaf: "a", kids: [{ leaf: "a", kids: [] }] }, b })).toBe(true);
  expect(isValid({ a: { leaf: "a", kids: [b] }, b })).toBe(false);
});

test("structured output takes a schema only if its answers need no respelling", () => {
  const schemaOf = (schema) =>
    sw.toJsonSchema(sw.struct({ a: sw.fromStandard(schema) }), { target: "structured-output" });
  expect(schemaOf(z.object({ n: z.number() })).properties.a.required).toEqual(["n"]);
  expect(() => schemaOf(z.object({ n: z.number().optional() }))).toThrow("has no schema for structured output");
});

test("what is no schema, or is asynchronous, is a mistake in the model", () => {
  expect(() => sw.fromStandard({})).toThrow("fromStandard needs a Standard Schema");
  expect(() => sw.fromStandard(z.string().refine(async () => true)).parse("a")).toThrow("is asynchronous");
});
