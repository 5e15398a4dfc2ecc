// The shape of dist/, as Node and users' bundlers meet it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ENTRY_POINTS } from "../../scripts/entry-points.mjs";

const entries = ENTRY_POINTS.map(({ file }) => `dist/${file}.js`);
const bundle = (options) => build({ bundle: true, format: "esm", write: false, logLevel: "silent", ...options });

test("every folder of src/ with an index is an entry point", () => {
  const folders = readdirSync("src").filter((name) => existsSync(`src/${name}/index.ts`));
  expect(ENTRY_POINTS.map(({ name }) => name).toSorted()).toEqual(["strongweak", ...folders].toSorted());
});

test("the core is in one file of each build, and the root entry point loads no other", async () => {
  const holders = readdirSync("dist", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .filter((file) => /^\/\/.* src\/(codec|strongweak)\//m.test(readFileSync(`dist/${file}`, "utf8")));
  expect(holders.toSorted()).toEqual(["cjs/core.js", "core.js"]);
  const { metafile } = await bundle({ entryPoints: ["dist/index.js"], packages: "external", metafile: true });
  expect(Object.keys(metafile.inputs)).toEqual(["dist/io-ts.js", "dist/core.js", "dist/index.js"]);
});

test("Node takes io-ts through the list of its names, and a bundler can leave it out", async () => {
  const listed = await import("../../dist/io-ts.cjs");
  const ioTs = createRequire(import.meta.url)("io-ts");
  for (const [name, value] of Object.entries(ioTs)) expect(listed[name]).toBe(value);
  for (const platform of ["node", "browser"]) {
    const { metafile } = await bundle({
      entryPoints: ["dist/index.js"],
      platform,
      external: ["io-ts"],
      metafile: true,
    });
    expect(Object.keys(metafile.inputs)).toEqual(["dist/io-ts.js", "dist/core.js", "dist/index.js"]);
  }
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

test("the search for rounded fractions is only in a bundle that may read a bigint", async () => {
  const holdsSearch = async (name) => {
    const stdin = { contents: `export { ${name} } from "./dist/index.js";`, resolveDir: "." };
    return (await bundle({ stdin, packages: "external" })).outputFiles[0].text.includes("holdsRoundedFraction");
  };
  expect(await Promise.all(["number", "bigint", "lazy"].map(holdsSearch))).toEqual([false, true, true]);
});

test("Ajv stays out of a bundle that validates nothing", async () => {
  const holdsAjv = async (name) => {
    const stdin = { contents: `export { ${name} } from "./dist/openapi/index.js";`, resolveDir: "." };
    return (await bundle({ stdin })).outputFiles[0].text.includes("node_modules/ajv/");
  };
  expect(await holdsAjv("validateJson")).toBe(true);
  expect(await holdsAjv("emptyDocument")).toBe(false);
});
