import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { MAIN, workspace } from "../../cli/support.js";
import { compile, project } from "../../support/compiler.js";

const AWKWARD = "test/openapi/to-codecs/awkward.yaml";

const USE = `
import { codecs, deleteOperation, type Pet_2, PetInRequest } from "./plain.js";
import * as rich from "./rich.js";

const pet: Pet_2 = codecs.pet.parseOrThrow({ id: 1, pet_name: "Rex" });
const id: bigint = pet.id;
const born: Date = rich.codecs.pet.parseOrThrow({ id: 1, pet_name: "Rex" }).born;
// @ts-expect-error A pet has no such field.
void pet.petName;
const patch = sw.pick(PetInRequest, "legs").parseOrThrow({ legs: 3 });
const query = new URLSearchParams(deleteOperation.parameters.query.encode({ tags: ["a", "b"] }));
console.log(\`\${id} \${born.getUTCFullYear()} \${patch.legs} \${query} \${Object.hasOwn(codecs, "__proto__")}\`);
`;

let folder;
beforeAll(() => {
  folder = project("generated-from-openapi", USE, { noEmit: false, declaration: true, noUnusedLocals: true });
  const variants = { plain: [], rich: ["--camel-case", "--formats", "--defaults", "--infer-types"] };
  for (const [name, flags] of Object.entries(variants))
    expect(
      spawnSync(process.execPath, [MAIN, "generate", AWKWARD, "-o", `${folder}/${name}.ts`, ...flags]).status,
    ).toBe(0);
}, 60_000);

test.each(["7", "5.9"])(
  "a module of awkward names and texts compiles in TypeScript %s, and runs",
  { timeout: 120_000 },
  (version) => {
    expect(compile(version, folder)).toBe("");
    const { stdout, stderr } = spawnSync(process.execPath, [`${folder}/main.js`], { encoding: "utf8" });
    expect(stdout + stderr).toBe("1 2001 3 tags=a%2Cb true\n");
  },
);

/** What the compiler says of the module `rich.ts` after `change`. */
function compileChanged(change, options) {
  const changed = project("generated-and-changed", 'export * from "./rich.js";', options);
  writeFileSync(`${changed}/rich.ts`, change(readFileSync(`${folder}/rich.ts`, "utf8")));
  return compile("7", changed);
}

test("a module compiles under the strictest options", { timeout: 60_000 }, () => {
  const options = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true, erasableSyntaxOnly: true };
  expect(compileChanged((text) => text, options)).toBe("");
});

test("each interface is just the type that sw.struct infers from its fields", { timeout: 60_000 }, () => {
  const inferring = (text) =>
    `${text.replace(/\brecord<\w+>\(\{/g, "sw.struct({").replace(/\bpartial<\w+>\(\{/g, "inferPartial({")}
    function inferPartial<F extends Parameters<typeof sw.struct>[0]>(fields: F) {
      return sw.partial(sw.struct(fields));
    }`;
  expect(inferring(readFileSync(`${folder}/rich.ts`, "utf8"))).not.toMatch(/\b(record|partial)<(?!T>)/);
  expect(compileChanged(inferring)).toBe("");
});

test.each([
  ["of another type", "readonly petName: string;", "readonly petName: number;"],
  ["wrongly optional", "readonly proto?: string;", "readonly proto: string;"],
  ["missing", "readonly petName: string;", "readonly petName: string; readonly age?: number;"],
  ["undeclared", "readonly petName: string;", ""],
])("a module does not compile if a field is %s", { timeout: 60_000 }, (_, line, changed) => {
  expect(compileChanged((text) => text.replace(line, changed))).toMatch(/rich\.ts.*error TS2(322|345|353|741)/);
});

test("a bundler drops the unused models, and the validator", () => {
  const stdin = { contents: 'export { deleteOperation } from "./plain.ts";', resolveDir: folder };
  const [{ text }] = buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles;
  expect(text).toContain("pet_name");
  expect(text).not.toMatch(/only in the unused model|node_modules\/(ajv|yaml)/);
});

test("the command follows files, places its warnings, and checks a module", { timeout: 60_000 }, () => {
  const { run, path } = workspace({
    "order.json": '{ "title": "Order", "type": "array", "items": { "$ref": "line.yaml" } }',
    "line.yaml": "type: string\nnot: { const: none }\n",
  });
  const { status, stderr } = run("generate order.json -o order.ts");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^line\.yaml:2:\d+: warning: #\/not is not checked/)]);
  expect(readFileSync(path("order.ts"), "utf8")).toContain("export type Order = readonly Line[];");
  expect(run("generate order.json -o order.ts --check").status).toBe(0);
  expect(run("generate order.json -o order.ts --check --name Other").status).toBe(1);
});

test("the command refuses a cycle with its place, and flags for the other language", { timeout: 60_000 }, () => {
  const { run } = workspace({ "loop.yaml": '$defs:\n  a: { $ref: "#/$defs/a" }\n', "a.api": "" });
  expect(run("generate loop.yaml")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^loop\.yaml:2:\d+: error: #\/\$defs\/a /),
  });
  expect(run("generate a.api --camel-case")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--camel-case is for"),
  });
});

test("a module holds no control character, and none that reorders its text", () => {
  const odd = "a\0b\u202ec\u2028";
  const { run } = workspace({ "odd.json": JSON.stringify({ description: odd, enum: [odd] }) });
  const { stdout } = run("generate odd.json");
  expect(stdout).toContain(String.raw`/** a\u0000b\u202ec */`);
  expect(stdout).toContain(String.raw`export type Root = "a\u0000b\u202ec\u2028";`);
  expect(stdout).toMatch(/^[\n -~]+$/);
});

test("check warns of the cycle that generate refuses", () => {
  const { run } = workspace({
    "loop.yaml": `openapi: 3.0.3
info: { title: Loop, version: "1" }
paths: {}
components:
  schemas:
    A: { oneOf: [{ $ref: "#/components/schemas/A" }, { type: string }] }
    B: { type: array, items: { $ref: "#/components/schemas/B" } }
`,
  });
  const message = "#/components/schemas/A refers to itself with no object or array in between\n";
  expect(run("generate loop.yaml")).toMatchObject({ status: 1, stderr: `loop.yaml:6:5: error: ${message}` });
  const { status, stderr } = run("check loop.yaml");
  expect([status, stderr.match(/^.*warning.*\n/gm)]).toEqual([0, [`loop.yaml:6:5: warning: ${message}`]]);
});
