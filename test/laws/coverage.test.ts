import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { allModels } from "../support/models.js";

/** These neither make a model nor work on one. */
const OTHERS = ["configure", "formatFailure", "orThrow"];

test("every export is in the random models, or in a law", () => {
  const models = fc.sample(allModels, { seed: 1, numRuns: 1500 }).map(({ text }) => text);
  const files = ["test/support/users.ts", "test/laws/laws.ts"].map((file) => readFileSync(file, "utf8"));
  const used = new Set([...models, ...files].flatMap((text) => text.match(/(?<=\bsw\s*\.)\w+/g) ?? []));
  expect(Object.keys(sw).filter((name) => !used.has(name) && !OTHERS.includes(name))).toEqual([]);
});
