// Builds dist/: ES modules, a CommonJS copy in dist/cjs, and the declarations. docs/development.md says who loads what.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { writeAcceleratedTwins } from "./build/accelerated.mjs";
import { writeDeclarations } from "./build/declarations.mjs";
import { bundleCommonJs, bundleModules } from "./build/javascript.mjs";
import { writeLlmsText } from "./build/llms.mjs";
import { ENTRY_POINTS, MANIFEST_FIELDS } from "./entry-points.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
for (const [field, wanted] of Object.entries(MANIFEST_FIELDS)) {
  if (JSON.stringify(manifest[field]) !== JSON.stringify(wanted)) {
    throw new Error(`"${field}" in package.json is made from scripts/entry-points.mjs: edit that, and npm run exports`);
  }
}

const libraries = ENTRY_POINTS.map(({ file }) => file);
const commands = Object.values(manifest.bin);

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  bundleModules([...libraries, ...commands.map((path) => path.replace(/^dist\/|\.js$/g, ""))]),
  bundleCommonJs(libraries),
]);
writeAcceleratedTwins(libraries);
writeLlmsText();
for (const command of commands) chmodSync(command, 0o755);
await writeDeclarations(libraries);
