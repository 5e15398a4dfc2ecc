// The door for `src/fast`, the second back end. It opens on how running code is called, which no feature may know.
export { selectorFunction } from "./closures/combining.js";
export { fieldFailureAdder, testFailures } from "./closures/failures.js";
export { closureFor, interpret } from "./closures/interpret.js";
export { knownKeys, otherKeysHandler } from "./closures/keys.js";
export type { Build } from "./plan/plan.js";
export { fail, FAILED, PRESIZE_LIMIT, type Run } from "./plan/run.js";
