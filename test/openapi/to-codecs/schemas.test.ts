import { describe, expect, test } from "vitest";
import * as sw from "strongweak";
import { emptyDocument, toCodecs } from "strongweak/openapi";

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const [text, whole] = [{ type: "string" }, { type: "integer" }];
const documentOf = (schemas, version = "3.0") => ({ ...emptyDocument(version), components: { schemas } });
const made = (schemas, options, version) => sw.orThrow(toCodecs(documentOf(schemas, version), options));
const verdicts = (codec, ...values) => values.map((value) => codec.parse(value)._tag === "Right");
const warned = ({ warnings }) => warnings.map(({ code, pointer }) => `${code} ${pointer.slice(21)}`);
const refusalOf = (schemas) =>
  sw.issues(toCodecs(documentOf(schemas)).left).map(({ code, path }) => [code, ...path.slice(2)]);

describe("allOf", () => {
  test("a repeated property satisfies each schema, and a closed part refuses the others' keys", () => {
    const { codecs } = made({
      Base: object({ n: { ...whole, minimum: 1 } }, { required: ["n"] }),
      Both: { allOf: [to("Base"), object({ n: { type: "number", maximum: 5 }, s: text })] },
      Closed: { allOf: [object({ a: text }, { additionalProperties: false }), object({ b: text })] },
    });
    expect(verdicts(codecs.Both, { n: 3 }, { n: 0 }, { n: 6 }, { n: 1.5 }, {})).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
    expect(verdicts(codecs.Closed, { a: "" }, { b: "" }, { c: "" })).toEqual([true, false, false]);
  });

  test("two recursive schemas merge", () => {
    const { codecs } = made({
      A: object({ next: to("A"), a: text }),
      B: object({ next: to("B"), b: whole }),
      Both: { allOf: [to("A"), to("B")] },
    });
    const nested = (last) => ({ next: { next: { next: last } } });
    expect(verdicts(codecs.Both, nested({ a: "", b: 1 }), nested({ a: 1 }), nested({ b: "" }))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("what has no translation is refused with its place", () => {
    expect(refusalOf({ A: to("B"), B: { allOf: [to("A")] } })).toEqual([["cycle", "A"]]);
    expect(refusalOf({ A: { anyOf: [to("B"), text] }, B: { anyOf: [to("A"), whole] } })).toEqual([["cycle", "A"]]);
    expect(refusalOf({ A: { anyOf: [to("A"), text] } })).toEqual([["cycle", "A"]]);
    expect(refusalOf({ A: object({ b: to("Gone") }) })).toEqual([["reference", "A", "properties", "b", "$ref"]]);
    const choice = (_, index) => ({ oneOf: [object({ [`a${index}`]: text }), object({ [`b${index}`]: text })] });
    expect(refusalOf({ A: { allOf: Array.from({ length: 30 }, choice) } })).toEqual([["tooLarge", "A"]]);
  });
});

describe("choices", () => {
  test("an overlapping anyOf loses no key, at any depth, and a closed record in it stays closed", () => {
    const result = made({
      Shut: object({ x: whole }, { additionalProperties: false }),
      A: object({ a: whole, inner: object({ p: whole }), shut: to("Shut") }, { required: ["shut"] }),
      Either: { anyOf: [to("A"), object({ b: whole, inner: object({ q: whole }), shut: to("Shut") })] },
    });
    const { Either, A } = result.codecs;
    for (const value of [{ a: 1, b: 2, inner: { p: 1, q: 2 }, shut: {} }, { a: "only the second matches" }])
      expect(Either.encode(Either.parseOrThrow(value))).toEqual(value);
    expect(verdicts(Either, { shut: { y: 1 } })).toEqual([false]);
    expect(A.parseOrThrow({ shut: {}, b: 2 })).toEqual({ shut: {} });
    expect(warned(result)).toEqual([]);
  });

  test("a tag is inferred, so only its branch reports; a oneOf with none is warned of", () => {
    const tagged = (kind, more) => object({ pet_kind: { enum: [kind] }, ...more }, { required: ["pet_kind"] });
    const schemas = {
      Pet: { oneOf: [tagged("cat", { lives: whole }), tagged("dog")] },
      Loose: { oneOf: [whole, { type: "number" }] },
    };
    const result = made(schemas, { camelCase: true });
    expect(sw.issues(result.codecs.Pet.parse({ pet_kind: "cat", lives: "" }).left).map(({ path }) => path)).toEqual([
      ["lives"],
    ]);
    expect(warned(result)).toEqual(["overlap Loose/oneOf"]);
  });

  const family = (ref) => ({
    Pet: object({ kind: text }, { required: ["kind"] }),
    Cat: { allOf: [ref("Pet"), object({ lives: whole })] },
  });

  test("a parent's discriminator keeps its children's keys, and in Swagger 2.0 demands a known tag", () => {
    const modern = family(to);
    modern.Pet.discriminator = { propertyName: "kind" };
    const old = family((name) => ({ $ref: `#/definitions/${name}` }));
    old.Pet.discriminator = "kind";
    const pets = [made(modern), sw.orThrow(toCodecs({ ...emptyDocument("2.0"), definitions: old }))].map(
      ({ codecs }) => codecs.Pet,
    );
    for (const Pet of pets) expect(Pet.parseOrThrow({ kind: "Cat", lives: 9 })).toEqual({ kind: "Cat", lives: 9 });
    expect(pets.map((Pet) => verdicts(Pet, { kind: "Eel" }, { kind: "Cat", lives: "" }))).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test("a parent may list the children that include it", () => {
    const schemas = family(to);
    Object.assign(schemas.Pet, { oneOf: [to("Cat")], discriminator: { propertyName: "kind" } });
    expect(verdicts(made(schemas).codecs.Pet, { kind: "Cat", lives: 9 }, { kind: "Cat", lives: "" }, null)).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test("nullable is read as it was meant, with a warning where the specification ignores it", () => {
  const result = made({
    Plain: { ...text, nullable: true },
    Name: text,
    Beside: { ...to("Name"), nullable: true },
    Wrapped: { allOf: [to("Name"), { nullable: true }] },
    Listed: { ...text, enum: ["a"], nullable: true },
  });
  expect(Object.values(result.codecs).map((codec) => codec.is(null))).toEqual([true, false, true, true, true]);
  expect(warned(result)).toEqual(["nullable Beside", "nullable Wrapped", "nullable Listed"]);
});

test("a schema with no type admits other types, unless types are inferred", () => {
  const schemas = { A: { properties: { a: text } } };
  expect(verdicts(made(schemas).codecs.A, 1, null, { a: 1 })).toEqual([true, true, false]);
  expect(warned(made(schemas))).toEqual(["untyped A"]);
  expect(verdicts(made(schemas, { inferTypes: true }).codecs.A, 1, null, {})).toEqual([false, false, true]);
});

test("formats are notes unless asked for, and 64-bit integers keep every digit", () => {
  const schemas = { At: { ...text, format: "date-time" }, Id: { ...whole, format: "int64" } };
  const { At, Id } = made(schemas).codecs;
  expect(At.parseOrThrow("2016-12-31T23:59:60.123456Z")).toBe("2016-12-31T23:59:60.123456Z");
  expect(Id.stringify(sw.orThrow(Id.parseJson("9007199254740993")))).toBe("9007199254740993");
  expect(made(schemas, { formats: true }).codecs.At.parseOrThrow("1970-01-01T00:00:00Z")).toEqual(new Date(0));
  expect(made(schemas, { integers: "number" }).codecs.Id.parseOrThrow(5)).toBe(5);
});

test("defaults are filled in on request, but never an invalid or an endless one", () => {
  const schemas = {
    A: object({
      n: { ...whole, default: 1 },
      bad: { ...whole, default: "1" },
      in: object({ s: { ...text, default: "s" } }, { default: {} }),
    }),
    Loop: object({ next: { allOf: [to("Loop")], default: {} } }),
  };
  expect(made(schemas).codecs.A.parseOrThrow({})).toEqual({});
  const result = made(schemas, { defaults: true });
  expect([result.codecs.A, result.codecs.Loop].map((codec) => codec.parseOrThrow({}))).toEqual([
    { n: 1, in: { s: "s" } },
    {},
  ]);
  expect(warned(result)).toEqual(["default A/properties/bad/default", "default Loop/properties/next/default"]);
});

test("keys that are counted or compared are not dropped first", () => {
  const { codecs } = made({
    Some: object({ a: text }, { minProperties: 1 }),
    Distinct: { type: "array", uniqueItems: true, items: object({ a: text }) },
  });
  expect(verdicts(codecs.Some, { other: 1 }, {})).toEqual([true, false]);
  expect(verdicts(codecs.Distinct, [{ b: 1 }, { b: 2 }], [{ b: 1 }, { b: 1 }])).toEqual([true, false]);
});

test("camel case leaves alone the keys that would collide", () => {
  const wire = { html_url: "", IPAddress: "", a_b: "", aB: "", "+1": "", "-1": "" };
  const { A } = made(
    { A: object(Object.fromEntries(Object.keys(wire).map((key) => [key, text]))) },
    { camelCase: true },
  ).codecs;
  expect(Object.keys(A.parseOrThrow(wire))).toEqual(["htmlUrl", "ipAddress", "a_b", "aB", "+1", "-1"]);
  expect(A.encode(A.parseOrThrow(wire))).toEqual(wire);
});

test("a bare schema is named by its title, and a keyword with no codec is warned of", () => {
  const { codecs, warnings } = sw.orThrow(
    toCodecs({ title: "Tree", type: "array", items: { $ref: "#" }, not: { maxItems: 0 } }),
  );
  expect(verdicts(codecs.Tree, [[], [[]]], [1])).toEqual([true, false]);
  expect(warnings.map(({ code, pointer }) => [code, pointer])).toEqual([["unchecked", "#/not"]]);
});

test("a long chain of schemas does not exhaust the stack", () => {
  const link = (_, index) => [`S${index}`, object({ next: to(`S${index + 1}`) })];
  const chain = Object.fromEntries(Array.from({ length: 3000 }, link));
  const { Top } = made({ ...chain, S3000: object({}), Top: { anyOf: [to("S0"), to("S1")] } }).codecs;
  expect(verdicts(Top, { next: { next: {} } }, { next: 1 })).toEqual([true, false]);
});

test("a keyword of the wrong form, or a file that is no schema, is not ignored in silence", () => {
  const schemas = {
    A: { ...whole, maximum: "5", uniqueItems: false },
    B: { type: "int" },
    C: object({ c: { ...text, required: true } }),
  };
  expect(warned(made(schemas))).toEqual([
    "malformed A/maximum",
    "malformed B/type",
    "malformed C/properties/c/required",
  ]);
  expect(sw.orThrow(toCodecs({ name: "a package" })).warnings.map(({ code }) => code)).toEqual(["malformed"]);
});

test("camel case gives no field a name that every object inherits", () => {
  const { codecs } = made({ A: object({ to_string: text, Constructor: text, a_b: text }) }, { camelCase: true });
  const value = codecs.A.parseOrThrow({ to_string: "", Constructor: "", a_b: "" });
  expect(Object.keys(value)).toEqual(["to_string", "Constructor", "aB"]);
});

test("an integer whose example or default is past 2^53 is a bigint", () => {
  const large = 2n ** 53n + 1n;
  for (const sample of [{ example: large }, { default: large }, { examples: [1, large] }])
    expect(made({ Id: { ...whole, ...sample } }).codecs.Id.parseJson(`${large}`).right).toBe(large);
});
