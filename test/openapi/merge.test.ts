import { createDefinitions, empty, emptyDocument, merge, sketchSchema, validateJson } from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { depot, frozen, VERSIONS } from "./support.js";

const documents = (version, left, right) =>
  merge(frozen({ ...emptyDocument(version), ...left }), frozen({ ...emptyDocument(version), ...right }));

test("empty values hold only what is required", () => {
  expect(emptyDocument("3.0")).toEqual({
    openapi: "3.0.0",
    info: { title: "", version: "" },
    paths: {},
    components: {},
  });
  expect(["operation", "response", "parameter", "schema"].map((kind) => empty(kind))).toEqual([
    { responses: {} },
    { description: "" },
    { name: "", in: "query" },
    {},
  ]);
  expect(empty("operation").responses).not.toBe(empty("operation").responses);
});

describe.each(VERSIONS)("version %s", (version) => {
  test("the empty value is neutral, and a document merged with itself repeats nothing", () => {
    const document = frozen(depot(version));
    for (const pair of [
      [document, emptyDocument(version)],
      [emptyDocument(version), document],
      [document, document],
    ]) {
      expect(pair.reduce(merge)).toEqual(document);
    }
    const item = document.paths["/bins/{id}"];
    const parameters = [...item.get.parameters, ...(item.put.parameters ?? [])].map((parameter) => [
      "parameter",
      parameter,
    ]);
    for (const [kind, object] of [
      ["pathItem", item],
      ["operation", item.get],
      ["response", item.get.responses[200]],
      ["info", document.info],
      ...parameters,
    ]) {
      expect(merge(kind, object, empty(kind))).toEqual(object);
      expect(merge(kind, empty(kind), object)).toEqual(object);
    }
  });

  test("methods combine, and the right operation wins whole", () => {
    const [a, b, c] = [{ summary: "a", tags: ["a"] }, { summary: "b" }, { summary: "c" }];
    expect(
      documents(version, { paths: { "/bins": { get: a, post: b } } }, { paths: { "/bins": { get: c } } }).paths,
    ).toEqual({ "/bins": { get: c, post: b } });
  });

  test("a parameter behind a reference is not repeated", () => {
    const mine = { name: "id", in: "path", description: "mine" };
    const merged = merge(depot(version), {
      ...emptyDocument(version),
      paths: { "/bins/{id}": { parameters: [mine] } },
    });
    expect(merged.paths["/bins/{id}"].parameters).toEqual([mine]);
  });
});

test("maps keep the left position and take the right value", () => {
  const left = JSON.parse('{"A":{"title":"old","type":"string"},"__proto__":{}}');
  const { definitions } = documents(
    "2.0",
    { definitions: left },
    { definitions: { toString: {}, A: { title: "new" } } },
  );
  expect(Object.entries(definitions)).toEqual([
    ["A", { title: "new" }],
    ["__proto__", {}],
    ["toString", {}],
  ]);
});

test("lists are united without repeats, and optional values replaced", () => {
  const left = {
    consumes: ["a/a"],
    schemes: ["http"],
    tags: [{ name: "t", description: "old", "x-a": 1 }],
    "x-a": { a: 1 },
    "x-b": 1,
  };
  const right = {
    consumes: ["b/b", "a/a"],
    schemes: ["https"],
    tags: [{ name: "u" }, { name: "t", description: "new" }],
    "x-a": { b: 2 },
  };
  expect(documents("2.0", left, right)).toMatchObject({
    consumes: ["a/a", "b/b"],
    schemes: ["https"],
    tags: [{ name: "t", description: "new", "x-a": 1 }, { name: "u" }],
    "x-b": 1,
  });
  expect(documents("2.0", left, right)["x-a"]).toEqual({ b: 2 });
  expect(
    merge("schema", { required: ["a"], enum: [1], default: 1 }, { required: ["b", "a"], enum: [2], default: null }),
  ).toEqual({ required: ["a", "b"], enum: [2], default: null });
  expect(merge("operation", { security: [], consumes: ["a/a"] }, { consumes: ["b/b"] })).toEqual({
    security: [],
    consumes: ["b/b"],
  });
});

test("a Swagger parameter changes location with its schema", () => {
  const [body, query] = [
    { name: "a", in: "body", schema: { title: "A" } },
    { name: "a", in: "query", type: "string" },
  ];
  expect(merge("parameter", body, query)).toEqual(query);
  expect(merge("parameter", query, body)).toEqual(body);
  expect(merge("parameter", body, { schema: { type: "object" } }).schema).toEqual({ title: "A", type: "object" });
  expect(merge("parameter", body, { schema: { $ref: "#/definitions/B" } }).schema).toEqual({ $ref: "#/definitions/B" });
});

test("a security scheme keeps its left definition, but OAuth scopes are united", () => {
  const swagger = (left, right) =>
    documents("2.0", { securityDefinitions: { a: left } }, { securityDefinitions: { a: right } }).securityDefinitions.a;
  const left = { type: "oauth2", flow: "password", tokenUrl: "l", scopes: { r: "left" } };
  const scopes = { r: "right", w: "right" };
  expect(swagger({ type: "basic" }, left)).toEqual({ type: "basic" });
  expect(swagger(left, { ...left, scopes }).scopes).toEqual({ r: "left", w: "right" });
  expect(swagger(left, { ...left, tokenUrl: "r", scopes })).toEqual(left);

  const oauth = (description, flows) => ({
    components: { securitySchemes: { a: { type: "oauth2", description, flows } } },
  });
  const implicit = { authorizationUrl: "r", scopes };
  expect(
    documents(
      "3.0",
      oauth("l", { password: { tokenUrl: "l", scopes: { r: "left" } } }),
      oauth("r", { password: { tokenUrl: "r", refreshUrl: "r", scopes }, implicit }),
    ),
  ).toMatchObject(
    oauth("r", { password: { tokenUrl: "l", refreshUrl: "r", scopes: { r: "left", w: "right" } }, implicit }),
  );
});

test("the higher patch version wins, and other versions are refused", () => {
  expect(documents("3.0", { openapi: "3.0.10" }, { openapi: "3.0.9" }).openapi).toBe("3.0.10");
  expect(() => merge(emptyDocument("3.0"), emptyDocument("3.1"))).toThrow("version 3.0 with one of version 3.1");
});

test("an unknown version, kind or option is refused by name", () => {
  const version = 'the version must be "2.0", "3.0" or "3.1"';
  expect(() => emptyDocument("3.0.3")).toThrow(version);
  expect(() => createDefinitions("3.0.3")).toThrow(version);
  expect(() => sketchSchema(1, { version: "3.0.3" })).toThrow(version);
  expect(() => empty("document")).toThrow("the kind must be one of components,");
  expect(() => merge("document", {}, {})).toThrow("the kind must be one of components,");
  expect(() => validateJson(emptyDocument("3.1"), {}, 1, { unknownKeys: "drop" })).toThrow('"keep" or "reject"');
});
