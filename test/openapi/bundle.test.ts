import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { issues } from "strongweak";
import { bundleDocument, bundleSchema, checkDocument, emptyDocument, validateJson } from "strongweak/openapi";
import { expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { value } from "../support/results.js";

const HEAD = "openapi: 3.0.3\ninfo: { title: Depot, version: '1' }\n";
const HEAD_31 = HEAD.replace("3.0.3", "3.1.0");
const to = (name) => ({ $ref: `#/components/schemas/${name}` });

const from = (files, bundle = bundleDocument) =>
  bundle(new URL(`file:///${Object.keys(files)[0]}`), async ({ pathname }) => {
    const content = files[decodeURIComponent(pathname.slice(1))];
    if (content === undefined) throw new Error("no such file");
    return typeof content === "string" ? content : JSON.stringify(content);
  });

const DEPOT = {
  "api.yaml": `${HEAD}paths:\n  /bins: { $ref: paths/bins.yaml }\ncomponents:\n  schemas:\n    Bin: { $ref: "models/a bin.yaml" }\n    Id: { type: string }\n`,
  "paths/bins.yaml": `get:
  parameters: [{ $ref: "../shared.json#/Limit" }]
  responses:
    200:
      description: 1.10
      content: { application/json: { schema: { $ref: ../models/a%20bin.yaml }, example: { $ref: data.yaml } } }
`,
  "models/a bin.yaml": "properties:\n  shelf: { $ref: shelf.yaml }\n  id: { $ref: '../shared.json#/Id' }\n",
  "models/shelf.yaml":
    "properties:\n  bin: { $ref: a bin.yaml }\n  next: { $ref: '#' }\n  id: { $ref: '../api.yaml#/components/schemas/Id' }\n",
  "shared.json":
    '{\n  "Id": { "type": "integer" },\n  "Limit": { "name": "limit", "in": "query", "schema": { "$ref": "#/Id" } }\n}',
};

test("files become one document, with cycles, clashing names and data left alone", async () => {
  const document = value(checkDocument(value(await from(DEPOT))));
  expect(document.components).toEqual({
    schemas: {
      Bin: { properties: { shelf: to("shelf"), id: to("Id2") } },
      Id: { type: "string" },
      Id2: { type: "integer" },
      shelf: { properties: { bin: to("Bin"), next: to("shelf"), id: to("Id") } },
    },
    parameters: { Limit: { name: "limit", in: "query", schema: to("Id2") } },
  });
  expect(document.paths["/bins"].get.responses[200]).toEqual({
    description: "1.10",
    content: { "application/json": { schema: to("Bin"), example: { $ref: "data.yaml" } } },
  });
});

test("whole sections, discriminator mappings and what an extension holds are followed", async () => {
  const document = value(
    await from({
      "api.yaml": `${HEAD}paths: {}\nx-kept: { Tag: { $ref: tag.json } }\ncomponents: { schemas: { $ref: index.yaml } }`,
      "index.yaml": "Boat: { $ref: boat.json }\nTagged: { $ref: 'api.yaml#/x-kept/Tag' }",
      "boat.json": { discriminator: { propertyName: "kind", mapping: { s: "sloop.json", b: "Boat" } } },
      "sloop.json": { allOf: [{ $ref: "boat.json" }] },
      "tag.json": { type: "string" },
    }),
  );
  expect(document.components.schemas).toEqual({
    Boat: { discriminator: { propertyName: "kind", mapping: { s: to("sloop").$ref, b: "Boat" } } },
    Tagged: { $ref: "#/x-kept/Tag" },
    sloop: { allOf: [to("Boat")] },
    tag: { type: "string" },
  });
  expect(document["x-kept"]).toEqual({ Tag: to("tag") });
});

test("a bare schema is bundled, with identifiers and anchors resolved", async () => {
  const files = {
    "a.json": {
      $id: "https://example.com/a.json",
      properties: { b: { $ref: "b.json" }, n: { $ref: "https://example.com/b.json#n" } },
    },
    "b.json": {
      $id: "https://example.com/b.json",
      items: { $ref: "#/$defs/n" },
      $defs: { n: { $anchor: "n", type: "number" } },
    },
  };
  const schema = value(await from(files, bundleSchema));
  expect(schema.properties).toEqual({ b: { $ref: "#/$defs/b" }, n: { $ref: "#/$defs/b/$defs/n" } });
  const verdicts = [{ b: [1], n: 1 }, { b: ["1"] }].map(
    (data) => validateJson(emptyDocument("3.1"), schema, data)._tag,
  );
  expect(verdicts).toEqual(["Right", "Left"]);
});

test("one file with identifiers is left as it is", async () => {
  const schemas = { A: { $id: "https://example.com/a", items: { $ref: "b" } }, B: { $id: "https://example.com/b" } };
  const document = { ...emptyDocument("3.1"), components: { schemas } };
  expect(value(await from({ "api.json": document }))).toEqual(document);
});

test.each([
  ["gone.yaml", {}, "file", "api.yaml", 4],
  ["https://example.com/a.yaml", {}, "remote", "api.yaml", 4],
  ["a.yaml#/nothing", { "a.yaml": "get: {}" }, "reference", "api.yaml", 4],
  ["a.yaml", { "a.yaml": "# Nothing yet" }, "file", "api.yaml", 4],
  ["a.yaml", { "a.yaml": "get: [" }, "file", "api.yaml", 4],
  ["a.yaml", { "a.yaml": "\n$ref: gone.yaml" }, "file", "a.yaml", 2],
  ["a.yaml, get: { tags: [] }", { "a.yaml": "get: {}" }, "conflict", "api.yaml", 4],
])("the reference %s fails with its place", async (reference, others, code, file, line) => {
  const result = await from({ "api.yaml": `${HEAD_31}paths:\n  /a: { $ref: ${reference} }`, ...others });
  expect(issues(result.left)).toMatchObject([{ code, params: { file: `file:///${file}`, line } }]);
});

test("loops and explosions end", async () => {
  const root = `${HEAD_31}paths:\n  /a: { $ref: a.yaml }`;
  const loop = await from({ "api.yaml": root, "a.yaml": "$ref: b.yaml", "b.yaml": "$ref: a.yaml" });
  expect(issues(checkDocument(value(loop)).left)[0].message).toBe("leads round a loop of references");
  const callback = await from({ "api.yaml": root, "a.yaml": "get: { callbacks: { c: { url: { $ref: a.yaml } } } }" });
  expect(value(callback).paths["/a"].get.callbacks.c.url).toEqual({ $ref: "#/paths/~1a" });
  const info = await from({ "api.yaml": "openapi: 3.1.0\ninfo: { $ref: a.yaml }", "a.yaml": "$ref: a.yaml" });
  expect(issues(info.left)[0].message).toContain("loop");
});

function onDisk(files) {
  const space = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(space.path(name)), { recursive: true });
    writeFileSync(space.path(name), content);
  }
  return space;
}

