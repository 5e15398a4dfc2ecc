// The back end that needs no eval: a plan becomes a tree of closures.
import { add, leaf, type Failure, type OpenGroup } from "../failure.js";
import type { Callback } from "../node.js";
import { setKey, type Data } from "../values.js";
import type { ListStep, ObjectStep, Plan, TestStep } from "./plan.js";
import { enter, explainer, fail, FAILED, full, has, inherited, noter, type Run } from "./run.js";

/** Longer arrays are not sized ahead, so a huge bad one costs no memory. */
export const PRESIZE_LIMIT = 65_536;

const built = /* @__PURE__ */ new WeakMap<Plan, Run>();

export function interpret(plan: Plan): Run {
  let run = built.get(plan);
  if (!run) built.set(plan, (run = build(plan)));
  return run;
}

function build(plan: Plan): Run {
  switch (plan.kind) {
    case "test":
      return buildTest(plan);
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

/** A step's guard, and what to return when it fails. */
function guardOf({ guard, type }: TestStep | ListStep | ObjectStep): [holds: Callback<boolean>, refuse: () => unknown] {
  const failure = guard && leaf(type, guard.fault);
  return [guard?.holds ?? (() => true), () => fail(failure!)];
}

function tester(plan: TestStep | ListStep): ((value: unknown) => Failure | undefined) | undefined {
  if (!plan.tests.length) return undefined;
  const tests = plan.tests.map((test) => test.holds);
  const explain = explainer(plan);
  return (value) => {
    for (let index = 0; index < tests.length; index++) if (!tests[index]!(value)) return explain(value, index);
    return undefined;
  };
}

function buildTest(plan: TestStep): Run {
  const [holds, refuse] = guardOf(plan);
  const test = tester(plan);
  return (input) => {
    if (!holds(input)) return refuse();
    const failure = test?.(input);
    return failure ? fail(failure) : input;
  };
}

// A container's input is whatever its guard lets through, or is trusted to be: see `Run`.
function buildList(plan: ListStep): Run {
  const { type, builds } = plan;
  const [holds, refuse] = guardOf(plan);
  const test = tester(plan);
  const item = interpret(plan.item);
  return (input: unknown[], depth) => {
    if (!holds(input)) return refuse();
    depth = enter(depth);
    const { length } = input;
    const own = test?.(input);
    if (own && !builds) return fail(own);
    let group = own && add(undefined, type, undefined, own);
    const output = builds ? Array<unknown>(length < PRESIZE_LIMIT ? length : 0) : input;
    for (let index = 0; index < length; index++) {
      const value = item(input[index], depth);
      if (value !== FAILED) {
        if (builds) output[index] = value;
      } else if (!builds) return value;
      else if (full((group = add(group, type, index, FAILED.failure)))) break;
    }
    return group ? fail(group) : output;
  };
}

function buildObject(plan: ObjectStep): Run {
  const { type, builds, rest } = plan;
  const [holds, refuse] = guardOf(plan);
  const fields = plan.fields.map((field) => ({
    from: field.from,
    to: field.to,
    exact: field.exact,
    own: inherited(field.from),
    run: interpret(field.plan),
    absent: field.absent && interpret(field.absent),
    note: noter(plan, field),
  }));
  return (input: Data, depth) => {
    if (!holds(input)) return refuse();
    depth = enter(depth);
    const output = builds ? {} : input;
    let group: OpenGroup | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      const { from, own } = field;
      let value = own && !has(input, from, own) ? undefined : input[from];
      const run = value !== undefined || (field.exact && has(input, from, own)) ? field.run : field.absent;
      if (!run) continue;
      value = run(value, depth);
      if (value !== FAILED) {
        if (builds) setKey(output, field.to, value);
      } else if (!builds) return value;
      else if (full((group = field.note(group, input, FAILED.failure)))) return fail(group);
    }
    if (rest) group = rest(input, output, group, type, depth);
    return group ? fail(group) : output;
  };
}
