import * as sw from "strongweak";
import { expect, test } from "vitest";
import { judge, TARGETS } from "../json-schema/ajv.js";

const Event = sw.struct({
  title: sw.key("t", sw.check(sw.string, { minLength: 1 })),
  seats: sw.withDefault(sw.uint8, 10),
  at: sw.array(sw.date),
});
const standard = Event["~standard"];

test("validate gives the strong value, at once", () => {
  expect(standard).toMatchObject({ version: 1, vendor: "strongweak" });
  const { validate } = standard;
  expect(validate({ t: "a", at: ["1970-01-01T00:00:00Z"] })).toStrictEqual({
    value: { title: "a", seats: 10, at: [new Date(0)] },
  });
  expect(sw.unknown["~standard"].validate(undefined)).toStrictEqual({ value: undefined });
});

test("validate gives every issue, with wire keys in its path", () => {
  expect(standard.validate({ t: "", at: [1] })).toStrictEqual({
    issues: [
      { path: ["t"], code: "minLength", message: "must have at least 1 character", params: { minLength: 1 } },
      expect.objectContaining({ path: ["at", 0], code: "format" }),
    ],
  });
  expect(standard.validate(null).issues).toMatchObject([{ path: [], message: "must be an object" }]);
});

test.each(TARGETS)("the input schema is of the wire form, and the output schema of the value: %s", (target) => {
  expect(standard.jsonSchema.input({ target })).toEqual(sw.toJsonSchema(Event, { target }));
  const output = standard.jsonSchema.output({ target });
  expect(output.required).toEqual(["title", "seats", "at"]);
  const wire = { t: "a", at: ["1970-01-01T00:00:00Z"] };
  expect([standard.validate(wire).value, wire].map(judge(output, target))).toEqual([true, false]);
});

test("the output schema looks through via", () => {
  const { jsonSchema } = sw.via(sw.string, sw.uint8, { decode: Number, encode: String })["~standard"];
  expect(jsonSchema.input({ target: "openapi-3.0" })).toEqual({ type: "string" });
  expect(jsonSchema.output({ target: "openapi-3.0" })).toEqual({ type: "integer", minimum: 0, maximum: 255 });
});

test.each([
  ["bigint", sw.int64],
  ["bytes", sw.bytes],
  ["Set", sw.set(sw.string)],
  ["Link", sw.convert("Link", sw.string, { strengthen: (href) => new URL(href), weaken: String, is: Boolean })],
])("a value that JSON cannot hold has no output schema: %s", (name, part) => {
  const { jsonSchema } = sw.struct({ part })["~standard"];
  expect(jsonSchema.input({ target: "draft-07" })).toMatchObject({ type: "object" });
  expect(() => jsonSchema.output({ target: "draft-07" })).toThrow(`${name} has no JSON Schema`);
});

test.each(["draft-04", "toString"])("an unknown target is refused: %s", (target) => {
  expect(() => standard.jsonSchema.input({ target })).toThrow("one of draft-2020-12, draft-07, openapi-3.0");
});

test("binding parse gives parse, also after a library has looked for Zod's methods", async () => {
  const codec = sw.struct({ a: sw.uint8 });
  const bound = () => codec.parse.bind(codec)(null)._tag;
  expect(bound()).toBe("Left");
  expect(codec.parseAsync).toBeUndefined();
  expect(bound).toThrow(sw.FailureError);
  expect(bound()).toBe("Left");
  expect(codec.parseAsync).toBeUndefined();
  await Promise.resolve();
  expect(bound()).toBe("Left");
});
