import { readFileSync } from "node:fs";
import { readDocument, writeDocument } from "strongweak/openapi";
import { expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { value } from "../support/results.js";
import { depot, independentVerdict, ref, schemasOf, VERSIONS, withSchemas } from "./support.js";

const FILES = {
  "shop.api":
    'o :: Order = record  id :: Id read-only  note :: ? string  gift :: boolean false\ni :: Id = basic string | "^[0-9]+$"\n',
  "crates.api": "c :: Crate = record  order :: Order  bin :: Bin\n",
  "depot.yaml": writeDocument(depot("3.0"), "yaml"),
  "swagger.json": writeDocument(depot("2.0"), "json"),
  "other.json": writeDocument(withSchemas("3.0", { Bin: { type: "string" } }), "json"),
};

const run = (line, input) => workspace(FILES).run(line, input);

test.each(VERSIONS)("a schema file becomes a valid %s document", async (version) => {
  const { stdout, stderr, status } = run(`openapi shop.api --target ${version}`);
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  const document = JSON.parse(stdout);
  expect(await independentVerdict(document)).toEqual({ valid: true });
  const id = version === "3.1" ? ref(version, "Id") : { allOf: [ref(version, "Id")] };
  expect(schemasOf(document)).toMatchObject({
    Order: {
      properties: { id: { ...id, readOnly: true }, gift: { type: "boolean", default: false } },
      required: ["id"],
    },
    Id: { type: "string", pattern: "^[0-9]+$" },
  });
});

test("schema files name each other's types and a document's, and the output's name picks the format", () => {
  const { run, path } = workspace(FILES);
  expect(run("openapi depot.yaml crates.api shop.api -o all.yml")).toMatchObject({ stderr: "", status: 0 });
  const text = readFileSync(path("all.yml"), "utf8");
  expect(text).toMatch(/^openapi: 3.0.4\n/);
  const document = value(readDocument(text));
  expect([document.info, document.paths, schemasOf(document).Bin]).toEqual([
    depot("3.0").info,
    depot("3.0").paths,
    schemasOf(depot("3.0")).Bin,
  ]);
  expect(schemasOf(document).Crate.properties).toEqual({ order: ref("3.0", "Order"), bin: ref("3.0", "Bin") });
});

test("a definition that merging replaces is named", () => {
  const { stdout, stderr } = run("openapi depot.yaml other.json");
  expect(stderr).toBe('warning: "schemas/Bin" differs between depot.yaml and other.json; the second is kept\n');
  expect(schemasOf(JSON.parse(stdout)).Bin).toEqual({ type: "string" });
});

test.each([
  ["openapi depot.yaml swagger.json", 1, "depot.yaml is version 3.0 and swagger.json is 2.0"],
  ["openapi depot.yaml --target 3.1", 2, "is version 3.0, not 3.1"],
  ["openapi crates.api", 1, "--external"],
  ["openapi depot.yaml -o depot.yaml", 2, "also an input"],
  ["validate depot.yaml Bim -", 2, "Bin"],
  ["validate depot.yaml Bin - --use-defaults", 2, "not OpenAPI documents"],
])("%s exits with %i", (line, status, message) => {
  expect(run(line)).toMatchObject({ stdout: "", status, stderr: expect.stringContaining(message) });
});

test("check takes documents, by name or by content", () => {
  expect(run("check swagger.json - shop.api", FILES["depot.yaml"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^.*default does not fit.*\nswagger.json: ok, Swagger 2.0, 3 operations, 1 schema\n.*default does not fit.*\n<stdin>: ok, OpenAPI 3.0, 2 operations, 1 schema\nshop.api: ok, 2 types\n$/,
    ),
  });
  expect(run("check -", FILES["depot.yaml"].replace("putBin", "getBin"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("repeats the operation id"),
  });
});

test("validate takes a document's schema by name, as a list or by pointer", () => {
  expect(run("validate swagger.json [Bin] -", '[{"id":9223372036854775807}]')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("9223372036854775807"),
  });
  expect(run("validate depot.yaml #/components/parameters/Id/schema -", '"one"')).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("must be an integer"),
  });
});

test("a chain of 2,000 types is written, and so is a ring", () => {
  const types = (next) =>
    Array.from({ length: 2000 }, (_, n) => `p${n} :: T${n} = record next :: ? ${next(n)}`).join("\n");
  const { run } = workspace({
    "chain.api": types((n) => (n < 1999 ? `T${n + 1}` : "string")),
    "ring.api": types((n) => `T${(n + 1) % 2000}`),
  });
  expect(Object.keys(JSON.parse(run("openapi chain.api").stdout).components.schemas)).toHaveLength(2000);
  expect(Object.keys(JSON.parse(run("openapi ring.api").stdout).components.schemas)).toHaveLength(2000);
});
