// Types are declared once, as CommonJS, which both kinds of module can import. Two sets would have two `Rung` symbols,
// and a type made under `require` would not fit one made under `import`. The declarations are bundled, so that a
// user's compiler opens a dozen files, and none of them holds what only the library uses.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import { dts } from "rolldown-plugin-dts";
import { isPackage } from "./javascript.mjs";

/** Where the compiler writes a declaration file for each source file. */
const UNBUNDLED = "dist/unbundled";

/**
 * fast-check has two sets that do not fit each other, and a user's `Arbitrary` must fit ours. So the one entry point
 * that names its types is declared for each kind of module.
 */
const DECLARED_TWICE = "testing/index";

export async function writeDeclarations(files) {
  const compile = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", UNBUNDLED];
  execFileSync(process.execPath, compile, { stdio: "inherit" });
  await build({
    input: Object.fromEntries(files.map((file) => [file, resolve(`${UNBUNDLED}/${file}.d.ts`)])),
    external: isPackage,
    plugins: [dts({ dtsInput: true, emitDtsOnly: true })],
    experimental: { attachDebugInfo: "none" },
    output: { dir: "dist/cjs", chunkFileNames: "chunks/[name]-[hash].js", minifyInternalExports: false },
  });
  rmSync(UNBUNDLED, { recursive: true });
  await Promise.all(files.map(markTypes));
  for (const file of files) writeFileSync(`dist/${file}.d.ts`, asModule(file));
}

/** The bundler drops the `type` of some exports, which would let a program use the class `Rung` as a value. */
async function markTypes(file) {
  const values = await import(pathToFileURL(`dist/${file}.js`).href);
  const marked = (entry) => (entry.startsWith("type ") || entry.split(" ").at(-1) in values ? entry : `type ${entry}`);
  const path = `dist/cjs/${file}.d.ts`;
  const text = readFileSync(path, "utf8").replace(/(?<=^export \{ ).*(?= \};$)/m, (list) =>
    list.split(", ").map(marked).join(", "),
  );
  writeFileSync(path, text);
}

/** The declarations of an entry point for `import`. */
function asModule(file) {
  if (file !== DECLARED_TWICE) return `export * from "${pathToShared(file, `${file}.js`)}";\n`;
  return readFileSync(`dist/cjs/${file}.d.ts`, "utf8").replace(/(?<=from "|import\(")\.[^"]+/g, (specifier) =>
    pathToShared(file, posix.join(posix.dirname(file), specifier)),
  );
}

/** How `file` in dist/ names `target` in dist/cjs. */
const pathToShared = (file, target) => posix.relative(posix.dirname(file), `cjs/${target}`).replace(/^(?!\.)/, "./");
