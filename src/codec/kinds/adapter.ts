import { lower } from "../model/lower.js";
import { readsWire, type Mode } from "../model/mode.js";
import type { Plan } from "../plan/plan.js";
import { pipe, testing, transforming } from "../plan/steps.js";
import type { Adaptation } from "../model/adaptation.js";
import type { AdapterNode, Node } from "../model/node.js";

function lowerAdapter({ inner, guard, read, write, reword }: AdapterNode, mode: Mode, name: string | undefined): Plan {
  const plan = lower(inner, mode, name);
  if (!mode.wire) return plan;
  if (!readsWire(mode)) return write ? pipe(plan, transforming(plan.type, write)) : plan;
  const respelled = read ? respelling(plan, read) : plan;
  const reading: Plan = reword ? { kind: "reword", type: plan.type, plan: respelled, reword } : respelled;
  if (!guard) return reading;
  // An object step takes the guard in place of its own, so that it stays an object step.
  return reading.kind === "object" ? { ...reading, guard } : pipe(testing(plan.type, guard), reading);
}

function respelling(plan: Plan, { sorts, respell }: NonNullable<Adaptation["read"]>): Plan {
  const { type } = plan;
  const respelled = pipe(transforming(type, respell), plan);
  if (!sorts) return respelled;
  // Behind a ref, the second use of `plan` is not generated unless some input needs it.
  const cases = [{ values: sorts, plan: { kind: "ref", type, target: () => respelled } } as const];
  return { kind: "switch", type, selector: { by: "sort" }, cases, otherwise: plan };
}

export const adapterNode = (inner: Node, adaptation: Adaptation): AdapterNode => ({
  kind: "adapter",
  lower: lowerAdapter,
  inner,
  ...adaptation,
});
