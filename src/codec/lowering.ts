// The door for a feature that makes plans of its own. docs/architecture.md says what each door is for.
export { conceding, recovering } from "./choosing/closures.js";
export { entriesStep } from "./closures/objects.js";
export { attempting } from "./kinds/attempt.js";
export { lowerWithTests } from "./kinds/check.js";
export { takingNumbersWithin } from "./kinds/exact-integers.js";
export { defaulting, KEYED, missingFailure, OBJECT, objectStep } from "./kinds/record.js";
export { switchOnTag } from "./kinds/variant.js";
export { extensionNode } from "./model/extension.js";
export { lower } from "./model/lower.js";
export { builds, checksShapes, doubting, readsWire, runsRules } from "./model/mode.js";
export type { Amendment, ExtensionNode } from "./model/node.js";
export { passes, predicateOf, type Condition, type Guard, type Test } from "./plan/condition.js";
export type {
  CallStep,
  EntriesStep,
  FieldStep,
  ForkStep,
  ListStep,
  ObjectStep,
  PipeStep,
  Plan,
  RewordStep,
  SwitchStep,
  TupleStep,
} from "./plan/plan.js";
export {
  calling,
  guardOf,
  passing,
  pipe,
  refusing,
  testing,
  thenCheckingInput,
  transforming,
  when,
} from "./plan/steps.js";
