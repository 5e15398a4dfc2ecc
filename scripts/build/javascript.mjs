// The code is bundled because Node loads a few large modules much faster than many small ones. A module goes into one
// output file only, however many entry points use it, so a process has one Codec class and one configuration.
import { readFileSync, writeFileSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { build } from "rolldown";
import { SIDE_EFFECTS } from "../entry-points.mjs";
import { IO_TS_ALIAS, writeIoTsFiles } from "./io-ts.mjs";

/** Whether a file is one of these paths, or is within one. */
const within =
  (...paths) =>
  (file) =>
    paths.some((path) => file === resolve(path) || file.startsWith(resolve(path) + sep));

/** What each of these holds, as far as any entry point uses it, makes one file of that name. */
const GROUPS = [
  { name: "core", test: within("src/index.ts", "src/codec", "src/strongweak", "src/forms", "src/interop") },
  { name: "fast", test: within("src/fast") },
];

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
    chunkFileNames: ({ name }) =>
      GROUPS.some((group) => group.name === name) ? "[name].js" : "chunks/[name]-[hash].js",
    codeSplitting: { groups: GROUPS },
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
  writeFileSync(
    "dist/cjs/package.json",
    `${JSON.stringify({ type: "commonjs", sideEffects: SIDE_EFFECTS.map((file) => `./${file}`) })}\n`,
  );
  const notices = COPIED_PACKAGES.map(
    (name) => `This folder holds a copy of ${name}.\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`,
  );
  writeFileSync("dist/cjs/THIRD-PARTY-LICENSES", notices.join("\n\n"));
}
