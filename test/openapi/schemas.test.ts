import fc from "fast-check";
import * as sw from "strongweak";
import * as openapi from "strongweak/openapi";
import { arbitrary } from "strongweak/testing";
import { describe, expect, test } from "vitest";
import { faults, value } from "../support/results.js";
import { Bin, Crate, Drum, Grade, Owner, Shelf } from "./models.js";
import { ref, VERSIONS, withSchemas } from "./support.js";

const { toSchema } = openapi;
const named = (name, codec) => sw.describe(codec, { name });
const [string, number] = [{ type: "string" }, { type: "number" }];

describe.each(VERSIONS)("version %s", (version) => {
  const to = (name) => ref(version, name);
  const options = { version };

  test("names, references and schemas", () => {
    const schema = { type: "string", enum: ["new", "used"], description: "How worn it is." };
    expect(openapi.toNamedSchema(Grade, options)).toEqual({ name: "Grade", schema });
    expect([Grade, sw.string].map((codec) => openapi.toSchemaRef(codec, options))).toEqual([to("Grade"), string]);
    const codecs = [sw.check(Grade, { test: () => true }), Shelf, sw.array(Grade), sw.uint8, sw.nullable(Grade)];
    expect(codecs.map((codec) => openapi.schemaName(codec, options))).toEqual([
      "Grade",
      "Shelf",
      undefined,
      undefined,
      undefined,
    ]);
    expect(toSchema(sw.array(Grade), { version, rename: (name) => `v1.${name}` }).items).toEqual(to("v1.Grade"));
  });

  test("a schema's own definition is declared only if it is referred to, and before its needs", () => {
    const declared = (declare, codec) => {
      const definitions = openapi.createDefinitions(version, { Old: string });
      declare(codec, definitions);
      expect(Object.keys(definitions.all())).toEqual(["Old", ...Object.keys(definitions.added())]);
      return Object.keys(definitions.added());
    };
    const Pair = named("Pair", sw.struct({ owner: Owner }));
    expect(declared(openapi.declareSchema, Pair)).toEqual(["Owner"]);
    expect(declared(openapi.declareSchemaRef, Pair)).toEqual(["Pair", "Owner"]);
    expect(declared(openapi.declareSchema, Shelf)).toEqual(["Shelf"]);
  });

  test("equal schemas may share a name, and different ones may not", () => {
    const definitions = openapi.createDefinitions(version, { Page: string });
    openapi.declareSchemaRef(named("Page", sw.string), definitions);
    expect(definitions.added()).toEqual({});
    expect(() => openapi.declareSchemaRef(named("Page", sw.number), definitions)).toThrow("named 'Page'");
  });

  test("a name is made legal, escaped or refused", () => {
    expect(openapi.toSchemaRef(named("Page<Bin, Tag>", sw.string), options)).toEqual(to("Page_Bin_Tag"));
    const plan = () => openapi.toSchemaRef(named("billing/Plan", sw.string), options);
    if (version === "2.0") expect(plan()).toEqual(to("billing~1Plan"));
    else expect(plan).toThrow("'billing/Plan' is not allowed");
    expect(() => toSchema(sw.refine("Code", sw.string, { pattern: /a/i }), options)).toThrow("Code");
  });

  test("inlining ends, and what recurs can be declared", () => {
    const definitions = openapi.createDefinitions(version);
    const schema = openapi.toInlinedSchema(sw.struct({ owner: Owner, shelf: Shelf }), { definitions });
    expect(schema.properties).toEqual({ owner: toSchema(Owner, options), shelf: toSchema(Shelf, options) });
    expect(definitions.all()).toEqual({ Shelf: toSchema(Shelf, options) });
    expect(JSON.stringify(openapi.toInlinedSchema(sw.variant("kind", [Crate, Drum]), options))).not.toContain("#/");
  });

  test("formats are standard, and fit their range", () => {
    const formats = [sw.date, sw.int16, sw.int32, sw.uint32, sw.int, sw.uuid].map(
      (codec) => toSchema(codec, options).format,
    );
    expect(formats).toEqual(["date-time", undefined, "int32", "int64", "int64", "uuid"]);
    expect(toSchema(sw.int16, options)).toEqual({ type: "integer", minimum: -32_768, maximum: 32_767 });
    expect(toSchema(sw.uint64, options)).toMatchObject({
      type: "string",
      format: "uint64",
      pattern: "^(?:0|[1-9]\\d{0,19})$",
    });
    const schemas = { A: openapi.binarySchema, B: openapi.byteSchema, C: openapi.passwordSchema };
    value(openapi.checkDocument(withSchemas(version, schemas)));
  });

  test("a map keyed by an enum lists its keys", () => {
    const schema = { type: "object", properties: { new: to("Owner"), used: to("Owner") }, additionalProperties: false };
    expect(toSchema(sw.dictionary(Grade, Owner), options)).toEqual(schema);
  });

  test("a tuple is written as the version can", () => {
    const items = {
      "2.0": { items: {} },
      "3.0": { items: { anyOf: [string, number] } },
      "3.1": { prefixItems: [string, number] },
    };
    expect(toSchema(sw.tuple([sw.string, sw.number]), options)).toEqual({
      type: "array",
      ...items[version],
      minItems: 2,
      maxItems: 2,
    });
  });

  test("a default is optional in a request, required in a response, and in wire form", () => {
    const codec = sw.struct({ since: sw.withDefault(sw.date, new Date(0)) });
    const properties = { since: { type: "string", format: "date-time", default: "1970-01-01T00:00:00.000Z" } };
    expect(toSchema(codec, options)).toEqual({ type: "object", properties });
    expect(toSchema(codec, { version, view: "response" })).toEqual({ type: "object", properties, required: ["since"] });
  });

  test("whatever a model encodes fits its schema, which is valid", () => {
    const tagged = (tag, contents) => sw.struct({ tag: sw.literal(tag), contents });
    const Expr = sw.lazy("Expr", () =>
      sw.variant("tag", [tagged("n", sw.number), tagged("not", Expr), tagged("all", sw.array(Expr))]),
    );
    const models = [
      Bin,
      Expr,
      sw.nullable(sw.union([Owner, Crate, sw.nullable(Grade)])),
      sw.union([
        sw.tuple([sw.literal("a"), sw.string]),
        sw.tuple([sw.literal("b"), sw.nullable(sw.int64)]),
        sw.tuple([]),
      ]),
      sw.either(sw.option(sw.date), sw.map(sw.uint8, sw.set(Grade))),
      sw.struct({ nothing: sw.literal(null), mixed: sw.literal(1, "a", null), any: sw.json }),
      sw.weakOf(Bin),
      openapi.renameWire(Bin, { keys: (key) => key.toUpperCase(), tags: (tag) => `_${tag}` }),
    ];
    for (const model of models) {
      const definitions = openapi.createDefinitions(version);
      const Root = openapi.declareSchemaRef(model, definitions);
      value(openapi.checkDocument(withSchemas(version, { ...definitions.all(), Root })));
      for (const sample of fc.sample(arbitrary(model), { seed: 1, numRuns: 25 }))
        value(openapi.validateEncoding(model, sample, options));
    }
  });

  test("an encoder that drifts from its schema is caught", () => {
    const wire = sw.struct({ size: sw.uint8 });
    const Faulty = sw.via(wire, sw.number, { decode: ({ size }) => size, encode: (size) => ({ size }) });
    expect(faults(openapi.validateEncoding(Faulty, 300, options))).toEqual(["size maximum"]);
    const Open = sw.withUnknownKeys(wire, "keep");
    expect(value(openapi.validateEncoding(Open, { size: 1, more: 2 }, options))).toEqual({ size: 1, more: 2 });
  });

  test("a parameter's schema has no names or examples", () => {
    const codec = sw.array(sw.describe(Grade, { examples: ["new"] }));
    const items = {
      type: "string",
      enum: ["new", "used"],
      ...(version !== "2.0" && { description: "How worn it is." }),
    };
    expect(openapi.toParamSchema(codec, options)).toEqual({ type: "array", items });
    expect(() => openapi.toParamSchema(Shelf, options)).toThrow("Shelf is recursive");
    expect(() => openapi.toParameters(sw.string, "query", options)).toThrow("fields of a record");
    expect(() => openapi.toParameters(Owner, "body", options)).toThrow("not 'body'");
  });
});