test("every command takes a document in several files", () => {
  const { run } = onDisk(DEPOT);
  expect(run("check api.yaml").stderr).toBe("api.yaml: ok, OpenAPI 3.0, 1 operation, 4 schemas, in 5 files\n");
  expect(run("validate api.yaml Bin -", '{"shelf":{"bin":{"id":"1"}}}').stderr).toContain("must be an integer");
  expect(run("check -", run("openapi api.yaml").stdout).stderr).toContain("ok, OpenAPI 3.0, 1 operation, 4 schemas\n");
  expect(run("openapi api.yaml -o shared.json")).toMatchObject({ status: 2 });
  expect(run("docs api.yaml")).toMatchObject({ status: 2, stderr: expect.stringContaining("API language") });
});

test("check gives the line and column in the right file", () => {
  const { run } = onDisk({
    ...DEPOT,
    "shared.json": DEPOT["shared.json"].replace("integer", "int"),
    "models/shelf.yaml": "x-base: &base\r\n  minLength: -1\r\nitems:\r\n  <<: *base\r\n",
  });
  const { stderr, status } = run("check api.yaml");
  expect(status).toBe(1);
  expect(stderr).toContain("shared.json:2:11: error: #/Id/type must be");
  expect(stderr).toContain("models/shelf.yaml:2:3: error: #/items/minLength must be at least 0");
});

test("references stay in the document's folder, through symbolic links too, unless a flag allows more", () => {
  const referring = (file) => `${HEAD}paths: {}\ncomponents: { schemas: { A: { $ref: ${file} } } }`;
  const { run, path } = onDisk({
    "spec/up.yaml": referring("../spec-common/a.yaml"),
    "spec/linked.yaml": referring("link.yaml"),
    "spec/round.yaml": referring("self/b.yaml"),
    "spec/b.yaml": "items: { $ref: self/b.yaml }",
    "spec-common/a.yaml": "type: string",
  });
  symlinkSync("../spec-common/a.yaml", path("spec/link.yaml"));
  symlinkSync(".", path("spec/self"));
  for (const file of ["spec/up.yaml", "spec/linked.yaml"]) {
    expect(run(`check ${file}`)).toMatchObject({ status: 1, stderr: expect.stringMatching(/:4:31: .*--allow-folder/) });
    expect(run(`check ${file} --allow-folder spec-common`).status).toBe(0);
  }
  expect(run("check spec/round.yaml").stderr).toContain("1 schema, in 2 files");
});
