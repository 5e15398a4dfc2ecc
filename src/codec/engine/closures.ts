// The back end that needs no eval: a plan becomes a tree of closures.
import { add, leaf, type Failure, type OpenGroup } from "../failure/failure.js";
import type { Callback } from "../model/node.js";
import { setKey, type Data } from "../support/values.js";
import type { ListStep, ObjectStep, Plan, TestStep } from "./plan.js";
import { enter, explainer, fail, FAILED, full, has, inherited, noter, type Run } from "./run.js";

/** Longer arrays are not sized ahead, so a huge bad one costs no memory. */
export const PRESIZE_LIMIT = 65_536;

const built = /* @__PURE__ */ new WeakMap<Plan, Run>();

export const interpret = (plan: Plan): Run => built.get(plan) ?? built.set(plan, build(plan)).get(plan)!;

function build(plan: Plan): Run {
  switch (plan.kind) {
    case "test": {
      const { prepare } = plan;
      const run = buildTest(plan);
      return prepare ? (input, depth) => run(prepare(input), depth) : run;
    }
    case "list":
      return buildList(plan);
    case "object":
      return buildObject(plan);
    case "switch": {
      // The cast: reading a key is safe on any value but the two that `?.` passes over.
      const { key, by = (input) => (key === undefined ? input : (input as Data)?.[key]) } = plan;
      const otherwise = interpret(plan.otherwise);
      const cases = new Map<unknown, Run>();
      for (const { values, plan: chosen } of plan.cases)
        for (const value of values) cases.set(value, interpret(chosen));
      return (input, depth) => (cases.get(by(input)) ?? otherwise)(input, depth);
    }
    case "pipe": {
      const first = interpret(plan.first);
      const second = interpret(plan.second);
      return (input, depth) => ((input = first(input, depth)) === FAILED ? input : second(input, depth));
    }
    case "ref": {
      let run: Run | undefined;
      return (input, depth) => (run ??= interpret(plan.target()))(input, depth);
    }
    case "call":
      return plan.make(interpret, plan.type);
  }
}

/** A step's guard, and its failure. */
const guardOf = ({ guard, type }: TestStep | ListStep | ObjectStep): [holds?: Callback<boolean>, refusal?: Failure] =>
  guard ? [guard.holds, leaf(type, guard.fault)] : [];

function buildTest(plan: TestStep | ListStep): Run {
  const [holds, refusal] = guardOf(plan);
  const tests = plan.tests.map((test) => test.holds);
  const explain = explainer(plan);
  return (input) => {
    if (holds && !holds(input)) return fail(refusal!);
    for (let index = 0; index < tests.length; index++) if (!tests[index]!(input)) return fail(explain(input, index));
    return input;
  };
}

/**
 * Says yes to the values that a step for plain text or a range of numbers would pass, and no to all else. A container
 * asks this first. As one function serves every step, V8 inlines it, where the step's own would each be a call.
 */
function shortcut(plan: Plan): Callback<boolean> {
  const { guard, tests = [] }: Partial<TestStep> = plan.kind === "test" ? plan : {};
  const sort = guard?.holds.source && guard.takes![0];
  const text = sort === "string" && !tests.length;
  let high = Number.MAX_VALUE;
  let low = sort === "number" ? -high : NaN;
  let whole = false;
  for (const { code, params } of tests.map((test) => test.fault)) {
    if (code === "integer") whole = true;
    else if (code === "maximum") high = Math.min(high, Number(params[code]));
    else low = Math.max(low, code === "minimum" ? Number(params[code]) : NaN);
  }
  return (value) =>
    typeof value === "number"
      ? value >= low && value <= high && (!whole || Number.isInteger(value))
      : text && typeof value === "string";
}

// A container's input is whatever its guard lets through, or is trusted to be: see `Run`.
function buildList(plan: ListStep): Run {
  const { type, builds } = plan;
  const [holds, refusal] = guardOf(plan);
  const test = plan.tests.length > 0 && buildTest(plan);
  const passes = shortcut(plan.item);
  const item = interpret(plan.item);
  return (input: unknown[], depth) => {
    if (holds && !holds(input)) return fail(refusal!);
    depth = enter(depth);
    const { length } = input;
    let group = test && test(input, depth) === FAILED ? add(undefined, type, undefined, FAILED.failure) : undefined;
    if (group && !builds) return FAILED;
    const output = builds ? new Array<unknown>(length < PRESIZE_LIMIT ? length : 0) : input;
    for (let index = 0; index < length; index++) {
      let value = input[index];
      if (passes(value) || (value = item(value, depth)) !== FAILED) {
        if (builds) output[index] = value;
      } else if (!builds) return value;
      else if (full((group = add(group, type, index, FAILED.failure)))) break;
    }
    return group ? fail(group) : output;
  };
}

function buildObject(plan: ObjectStep): Run {
  const { type, builds, rest } = plan;
  const [holds, refusal] = guardOf(plan);
  const fields = plan.fields.map((field) => ({
    from: field.from,
    to: field.to,
    exact: field.exact,
    own: inherited(field.from),
    passes: shortcut(field.plan),
    run: interpret(field.plan),
    absent: field.absent && interpret(field.absent),
    note: noter(plan, field),
  }));
  return (input: Data, depth) => {
    if (holds && !holds(input)) return fail(refusal!);
    depth = enter(depth);
    const output = builds ? {} : input;
    let group: OpenGroup | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      const { from, own } = field;
      let value = own && !has(input, from, own) ? undefined : input[from];
      const run = value !== undefined || (field.exact && has(input, from, own)) ? field.run : field.absent;
      if (!run) continue;
      if (field.passes(value) || (value = run(value, depth)) !== FAILED) {
        if (builds) setKey(output, field.to, value);
      } else if (!builds) return value;
      else if (full((group = field.note(group, input, FAILED.failure)))) return fail(group);
    }
    if (rest) group = rest(input, output, group, type, depth);
    return group ? fail(group) : output;
  };
}
