import * as sw from "strongweak";
import { afterAll, beforeAll, describe, expect } from "vitest";

/** The value of a Right. A Left fails the test with its tree. */
export function value(result) {
  if (result._tag === "Left") throw new Error(`expected a value, but got\n${sw.formatFailure(result.left)}`);
  return result.right;
}

export function failure(result) {
  if (result._tag === "Right") throw new Error("expected a failure, but got a value");
  return result.left;
}

/** Each issue as "path code", such as "items.0.qty minimum". */
export const faults = (result) =>
  sw.issues(failure(result)).map(({ path, code }) => `${path.join(".")} ${code}`.trim());

/** Whether a new codec runs generated code under the present settings. A rule can see who has called it. */
export function runsGeneratedCode() {
  let stack = "";
  const test = () => ((stack = new Error().stack ?? ""), true);
  sw.check(sw.number, { test }).is(1);
  return /eval at (\w+\.)?evaluate\b/.test(stack);
}

let hasSeenGenerator = false;

export function withSettings(settings, action) {
  const before = sw.configure(settings);
  try {
    // Without this, a test of generated code would pass on closures if the generator were disconnected.
    if (settings.compile === "eager" && !hasSeenGenerator) expect((hasSeenGenerator = runsGeneratedCode())).toBe(true);
    return action();
  } finally {
    sw.configure(before);
  }
}

/** Runs a suite once on each back end. Codecs must be made inside it, since each keeps the back end it warmed up on. */
export function onBothBackEnds(name, suite) {
  describe.each([
    ["closures", false],
    ["generated", "eager"],
  ] as const)(`${name} (%s)`, (_, compile) => {
    let before;
    beforeAll(() => {
      before = sw.configure({ compile });
      expect(runsGeneratedCode()).toBe(compile === "eager");
    });
    afterAll(() => void sw.configure(before));
    suite();
  });
}
