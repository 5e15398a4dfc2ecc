import * as sw from "strongweak";
import { afterAll, beforeAll, describe } from "vitest";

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

export function withSettings(settings, action) {
  const before = sw.configure(settings);
  try {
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
    beforeAll(() => void (before = sw.configure({ compile })));
    afterAll(() => void sw.configure(before));
    suite();
  });
}
