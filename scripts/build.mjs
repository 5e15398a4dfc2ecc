// The code is bundled because Node loads a few large modules much faster than many small ones.
// The core is one file that every entry point imports, so a process has one Codec class and one configuration.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [
  ...Object.values(manifest.exports).flatMap((entry) => entry.default ?? []),
  ...Object.values(manifest.bin),
];

const core = ["src/codec", "src/strongweak"].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .toSorted()
    .map((file) => resolve(folder, file)),
);

const options = {
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "neutral",
  external: ["node:*"],
  target: "es2022",
  // Names and layout stay readable. This folds constants, which makes users' bundles smaller.
  minifySyntax: true,
};

const importCore = {
  name: "import-core",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
      core.includes(resolve(resolveDir, path.replace(/\.js$/, ".ts")))
        ? { path: "CORE", external: true, sideEffects: false }
        : undefined,
    ),
};

rmSync("dist", { recursive: true, force: true });

// If two files of the core export one name, neither is exported here, and whatever imports it fails to load.
const everything = core.map((file) => `export * from ${JSON.stringify(file)};`).join("\n");
await build({ ...options, stdin: { contents: everything, resolveDir: "." }, outfile: "dist/core.js" });

const { outputFiles } = await build({
  ...options,
  entryPoints: outputs.map((output) => output.replace("dist/", "src/").replace(/\.js$/, ".ts")),
  outdir: "dist",
  outbase: "src",
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  plugins: [importCore],
  write: false,
});
for (const { path, text } of outputFiles) {
  const corePath = dirname(path) === resolve("dist") ? "./core.js" : "../core.js";
  // esbuild imports every chunk for its side effects. There are none, and users' bundlers would warn of each.
  const code = text.replaceAll('"CORE"', `"${corePath}"`).replace(/^import "\.[^"]+";\n/gm, "");
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
