// Runs the linter's configuration on a small tree of files, to see that its import rules refuse what they should.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";

/** Runs Node with these arguments in a tree of files that each hold one type-only import. */
function runIn(imports, call) {
  const root = mkdtempSync(join(tmpdir(), "strongweak-lint-"));
  try {
    copyFileSync("oxlint.config.mjs", join(root, "oxlint.config.mjs"));
    symlinkSync(resolve("node_modules"), join(root, "node_modules"), "junction");
    for (const [file, specifier] of Object.entries<string>(imports)) {
      const path = join(root, "src", file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, `import type { Thing as Other } from "${specifier}";\nexport type Thing = [Other];\n`);
    }
    return spawnSync(process.execPath, call, { cwd: root, encoding: "utf8" });
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** The files that break `rule`. */
function refused(rule, imports) {
  const call = [resolve("node_modules/oxlint/bin/oxlint"), "-c", "oxlint.config.mjs", "-f", "json", "src"];
  return JSON.parse(runIn(imports, call).stdout)
    .diagnostics.filter(({ code }) => code.includes(rule))
    .map(({ filename }) => filename.slice("src/".length))
    .sort();
}

test("imports run one way, and reach the core through its door", () => {
  const allowed = {
    "api/cbor/door.ts": "../../codec/internal.js",
    "api/cbor/lower-folder.ts": "../../cbor/read.js",
    "api/model/own-folder.ts": "../codecs/basics.js",
    "binary/types.ts": "../types/fields.js",
    "cli/node.ts": "node:fs/promises",
    "openapi/check/public.ts": "../../index.js",
    "strongweak/door.ts": "../codec/internal.js",
    "testing/fast-check.ts": "fast-check",
  };
  const forbidden = {
    "api/node.ts": "node:fs/promises",
    "binary/fast-check.ts": "fast-check",
    "binary/sibling.ts": "../cbor/read.js",
    "cbor/past-the-door.ts": "../codec/codec.js",
    "cli/commands/past-the-door.ts": "../../codec/engine/run.js",
    "codec/kinds/public.ts": "../../index.js",
    "codec/kinds/upwards.ts": "../../strongweak/refine.js",
    "openapi/a/b/upwards.ts": "../../../api/index.js",
    "testing/rungs.ts": "../strongweak/refine.js",
    "types/upwards.ts": "../codec/internal.js",
  };
  expect(refused("no-restricted-imports", { ...allowed, ...forbidden })).toEqual(Object.keys(forbidden));
});

test("the core has no import cycle, even of types", () => {
  const imports = { "codec/a.ts": "./b.js", "codec/b.ts": "./a.js", "codec/c.ts": "./a.js" };
  expect(refused("no-cycle", imports)).toEqual(["codec/a.ts", "codec/b.ts"]);
});

test("folders may not form a circle, even where no files do", () => {
  const lint = (imports) => runIn(imports, [resolve("scripts/lint-folders.mjs")]);
  const oneWay = { "api/a/one.ts": "../b/two.js", "api/b/two.ts": "./three.js" };
  expect(lint(oneWay)).toMatchObject({ status: 0, stderr: "" });
  expect(lint({ ...oneWay, "api/b/four.ts": "../a/five.js" })).toMatchObject({
    status: 1,
    stderr: "Folders form a circle:\n  api/a/one.ts imports api/b\n  api/b/four.ts imports api/a\n",
  });
});
