import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const MAIN = resolve("dist/cli/main.js");

/** A folder with these files, which goes when the test ends, and a way to run the built command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "strongweak-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const run = (args, input = "") => {
    const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
    const options = { cwd: folder, input, encoding: "utf8", maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...words], options);
    return { status, stdout, stderr };
  };
  return { folder, run, path: (name) => join(folder, name) };
}
