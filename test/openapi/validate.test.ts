import * as sw from "strongweak";
import { emptyDocument, validateJson } from "strongweak/openapi";
import { describe, expect, test, vi } from "vitest";
import { failure, faults } from "../support/results.js";
import { frozen, ref, VERSIONS, withSchemas } from "./support.js";

const found = (document, schema, data, options) => {
  const result = validateJson(document, frozen(schema), frozen(data), options);
  return result._tag === "Right" ? [] : faults(result);
};
const object = (properties, required = Object.keys(properties)) => ({ type: "object", required, properties });
const [string, number] = [{ type: "string" }, { type: "number" }];

describe.each(VERSIONS)("version %s", (version) => {
  const to = (name) => ref(version, name);
  const bare = emptyDocument(version);
  const Bin = object({ id: { type: "integer", maximum: 0 }, inner: { type: "array", items: to("Bin") } }, ["id"]);
  const document = frozen(withSchemas(version, { Bin, "a/b c": string, Loop: to("Loop") }));

  test("every fault has a path, and none quotes the value", () => {
    const data = { id: "secret", inner: [{ id: 0 }, { id: 1 }, {}] };
    expect(found(document, "Bin", data)).toEqual(["id type", "inner.1.id maximum", "inner.2.id missing"]);
    const tree = failure(validateJson(document, "Bin", data));
    expect(sw.issues(tree)[1]).toEqual({
      path: ["inner", 1, "id"],
      code: "maximum",
      message: "must be at most 0",
      params: { maximum: 0 },
    });
    expect(JSON.stringify(tree)).not.toContain("secret");
    expect(found(document, "a/b c", 1)).toEqual(["type"]);
    expect(found(bare, { additionalProperties: string }, { "a/~b": 1 })).toEqual(["a/~b type"]);
  });

  test("numbers are exact", () => {
    expect([19.99, 19.995, 1 / 3].map((n) => found(bare, { multipleOf: 0.01 }, n))).toEqual([
      [],
      ["multipleOf"],
      ["multipleOf"],
    ]);
    const max = 2n ** 63n - 1n;
    expect(found(bare, { items: { type: "integer", maximum: max } }, [max, max + 1n])).toEqual(["1 maximum"]);
    expect([max, max - 1n].map((n) => found(bare, { enum: [max] }, n))).toEqual([[], ["literal"]]);
    expect(found(bare, { uniqueItems: true }, [max, max - 1n])).toEqual([]);
  });

  test("inherited names are ordinary keys", () => {
    const schema = JSON.parse(
      '{"required":["toString"],"properties":{"__proto__":{"type":"string"}},"additionalProperties":false}',
    );
    expect(found(bare, schema, JSON.parse('{"__proto__":1,"constructor":null}')).sort()).toEqual([
      "__proto__ type",
      "constructor unknownKey",
      "toString missing",
    ]);
    expect(found(bare, { enum: [{ valueOf: 1, a: 2 }] }, { a: 2, valueOf: 1 })).toEqual([]);
  });

  test("a schema that cannot be applied fails, even under not", () => {
    expect(found(document, { properties: { a: { not: to("Lost") } } }, { a: 1 })).toEqual(["a schema"]);
    for (const schema of ["Lost", "Loop", { $ref: "other.yaml" }, { pattern: "(" }])
      expect(found(document, schema, "")).toEqual(["schema"]);
  });

  test("malformed keywords and formats are passed over; old patterns work", () => {
    expect(found(bare, { required: true, minLength: "9", type: "file", format: "uuid" }, "a")).toEqual([]);
    expect(["a_b", "ab"].map((text) => found(bare, { pattern: "^a\\_" }, text))).toEqual([[], ["pattern"]]);
  });

  test("what is not JSON fails, and a flood of faults is cut short", () => {
    const cyclic = [];
    cyclic.push(cyclic);
    expect(faults(validateJson(bare, {}, cyclic))).toEqual(["maxDepth"]);
    expect(found(bare, {}, { a: new Date(0), b: [NaN], c: undefined })).toEqual(["a type", "b.0 type"]);
    expect(found(document, { items: to("Bin") }, Array(200_000).fill(1)).at(-1)).toBe("maxIssues");
  });

  test("a parent's discriminator picks the child, once", () => {
    const Pet = { ...object({ kind: string }), discriminator: version === "2.0" ? "kind" : { propertyName: "kind" } };
    const pets = withSchemas(version, {
      Pet,
      Cat: { allOf: [to("Pet"), object({ lives: number, friend: to("Pet") }, ["lives"])] },
    });
    const select = version === "2.0" ? {} : { discriminator: "select" };
    for (const name of ["Pet", "Cat"]) {
      expect(found(pets, name, { kind: "Cat", lives: 9 }, { unknownKeys: "reject" })).toEqual([]);
      expect(found(pets, name, { kind: "Cat", lives: 9, friend: { kind: "Cat" } }, select)).toEqual([
        "friend.lives missing",
      ]);
    }
    expect(found(pets, "Pet", { kind: "Pet", lives: 9 }, { unknownKeys: "reject" })).toEqual(["lives unknownKey"]);
    expect([{ kind: "Cow" }, {}].map((pet) => found(pets, "Pet", pet, select))).toEqual([
      ["kind literal"],
      ["kind missing"],
    ]);
  });

  describe("refusing unlisted keys", () => {
    const strictly = (schema, data) => found(document, schema, data, { unknownKeys: "reject" });

    test("is an option, and holds at every depth", () => {
      const data = { id: 0, inner: [{ id: 1, constructor: null }] };
      expect(found(document, "Bin", data)).toEqual(["inner.0.id maximum"]);
      expect(strictly("Bin", data)).toEqual(["inner.0.id maximum", "inner.0.constructor unknownKey"]);
    });

    test("judges all parts together, and only where properties are listed", () => {
      expect(strictly({ allOf: [to("Bin"), object({ a: string })] }, { id: 0, a: "", b: 1 })).toEqual(["b unknownKey"]);
      for (const schema of [{}, { type: "object" }, { properties: {}, additionalProperties: true }])
        expect(strictly(schema, { a: 1 })).toEqual([]);
    });

    test("counts only the branch that passed", () => {
      const either = { oneOf: [object({ a: string }), object({ b: string, c: string })] };
      expect([{ a: "" }, { a: "", b: "" }, { b: "" }].map((data) => strictly(either, data))).toEqual([
        [],
        ["b unknownKey"],
        ["union"],
      ]);
    });
  });
});

