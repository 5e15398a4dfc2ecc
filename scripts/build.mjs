// The code is bundled because Node loads a few large modules much faster than many small ones. A module goes into one
// output file only, however many entry points use it, so a process has one Codec class and one configuration.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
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

/** What these hold, as far as any entry point uses it, makes dist/core.js. */
const CORE = ["src/index.ts", "src/codec", "src/strongweak"].map((path) => resolve(path));
const isCore = (file) => CORE.some((path) => file === path || file.startsWith(path + sep));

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
    codeSplitting: { groups: [{ name: "core", test: isCore }] },
    minifyInternalExports: false,
    // Editors read the doc comments in the declarations.
    comments: { jsdoc: false },
  },
});
for (const command of commands) chmodSync(command, 0o755);

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
