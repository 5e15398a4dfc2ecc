import assert from "node:assert/strict";
import fc from "fast-check";
import * as t from "io-ts";
import * as sw from "strongweak";
import { arbitrary } from "strongweak/testing";
import { expect, test } from "vitest";
import { judge } from "../json-schema/ajv.js";
import { faults, onBothBackEnds, value } from "../support/results.js";

const schemaOf = (codec) => sw.toJsonSchema(codec, { target: "structured-output" });
const Sku = sw.refine("Sku", sw.string, { pattern: /^[A-Z]{3}$/ });
const review = () =>
  sw.struct({
    stars: sw.describe(sw.check(sw.int, { minimum: 1, maximum: 5 }), { description: "The rating" }),
    note: sw.optional(sw.key("free_text", sw.string)),
    size: sw.withDefault(sw.literal("s", "m"), "m"),
    reply: sw.optional(sw.nullable(sw.email)),
    counts: sw.dictionary(sw.string, sw.boolean),
  });
const steps = () =>
  sw.array(
    sw.variant("type", [
      sw.struct({ type: sw.withDefault(sw.literal("wait", "rest"), "wait"), until: sw.optional(sw.date) }),
      sw.struct({ type: sw.literal("buy"), sku: sw.optional(sw.describe(Sku, { description: "What" })) }),
    ]),
  );
const Tree = sw.lazy("Tree", () => sw.struct({ name: sw.optional(sw.string), kids: sw.array(Tree) }));

test("every field is required, and what providers refuse is told in words", () => {
  const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
  const closed = (properties) => ({
    type: "object",
    properties,
    required: Object.keys(properties),
    additionalProperties: false,
  });
  expect(schemaOf(review())).toEqual(
    closed({
      stars: { type: "integer", description: "The rating\nminimum: 1, maximum: 5" },
      free_text: orNull({ type: "string" }),
      size: { ...orNull({ type: "string", enum: ["s", "m"] }), description: 'default: "m"' },
      reply: orNull({ type: "string", format: "email" }),
      counts: { type: "array", items: closed({ key: { type: "string" }, value: { type: "boolean" } }) },
    }),
  );
  expect(() => schemaOf(sw.struct({ extra: sw.json }))).toThrow("json has no schema for structured output");
});

onBothBackEnds("reading structured output", () => {
  const output = { stars: 5, free_text: null, size: null, reply: null, counts: [{ key: "a", value: true }] };

  test("null is an absent field, unless it is a value", () => {
    expect(value(sw.fromStructuredOutput(review()).parseJson(JSON.stringify(output)))).toEqual({
      stars: 5,
      size: "m",
      reply: null,
      counts: { a: true },
    });
  });

  test("the rules that the schema lost still run, and no entry is lost", () => {
    const counts = [...output.counts, ...output.counts];
    expect(faults(sw.fromStructuredOutput(review()).parse({ ...output, stars: 6, counts }))).toEqual([
      "stars maximum",
      "counts type",
    ]);
    expect(faults(sw.fromStructuredOutput(review()).parse({ ...output, stars: null }))).toEqual(["stars type"]);
  });

  test("a root that is no record is under the key value", () => {
    const Steps = sw.fromStructuredOutput(steps());
    expect(value(Steps.parse({ value: [{ type: "rest", until: null }] }))).toEqual([{ type: "rest" }]);
    expect(faults(Steps.parse([]))).toEqual(["type"]);
  });
});

const ALLOWED =
  "$defs $ref type enum format description anyOf items minItems properties required additionalProperties".split(" ");

function assertPortable(schema) {
  const keywords = Object.keys(schema);
  assert.deepEqual(
    keywords.filter((keyword) => !ALLOWED.includes(keyword)),
    [],
  );
  assert(schema.$ref ? keywords.length === 1 : typeof schema.type === "string" || schema.anyOf);
  if (schema.type === "object") {
    assert.deepEqual([schema.required, schema.additionalProperties], [Object.keys(schema.properties), false]);
  }
  const parts = [schema.properties, schema.$defs, schema.anyOf].flatMap((each) => Object.values(each ?? {}));
  for (const part of schema.type === "array" ? [schema.items] : parts) assertPortable(part);
}

test.each(
  Object.entries({
    review: sw.omit(review(), "reply"),
    steps: steps(),
    Tree,
    nullable: sw.nullable(sw.struct({ at: sw.nullable(sw.nonEmpty(sw.url)), one: sw.literal(1, "a", true, null) })),
    containers: sw.tuple([sw.map(sw.day, sw.bytes), sw.set(sw.int64), sw.dictionary(sw.natural, Tree)], Sku),
    sums: sw.union([
      sw.oneKey({ a: Tree, b: sw.asJsonNumber(sw.check(sw.bigint, { minimum: 0, maximum: 9 })) }),
      sw.option(sw.date),
    ]),
    ioTs: sw.fromIoTs(
      t.exact(t.intersection([t.type({ a: t.record(t.string, t.number) }), t.partial({ b: t.string })])),
    ),
  }),
)("%s has a portable schema, whose data reads back", (_, codec) => {
  const schema = schemaOf(codec);
  assertPortable(schema);
  expect(schema.type).toBe("object");
  const Output = sw.fromStructuredOutput(codec);
  expect(schemaOf(Output)).toEqual(schema);
  expect(Output["~standard"].jsonSchema.input({ target: "draft-07" })).toEqual({
    ...schema,
    $schema: expect.any(String),
  });
  const accepts = judge(schema);
  for (const each of fc.sample(arbitrary(codec), { seed: 1, numRuns: 25 })) {
    assert(accepts(Output.encode(each)), Output.stringify(each));
    expect(value(Output.parseJson(Output.stringify(each)))).toEqual(each);
  }
});

test("an answer to a patch can leave a nullable field alone, or clear it", () => {
  const Patch = sw.partial(sw.struct({ title: sw.string, due: sw.nullable(sw.day) }));
  const answer = sw.fromStructuredOutput(Patch);
  expect(answer.encode({ title: "a" })).toEqual({ title: "a", due: { _absent: true } });
  expect(value(answer.parse({ title: "a", due: { _absent: true } }))).toEqual({ title: "a" });
  expect(value(answer.parse({ title: null, due: null }))).toEqual({ due: null });
  expect(schemaOf(Patch).properties.due.anyOf.map(({ type }) => type)).toEqual(["string", "null", "object"]);
});
