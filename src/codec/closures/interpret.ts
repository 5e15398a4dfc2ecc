// The back end that needs no eval: a plan becomes a tree of closures. It is also the plain statement of what each
// step does, which generated code must match.
import { choiceClosure } from "../choosing/closures.js";
import type { Build, Plan } from "../plan/plan.js";
import type { Run } from "../plan/run.js";
import { cached } from "../support/memo.js";
import { listClosure } from "./arrays.js";
import { forkClosure, pipeClosure, refClosure, rewordClosure, switchClosure } from "./combining.js";
import { objectClosure } from "./objects.js";
import { auditClosure, callClosure, preparing, readClosure, testClosure } from "./values.js";

const built = /* @__PURE__ */ new WeakMap<Plan, Run>();

export const interpret: Build = (plan) => cached(built, plan, () => closureFor(plan, interpret));

/** The closure for one step. `build` makes the functions for the plans inside it. */
export function closureFor(step: Plan, build: Build): Run {
  switch (step.kind) {
    case "test":
      return step.prepare ? preparing(step.prepare, testClosure(step)) : testClosure(step);
    case "read":
      return readClosure(step);
    case "transform":
      return (input, depth) => step.apply(input, depth);
    case "audit":
      return auditClosure(step);
    case "call":
      return callClosure(step);
    case "list":
      return listClosure(step, build);
    case "object":
      return objectClosure(step, build);
    case "switch":
      return switchClosure(step, build);
    case "choice":
      return choiceClosure(step, build);
    case "tuple":
    case "entries":
    case "concede":
    case "recover":
      // The cast: each of these holds the closure for its own kind, which a union type cannot say.
      return step.closure(step as never, build);
    case "fork":
      return forkClosure(step, build);
    case "pipe":
      return pipeClosure(step, build);
    case "reword":
      return rewordClosure(step, build);
    case "ref":
      return (step.closure ?? refClosure)(step, build);
  }
}
