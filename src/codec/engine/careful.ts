import { ALL, type Mode } from "./lower.js";
import { call, type Plan } from "./plan.js";
import { FAILED } from "./run.js";

/** Runs `plan`, and then `tests` on the same input. */
const alongside = (plan: Plan, tests: Plan): Plan =>
  call(
    plan.type,
    (build) => {
      const run = build(plan);
      const test = build(tests);
      return (input, depth) => {
        const output = run(input, depth);
        return output === FAILED || test(input, depth) === FAILED ? FAILED : output;
      };
    },
    [plan],
  );

/** The same operation with every check. A rule is about the strong value, which when writing is the input. */
export const careful = (mode: Mode): Mode => ({
  ...mode,
  checks: ALL,
  thenTest: mode.direction === "write" ? alongside : undefined,
});
