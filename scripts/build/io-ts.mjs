// Before Node imports a CommonJS file, it searches the whole text for the names that it exports. On Node 20 that takes
// as long as loading io-ts does. So the ES modules import io-ts under another name, which leads Node to a short file
// that lists the names and requires io-ts. Bundlers are led to a plain `export *`, so that their own settings for
// io-ts apply, and they can leave out what is not used.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

export const IO_TS_ALIAS = "#io-ts";

const FOR_NODE = "./dist/io-ts.cjs";
const FOR_OTHERS = "./dist/io-ts.js";

/** The field of package.json that says where the name leads. */
export const IMPORTS = { [IO_TS_ALIAS]: { module: FOR_OTHERS, node: FOR_NODE, default: FOR_OTHERS } };

export function writeIoTsFiles() {
  const names = Object.keys(createRequire(import.meta.url)("io-ts"));
  const lines = ['const t = require("io-ts");', ...names.map((name) => `exports.${name} = t.${name};`)];
  writeFileSync(FOR_NODE, `${lines.join("\n")}\n`);
  writeFileSync(FOR_OTHERS, 'export * from "io-ts";\n');
}
