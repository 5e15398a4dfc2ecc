// The code is bundled because Node loads a few large modules much faster than many small ones.
// Entry points share chunks, so there is one Codec class and one configuration in a process.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [...Object.values(manifest.exports).map((entry) => entry.default), ...Object.values(manifest.bin)];
const entryPoints = outputs
  .filter((output) => output !== undefined)
  .map((output) => output.replace("dist/", "src/").replace(/\.js$/, ".ts"))
  .filter((source) => existsSync(source));

rmSync("dist", { recursive: true, force: true });
await build({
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
});
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
