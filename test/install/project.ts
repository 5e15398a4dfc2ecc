// Users' projects, in folders outside the checkout.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { ENTRY_POINTS } from "../../scripts/entry-points.mjs";

export const root = mkdtempSync(`${tmpdir()}/strongweak-install-`);
process.on("exit", () => rmSync(root, { recursive: true }));

// Node's test runner marks its children, and Deno would look for a newer release.
const env = { ...process.env, NODE_TEST_CONTEXT: undefined, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

export const run = (cwd, command, ...args) =>
  new Promise<string>((resolve, reject) => {
    execFile(command, args, { cwd, env }, (error, stdout) =>
      error ? reject(new assert.AssertionError({ message: error.message + stdout })) : resolve(stdout.trim()),
    );
  });

export const fixture = (name) => readFileSync(`test/install/${name}`, "utf8");

/** One line for each entry point. */
export const eachEntry = (line) => ENTRY_POINTS.map(line).join("\n");

/** Makes a project with these packages, and with `required.cjs` and `imported.mjs`, which hold every entry point. */
export async function project(folderName, packages) {
  const folder = `${root}/${folderName}`;
  const write = (file, text) => writeFileSync(`${folder}/${file}`, text);
  mkdirSync(folder);
  write("package.json", '{ "private": true }');
  for (const file of ["smoke.cjs", "evals.cjs"]) write(file, fixture(file));
  write(
    "required.cjs",
    eachEntry(({ name, specifier }) => `exports.${name} = require("${specifier}");`),
  );
  write(
    "imported.mjs",
    eachEntry(({ name, specifier }) => `export * as ${name} from "${specifier}";`),
  );
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "fast-check@4", ...packages);
  return {
    folder,
    write,
    node: (...args) => run(folder, process.execPath, ...args),
    npx: (...args) => run(folder, "npx", "--no", "--", ...args),
  };
}
