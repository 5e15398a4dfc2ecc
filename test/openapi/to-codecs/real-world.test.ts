// What published documents do that the specification's own examples do not.
import { expect, test } from "vitest";
import * as sw from "strongweak";
import { toRequest } from "strongweak/http";
import { checkDocument, emptyDocument, readDocument, toCodecs, validateJson, writeDocument } from "strongweak/openapi";
import { workspace } from "../../cli/support.js";

const [text, whole] = [{ type: "string" }, { type: "integer" }];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const withSchemas = (schemas) => ({ ...emptyDocument("3.1"), components: { schemas } });
const generated = (document, options?) => sw.orThrow(toCodecs(document, options));
const posting = (operation, openapi = "3.1.0") =>
  generated({ ...emptyDocument("3.1"), openapi, paths: { "/a": { post: { operationId: "a", ...operation } } } });
const options = { baseUrl: "https://pets.example" };
const blob = new Blob(["a"]);

test("a file is a Blob", () => {
  const schema = object({
    one: { ...text, contentMediaType: "image/png" },
    many: { type: "array", items: {} },
    coded: { ...text, contentMediaType: "image/png", contentEncoding: "base64" },
  });
  const parts = posting({ requestBody: { content: { "multipart/form-data": { schema } } } }).operations.a;
  expect([{ one: blob, many: [blob], coded: "YQ==" }, { one: "a" }, { many: ["a"] }].map(parts.body.codec.is)).toEqual([
    true,
    false,
    false,
  ]);
  const content = { "application/pdf": { schema: text } };
  const pdf = posting({ requestBody: { content }, responses: { 200: { content } } }).operations.a;
  expect([pdf.body.codec.is(blob), pdf.responses[200].is(blob)]).toEqual([true, true]);
});

test("an object in a form is JSON, unless its encoding has a style", async () => {
  const address = object({ city: text });
  const media = {
    schema: object({ a: address, b: address, c: address }),
    encoding: { b: { style: "deepObject" }, c: { explode: false } },
  };
  const { a } = posting({ requestBody: { content: { "application/x-www-form-urlencoded": media } } }).operations;
  const to = { city: "Oslo" };
  const sent = await toRequest(a, { body: { a: to, b: to, c: to } }, options).text();
  expect(decodeURIComponent(sent)).toBe('a={"city":"Oslo"}&b[city]=Oslo&c=city,Oslo');
});

test("a reserved header is never required", () => {
  const parameters = ["Accept", "content-type", "Authorization"].map((name) => ({
    name,
    in: "header",
    required: true,
    schema: text,
  }));
  expect(posting({ parameters }).operations.a.parameters.header.parseOrThrow({})).toEqual({});
});

test("in a webhook the API writes the request", () => {
  const schema = object(
    { id: { ...whole, readOnly: true }, key: { ...text, writeOnly: true } },
    { required: ["id", "key"] },
  );
  const post = { operationId: "a", requestBody: { content: { "application/json": { schema } } } };
  const { codec } = generated({ ...emptyDocument("3.1"), webhooks: { made: { post } } }).operations.a.body;
  expect([{ id: 1 }, { key: "" }].map(codec.is)).toEqual([true, false]);
});

test("a child that is only its parent generates, as do recursive patternProperties", () => {
  const Pet = object({ name: text }, { oneOf: [ref("Cat"), ref("Dog")] });
  const { codecs } = generated(
    withSchemas({ Pet, Cat: { allOf: [ref("Pet")] }, Dog: { allOf: [ref("Pet"), object({ bark: text })] } }),
  );
  expect([{ name: "Tom" }, { name: 1 }].map(codecs.Cat.is)).toEqual([true, false]);

  const names = ["A", "B", "C", "D"];
  const node = (name) =>
    object(
      { [name]: ref(name) },
      {
        patternProperties: Object.fromEntries(names.map((each) => [`^${each}`, ref(each)])),
        additionalProperties: false,
      },
    );
  const { A } = generated(withSchemas(Object.fromEntries(names.map((name) => [name, node(name)])))).codecs;
  expect([{ A: { B1: {} } }, { A: 1 }].map(A.is)).toEqual([true, false]);

  const tree = (name) => ({
    type: "object",
    allOf: names.map((each) => ({
      patternProperties: { [`^${each}`]: { allOf: [ref(each), ref(name)] } },
      additionalProperties: ref(each),
    })),
  });
  expect(
    generated(withSchemas(Object.fromEntries(names.map((name) => [name, tree(name)])))).codecs.A.is({ A: {} }),
  ).toBe(true);
});

