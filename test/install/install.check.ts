// npm run test:install: the package as a user gets it, in folders outside the checkout. It needs the npm registry.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { COMPILERS } from "../support/compiler.js";

const root = mkdtempSync(`${tmpdir()}/strongweak-install-`);
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const tarball = `${root}/strongweak-${manifest.version}.tgz`;
const entries = Object.keys(manifest.exports).flatMap((path) =>
  path.endsWith(".json") ? [] : `strongweak${path.slice(1)}`,
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout.trim();
}

run(".", "npm", "pack", "--pack-destination", root);
process.on("exit", () => rmSync(root, { recursive: true }));

await test("publint and are-the-types-wrong find nothing", () => {
  run(".", "npx", "publint", "--strict", tarball);
  // The package is ESM, which `require` loads on the versions of Node in `engines`.
  run(".", "npx", "attw", tarball, "--profile", "esm-only");
});

for (const [source, spec] of [
  ["tarball", tarball],
  ["git", `git+${pathToFileURL(".").href}`],
]) {
  await describe(`installed from ${source}`, async () => {
    const folder = `${root}/${source}`;
    const node = (type, program) => run(folder, process.execPath, `--input-type=${type}`, "-e", program);

    before(() => {
      mkdirSync(folder);
      writeFileSync(`${folder}/package.json`, '{ "private": true }');
      run(folder, "npm", "install", spec, "fast-check@4");
    });

    await test("import and require give the same entry points, and no internals", () => {
      const program = `
        const assert = require("node:assert");
        for (const entry of ${JSON.stringify(entries)}) {
          const required = require(entry);
          import(entry).then((imported) => assert.deepEqual({ ...required }, { ...imported }));
        }
        assert.throws(() => require("strongweak/dist/index.js"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });`;
      node("commonjs", program);
      assert.equal(
        node("commonjs", 'console.log(require("strongweak").uint8 instanceof require("io-ts").Type)'),
        "true",
      );
    });

    await test("the command runs through npx", () => {
      writeFileSync(`${folder}/count.api`, "c :: Count = basic integer | >= 1\n");
      writeFileSync(`${folder}/count.json`, "7");
      assert.equal(run(folder, "npx", "--no", "strongweak", "validate", "count.api", "Count", "count.json"), "7");
    });

    if (source === "git") return;

    await test("the root entry point loads io-ts and nothing else", () => {
      writeFileSync(
        `${folder}/hooks.mjs`,
        'import { writeSync } from "node:fs"; export const resolve = (name, context, next) => (name[0] !== "." && writeSync(1, `${name}\\n`), next(name, context));',
      );
      const loaded = node(
        "module",
        'import { register } from "node:module"; register("./hooks.mjs", import.meta.url); await import("strongweak");',
      );
      assert.deepEqual(new Set(loaded.split("\n")), new Set(["strongweak", "io-ts"]));
    });

    for (const [version, compiler] of Object.entries(COMPILERS)) {
      for (const [module, moduleResolution, file] of [
        ["nodenext", "nodenext", "user.mts"],
        ["nodenext", "nodenext", "user.cts"],
        ["esnext", "bundler", "user.mts"],
      ]) {
        await test(`${file} compiles on TypeScript ${version} with ${moduleResolution} resolution, and runs`, () => {
          copyFileSync("test/install/consumer.ts", `${folder}/${file}`);
          const compilerOptions = {
            strict: true,
            skipLibCheck: false,
            declaration: true,
            target: "es2022",
            module,
            moduleResolution,
            types: [],
          };
          writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ files: [file], compilerOptions }));
          run(folder, process.execPath, resolve(compiler), "-p", ".");
          run(folder, process.execPath, file.replace(/ts$/, "js"));
        });
      }
    }
  });
}