test("each version has its dialect", () => {
  const verdicts = (schemaOf, data) =>
    VERSIONS.map((version) => found(withSchemas(version, { Text: string }), schemaOf(version), data).length === 0);
  expect(verdicts(() => ({ ...string, nullable: true }), null)).toEqual([false, true, false]);
  expect(verdicts(() => ({ ...string, nullable: true, enum: ["a"] }), null)).toEqual([false, false, false]);
  expect(verdicts((version) => ({ ...ref(version, "Text"), "x-nullable": true }), null)).toEqual([true, false, false]);
  expect(verdicts(() => ({ minimum: 1, exclusiveMinimum: true }), 1)).toEqual([false, false, true]);
  expect(verdicts((version) => ({ ...ref(version, "Text"), maxLength: 1 }), "ab")).toEqual([true, true, false]);
});

test("a discriminator's mapping takes names and references, and settles branches that overlap", () => {
  const to = (name) => ref("3.0", name);
  const discriminator = { propertyName: "kind", mapping: { cat: "Cat", puss: to("Cat").$ref } };
  const pets = withSchemas("3.0", {
    Cat: object({ lives: number }),
    Dog: object({}),
    Pet: { oneOf: [to("Cat"), to("Dog")], discriminator },
  });
  const data = [{ kind: "cat", lives: 9 }, { kind: "puss" }, { kind: "Dog" }, { kind: "Cat" }, 1];
  expect(data.map((pet) => found(pets, "Pet", pet, { discriminator: "select" }))).toEqual([
    [],
    ["lives missing"],
    [],
    ["kind literal"],
    ["type"],
  ]);
});

test("a choice reports the branch that was meant", () => {
  const bare = emptyDocument("3.1");
  const messages = (schema, data) =>
    sw
      .issues(failure(validateJson(bare, schema, data)))
      .map(({ path, message }) => `${path.join(".")} ${message}`.trim());
  const shape = {
    oneOf: [object({ k: { const: "a" }, a: string }), object({ k: { const: "b" }, b: { anyOf: [number, string] } })],
  };
  const schema = { anyOf: [shape, { type: "null" }] };
  expect(messages(schema, { k: "b", b: [] })).toEqual(["b must be a number or a string"]);
  expect(messages(schema, { k: "c" })).toEqual(['k must be "a" or "b"']);
  expect(messages(schema, 1)).toEqual(["must be an object or null"]);
  expect(messages({ oneOf: [number, {}] }, 1)).toEqual(["must match only one of its alternatives"]);
  expect(messages({ contains: string, prefixItems: [{}], items: false }, [1, 2])).toEqual([
    'must hold at least 1 of the items that "contains" describes',
    "1 is not allowed",
  ]);
  expect(messages({ propertyNames: { maxLength: 1 }, minProperties: 2 }, { ab: 1 })).toEqual([
    "must have at least 2 keys",
    "ab is not an allowed key",
  ]);
});

