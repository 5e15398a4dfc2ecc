import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** The two compilers that we support. tsd carries 5.9. */
export const COMPILERS = {
  "5.9": "node_modules/@tsd/typescript/typescript/lib/tsc.js",
  "7": "node_modules/typescript/bin/tsc",
};

export const OPTIONS = { strict: true, skipLibCheck: true, target: "es2022", module: "nodenext", types: [] };

/** Writes a small project that uses the built package, and gives its folder. */
export function project(name, source, options = {}) {
  const folder = resolve(".scratch", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/main.ts`, `import * as sw from "strongweak";\n${source}`);
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({ files: ["main.ts"], compilerOptions: { ...OPTIONS, noEmit: true, ...options } }),
  );
  return folder;
}

export const compile = (version, folder, ...flags) =>
  spawnSync(process.execPath, [COMPILERS[version], "-p", folder, "--pretty", "false", ...flags], { encoding: "utf8" })
    .stdout;
