// The code is bundled because Node loads a few large modules much faster than many small ones. A module goes into one
// output file only, however many entry points use it, so a process has one Codec class and one configuration.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { build } from "rolldown";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const commands = Object.values(manifest.bin);
const libraries = Object.values(manifest.exports).flatMap((entry) => entry.default ?? []);

/** Each file that package.json names is built from the source at the same path: dist/a/b.js from src/a/b.ts. */
const input = Object.fromEntries(
  [...libraries, ...commands].map((file) => {
    const [, name] = /dist\/(.+)\.js$/.exec(file);
    return [name, resolve(`src/${name}.ts`)];
  }),
);

/** These two, with all that they import, make dist/core.js. */
const core = [resolve("src/index.ts"), resolve("src/codec/internal.ts")];

rmSync("dist", { recursive: true, force: true });

await build({
  input,
  platform: "neutral",
  external: (specifier) => !specifier.startsWith(".") && !isAbsolute(specifier),
  transform: { target: "es2022" },
  output: {
    dir: "dist",
    format: "esm",
    chunkFileNames: ({ name }) => (name === "core" ? "core.js" : "chunks/[name]-[hash].js"),
    codeSplitting: {
      groups: [{ name: "core", test: (file) => core.includes(file), includeDependenciesRecursively: true }],
    },
    minifyInternalExports: false,
    // Editors read the doc comments in the declarations.
    comments: { jsdoc: false },
  },
});
for (const command of commands) chmodSync(command, 0o755);

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
