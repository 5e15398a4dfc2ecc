// The code is bundled because Node loads a few large modules much faster than many small ones. A module goes into one
// output file only, however many entry points use it, so a process has one Codec class and one configuration.
import { readFileSync, writeFileSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { build } from "rolldown";
import { IO_TS_ALIAS, writeIoTsFiles } from "./io-ts.mjs";

/** What these hold, as far as any entry point uses it, makes core.js. */
const CORE = ["src/index.ts", "src/codec", "src/strongweak"].map((path) => resolve(path));
const isCore = (file) => CORE.some((path) => file === path || file.startsWith(path + sep));

export const isPackage = (specifier) => !specifier.startsWith(".") && !isAbsolute(specifier);

/** Each of `files`, such as `api/index`, is built from the source at that path in src/. */
const optionsFor = (files, dir, format) => ({
  input: Object.fromEntries(files.map((file) => [file, resolve(`src/${file}.ts`)])),
  platform: "neutral",
  external: isPackage,
  transform: { target: "es2022" },
  output: {
    dir,
    format,
    chunkFileNames: ({ name }) => (name === "core" ? "core.js" : "chunks/[name]-[hash].js"),
    codeSplitting: { groups: [{ name: "core", test: isCore }] },
    // One character past ASCII makes V8 read the whole file as two-byte text, which is slower.
    charset: "ascii",
    minifyInternalExports: false,
    // Editors read the doc comments in the declarations.
    comments: { jsdoc: false },
  },
});

export async function bundleModules(files) {
  const options = optionsFor(files, "dist", "esm");
  await build({ ...options, output: { ...options.output, paths: { "io-ts": IO_TS_ALIAS } } });
  writeIoTsFiles();
}

/** Jest cannot require these: marked is only an ES module, and so is yaml under jsdom. They are copied in. */
const COPIED_PACKAGES = ["marked", "yaml"];

const JEST_GLOBALS = resolve("scripts/build/jest-globals.mjs");

export async function bundleCommonJs(files) {
  const options = optionsFor(files, "dist/cjs", "cjs");
  const inject = Object.fromEntries(
    ["TextDecoder", "TextEncoder", "structuredClone"].map((name) => [name, [JEST_GLOBALS, name]]),
  );
  await build({
    ...options,
    external: (specifier) => isPackage(specifier) && !COPIED_PACKAGES.includes(specifier),
    transform: { ...options.transform, inject },
    output: { ...options.output, esModule: true, strict: true },
  });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
  const notices = COPIED_PACKAGES.map(
    (name) => `This folder holds a copy of ${name}.\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`,
  );
  writeFileSync("dist/cjs/THIRD-PARTY-LICENSES", notices.join("\n\n"));
}