test("sums in OpenAPI 3", () => {
  const to = (name) => ref("3.1", name);
  const mapping = { crate: to("Crate").$ref, drum: to("Drum").$ref, barrel: to("Drum").$ref };
  expect(toSchema(sw.variant("kind", [Crate, Drum]))).toEqual({
    oneOf: [to("Crate"), to("Drum")],
    discriminator: { propertyName: "kind", mapping },
  });
  const partlyNamed = toSchema(sw.variant("kind", [Crate, sw.struct({ kind: sw.literal("bag") })]));
  expect([partlyNamed.discriminator, partlyNamed.oneOf[1].title]).toEqual([undefined, "bag"]);
  expect(toSchema(sw.oneKey({ card: sw.string })).oneOf).toEqual([
    { title: "card", type: "object", properties: { card: string }, required: ["card"], additionalProperties: false },
  ]);
  expect(toSchema(sw.union([sw.string, Crate]))).toEqual({ anyOf: [string, to("Crate")] });
});

test("sums in Swagger 2.0 keep what their members share", () => {
  const swagger = (codec) => toSchema(codec, { version: "2.0" });
  expect(swagger(sw.oneKey({ card: sw.string, cash: sw.number }))).toEqual({
    type: "object",
    properties: { card: string, cash: number },
    additionalProperties: false,
    minProperties: 1,
    maxProperties: 1,
  });
  expect(swagger(sw.variant("kind", [Crate, Drum]))).toEqual({
    type: "object",
    properties: {
      kind: { type: "string", enum: ["crate", "drum", "barrel"] },
      slats: swagger(sw.uint8),
      litres: number,
    },
    required: ["kind"],
  });
  expect(openapi.toSchemaRef(sw.nullable(Owner), { version: "2.0" })).toEqual({
    allOf: [ref("2.0", "Owner")],
    "x-nullable": true,
  });
  expect(() => openapi.toParamSchema(Owner, { version: "2.0" })).toThrow("Owner cannot be a parameter in Swagger 2.0");
});

test("renameWire changes the codec and its schema together", () => {
  const upper = (text) => text.toUpperCase();
  const Load = sw.struct({
    body: sw.variant("kind", [Crate, Drum]),
    paid: sw.oneKey({ card: sw.string }),
    grade: sw.withDefault(Grade, "new"),
  });
  const Loud = openapi.renameWire(Load, { keys: upper, tags: upper });
  const load = { body: { kind: "crate", slats: 1 }, paid: { card: "a" }, grade: "used" };
  const wire = { BODY: { KIND: "CRATE", SLATS: 1 }, PAID: { CARD: "a" }, GRADE: "USED" };
  expect([Loud.encode(load), value(Loud.parse(wire))]).toEqual([wire, load]);
  expect(toSchema(Loud).properties.GRADE.default).toBe("NEW");
  expect(() => openapi.renameWire(Load, { keys: () => "same" })).toThrow("share the wire key");
  expect(() => openapi.renameWire(Grade, { tags: () => "same" })).toThrow("the same spelling");
});
