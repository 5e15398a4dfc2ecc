// The shape of dist/, as Node and users' bundlers meet it.
import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(manifest.exports).flatMap((entry) => entry.default ?? []);
const bundle = (options) => build({ bundle: true, format: "esm", write: false, logLevel: "silent", ...options });

test("the core is in one file, and the root entry point loads no other", async () => {
  const holders = readdirSync("dist", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .filter((file) => /^\/\/.* src\/(codec|strongweak)\//m.test(readFileSync(`dist/${file}`, "utf8")));
  expect(holders).toEqual(["core.js"]);
  const { metafile } = await bundle({ entryPoints: ["dist/index.js"], packages: "external", metafile: true });
  expect(Object.keys(metafile.inputs)).toEqual(["dist/core.js", "dist/index.js"]);
});

test.each(entries)("%s gives a bundler nothing to warn of", async (entry) => {
  const { warnings } = await bundle({ entryPoints: [entry], packages: "external" });
  expect(warnings.map(({ text }) => text)).toEqual([]);
});

test("a kind that is not used stays out of a bundle", async () => {
  const codeFor = async (name) => {
    const stdin = { contents: `export { ${name} } from "./dist/index.js";`, resolveDir: "." };
    return (await bundle({ stdin, packages: "external" })).outputFiles[0].text;
  };
  expect(await codeFor("oneKey")).toMatch(/\boneKey\(|\boneKey = /);
  expect(await codeFor("string")).not.toMatch(/\boneKey\(|\boneKey = /);
});

test("Ajv stays out of a bundle that validates nothing", async () => {
  const holdsAjv = async (name) => {
    const stdin = { contents: `export { ${name} } from "./dist/openapi/index.js";`, resolveDir: "." };
    return (await bundle({ stdin })).outputFiles[0].text.includes("node_modules/ajv/");
  };
  expect(await holdsAjv("validateJson")).toBe(true);
  expect(await holdsAjv("emptyDocument")).toBe(false);
});
