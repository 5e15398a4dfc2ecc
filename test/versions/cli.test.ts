// A JavaScript module as the SCHEMA of validate and openapi.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../cli/support.js";

const MODELS = `
import * as sw from "strongweak";
import { versioned } from "strongweak/versions";
export const Current = sw.struct({ id: sw.int64, scheme: sw.string });
export const Settings = versioned("version", 1, sw.struct({ id: sw.int64, theme: sw.string }), { untagged: true })
  .next(2, Current, (change) => change.rename("theme", "scheme"))
  .build();
export const helper = () => {};
console.log("loaded");`;

const OLD = '{"id":9223372036854775807,"theme":"dark"}';
const NEW = '{"version":2,"id":"9223372036854775807","scheme":"dark"}';

/** A project in which the library is installed. */
function project(files) {
  const made = workspace({ "models.mjs": MODELS, ...files });
  mkdirSync(made.path("node_modules"));
  symlinkSync(resolve("."), made.path("node_modules/strongweak"));
  return { ...made, read: (name) => readFileSync(made.path(name), "utf8") };
}

test("validate migrates JSON Lines, and one bad line leaves the old output", () => {
  const { run, read } = project({ "old.jsonl": `\ufeff${OLD}\r\n\r\n${NEW}`, "bad.jsonl": `${OLD}\n{"version":3}\n` });
  expect(run("validate models.mjs Settings old.jsonl -o new.jsonl")).toEqual({
    status: 0,
    stdout: "",
    stderr: "loaded\n",
  });
  expect(read("new.jsonl")).toBe(`${NEW}\n${NEW}\n`);
  const { status, stderr } = run("validate models.mjs Settings bad.jsonl -o new.jsonl");
  expect([status, read("new.jsonl")]).toEqual([1, `${NEW}\n${NEW}\n`]);
  expect(stderr).toMatch(/bad\.jsonl:2: error: .*\n.*is newer than 2/);
});

test("validate takes a list, CBOR and CommonJS", () => {
  const common = 'module.exports = { Count: require("strongweak").uint8 };';
  const { run } = project({ "list.json": `[${OLD}]`, "count.cjs": common });
  expect(run("validate models.mjs [Settings] list.json -o list.cbor").status).toBe(0);
  expect(JSON.parse(run("validate models.mjs [Settings] list.cbor").stdout)).toEqual([JSON.parse(NEW)]);
  expect(run("validate count.cjs Count -", "7")).toMatchObject({ status: 0, stdout: "7\n" });
});

test.each([
  ["validate models.mjs Setings -", 2, "did you mean Settings?"],
  ["validate models.mjs Settings - --use-defaults", 2, "--use-defaults does not apply to a JavaScript module"],
  ["validate broken.mjs Settings -", 1, "cannot load broken.mjs: no database"],
  ["check models.mjs", 2, "only validate and openapi take as a schema"],
  ["openapi models.mjs helper", 2, "has no type helper; it has Current, Settings"],
])("%s says what is wrong", (call, status, message) => {
  const { run } = project({ "broken.mjs": 'throw new Error("no database");' });
  expect(run(call)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test("openapi writes a schema for each codec, or for those named, and merges an exported document", () => {
  const paths = 'export default { openapi: "3.0.3", info: { title: "Mine", version: "2" }, paths: {} };';
  const { run } = project({ "paths.mjs": paths });
  const all = JSON.parse(run("openapi models.mjs").stdout);
  expect(all).toMatchObject({ info: { title: "models" }, components: { schemas: { Current: {}, Settings: {} } } });
  const { stdout, stderr } = run("openapi models.mjs Settings paths.mjs");
  const { openapi, info, components } = JSON.parse(stdout);
  expect([stderr, openapi, info.title, Object.keys(components.schemas)]).toEqual([
    "loaded\n",
    "3.0.3",
    "Mine",
    ["Settings"],
  ]);
  expect(components.schemas.Settings.anyOf.map(({ required }) => required.join())).toEqual([
    "version,id,scheme",
    "id,theme",
  ]);
});

test("the command ends though a module leaves a timer running", () => {
  const { run } = project({ "busy.mjs": `${MODELS}\nsetInterval(() => {}, 1000);` });
  expect(run("validate busy.mjs Settings - -o -", OLD)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("dark"),
  });
});

test("migrate says which command migrates by a module", () => {
  const { status, stderr } = project({}).run("migrate models.mjs Settings old.json");
  expect([status, stderr]).toEqual([2, expect.stringContaining("strongweak validate MODULE TYPE FILE")]);
});

test("migrate writes one line into a file of JSON Lines", () => {
  const schema = 'r :: R = record x :: json\nchanges\nversion "1"';
  const { run, read } = project({ "a.api": schema, "b.api": schema, "in.json": '{\n  "x": [1.50, "a  b"]\n}' });
  expect(run("migrate a.api b.api R in.json -o out.jsonl").status).toBe(0);
  expect(read("out.jsonl")).toBe('{"x":[1.50,"a  b"]}\n');
});

test.each(["s.api", "s.json", "s.mjs"])("a file reads the same with the schema %s", (schema) => {
  const { run } = project({
    "s.api": "r :: R = record x :: json",
    "s.json": '{"openapi":"3.1.0","components":{"schemas":{"R":{}}}}',
    "s.mjs": 'import * as sw from "strongweak"; export const R = sw.struct({ x: sw.json });',
    "joined.jsonl": '\ufeff\ufeff{"x":{"x":"{\\":"}}\n\ufeff{"x":[{"a":1},{"a":1}]}\n',
    "deep.json": "[".repeat(200_000),
    "twice.jsonl": '{"x":{"a":{},"a":2}}\n{"x":1,"\\u0078":2}\n',
  });
  expect(run(`validate ${schema} R joined.jsonl`).stdout).toBe('{"x":{"x":"{\\":"}}\n{"x":[{"a":1},{"a":1}]}\n');
  expect(run(`validate ${schema} R twice.jsonl`).stderr.match(/repeats a key/g)).toHaveLength(2);
  expect(run(`validate ${schema} R deep.json`).stderr).toContain("nested too deeply");
});