test("a codec is not taken for a schema", () => {
  expect(() => validateJson(emptyDocument("3.1"), sw.string, "")).toThrow("Expected a schema");
});

test.each([
  ["a reference", ref("3.1", "Bin"), { id: "" }],
  ["a reference under not", { not: ref("3.1", "Bin"), required: ["name"] }, { id: "" }],
  ["an unlisted key", object({ id: number }), { id: 1, more: 2 }],
])("the errors found so far are not copied at %s", (_, items, item) => {
  const document = withSchemas("3.1", { Bin: object({ id: number }) });
  const check = (data) => validateJson(document, { items }, data, { unknownKeys: "reject" });
  check([]);
  const concat = vi.spyOn(Array.prototype, "concat");
  const result = check(Array.from({ length: 50 }, () => item));
  const copies = concat.mock.contexts.filter((list) => list.length > 10).length;
  concat.mockRestore();
  expect(faults(result)).toHaveLength(50);
  expect(copies).toBe(0);
});

describe("a schema that several branches lead to", () => {
  const to = (name) => ref("3.1", name);
  const mapping = { not: to("Not").$ref, neg: to("Neg").$ref };
  const branch = (key) => object({ op: string, [key]: number, arg: to("Expr") }, ["op", key]);
  const documentOf = (Expr) => withSchemas("3.1", { Expr, Not: branch("bits"), Neg: branch("scale") });
  const branches = [to("Not"), to("Neg")];
  const nested = (depth, last) => (depth === 0 ? last : { op: "not", bits: 1, arg: nested(depth - 1, last) });

  // Checked once for each way to it, the innermost value would be checked 2^200 times.
  test.each(["oneOf", "anyOf"])("checks a deep value once, under %s with its tags only in a mapping", (keyword) => {
    const document = documentOf({ [keyword]: branches, discriminator: { propertyName: "op", mapping } });
    for (const options of [{}, { unknownKeys: "reject" }]) {
      expect(found(document, "Expr", nested(200, { op: "neg", scale: 1 }), options)).toEqual([]);
      expect(found(document, "Expr", nested(200, { op: "neg", scale: "" }), options)).toEqual([
        `${"arg.".repeat(200)}scale type`,
      ]);
    }
  });

  test("reports a fault once, under allOf", () => {
    const both = (depth) => ({ op: "", bits: 1, scale: 1, arg: depth === 0 ? 5 : both(depth - 1) });
    expect(found(documentOf({ allOf: branches }), "Expr", both(199))).toEqual([`${"arg.".repeat(199)}arg type`]);
  });

  test("gives each place of a shared object its own fault, and forgets a value after the call", () => {
    const document = documentOf({ anyOf: branches, discriminator: { propertyName: "op", mapping } });
    const shared = { op: "not", bits: "" };
    const list = { type: "array", items: to("Expr") };
    expect(faults(validateJson(document, list, [shared, shared]))).toEqual(["0.bits type", "1.bits type"]);
    Object.assign(shared, { bits: 1 });
    expect(validateJson(document, list, [shared, shared])._tag).toBe("Right");
  });
});

describe.each(["3.0", "3.1"])("in %s, a parent that lists the children that include it", (version) => {
  const to = (name) => ref(version, name);
  const child = (key) => ({ allOf: [to("Pet"), object({ [key]: number })] });
  const Pet = {
    ...object({ kind: string, friend: to("Pet") }, ["kind"]),
    oneOf: [to("Cat"), to("Dog")],
    discriminator: { propertyName: "kind" },
  };
  const document = withSchemas(version, { Pet, Cat: child("lives"), Dog: child("bones") });
  const cat = { kind: "Cat", lives: 9 };

  test.each([{}, { discriminator: "select" }, { unknownKeys: "reject" }])("chooses once, with %j", (options) => {
    for (const name of ["Pet", "Cat"]) {
      expect(found(document, name, { ...cat, friend: { kind: "Dog", bones: 1 } }, options)).toEqual([]);
      expect(found(document, name, { ...cat, friend: { kind: "Dog" } }, options)).toEqual(["friend.bones missing"]);
    }
    expect(found(document, "Dog", cat, options)).toContain("bones missing");
  });
});
