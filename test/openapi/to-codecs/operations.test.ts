import { expect, test } from "vitest";
import * as sw from "strongweak";
import { emptyDocument, toCodecs } from "strongweak/openapi";

const [text, whole] = [{ type: "string" }, { type: "integer" }];
const numbers = { type: "array", items: whole };
const size = { type: "object", properties: { w: whole, h: whole } };

function operationOf(operation, version = "3.0", more = {}) {
  const document = { ...emptyDocument(version), paths: { "/a": { post: { responses: {}, ...operation } } }, ...more };
  const { operations, warnings } = sw.orThrow(toCodecs(document));
  return { ...operations["POST /a"], warnings };
}

test.each([
  ["query", { schema: numbers }, "p=1&p=2", { p: [1, 2] }],
  ["query", { schema: numbers }, "p=1", { p: [1] }],
  ["query", { schema: numbers, explode: false }, "p=1,2", { p: [1, 2] }],
  ["query", { schema: numbers, explode: false }, "p=", { p: [] }],
  ["query", { schema: numbers, style: "pipeDelimited" }, "p=1|2", { p: [1, 2] }],
  ["query", { schema: numbers, style: "deepObject" }, "p[0]=1&p[1]=2", { p: [1, 2] }],
  ["query", { schema: size, style: "deepObject" }, "p[w]=1&p[h]=2", { p: { w: 1, h: 2 } }],
  ["query", { schema: { type: "object" }, style: "deepObject" }, "p[7]=1&p[a]=2", { p: { 7: "1", a: "2" } }],
  ["query", { schema: size }, "w=1&h=2", { w: 1, h: 2 }],
  ["query", { schema: numbers, name: "ids[]" }, "ids[]=1&ids[]=2", { "ids[]": [1, 2] }],
  ["query", { schema: whole, name: "page.size" }, "page.size=1", { "page.size": 1 }],
  ["query", { schema: { ...whole, format: "int64", nullable: true } }, "p=9007199254740993", { p: 9007199254740993n }],
  ["query", { schema: {} }, "p=1", { p: "1" }],
  ["query", { schema: { type: "object" }, style: "deepObject" }, "p[a]=1", { p: { a: "1" } }],
  [
    "query",
    { schema: {}, style: "deepObject" },
    "p[a][b]=1&p[c][0]=2&p[c][1]=3",
    { p: { a: { b: "1" }, c: ["2", "3"] } },
  ],
  ["query", { schema: { anyOf: [text, whole] } }, "p=1", { p: 1 }],
  ["query", { schema: { anyOf: [{ ...text, nullable: true }, { enum: [true] }] } }, "p=true", { p: true }],
  ["query", { schema: { anyOf: [size, whole] }, style: "deepObject" }, "p=1", { p: 1 }],
  ["query", { schema: { anyOf: [size, whole] }, style: "deepObject" }, "p[w]=1", { p: { w: 1 } }],
  ["query", { schema: { anyOf: [numbers, { enum: [""] }] }, style: "deepObject" }, "p=", { p: "" }],
  ["path", { schema: numbers }, "p=1,2", { p: [1, 2] }],
  ["path", { schema: numbers, style: "label", explode: true }, "p=.1.2", { p: [1, 2] }],
  ["path", { schema: numbers, style: "matrix" }, "p=;p=1,2", { p: [1, 2] }],
])("a %s parameter %j reads and writes %s", (place, parameter, spelled, value) => {
  const { parameters, warnings } = operationOf({ parameters: [{ name: "p", in: place, ...parameter }] });
  const given = new URLSearchParams(spelled);
  expect(parameters[place].parseOrThrow(given)).toEqual(value);
  expect(parameters[place].encode(value)).toEqual([...given]);
  expect(parameters[place].parseOrThrow([...given])).toEqual(value);
  expect(warnings).toEqual([]);
});

