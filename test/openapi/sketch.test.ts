import fc from "fast-check";
import { checkDocument, emptyDocument, sketchSchema, sketchStrictSchema, validateJson } from "strongweak/openapi";
import { expect, test } from "vitest";
import { value } from "../support/results.js";
import { VERSIONS, withSchemas } from "./support.js";

test("a loose sketch has kinds, required keys and the sample", () => {
  expect(sketchSchema({ w: [3, 4] }, { version: "3.0" })).toEqual({
    type: "object",
    required: ["w"],
    properties: { w: { type: "array", items: { type: "number" } } },
    example: { w: [3, 4] },
  });
  expect(sketchSchema([])).toEqual({ type: "array", items: {}, examples: [[]] });
  expect(VERSIONS.map((version) => sketchSchema(null, { version }))).toEqual([
    {},
    { nullable: true },
    { type: "null" },
  ]);
});

test("a mixed array is written as each version can", () => {
  const kinds = [{ type: "number" }, { type: "string" }];
  const [swagger, openApi30, openApi31] = VERSIONS.map((version) => sketchSchema([1, "a"], { version }));
  expect([swagger.items, openApi30.items, openApi31.prefixItems]).toEqual([{}, { anyOf: kinds }, kinds]);
  expect(swagger).toMatchObject({ minItems: 2, maxItems: 2 });
});

test("a strict sketch has a legal multipleOf", () => {
  expect(sketchStrictSchema(-2.5)).toEqual({
    type: "number",
    minimum: -2.5,
    maximum: -2.5,
    multipleOf: 2.5,
    enum: [-2.5],
  });
  expect(sketchStrictSchema(0)).not.toHaveProperty("multipleOf");
  expect(sketchStrictSchema([1, 1]).uniqueItems).toBe(false);
});

test.each(VERSIONS)("in %s, sketches are valid and admit their sample; a strict one admits nothing else", (version) => {
  const samples = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.bigInt());
  const holds = (sample) => {
    const schemas = { Loose: sketchSchema(sample, { version }), Strict: sketchStrictSchema(sample, { version }) };
    value(checkDocument(withSchemas(version, schemas)));
    for (const schema of Object.values(schemas)) value(validateJson(document, schema, sample));
    expect(validateJson(document, schemas.Strict, [sample])._tag).toBe("Left");
  };
  const document = emptyDocument(version);
  const examples = [["a+b"], ["("], ["-/"], [JSON.parse('{"__proto__":[null,1]}')]];
  fc.assert(fc.property(samples, holds), { seed: 1, numRuns: 80, examples });
});
