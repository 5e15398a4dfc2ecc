import * as sw from "strongweak";
import { encodeCbor, label } from "strongweak/cbor";
import { createDocument, emptyDocument } from "strongweak/openapi";
import { expect, test } from "vitest";
import { failure, faults } from "../support/results.js";

const Stay = sw.check(
  sw.struct({ from: sw.uint8, to: sw.key("until", sw.uint8), at: sw.uint8, note: sw.optional(sw.string) }),
  {
    needs: ["from", "to"],
    path: ["at"],
    test: ({ from, to }) => from <= to,
  },
);

test("a rule with needs survives while its fields do", () => {
  const more = sw.struct({ x: sw.optional(sw.string) });
  for (const derived of [
    sw.pick(Stay, "from", "to", "at"),
    sw.omit(sw.describe(Stay, { name: "Stay" }), "note"),
    sw.extend(Stay, more),
    sw.extend(more, Stay),
    sw.override(sw.extend(Stay, { y: sw.string }), { y: sw.optional(sw.string) }),
    sw.withRest(Stay, sw.string),
  ]) {
    expect(faults(derived.parse({ from: 2, until: 1, at: 0 }))).toEqual(["at test"]);
    expect(derived.parse({ from: 1, until: 2, at: 0 })._tag).toBe("Right");
  }
});

test("a rule is never lost", () => {
  expect(() => sw.omit(Stay, "at")).toThrow("is about the field 'at'");
  expect(() => sw.partial(Stay)).toThrow("is about the field 'from'");
  expect(() => sw.override(Stay, { to: sw.uint8 })).toThrow("is about the field 'to'");
  expect(() => sw.omit(sw.check(Stay, { test: () => true }), "note")).toThrow("is not a plain record");
});

test("override replaces a field in its place, and keeps the policy", () => {
  const Strict = sw.withUnknownKeys(sw.struct({ id: sw.key("ID", sw.uint8), n: sw.uint8 }), "reject");
  const Text = sw.override(Strict, { id: sw.string });
  expect(Text.stringify({ n: 1, id: "a" })).toBe('{"id":"a","n":1}');
  expect(faults(Text.parse({ id: "a", n: 1, ID: 1 }))).toEqual(["ID unknownKey"]);
  expect(() => sw.override(Strict, { idd: sw.string })).toThrow("has no field 'idd'");
});

test("fieldsOf keeps keys, defaults and labels", () => {
  const Model = sw.struct({
    a: label(1, sw.uint8),
    b: sw.key("B", sw.withDefault(sw.uint8, 2)),
    c: sw.optional(sw.string),
  });
  const Again = sw.struct(sw.fieldsOf(Model));
  expect(sw.toJsonSchema(Again)).toEqual(sw.toJsonSchema(Model));
  expect(encodeCbor(Again, Again.parseOrThrow({ a: 1 }))).toEqual(encodeCbor(Model, { a: 1, b: 2 }));
  expect(sw.fieldsOf(Model).a.is(300)).toBe(false);
  expect(() => sw.fieldsOf(sw.string)).toThrow("string is not a record");
});

test("valuesOf lists the values that the codec accepts", () => {
  const Some = sw.check(sw.union([sw.literal("a", "b"), sw.nullable(sw.literal("a", 1))]), { test: (x) => x !== "b" });
  expect(sw.valuesOf(Some)).toEqual(["a", 1, null]);
  expect(() => sw.valuesOf(sw.string)).toThrow("string is not a literal");
});

test("describe and withMessage may wrap a field", () => {
  const Form = sw.struct({
    n: sw.describe(sw.key("N", sw.withDefault(sw.uint8, 1)), { description: "A count.", examples: [2] }),
    s: sw.withMessage(sw.optional(sw.email), "must be yours"),
  });
  expect(Form.parseOrThrow({})).toEqual({ n: 1 });
  expect(sw.toJsonSchema(Form).properties.N).toMatchObject({ description: "A count.", examples: [2], default: 1 });
  expect(sw.issues(failure(Form.parse({ s: "x" })))[0].message).toBe("must be yours");
});

test("a document tells a model from its twin under another policy, and renames nothing else", () => {
  const named = (name, codec) => sw.describe(codec, { name });
  const Money = named("Money", sw.struct({ cents: sw.natural, currency: named("Currency", sw.string) }));
  const Bill = named("Bill", sw.struct({ total: Money }));
  const Login = named("Login", sw.struct({ user: sw.string }));
  const content = (schema) => ({ "application/json": { schema } });
  const route = (request, response) => ({
    post: {
      requestBody: { content: content(sw.withUnknownKeys(request, "reject")) },
      responses: { 200: { description: "", content: content(response) } },
    },
  });
  const schemasOf = (paths) => createDocument({ ...emptyDocument("3.1"), paths }).components.schemas;
  const schemas = schemasOf({ "/a": route(Bill, Bill), "/b": route(Login, sw.string) });
  expect(Object.keys(schemas).toSorted()).toEqual(["Bill", "Currency", "Login", "Money", "StrictBill", "StrictMoney"]);
  expect(schemas.StrictBill.properties.total.$ref).toBe("#/components/schemas/StrictMoney");
  expect([schemas.StrictMoney.additionalProperties, schemas.Money.additionalProperties]).toEqual([false, undefined]);
  expect(Object.keys(schemasOf({ "/a": route(Bill, sw.string) }))).toEqual(["Bill", "Money", "Currency"]);
  expect(() => schemasOf({ "/a": route(Bill, named("Bill", sw.string)), "/b": route(Login, Bill) })).toThrow(
    "named 'Bill'",
  );
});
