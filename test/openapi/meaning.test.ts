import { issues } from "strongweak";
import {
  checkDocument,
  emptyDocument,
  inlineAllSchemas,
  mergeConflicts,
  readDocument,
  validateJson,
} from "strongweak/openapi";
import { describe, expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { faults, value } from "../support/results.js";
import { depot, ref, VERSIONS, withSchemas } from "./support.js";

const faultsIn = (result) => (result._tag === "Left" ? faults(result) : []);
const found = (...args) => faultsIn(validateJson(...args));
const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
const string = { type: "string" };
const inlined = (document) => JSON.parse(JSON.stringify(value(inlineAllSchemas(document))));

describe.each(["3.0", "3.1"])("a discriminator in %s only guides the report", (version) => {
  const to = (name) => ref(version, name);
  const discriminator = { propertyName: "kind" };

  test.each([
    ["behind a reference", "cat", to("CatTag")],
    ["that is a number", 1, { enum: [1] }],
  ])("a tag %s", (_, kind, tag) => {
    const pets = withSchemas(version, {
      CatTag: { enum: ["cat"] },
      Cat: object({ kind: tag, coat: { enum: ["short"] } }),
      Dog: object({ kind: { enum: ["dog"] }, bark: string }),
      Pet: { oneOf: [to("Cat"), to("Dog")], discriminator },
    });
    for (const document of [pets, inlined(pets)]) {
      for (const options of [{}, { discriminator: "select" }, { unknownKeys: "reject" }])
        expect(found(document, "Pet", { kind, coat: "short" }, options)).toEqual([]);
      expect(found(document, "Pet", { kind, coat: "long" })).toEqual(["coat literal"]);
      expect(found(document, "Pet", {})).toEqual(["kind missing"]);
    }
  });

  test("the verdict is that of the choice", () => {
    const pets = withSchemas(version, {
      Cat: object({ lives: string }),
      Dog: object({ bark: string }),
      Pet: { oneOf: [to("Cat"), to("Dog")], discriminator },
    });
    const data = [{ bark: "" }, { kind: "Cat", bark: "" }, { kind: "Cat" }, { kind: "Cat", lives: "", bark: "" }];
    expect(data.map((pet) => found(pets, "Pet", pet))).toEqual([[], [], ["lives missing"], ["oneOf"]]);
  });

  test("a recursive choice does not try every branch at every level", () => {
    const node = (kind) => object({ kind: { enum: [kind] }, next: to("Node") }, ["kind"]);
    const nodes = withSchemas(version, {
      A: node("a"),
      B: node("b"),
      Node: { oneOf: [to("A"), to("B")], discriminator },
    });
    const chain = Array.from({ length: 100 }).reduce((next) => ({ kind: "b", next }), { kind: "a" });
    expect(found(nodes, "Node", chain)).toEqual([]);
  });
});

describe.each(VERSIONS)("version %s", (version) => {
  const to = (name) => ref(version, name);

  test("inlining a family changes no verdict", () => {
    const boats = withSchemas(version, {
      Name: string,
      Boat: { ...object({ kind: to("Name") }), discriminator: version === "2.0" ? "kind" : { propertyName: "kind" } },
      Sloop: { allOf: [to("Boat"), object({ mast: string })] },
      Racer: { allOf: [to("Sloop"), object({ team: string })] },
    });
    const flat = inlined(boats);
    expect(found(flat, "Sloop", { kind: "Sloop", mast: "" })).toEqual([]);
    for (const options of [{}, { unknownKeys: "reject" }, { discriminator: "select" }])
      for (const name of ["Boat", "Sloop", "Racer"])
        for (const kind of ["Boat", "Sloop", "Racer", "Raft"])
          for (const data of [{ kind }, { kind, mast: "" }, { kind, mast: "", team: "" }])
            expect(validateJson(flat, name, data, options)._tag).toBe(validateJson(boats, name, data, options)._tag);
  });

  test("a side need not send what is the other's to send", () => {
    const users = withSchemas(version, {
      Id: { ...string, readOnly: true },
      Base: { properties: { id: to("Id"), secret: { ...string, writeOnly: true } } },
      Needs: { required: ["id", "secret"] },
      User: { allOf: [to("Base"), to("Needs")], not: { required: ["id", "banned"] } },
    });
    const missing = (name, view) => found(users, name, { banned: true }, { view });
    expect([undefined, "request", "response"].map((view) => missing("User", view))).toEqual([
      ["id missing", "secret missing"],
      ["secret missing"],
      ["id missing"],
    ]);
    expect(missing("Needs", "request")).toEqual(["id missing", "secret missing"]);
    expect(found(users, "User", { id: 1, secret: "" }, { view: "request" })).toEqual(["id type"]);
  });

  test("a document does not conflict with itself or the empty one", () => {
    for (const other of [depot(version), emptyDocument(version)])
      expect([mergeConflicts(depot(version), other), mergeConflicts(other, depot(version))]).toEqual([[], []]);
  });
});

const get = { responses: { 200: { description: "" } } };
const paths = (name, item = {}) => ({ paths: { [name]: { get, ...item } } });
const query = (name) => ({ name, in: "query", type: "string" });
const oauth = (scopes, tokenUrl = "/t") => ({
  securityDefinitions: { o: { type: "oauth2", flow: "password", tokenUrl, scopes } },
});

test.each([
  [{ definitions: { Item: string } }, { definitions: { Item: {} } }, ["definitions Item right"]],
  [{ basePath: "/v1" }, { basePath: "/v2" }, ["basePath right"]],
  [{ basePath: "/v1" }, paths("/a"), ["basePath left"]],
  [{ basePath: "/" }, paths("/a"), []],
  [{ security: [{ key: [] }] }, { security: [{}] }, ["security both"]],
  [paths("/a"), { security: [{ key: [] }] }, ["security right"]],
  [paths("/a", { get: { ...get, security: [] } }), { security: [{ key: [] }] }, []],
  [{ produces: ["a/b", "c/d"] }, { produces: ["c/d", "a/b"] }, []],
  [paths("/a"), paths("/a", { get: { ...get, deprecated: true } }), ["paths /a get right"]],
  [paths("/a"), { paths: { "/a": { parameters: [query("q")], put: get } } }, ["paths /a parameters right"]],
  [oauth({ a: "" }), oauth({ b: "" }), []],
  [oauth({}), oauth({}, "/other"), ["securityDefinitions o left"]],
  [{ "x-a": 1, info: { title: "A", version: "1" } }, { "x-a": 2, info: { title: "B", version: "1" } }, ["x-a right"]],
])("merging %j with %j conflicts at %j", (left, right, expected) => {
  const conflicts = mergeConflicts({ ...emptyDocument("2.0"), ...left }, { ...emptyDocument("2.0"), ...right });
  expect(conflicts.map(({ path, kept }) => [...path, kept].join(" "))).toEqual(expected);
});

test.each([
  [String.raw`^[\p{L}\_ ]+$`, "Zoë", "p{L}"],
  [String.raw`^[\p{L}-.]+\:$`, "é-.:", "1:"],
  [String.raw`\A\pL\p{IsGreek}\z`, "aβ", "ApLz"],
  [String.raw`^[[:alpha:]]\p{Alnum}$`, "a1", "a]"],
  [String.raw`^{\x{e9}}\-.$`, "{é}-😀", "{x}-a"],
  [String.raw`^[a\-z]\@$`, "-@", "b@"],
])("the pattern %s is read as meant", (pattern, good, bad) => {
  expect([good, bad].map((text) => found(emptyDocument("3.0"), { pattern }, text))).toEqual([[], ["pattern"]]);
});

test("what cannot be read as meant is reported", () => {
  for (const pattern of [String.raw`\Qa.b\E`, String.raw`\p{Nothing}`, String.raw`\h`])
    expect(found(emptyDocument("3.0"), { pattern }, "a")).toEqual(["schema"]);
  const repeating = (second) => readDocument(`{"swagger":"2.0","paths":{"/a":{"get":{}},\n "\\/a":${second}}}`);
  expect(issues(repeating("{}").left)).toMatchObject([{ code: "duplicate", params: { line: 2, column: 2 } }]);
  expect(repeating('{ "get": {} }')._tag).toBe("Right");
});

test("YAML is read by its core schema, and a null type is the type null", () => {
  const text =
    "%YAML 1.1\n---\nopenapi: 3.1.0\ncomponents: { schemas: { A: { type: null }, B: { enum: [no, 010, 1_0] } } }";
  const document = value(readDocument(text));
  expect(document.components.schemas.B.enum).toEqual(["no", 10, "1_0"]);
  expect([null, 1].map((data) => found(document, "A", data))).toEqual([[], ["type"]]);
});

const post = (operation, item = {}) => ({ paths: { "/a": { post: { ...get, ...operation }, ...item } } });
const schemas = (named) => ({ components: { schemas: named } });
const form = (media) => post({ requestBody: { content: { "multipart/form-data": media } } });
const file = { name: "f", in: "formData", type: "file" };
const key = { type: "apiKey", name: "k", in: "header" };
const scoped = { security: [{ key: ["a"] }], components: { securitySchemes: { key } } };
const choice = (target) =>
  schemas({
    A: {},
    B: {},
    C: { oneOf: [ref("3.0", "A")], discriminator: { propertyName: "k", mapping: { t: target } } },
  });

test.each([
  ["3.0", schemas({ A: { readOnly: true, writeOnly: true } }), "writeOnly conflict"],
  ["3.1", schemas({ A: { readOnly: true, writeOnly: true } }), ""],
  ["3.0", scoped, "key conflict"],
  ["3.1", scoped, ""],
  ["2.0", { security: [{ key: ["a"] }], securityDefinitions: { key } }, "key conflict"],
  ["3.1", form({ schema: object({ a: string }), encoding: { b: {} } }), "b reference"],
  [
    "3.0",
    {
      ...form({ schema: { allOf: [ref("3.0", "A")] }, encoding: { a: {} } }),
      ...schemas({ A: object({ a: string }) }),
    },
    "",
  ],
  ["3.0", schemas({ A: { description: "" }, B: ref("3.0", "A/description") }), "$ref reference"],
  ["3.1", schemas({ A: { readOnly: true }, B: ref("3.1", "A/readOnly") }), "$ref reference"],
  ["3.1", schemas({ A: { allOf: [true] }, B: ref("3.1", "A/allOf") }), "$ref reference"],
  ["3.1", schemas({ A: { allOf: [true] }, B: ref("3.1", "A/allOf/0") }), ""],
  ["3.1", schemas({ A: { definitions: { C: {} } }, B: ref("3.1", "A/definitions/C") }), ""],
  ["3.0", { components: { links: { L: { operationRef: "#/info" } } } }, "operationRef reference"],
  ["3.0", { components: { headers: { H: { schema: {}, allowReserved: true } } } }, "allowReserved unknownKey"],
  ["3.0", choice("B"), "t reference"],
  ["3.0", choice("A"), ""],
  ["2.0", { definitions: { A: { discriminator: "k" } } }, "discriminator reference"],
  ["2.0", { definitions: { A: { discriminator: "k", properties: { k: string } } } }, "discriminator conflict"],
  ["2.0", { ...post({}, { parameters: [file] }), consumes: ["application/json"] }, "consumes conflict"],
  ["2.0", post({ parameters: [file], consumes: ["multipart/form-data; charset=utf-8"] }), ""],
  [
    "2.0",
    post({ parameters: [{ name: "b", in: "body", schema: {} }] }, { parameters: [{ ...file, ...string }] }),
    "parameters conflict",
  ],
  ["2.0", post({ produces: ["a/b"], responses: { 200: { description: "", examples: { "c/d": 1 } } } }), "c/d conflict"],
  ["2.0", { produces: ["json"] }, "0 pattern"],
  ["2.0", post({ parameters: [{ ...query("q"), type: "array", items: {} }] }), "type missing"],
])("in %s, %j has the violation %j", (version, fields, expected) => {
  const all = faultsIn(checkDocument({ ...emptyDocument(version), ...fields }));
  expect(all.map((each) => each.split(".").at(-1)).join()).toBe(expected);
});

test("check warns of examples, defaults and tags, with their places", () => {
  const { run } = workspace({
    "a.yaml": `openapi: 3.0.3
info: { title: !Sub A, version: "1" }
paths:
  /a:
    post:
      parameters: [{ name: q, in: query, schema: { type: array, items: {} }, example: "a,b" }]
      requestBody:
        content:
          application/json: { schema: { $ref: bin.yaml }, example: {} }
          application/xml: { schema: { $ref: bin.yaml }, example: <bin/> }
      responses:
        200:
          description: ""
          content:
            application/json: { schema: { $ref: bin.yaml }, examples: { one: { value: { id: "1" } } } }
`,
    "bin.yaml":
      "type: object\nrequired: [id]\nproperties:\n  id: { type: integer, readOnly: true, minimum: 1, default: 0 }\n",
  });
  const { status, stderr } = run("check a.yaml --deny-warnings");
  expect(status).toBe(1);
  expect(stderr.trim().split("\n")).toEqual([
    "a.yaml:2:16: warning: this YAML tag has no meaning in JSON, and is ignored",
    expect.stringMatching(/^a.yaml:15:89: warning: .*one\/value\/id does not fit its schema: it must be an integer$/),
    "bin.yaml:4:52: warning: #/properties/id/default does not fit its schema: it must be at least 1",
  ]);
});

test("the command warns of settings that merging changes", () => {
  const file = (basePath, security) =>
    JSON.stringify({ ...emptyDocument("2.0"), basePath, security, securityDefinitions: { key } });
  const { run } = workspace({ "a.json": file("/v1", [{ key: [] }]), "b.json": file("/v2", [{}]) });
  expect(run("openapi a.json b.json").stderr).toBe(
    'warning: "basePath" differs between a.json and b.json; the second is kept\n' +
      'warning: "security" differs between a.json and b.json; the two are united\n',
  );
});
