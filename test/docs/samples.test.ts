import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { format } from "node:util";
import * as sw from "strongweak";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { FOLDER, samples } from "./samples.js";

const fileOf = ({ name }) => resolve(FOLDER, `${name.replace(/\W/g, "-")}.ts`);
const defaults = sw.configure({});

beforeAll(() => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const sample of samples) writeFileSync(fileOf(sample), sample.source);
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ extends: "../../tsconfig.json", include: ["."] }));
});

afterEach(() => {
  vi.restoreAllMocks();
  sw.configure(defaults);
});

test("every sample compiles", () => {
  const { stdout, status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", FOLDER], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

test.each(samples.map((sample) => [sample.name, sample]))("%s gives the results that it shows", async (_, sample) => {
  const lines = [];
  let checked = 0;
  vi.spyOn(console, "log").mockImplementation((...values) => void lines.push(format(...values)));
  vi.stubGlobal("$sample", {
    equal(actual, shown) {
      checked++;
      assert.deepEqual(actual, shown);
    },
    printed(shown) {
      const printed = lines.splice(0).join("\n").trimEnd();
      if (shown !== undefined) this.equal(printed, shown);
    },
  });
  await import(fileOf(sample));
  expect(checked).toBeGreaterThanOrEqual(sample.expected);
});
