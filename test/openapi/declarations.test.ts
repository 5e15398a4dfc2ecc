import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";

test("a package that exports inferred document types builds its declarations", () => {
  const folder = ".scratch/openapi-declarations";
  rmSync(folder, { recursive: true, force: true });
  for (const part of ["dist", "package.json"])
    cpSync(part, `${folder}/node_modules/strongweak/${part}`, { recursive: true });
  cpSync("test/openapi/fixtures/exports.ts", `${folder}/exports.ts`);
  writeFileSync(`${folder}/package.json`, JSON.stringify({ type: "module" }));
  const compilerOptions = { strict: true, declaration: true, skipLibCheck: true, module: "nodenext", outDir: "out" };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files: ["exports.ts"] }));
  const { stdout, status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", folder], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
