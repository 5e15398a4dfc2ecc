// The back end for hot codecs: a plan becomes straight-line JavaScript. A large or recursive plan becomes several
// functions, and a few kinds of step stay closures around their generated parts. Unlike the closures, the code reads all
// of a record's fields before it checks any, which only a getter with effects can notice.
//
// In outline, a record with one string field, `name`, becomes:
//
//   function (value, depth, competition) {
//     if (near the depth limit) return closures(value, depth, competition);
//     let failure, anyFailed = false;
//     if (value is no object) return fail(notAnObject);
//     let group, name = value["name"];                // `group` collects this record's failures
//     done: {
//       failed: { if (typeof name !== "string") { failure = notAString; break failed; } break done; }
//       anyFailed = true;
//       if (full(group = addFailure(group, value, failure))) return fail(group);
//     }
//     if (group !== undefined) return fail(group);
//     return { "name": name };
//   }
import { closureFor, fail, FAILED, interpret, type Build, type Run } from "../../codec/backend.js";
import { leaf } from "../../codec/internal.js";
import type { Plan } from "../../codec/lowering.js";
import { settings } from "../../codec/support/settings.js";
import { evaluate, mayEvaluate } from "../evaluate.js";
import { anticipate, deferred, isPrecompiling, perStep } from "../on-demand.js";
import { emitList, emitTuple } from "./arrays.js";
import { emitPipe, emitReword, emitSwitch } from "./combining.js";
import { emitGuard, emitTests } from "./condition.js";
import { emitEntries, emitObject } from "./objects.js";
import { constantIn, fresh, type Constants, type Emitter, type Site } from "./source.js";

/** After this many steps a function calls its remaining containers, as V8 is slow to optimise large functions. */
const INLINE_STEPS = 60;

/** Deeper data goes to the closures, whose stack frames are small whatever the model. */
const GENERATED_DEPTH = 100;

/** A function's frame grows with its variables, so one with many gives way sooner: at this many, counting all levels. */
const STACKED_VARIABLES = 10_000;

/** Generated code for a plan, or closures where that is forbidden. */
export const compile: Build = (plan) => (isPrecompiled(plan) || mayEvaluate() ? compiled(plan) : interpret(plan));

/** The plans whose code is whole, so that it is used from the first call, and where eval is no longer allowed. */
const precompiled = new WeakSet<Plan>();

export const isPrecompiled = (plan: Plan): boolean => precompiled.has(plan) && !isPrecompiling();

const compiled = perStep((step: Plan): Run => {
  const run = staysClosure(step) ? closureFor(step, compile) : generate(step);
  if (!isPrecompiling()) return run;
  precompiled.add(step);
  // The closures of these two build their parts only once a value needs them.
  if (step.kind === "choice")
    anticipate(() => step.members.map(({ alone, competing }) => [compile(alone), compile(competing)]));
  if (step.kind === "ref") anticipate(() => compile(step.target()));
  return run;
});

/** The steps whose time goes into their parts, or into a function of their own. Only those parts are generated. */
function staysClosure(step: Plan): boolean {
  if (step.kind === "entries") return step.key !== undefined || !step.builds;
  if (step.kind === "ref") return step.closure !== undefined;
  return ["choice", "concede", "recover", "fork", "audit"].includes(step.kind);
}

/** Steps that take a line or two, and so are always written in place. */
const SMALL_STEPS: readonly Plan["kind"][] = ["test", "read", "transform", "call"];

function generate(root: Plan): Run {
  const constants: Constants = new Map();
  const constant = (value: unknown): string => constantIn(constants, value);
  const emitter: Emitter = { emit, emitApart, constant };
  let steps = 0;
  /** How many containers nest within this function. */
  let levels = 0;

  const emitInvocation = (run: string, { value, depth, exit }: Site): string =>
    `if ((${value} = ${run}(${value}, depth + ${depth}, competition)) === ${constant(FAILED)}) ${exit(`${value}.failure`)}`;

  function emitDeferred(target: () => Plan, site: Site): string {
    return emitInvocation(`${constant(deferred(() => compile(target())))}.run`, site);
  }

  function emitApart(plan: Plan, site: Site): string {
    return SMALL_STEPS.includes(plan.kind) ? emitInPlace(plan, site) : emitDeferred(() => plan, site);
  }

  function emit(plan: Plan, site: Site): string {
    if (staysClosure(plan)) return emitInvocation(constant(compile(plan)), site);
    // A reword adds no code to the path that succeeds, so it is not counted.
    if (plan.kind === "reword") return emitInPlace(plan, site);
    return steps++ > INLINE_STEPS && plan.kind !== "ref" ? emitApart(plan, site) : emitInPlace(plan, site);
  }

  function emitInPlace(step: Plan, site: Site): string {
    const { value, depth, exit, discarded } = site;
    const container = (code: string): string => {
      levels = Math.max(levels, depth + 1);
      return code;
    };
    switch (step.kind) {
      case "test": {
        const prepare = step.prepare ? `${value} = ${constant(step.prepare)}(${value});` : "";
        return prepare + emitGuard(emitter, step, site) + emitTests(emitter, step, site);
      }
      case "read": {
        const refusal = constant(leaf(step.type, step.fault));
        return `if ((${value} = ${constant(step.read)}(${value}, ${discarded})) === undefined) ${exit(refusal)}`;
      }
      case "transform":
        return `${value} = ${constant(step.apply)}(${value}, depth + ${depth});`;
      case "call": {
        const result = fresh("result");
        return `const ${result} = ${constant(step.call)}(${value});
          if (${result}._tag === "Left") ${exit(`${result}.left`)}
          ${value} = ${result}.right;`;
      }
      case "list":
        return container(emitList(emitter, step, site));
      case "tuple":
        return container(emitTuple(emitter, step, site));
      case "object":
        return container(emitObject(emitter, step, site));
      case "entries":
        return container(emitEntries(emitter, step, site));
      case "switch":
        return emitSwitch(emitter, step, site);
      case "pipe":
        return emitPipe(emitter, step, site);
      case "reword":
        return emitReword(emitter, step, site);
      case "ref":
        return emitDeferred(step.target, site);
      // These always stay closures.
      case "choice":
      case "concede":
      case "recover":
      case "fork":
      case "audit":
        return emitInvocation(constant(compile(step)), site);
    }
  }

  const exit = (failure: string): string => `return ${constant(fail)}(${failure});`;
  const body = emit(root, { value: "value", depth: 0, exit, discarded: "anyFailed" });
  // Near the depth limit the closures take over, so generated code has no other check of the depth.
  const closures: Run = (input, depth, competition) => interpret(root)(input, depth, competition);
  const variables = body.match(/\b(?:let|const) /g)?.length ?? 1;
  const deepest = Math.min(GENERATED_DEPTH, Math.max(8, Math.floor(STACKED_VARIABLES / variables)));
  const source = `function (value, depth, competition) {
    "use strict";
    if (depth > ${deepest} || depth + ${levels} > ${constant(settings)}.maxDepth)
      return ${constant(closures)}(value, depth, competition);
    let failure, anyFailed = false;
    ${body}
    return value;
  }`;
  return evaluate<Run>(constants, source) ?? interpret(root);
}
