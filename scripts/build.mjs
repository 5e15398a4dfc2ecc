// The code is bundled because Node loads a few large modules much faster than many small ones.
// Entry points share chunks, so there is one Codec class and one configuration in a process.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [...Object.values(manifest.exports).map((entry) => entry.default), ...Object.values(manifest.bin)];
const entryPoints = outputs
  .filter((output) => output !== undefined)
  .map((output) => output.replace("dist/", "src/").replace(/\.js$/, ".ts"));

rmSync("dist", { recursive: true, force: true });
const { outputFiles } = await build({
  write: false,
  entryPoints,
  outdir: "dist",
  outbase: "src",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "neutral",
  external: ["node:*"],
  target: "es2022",
  // Names and layout stay readable. This folds constants, which makes users' bundles smaller.
  minifySyntax: true,
});
for (const { path, text } of outputFiles) {
  mkdirSync(dirname(path), { recursive: true });
  // esbuild imports every chunk for its side effects. There are none, and users' bundlers would warn of each.
  writeFileSync(path, text.replace(/^import "\.[^"]+";\n/gm, ""), { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
