// The frame that the code for every container has.
import { add, full } from "../../codec/internal.js";
import type { EntriesStep, ListStep, ObjectStep, Plan, TupleStep } from "../../codec/lowering.js";
import { emitGuard } from "./condition.js";
import { fresh, type Emitter, type Site } from "./source.js";

/** What the code inside a container works with. */
export interface Frame {
  /** The variable that holds the container's failures, if it has any yet. */
  readonly group: string;
  /** The variable for the result. It starts as the input. */
  readonly output: string;
  /** An expression that adds a failure to the group under a key, and yields the group. Both are expressions. */
  readonly adding: (key: string, failure: string) => string;
  /**
   * The code for one part, whose input and result are in the variable `value`. If the part fails, the expression
   * `addFailure` puts the variable `failure` in the group, and the container goes on to its next part.
   */
  readonly part: (value: string, addFailure: string, code: (site: Site) => string) => string;
  /** `part`, for one that just runs a plan and then the statement `store`. `key` is an expression. */
  readonly item: (key: string, value: string, plan: Plan, store: string) => string;
}

/** Runs the guard, then the code that `body` gives, and leaves with the failures that it collected, if any. */
export function emitContainer(
  emitter: Emitter,
  step: ListStep | TupleStep | ObjectStep | EntriesStep,
  site: Site,
  body: (frame: Frame) => string,
): string {
  const { constant } = emitter;
  const group = fresh("group");
  const output = fresh("output");
  const adding: Frame["adding"] = (key, failure) =>
    `${constant(add)}(${group}, ${constant(step.type)}, ${key}, ${failure})`;

  const part: Frame["part"] = (value, addFailure, code) => {
    const inner = { ...site, value, depth: site.depth + 1 };
    if (!step.builds) return code(inner);
    const done = fresh("done");
    const failed = fresh("failed");
    return `${done}: {
      ${failed}: { ${code({ ...inner, exit: (failure) => `{ failure = ${failure}; break ${failed}; }` })} break ${done}; }
      anyFailed = true;
      if (${constant(full)}(${group} = ${addFailure})) ${site.exit(group)}
    }`;
  };

  const item: Frame["item"] = (key, value, plan, store) =>
    part(value, adding(key, "failure"), (inner) => emitter.emit(plan, inner) + store);

  return `${emitGuard(emitter, step, site)} {
    let ${group}, ${output} = ${site.value};
    ${body({ group, output, adding, part, item })}
    if (${group} !== undefined) ${site.exit(group)}
    ${site.value} = ${output};
  }`;
}
