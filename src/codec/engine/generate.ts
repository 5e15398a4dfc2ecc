// The back end for hot codecs: a plan becomes one straight-line JavaScript function.
// Text from a model reaches the source only as a quoted key. Everything else is passed in as a constant.
import { add, leaf } from "../failure.js";
import { settings } from "../settings.js";
import { setKey } from "../values.js";
import { interpret, PRESIZE_LIMIT } from "./closures.js";
import type { ListStep, ObjectStep, Plan, SwitchStep, TestStep } from "./plan.js";
import { explainer, fail, FAILED, full, inherited, type Run } from "./run.js";

/** After this many steps a function calls its remaining containers, as V8 does not optimise huge functions. */
const INLINE_STEPS = 200;
/** Deeper data goes to the closures, whose stack frames are small whatever the model. */
const GENERATED_DEPTH = 100;
/** A switch with more cases than this looks its case up, rather than trying each. */
const COMPARED_CASES = 6;

const built = /* @__PURE__ */ new WeakMap<Plan, Run>();
let refused = false;

/** Generated code for a plan, or closures where that is forbidden. */
export function compile(plan: Plan): Run {
  if (!settings.compile || refused) return interpret(plan);
  let run = built.get(plan);
  if (!run) built.set(plan, (run = plan.kind === "call" ? plan.make(compile, plan.type) : generate(plan)));
  return run;
}

/** Gives the statement that leaves a step, with the failure that the expression `failure` yields. */
type Exit = (failure: string) => string;

const quote = JSON.stringify;

