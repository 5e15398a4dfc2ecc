import { spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, test } from "vitest";

const start = (...files) =>
  spawnSync(process.execPath, ["--import", "tsx", "examples/manifests/main.ts", ...files], { encoding: "utf8" });

test("the manifest example sums up the installed packages in one screen", () => {
  const { stdout, status } = start();
  const [, strong, all] = /(\d+) of (\d+) package.json files keep every rule/.exec(stdout).map(Number);
  expect([status, strong > 50, all > strong]).toEqual([0, true, true]);
  expect(stdout).toMatch(/^The commonest faults:\n +\d+ {2}\w/m);
  expect(stdout.match(/^node_modules\/.*package\.json\nManifest$/gm)).toHaveLength(2);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(35);
});

test("it reads the files given, and edits one well and badly", () => {
  const folder = mkdtempSync(`${tmpdir()}/manifests-`);
  writeFileSync(
    `${folder}/good.json`,
    '\ufeff{"name":"a","version":"1.2.3-rc.1","description":"A","license":"MIT"}',
    "utf16le",
  );
  writeFileSync(`${folder}/bad.json`, '{"name":"a","version":"1","description":"A"}');
  const { stdout, stderr, status } = start(`${folder}/good.json`, `${folder}/bad.json`, `${folder}/absent.json`);
  expect(stdout).toContain("├─ version (Version): must be a version such as 1.2.3\n└─ license (Text): is missing");
  expect(stdout).toContain("takes a from 1.2.3-rc.1 to 2.0.0.");
  expect(stdout).toContain("└─ keywords (NonEmpty): must have at least 1 item");
  expect([status, stderr]).toEqual([1, expect.stringContaining("absent.json: ENOENT")]);
});
