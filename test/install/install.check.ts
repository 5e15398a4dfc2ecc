// npm run test:install: the package as a user gets it, in folders outside the checkout. It needs the npm registry.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import { COMPILERS } from "../support/compiler.js";
import { BUNDLER_PACKAGES, checkBundlers, checkRuntime, checkWorkerd } from "./accelerators.js";
import { eachEntry, fixture, project, root, run } from "./project.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const tarball = `${root}/strongweak-${version}.tgz`;
await run(".", "npm", "pack", "--pack-destination", root);

/** A user's TypeScript module, which also names every entry point. */
const CONSUMER =
  fixture("consumer.ts") + eachEntry(({ name, specifier }) => `export * as ${name}Entry from "${specifier}";`);

const COMPILER_OPTIONS = { strict: true, target: "es2022", esModuleInterop: true };

async function checkNodeAndCommand({ write, node, npx }) {
  write("one-copy.mjs", fixture("one-copy.mjs"));
  assert.equal(await node("one-copy.mjs"), "ok");
  write("count.api", "c :: Count = basic integer | >= 1\n");
  write("count.json", "7");
  assert.equal(await npx("strongweak", "validate", "count.api", "Count", "count.json"), "7");
}

// Each test has a project of its own, so they run side by side.
await describe("the package", { concurrency: availableParallelism() }, () => {
  void test("installs from git", async () => {
    await checkNodeAndCommand(await project("git", [`git+${pathToFileURL(".").href}`]));
  });

  void test("installs from the tarball", async (t) => {
    const user = await project("tarball", [tarball]);
    const { folder, write, node } = user;

    await t.test("Node loads one copy, and the command runs through npx", () => checkNodeAndCommand(user));

    await t.test("Node gets the accelerators", () => checkRuntime(user, node));

    await t.test("a codec is io-ts's, and internals are closed", async () => {
      assert.equal(await node("-p", 'require("strongweak").uint8 instanceof require("io-ts").Type'), "true");
      await assert.rejects(node("-e", 'require("strongweak/dist/index.js")'), /ERR_PACKAGE_PATH_NOT_EXPORTED/);
    });

    await t.test("the root entry point loads io-ts and nothing else", async () => {
      write(
        "hooks.mjs",
        'import { writeSync } from "node:fs"; export const resolve = (name, context, next) => (name[0] !== "." && writeSync(1, `${name}\\n`), next(name, context));',
      );
      write(
        "root.mjs",
        'import { register } from "node:module"; register("./hooks.mjs", import.meta.url); await import("strongweak");',
      );
      assert.deepEqual(new Set((await node("root.mjs")).split("\n")), new Set(["strongweak", "#io-ts"]));
    });

    const [input, file] = [`${folder}/one-copy.mjs`, `${folder}/bundle.cjs`];
    for (const platform of ["node", "browser"] as const) {
      const external = ["node:assert/strict"];
      await t.test(`esbuild takes one copy for ${platform}`, async () => {
        await esbuild.build({ entryPoints: [input], outfile: file, bundle: true, format: "cjs", platform, external });
        assert.equal(await node(file), "ok");
      });
      await t.test(`Rolldown takes one copy for ${platform}`, async () => {
        await rolldown.build({ input, platform, external, output: { file, format: "cjs" } });
        assert.equal(await node(file), "ok");
      });
    }

    for (const name of ["user.ts", "user.cts", "user.mts"]) write(name, CONSUMER);
    write("mixed.mts", fixture("mixed.mts"));
    for (const [release, compiler] of Object.entries(COMPILERS)) {
      for (const [module, moduleResolution, source] of [
        ["commonjs", "node10", "user.ts"],
        ["node16", "node16", "mixed.mts"],
        ["nodenext", "nodenext", "mixed.mts"],
        ["preserve", "bundler", "mixed.mts"],
      ]) {
        // TypeScript 7 has dropped it.
        if (moduleResolution === "node10" && release === "7") continue;
        await t.test(`TypeScript ${release} compiles with ${moduleResolution} resolution`, async () => {
          const options = { module, moduleResolution, skipDefaultLibCheck: true, declaration: true, types: [] };
          // Checking declarations is slow on 5.9, so it does that once. fast-check's own fail under node10.
          const skipLibCheck = release === "5.9" && moduleResolution !== "node16";
          const compilerOptions = { ...COMPILER_OPTIONS, ...options, skipLibCheck };
          write("tsconfig.json", JSON.stringify({ files: [source], compilerOptions }));
          await node(resolve(compiler), "-p", ".");
          // What is left for a bundler is not for Node to run.
          if (moduleResolution !== "bundler") await node(source.replace(/ts$/, "js"));
        });
      }
    }
  });

  void test("is bundled", async (t) => checkBundlers(t, await project("bundlers", [tarball, ...BUNDLER_PACKAGES])));

  void test("runs in workerd", async (t) => checkWorkerd(t, await project("workerd", [tarball, "workerd@1"])));

  for (const major of [29, 30]) {
    void test(`runs in Jest ${major}`, async (t) => {
      const jest = ["jest", "jest-environment-jsdom", "@types/jest"].map((name) => `${name}@${major}`);
      const { write, npx } = await project(`jest-${major}`, [tarball, ...jest, "ts-jest@29", "typescript@5.9"]);

      await t.test("with no configuration, under node and jsdom", async () => {
        const body = `test("smoke", () =>
          require("./smoke.cjs")(require("./required.cjs"), (found, wanted) => expect(found).toStrictEqual(wanted)));`;
        write("node.test.js", body);
        write("jsdom.test.js", `/** @jest-environment jsdom */\n${body}`);
        await npx("jest", "--runInBand", "--runTestsByPath", "node.test.js", "jsdom.test.js");
      });

      await t.test("node has the accelerators, and jsdom has them once it asks", async () => {
        const body = (isAccelerated) => `test("accelerators", () => {
          const sw = require("strongweak");
          const isGenerated = (Point = sw.struct({ x: sw.number })) =>
            require("./evals.cjs")(() => { for (let x = 0; x < 300; x++) Point.parseOrThrow({ x }); }) > 0;
          expect(isGenerated()).toBe(${isAccelerated});
          require("strongweak/fast");
          expect(isGenerated()).toBe(true);
        });`;
        write("fast-node.test.js", body(true));
        write("fast-jsdom.test.js", `/** @jest-environment jsdom */\n${body(false)}`);
        await npx("jest", "--runInBand", "--runTestsByPath", "fast-node.test.js", "fast-jsdom.test.js");
      });

      await t.test("with ts-jest", async () => {
        write("tsconfig.json", JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, module: "commonjs" } }));
        write("typed.test.ts", `${CONSUMER}\ntest("typed", () => expect(User.is(user)).toBe(true));`);
        await npx("jest", "--runInBand", "--preset", "ts-jest", "typed.test.ts");
      });
    });
  }

  void test("runs on other runtimes, as one copy", async (t) => {
    const user = await project("runtimes", [tarball, "bun@1", "deno@2"]);
    const { write, npx } = user;
    write("one-copy.mjs", fixture("one-copy.mjs"));
    await t.test("Bun", async () => assert.equal(await npx("bun", "one-copy.mjs"), "ok"));
    await t.test("Deno", async () => assert.equal(await npx("deno", "run", "-R", "-E", "one-copy.mjs"), "ok"));
    await t.test("Bun gets the accelerators", () => checkRuntime(user, (file) => npx("bun", file)));
    await t.test("Deno gets the accelerators", () =>
      checkRuntime(user, (file) => npx("deno", "run", "-R", "-E", file)),
    );
  });

  void test("gives publint and are-the-types-wrong nothing to say", async () => {
    assert.match(await run(".", "npx", "publint", "--strict", tarball), /All good/);
    await run(".", "npx", "attw", tarball);
  });
});
