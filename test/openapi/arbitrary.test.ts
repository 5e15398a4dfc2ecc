import fc from "fast-check";
import * as sw from "strongweak";
import { emptyDocument, schemaValidator } from "strongweak/openapi";
import { arbitraryJson } from "strongweak/testing";
import { expect, test } from "vitest";
import { value } from "../support/results.js";
import { Bin, depotApi } from "./models.js";
import { ref, VERSIONS, withSchemas } from "./support.js";

const to = (name) => ref("3.1", name);
const node = (key) => ({
  type: "object",
  required: [key],
  properties: { [key]: { type: "array", minItems: 2, items: to("Expr") } },
});
const document = withSchemas("3.1", {
  Expr: { anyOf: [node("add"), node("mul"), { type: "integer" }] },
  Endless: { type: "object", required: ["next"], properties: { next: to("Endless") } },
  Pet: {
    type: "object",
    required: ["kind"],
    properties: { kind: { type: "string" } },
    discriminator: { propertyName: "kind" },
  },
  Cat: { allOf: [to("Pet"), { required: ["lives"], properties: { lives: { const: 9 } } }] },
});
const sample = (validator, numRuns = 40) => fc.sample(arbitraryJson(validator), { seed: 1, numRuns });

test.each([
  { type: "integer", exclusiveMinimum: 1000, multipleOf: 7 },
  { exclusiveMinimum: 0, exclusiveMaximum: 0.5, multipleOf: 0.01 },
  { type: "string", pattern: "^[A-Z]{2}-\\d+$", maxLength: 5 },
  { type: "array" },
  { type: "array", items: { enum: [1, 2, 3] }, minItems: 3, uniqueItems: true },
  { prefixItems: [{ type: "boolean" }], items: { type: "integer" }, contains: { const: 5 } },
  { allOf: [{ required: ["a"] }, { properties: { a: { type: "string", minLength: 3 } } }], maxProperties: 1 },
  { minProperties: 3, propertyNames: { pattern: "^k" }, additionalProperties: { type: "null" } },
  {
    oneOf: [
      { type: "integer", minimum: 0 },
      { type: "integer", maximum: 50 },
    ],
    not: { const: -1 },
  },
  { properties: { a: {}, never: false }, dependentRequired: { a: ["b"] } },
  to("Expr"),
  to("Pet"),
  {
    oneOf: ["a", "b"].map((kind) => ({ required: ["kind", kind], properties: { kind: { const: kind } } })),
    discriminator: { propertyName: "kind" },
  },
])("values for %j are valid and varied", (schema) => {
  const validator = schemaValidator(document, schema);
  const values = sample(validator);
  for (const each of values) value(validator.validate(each));
  expect(new Set(values.map((each) => JSON.stringify(each))).size).toBeGreaterThan(1);
});

test.each([
  [{ type: "integer", minimum: 1, exclusiveMaximum: 1 }, "'exclusiveMaximum'"],
  [{ type: "array", items: { type: "boolean" }, minItems: 3, uniqueItems: true }, "'uniqueItems'"],
  [{ required: ["a"], additionalProperties: false }, "'additionalProperties'"],
  [{ allOf: [{ type: "string" }, { type: "number" }] }, "'type'"],
  [to("Endless"), "has no end"],
  [to("Lost"), "Lost"],
])("%j says what cannot be met", (schema, cause) => {
  expect(() => arbitraryJson(schemaValidator(document, schema))).toThrow(cause);
});

test("a counterexample shrinks to a value with no optional parts", () => {
  const values = arbitraryJson(schemaValidator(document, "Expr"));
  expect(
    fc.check(
      fc.property(values, () => false),
      { seed: 3 },
    ).counterexample,
  ).toEqual([expect.any(Number)]);
});

test.each(VERSIONS.slice(1))("in %s, whatever a model's schema admits, the model parses", (version) => {
  for (const each of sample(schemaValidator(depotApi(version), "BinInput"), 30)) {
    // A schema cannot give the range of an integer that travels as text.
    value(Bin.parse(Object.assign(each, { serial: "1" })));
  }
});

test("only a validator will do", () => {
  expect(Object.keys(schemaValidator(document, "Expr"))).toEqual(["validate"]);
  expect(() => arbitraryJson(sw.string)).toThrow("needs the result of schemaValidator");
  expect(sample(schemaValidator(emptyDocument("3.0"), { type: "string", nullable: true }))).toContain(null);
});