test("a discriminator selects if it is asked to", () => {
  const shape = (size) => object({ kind: text, [size]: whole }, { required: ["kind", size] });
  const mapping = { circle: ref("Circle").$ref, square: ref("Square").$ref };
  const Shape = { oneOf: [ref("Circle"), ref("Square")], discriminator: { propertyName: "kind", mapping } };
  const document = withSchemas({ Shape, Circle: shape("radius"), Square: shape("side") });
  const values = [
    { kind: "square", radius: 1 },
    { kind: "square", side: 1 },
  ];
  expect(values.map(generated(document).codecs.Shape.is)).toEqual([true, true]);
  expect(values.map(generated(document, { discriminator: "select" }).codecs.Shape.is)).toEqual([false, true]);
  const { run } = workspace({ "shapes.json": JSON.stringify(document) });
  expect(run("generate shapes.json --discriminator select").stdout).toContain('sw.variant("kind"');
});

test("nothing is dropped in silence", () => {
  const { codecs, warnings } = generated(
    withSchemas({
      A: object({ n: whole }),
      B: { allOf: [ref("A"), object({ n: text, gone: false })] },
      C: object({ $ref: "#/components/schemas/A/properties" }),
    }),
  );
  expect(warnings.map(({ pointer }) => pointer)).toEqual(["#/components/schemas/B/allOf/1/properties/n"]);
  expect(codecs.C.parseOrThrow({ n: 1 })).toEqual({ n: 1 });
  const content = { "application/json": { schema: object({}) }, "application/xml": { schema: object({}) } };
  expect(posting({ responses: { 200: { content } } }).warnings.map(({ path }) => path.at(-1))).toEqual([
    "application/xml",
  ]);
});

test("every tag of YAML's core schema is read", () => {
  const yaml =
    'openapi: 3.1.0\nx-all: !!seq [!!float 1, !!float "1e2", !!int "2", !!bool "true", !!null "", !!str 3, !!map {}, 4]';
  expect(sw.orThrow(readDocument(yaml))["x-all"]).toEqual([1, 100, 2, true, null, "3", {}, 4]);
});

test.each(["json", "yaml"])("a bound past the largest double is kept as written in %s", (format) => {
  const source = JSON.stringify(withSchemas({ N: { type: "number", maximum: 7 } })).replace(
    ":7",
    ":1.79769313486232E+308",
  );
  const document = sw.orThrow(readDocument(source));
  const written = writeDocument(document, format);
  expect(written).toContain(" 1.79769313486232E+308\n");
  expect(sw.orThrow(checkDocument(sw.orThrow(readDocument(written))))).toEqual(document);
  expect([generated(document).codecs.N.is(1), validateJson(document, "N", 1)._tag]).toEqual([true, "Right"]);
});

test("check shows a few of each kind of mistake", () => {
  const schemas = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`A${index}`, { type: "int" }]));
  const { run } = workspace({ "a.json": JSON.stringify(withSchemas({ ...schemas, Z: ref("Lost") })) });
  const { stderr } = run("check a.json");
  expect(stderr).toContain("... and 595 more of this kind");
  expect(stderr).toContain("must point to something");
});

const V32 = `openapi: 3.2.0
info: { title: Pets, version: 1.10 }
paths:
  /pets/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
    query:
      operationId: find
      parameters:
        - { name: seen, in: cookie, style: cookie, schema: { type: string } }
        - name: all
          in: querystring
          content: { application/x-www-form-urlencoded: { schema: { type: object, properties: { n: { type: integer } } } } }
      responses: { 200: { content: { application/jsonl: { $ref: "#/components/mediaTypes/Lines" } } } }
    additionalOperations:
      COPY: { operationId: copy, responses: { 204: { summary: Done } } }
components:
  mediaTypes: { Lines: { itemSchema: { type: integer } } }
`;

test("the library takes OpenAPI 3.2 by an option", () => {
  expect(sw.formatFailure(readDocument(V32).left)).toContain("openapi32: true");
  const document = sw.orThrow(checkDocument(sw.orThrow(readDocument(V32, { openapi32: true })), { openapi32: true }));
  expect(checkDocument({ ...document, openapi: "3.1.0" })._tag).toBe("Left");
  const { operations, warnings } = generated(document);
  const request = toRequest(operations.find, { path: { id: 1 }, query: { n: 2 }, cookie: { seen: "a/b" } }, options);
  expect([request.method, request.url, request.headers.get("cookie")]).toEqual([
    "QUERY",
    "https://pets.example/pets/1?n=2",
    "seen=a/b",
  ]);
  expect(toRequest(operations.copy, { path: { id: 1 } }, options).method).toBe("COPY");
  expect([operations.find.responseDetails[200].items.is(1.5), warnings]).toEqual([false, []]);
});

test("the command takes OpenAPI 3.2 by default", () => {
  const { run } = workspace({ "pets.yaml": V32 });
  const checked = run("check pets.yaml");
  expect(checked.stdout + checked.stderr).toContain("OpenAPI 3.2, 2 operations");
  expect(run("generate pets.yaml").stdout).toContain("items: FindResponse200Item");
  expect(run("openapi pets.yaml --format json")).toMatchObject({
    stderr: "",
    stdout: expect.stringContaining('"COPY"'),
  });
});