function generate(root: Plan): Run {
  const constants = new Map<unknown, string>();
  let names = 0;
  let steps = 0;
  let span = 0;

  const fresh = (prefix: string): string => prefix + names++;
  const constant = (value: unknown): string => constants.get(value) ?? constants.set(value, fresh("c")).get(value)!;

  /** Statements that replace the variable `value` with the step's result, or exit. `depth` is relative to `d`. */
  function emit(plan: Plan, value: string, depth: number, exit: Exit): string {
    const invoke = (run: string): string =>
      `if((${value}=${run}(${value},d+${depth}))===${constant(FAILED)})${exit(`${value}.failure`)}`;
    // A function that is generated when a value first reaches it.
    const later = (target: () => Plan): string => {
      const cell: { run: Run } = { run: (input, at) => (cell.run = compile(target()))(input, at) };
      return invoke(`${constant(cell)}.run`);
    };
    if (steps++ > INLINE_STEPS && plan.kind !== "test") return later(() => plan);
    const guard = "guard" in plan && plan.guard;
    const guarded = guard
      ? `if(!${constant(guard.holds)}(${value}))${exit(constant(leaf(plan.type, guard.fault)))}`
      : "";
    switch (plan.kind) {
      case "test":
        return guarded + emitTests(plan, value, exit);
      case "list":
      case "object": {
        span = Math.max(span, depth + 1);
        const group = fresh("g");
        const body = plan.kind === "list" ? emitList : emitObject;
        // The cast: `body` was chosen by the plan's kind.
        return `${guarded}{let ${group};${body(plan as never, value, group, depth + 1, exit)}}`;
      }
      case "switch":
        return emitSwitch(plan, value, depth, exit);
      case "pipe":
        return emit(plan.first, value, depth, exit) + emit(plan.second, value, depth, exit);
      case "ref":
        return later(plan.target);
      case "call":
        return invoke(constant(compile(plan)));
    }
  }

  function emitTests(plan: TestStep | ListStep, value: string, exit: Exit): string {
    const explain = plan.tests.length ? constant(explainer(plan)) : "";
    const failed = plan.tests.map((test, index) => `!${constant(test.holds)}(${value})?${index}:`).join("");
    return explain && `if((e=${failed}-1)>=0)${exit(`${explain}(${value},e)`)}`;
  }

  /** Runs one part of a container. If the part fails, that is noted in `group` and the container goes on. */
  function emitPart(
    plan: ListStep | ObjectStep,
    group: string,
    key: string,
    exit: Exit,
    part: (exit: Exit) => string,
  ): string {
    if (!plan.builds) return part(exit);
    const done = fresh("ok");
    const failed = fresh("bad");
    const note = `${group}=${constant(add)}(${group},${constant(plan.type)},${key},e)`;
    return `${done}:{${failed}:{${part((failure) => `{e=${failure};break ${failed}}`)}break ${done}}if(${constant(full)}(${note}))${exit(group)}}`;
  }

  function emitList(plan: ListStep, list: string, group: string, depth: number, exit: Exit): string {
    const [length, index, item, output] = [fresh("n"), fresh("i"), fresh("v"), fresh("o")];
    const { builds } = plan;
    const own = emitTests(
      plan,
      list,
      builds ? (failure) => `${group}=${constant(add)}(void 0,${constant(plan.type)},void 0,${failure});` : exit,
    );
    const each = emitPart(
      plan,
      group,
      index,
      exit,
      (leave) => emit(plan.item, item, depth, leave) + (builds ? `${output}[${index}]=${item};` : ""),
    );
    return (
      `${own}const ${length}=${list}.length,${output}=${builds ? `new Array(${length}<${PRESIZE_LIMIT}?${length}:0)` : list};` +
      `for(let ${index}=0;${index}<${length};${index}++){let ${item}=${list}[${index}];${each}}` +
      `if(${group})${exit(group)}${list}=${output};`
    );
  }

  function emitObject(plan: ObjectStep, object: string, group: string, depth: number, exit: Exit): string {
    const output = fresh("o");
    let code = "";
    let literal = "";
    let stores = "";
    for (const field of plan.fields) {
      const [value, present, from, to] = [fresh("v"), fresh("p"), quote(field.from), quote(field.to)];
      const own = inherited(field.from);
      const has = own ? `Object.hasOwn(${object},${from})` : `${from} in ${object}`;
      const { absent } = field;
      code += `let ${value}=${own ? `${has}?${object}[${from}]:void 0` : `${object}[${from}]`};`;
      if (absent !== field.plan) code += `const ${present}=${value}!==void 0${field.exact ? `||${has}` : ""};`;
      code += emitPart(plan, group, from, exit, (leave) => {
        const given = emit(field.plan, value, depth, leave);
        return absent === field.plan
          ? given
          : `if(${present}){${given}}else{${absent ? emit(absent, value, depth, leave) : ""}}`;
      });
      // Keys keep their order, so the literal ends at the first one that may be left out.
      const special = field.to === "__proto__";
      if (absent && !stores && !special) literal += `${to}:${value},`;
      else
        stores +=
          (absent ? "" : `if(${present})`) +
          (special ? `${constant(setKey)}(${output},${to},${value});` : `${output}[${to}]=${value};`);
    }
    const build = plan.builds ? `const ${output}={${literal}};${stores}` : `const ${output}=${object};`;
    const leave = `if(${group})${exit(group)}`;
    const rest =
      plan.rest && `${group}=${constant(plan.rest)}(${object},${output},${group},${constant(plan.type)},d+${depth});`;
    return `${code}${rest ? build + rest + leave : leave + build}${object}=${output};`;
  }

  function emitSwitch({ key, by, cases, otherwise }: SwitchStep, value: string, depth: number, exit: Exit): string {
    const subject = by ? `${constant(by)}(${value})` : key === undefined ? value : `${value}?.[${quote(key)}]`;
    const table =
      cases.length > COMPARED_CASES &&
      new Map(cases.flatMap(({ values }, index) => values.map((one) => [one, index] as const)));
    const branches = cases.map(({ values, plan }, index) => {
      const labels = table ? `case ${index}:` : values.map((one) => `case ${constant(one)}:`).join("");
      return `${labels}{${emit(plan, value, depth, exit)}break}`;
    });
    return `switch(${table ? `${constant(table)}.get(${subject})` : subject}){${branches.join("")}default:{${emit(otherwise, value, depth, exit)}}}`;
  }

  const body = emit(root, "v", 0, (failure) => `return ${constant(fail)}(${failure});`);
  // Near the depth limit the closures take over, so generated code has no depth checks but this one.
  const slowly: Run = (input, depth) => interpret(root)(input, depth);
  const deep = `if(d>${GENERATED_DEPTH}||d+${span}>${constant(settings)}.maxDepth)return ${constant(slowly)}(v,d);`;
  const source = `"use strict";const[${[...constants.values()].join()}]=c;return function(v,d){${deep}let e;${body}return v}`;
  try {
    // oxlint-disable-next-line typescript/no-implied-eval -- this is the code generator
    return new Function("c", source)([...constants.keys()]);
  } catch (error) {
    // Runtimes refuse eval with various errors. These two are not refusals: a fault of ours, and a full stack.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    refused = true;
    return interpret(root);
  }
}