test("Swagger 2.0 separates with commas unless told otherwise, and an item may not hold its separator", () => {
  const list = { in: "query", type: "array", items: text };
  const { query } = operationOf(
    {
      parameters: [
        { ...list, name: "a" },
        { ...list, name: "b", collectionFormat: "multi" },
      ],
    },
    "2.0",
  ).parameters;
  expect(query.parseOrThrow(new URLSearchParams("a=x,y&b=x,y"))).toEqual({ a: ["x", "y"], b: ["x,y"] });
  expect(() => query.encode({ a: ["x,y"] })).toThrow("holds its separator");
  expect(() => query.encode({ a: [""] })).toThrow("would be read as none");
  expect(query.encode({ a: ["", ""] })).toEqual([["a", ","]]);
});

test("an absent parameter is missing, and a header may be in any case", () => {
  const { query, header } = operationOf({
    parameters: [
      { name: "on", in: "query", required: true, schema: { type: "boolean" } },
      { name: "X-Ids", in: "header", schema: numbers },
    ],
  }).parameters;
  expect(sw.issues(query.parse(new URLSearchParams()).left).map(({ code }) => code)).toEqual(["missing"]);
  for (const given of [new Headers({ "X-Ids": "1, 2" }), { "x-ids": "1,2" }])
    expect(header.parseOrThrow(given)).toEqual({ "X-Ids": [1, 2] });
});

test("what text cannot carry is given as text, with a warning", () => {
  const { parameters, warnings } = operationOf({
    parameters: [
      { name: "a", in: "query", content: { "application/xml": { schema: size } } },
      { name: "b", in: "query", explode: false, schema: { type: "object", properties: { size } } },
    ],
  });
  expect(parameters.query.parseOrThrow({ a: "{}", b: "w,1" })).toEqual({ a: "{}", b: "w,1" });
  expect(warnings.map(({ code, path }) => [code, path.at(-1)])).toEqual([
    ["text", 0],
    ["text", 1],
  ]);
});

test("a request need not have what is readOnly, nor a response what is writeOnly", () => {
  const content = { "application/json": { schema: { type: "array", items: { $ref: "#/components/schemas/User" } } } };
  const User = {
    type: "object",
    required: ["id", "key"],
    properties: { id: { ...whole, readOnly: true }, key: { ...text, writeOnly: true } },
  };
  const operation = { requestBody: { content }, responses: { 200: { content }, 204: {} } };
  const { body, responses } = operationOf(operation, "3.0", { components: { schemas: { User } } });
  expect([body.codec, responses[200]].map((codec) => [codec.is([{ key: "" }]), codec.is([{ id: 1 }])])).toEqual([
    [true, false],
    [false, true],
  ]);
  expect(responses[204]).toBe(null);
});

test("a multipart body has files", () => {
  const schema = {
    type: "object",
    properties: { n: whole, files: { type: "array", items: { ...text, format: "binary" } } },
  };
  const { codec } = operationOf({ requestBody: { content: { "multipart/form-data": { schema } } } }).body;
  const form = new FormData();
  form.append("n", "1");
  form.append("files", new Blob(["a"]));
  expect(codec.encode(codec.parseOrThrow(form))).toEqual([
    ["n", "1"],
    ["files", form.get("files")],
  ]);
});

test("picking operations leaves out the schemas that they do not use", () => {
  const get = (name) => ({
    get: { operationId: `get${name}`, tags: [name], responses: { 200: { schema: { $ref: `#/definitions/${name}` } } } },
  });
  const document = {
    ...emptyDocument("2.0"),
    paths: { "/a": get("A"), "/b": get("B") },
    definitions: { A: text, B: whole },
  };
  for (const wanted of ["getA", "GET /a", "tag:A"]) {
    const { codecs, operations } = sw.orThrow(toCodecs(document, { operations: [wanted] }));
    expect([codecs, operations].map(Object.keys)).toEqual([["A"], ["getA"]]);
  }
  expect(sw.formatFailure(toCodecs(document, { operations: ["getC"] }).left)).toContain('has no operation "getC"');
});

test("a response that refers to a text is refused, and not taken for one with no content", () => {
  const paths = { "/": { get: { responses: { 200: { $ref: "#/info/title" } } } } };
  expect(sw.issues(toCodecs({ ...emptyDocument("3.0"), paths }).left)).toMatchObject([
    { code: "reference", path: ["paths", "/", "get", "responses", "200", "$ref"] },
  ]);
});
