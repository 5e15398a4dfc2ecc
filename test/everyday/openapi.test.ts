import * as sw from "strongweak";
import { apiCodec, withParseFlags } from "strongweak/api";
import { checkDocument, createDocument, emptyDocument, toParameters, toSchema } from "strongweak/openapi";
import { expect, test } from "vitest";
import { schema } from "../api/support.js";
import { value } from "../support/results.js";

const User = sw.describe(
  sw.struct({
    id: sw.describe(sw.uuid, { name: "Id", schema: { readOnly: true } }),
    name: sw.string,
    password: sw.nullable(sw.describe(sw.string, { schema: { writeOnly: true } })),
  }),
  { name: "User" },
);

const posting = (version, post) =>
  createDocument({
    ...emptyDocument(version),
    paths: { "/a": { post: { responses: { 204: { description: "Done" } }, ...post } } },
  });

test("a read-only field is required of responses alone, and a write-only one of requests", () => {
  expect(sw.toJsonSchema(User).required).toEqual(["name", "password"]);
  expect(sw.toJsonSchema(User, { view: "response" }).required).toEqual(["id", "name"]);
  expect(User["~standard"].jsonSchema.output({ target: "draft-07" }).required).toHaveLength(3);
  const content = { "application/json": { schema: User } };
  const document = posting("3.0", { requestBody: { content }, responses: { 200: { description: "", content } } });
  const { User: response, UserInput: request, Id } = value(checkDocument(document)).components.schemas;
  expect([request.required, response.required]).toEqual([
    ["name", "password"],
    ["id", "name"],
  ]);
  expect([Id.readOnly, response.properties.password.writeOnly]).toEqual([true, true]);
});

test("a schema's read-only field is marked, and is not required once the flag ignores it", () => {
  const Order = apiCodec(schema('o :: Order = record\n  status :: string read-only "open"\n'), "Order");
  expect(toSchema(Order)).toMatchObject({ properties: { status: { readOnly: true } }, required: ["status"] });
  expect(toSchema(withParseFlags(Order, { enforceReadOnlyFields: true })).required).toBeUndefined();
});

test("a file is binary in a document, and still has no JSON Schema", () => {
  const Upload = sw.struct({ photo: sw.describe(sw.instanceOf(File), { description: "A photo" }) });
  for (const version of ["3.0", "3.1"]) {
    const document = posting(version, { requestBody: { content: { "multipart/form-data": { schema: Upload } } } });
    const { schema: body } = value(checkDocument(document)).paths["/a"].post.requestBody.content["multipart/form-data"];
    expect(body.properties.photo).toEqual({ type: "string", format: "binary", description: "A photo" });
  }
  const swagger = posting("2.0", { consumes: ["multipart/form-data"], parameters: { formData: Upload } });
  expect(value(checkDocument(swagger)).paths["/a"].post.parameters[0]).toMatchObject({ in: "formData", type: "file" });
  expect(() => sw.toJsonSchema(Upload)).toThrow("File has no JSON Schema");
});

test("a parameter has the style that describe gave it", () => {
  const styled = (codec, parameter) => sw.struct({ by: sw.optional(sw.key("q", sw.describe(codec, { parameter }))) });
  const Filter = styled(sw.struct({ name: sw.string }), { style: "deepObject", explode: true });
  expect(value(checkDocument(posting("3.1", { parameters: Filter }))).paths["/a"].post.parameters).toMatchObject([
    { name: "q", in: "query", style: "deepObject", explode: true },
  ]);
  expect(JSON.stringify(sw.toJsonSchema(Filter))).not.toContain("style");
  const formatOf = (parameter) =>
    toParameters(styled(sw.array(sw.string), parameter), "query", { version: "2.0" })[0].collectionFormat;
  expect([{}, { explode: false }, { style: "pipeDelimited" }].map(formatOf)).toEqual(["multi", "csv", "pipes"]);
  expect(() => toParameters(Filter, "header")).toThrow("the header parameter 'q' cannot have the style deepObject");
});
