// The checker raises no false alarm, whatever a version holds.
import fc from "fast-check";
import * as sw from "strongweak";
import { checkVersions, snapshotVersions } from "strongweak/testing";
import { versioned } from "strongweak/versions";
import { expect, test } from "vitest";
import { models } from "../support/models.js";

test("a history that changes nothing passes, for random models", () => {
  const wrong = [];
  let checked = 0;
  for (const { make, text } of fc.sample(models, { seed: 1, numRuns: 25 })) {
    const model = sw.struct({ x: sw.optional(make()), y: sw.int });
    const same = (change) => change;
    const history = versioned("version", 1, model).next(2, model, same, { down: same }).build();
    try {
      checkVersions(history, JSON.parse(JSON.stringify(snapshotVersions(history))), {
        seed: 1,
        numRuns: 5,
        profile: "api-tools",
      });
      checked++;
    } catch (error) {
      if (!error.message.includes("needs a generator")) wrong.push(`${text}\n${error.message.slice(0, 500)}`);
    }
  }
  expect(wrong).toEqual([]);
  expect(checked).toBeGreaterThan(20);
});
