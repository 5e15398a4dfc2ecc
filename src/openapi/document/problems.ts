import type { Either } from "fp-ts/lib/Either.js";
import { add, capped, fault, leaf, left, type Failure, type Fault, type OpenGroup } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { settings } from "../../codec/support/settings.js";
import { MAX_DEPTH, type Path } from "./data.js";

/** A fault, where it lies, and the name of the type there if that is known. */
export interface Problem extends Fault {
  readonly path: Path;
  readonly type?: string;
}

/** Builds the failure tree of some problems. `typeAt` names the value at a path. */
export function failureOf(problems: readonly Problem[], typeAt: (path: Path) => string): Failure {
  function gather(inside: readonly Problem[], path: Path): Failure {
    const type = typeAt(path);
    const byKey = new Map<string | number, Problem[]>();
    let group: OpenGroup | undefined;
    for (const problem of inside) {
      const key = problem.path[path.length];
      if (key === undefined) group = add(group, type, undefined, leaf(problem.type ?? type, problem));
      else cached(byKey, key, () => []).push(problem);
    }
    if (group?.parts[0] && inside.length === 1) return group.parts[0].failure;
    for (const [key, part] of byKey) group = add(group, type, key, gather(part, [...path, key]));
    return group ?? { kind: "group", type, count: 0, parts: [] };
  }
  return capped(gather(problems.slice(0, settings.maxIssues + 1), []));
}

export const tooDeep = fault("maxDepth", `nests more than ${MAX_DEPTH} levels deep`, { maxDepth: MAX_DEPTH });

/** Ends a deep recursion with one fault. `refusing` turns it into a failure. */
export class Refusal extends Error {
  constructor(
    readonly fault: Fault,
    readonly path: Path = [],
  ) {
    super(fault.message);
  }
}

export function refusing<Result>(type: string, run: () => Result): Either<Failure, Result> {
  try {
    return { _tag: "Right", right: run() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return left(failureOf([{ ...error.fault, path: error.path }], () => type));
  }
}
