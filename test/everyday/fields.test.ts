import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { toSchema } from "strongweak/openapi";
import { checkLaws, example } from "strongweak/testing";
import { expect, test } from "vitest";
import { failure, faults, onBothBackEnds, value } from "../support/results.js";

const messages = (result) => sw.issues(failure(result)).map(({ code, message }) => `${code}: ${message}`);

onBothBackEnds("fields", () => {
  test("a 64-bit integer travels as a JSON number, exactly", () => {
    const Ids = sw.array(sw.asJsonNumber(sw.int64));
    const text = "[1,9007199254740993,-9223372036854775808,9223372036854775807]";
    expect(value(Ids.parseJson(text))[1]).toBe(9007199254740993n);
    expect(Ids.stringify(value(Ids.parseJson(text)))).toBe(text);
    expect(faults(Ids.parseJson('["1",1.5,9223372036854775808]'))).toEqual(["0 type", "1 type", "2 maximum"]);
    expect(faults(Ids.parse([2 ** 53]))).toEqual(["0 type"]);
    for (const profile of ["plain", "api-tools"]) {
      const ids = value(Ids.parseJson(text));
      expect(value(decodeCbor(Ids, encodeCbor(Ids, ids, { profile }), { profile }))).toEqual(ids);
    }
  });

  test("unbranded keeps the rules, and the rungs of the parts", () => {
    expect(faults(sw.unbranded(sw.nullable(sw.natural)).strengthen(-1))).toEqual(["minimum"]);
    const List = sw.unbranded(sw.nonEmpty(sw.uint8));
    expect([[], [300]].map((list) => faults(List.strengthen(list)))).toEqual([["minItems"], ["0 maximum"]]);
    expect(toSchema(sw.unbranded(sw.int64))).toEqual(toSchema(sw.int64));
  });

  test("a narrowed type is kept by the weak codec, whose type still has it", () => {
    const Id = sw.narrow(sw.string, { test: (id) => id.startsWith("usr_"), maxLength: 6 });
    expect(["usr_1", "org_1", "usr_123"].map(Id.is)).toEqual([true, false, false]);
    expect(sw.weakOf(Id).is("org_1")).toBe(false);
    expect(sw.weakOf(sw.narrow(sw.uint8, { test: (n) => n > 1 })).is(0)).toBe(true);
  });

  test("withMessage words every failure of a leaf once", () => {
    const Form = sw.struct({ age: sw.withMessage(sw.uint8, "Enter an age") });
    expect([{ age: -0.5 }, { age: "x" }, {}].flatMap((data) => messages(Form.parse(data)))).toEqual([
      "integer: Enter an age",
      "type: Enter an age",
      "missing: Enter an age",
    ]);
    const List = sw.withMessage(sw.sized(2, sw.string), "Pick two");
    expect(messages(List.parse([1]))).toEqual(["minItems: Pick two", "type: must be a string"]);
  });

  test("a rule with only a message acts as withMessage", () => {
    expect(messages(sw.check(sw.email, { message: "Enter it" }).parse("x"))).toEqual(["format: Enter it"]);
    expect(messages(sw.check(sw.email, { message: "Too long", maxLength: 9 }).parse(1))).toEqual([
      "type: must be a string",
    ]);
  });

  test("a default is computed for each absent key, and checked", () => {
    let next = 254;
    const Ticket = sw.struct({ id: sw.withDefault(sw.uint8, () => next++) });
    expect(sw.toJsonSchema(Ticket).properties.id).not.toHaveProperty("default");
    expect(example(Ticket)).toEqual({ id: 1 });
    expect([{}, { id: 1 }, {}].map((data) => Ticket.parseOrThrow(data).id)).toEqual([254, 1, 255]);
    expect(() => Ticket.parse({})).toThrow("the computed default is not valid");
  });

  test("a function that is a value of the codec is the default itself", () => {
    const handler = () => 1;
    for (const codec of [sw.unknown, sw.instanceOf(Function), sw.lazy("Later", () => sw.unknown)]) {
      expect(sw.struct({ on: sw.withDefault(codec, handler) }).parseOrThrow({}).on).toBe(handler);
    }
  });
});

test("the schema of a bigint as a number admits every value, and says the range where a number can", () => {
  expect(toSchema(sw.asJsonNumber(sw.uint64))).toEqual({
    type: "integer",
    format: "uint64",
    minimum: 0,
    maximum: 2 ** 64,
  });
  const Odd = sw.asJsonNumber(sw.check(sw.bigint, { minimum: 5n, maximum: 2n ** 53n + 1n }));
  expect(toSchema(Odd)).toEqual({ type: "integer", minimum: 5 });
  checkLaws(sw.asJsonNumber(sw.int64));
  expect(() => sw.asJsonNumber(sw.string)).toThrow("is not a bigint");
});

test("a schema leaves out a default or example that it would round", () => {
  const Id = sw.asJsonNumber(sw.int64);
  const odd = 2n ** 53n + 1n;
  const { properties } = toSchema(
    sw.struct({
      odd: sw.withDefault(sw.describe(Id, { examples: [odd, 7n] }), odd),
      even: sw.withDefault(Id, 10n ** 18n),
      within: sw.withDefault(sw.unknown, { odd }),
    }),
  );
  expect(properties.odd).not.toHaveProperty("default");
  expect(properties.odd.examples).toEqual([7]);
  expect(properties.even.default).toBe(1e18);
  expect(properties.within).toEqual({});
});

test("describe adds keywords to the schema", () => {
  const schema = { title: "Secret", format: "password", writeOnly: true, "x-order": [1] };
  const Secret = sw.describe(sw.string, { schema });
  expect(toSchema(Secret)).toEqual({ type: "string", ...schema });
  expect(toSchema(Secret, { version: "2.0" })).toMatchObject({ "x-writeOnly": true });
  const Named = sw.describe(sw.describe(sw.string, { name: "Named" }), { schema: { title: "T" } });
  expect(toSchema(sw.array(Named), { version: "3.0" }).items).toEqual({
    title: "T",
    allOf: [{ $ref: "#/components/schemas/Named" }],
  });
  expect(() => sw.describe(sw.string, { schema: { at: new Date() } })).toThrow(
    "schema must be an object of JSON values",
  );
});
