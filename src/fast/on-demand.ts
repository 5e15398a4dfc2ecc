// Code is generated when a value first needs it, unless `precompile` is running, which leaves nothing for later.
import { cached } from "../codec/support/memo.js";

/** While `precompile` runs, the work that would otherwise wait for a value. */
let agenda: (() => unknown)[] | undefined;

/** A function that calls itself within `lazy` makes a model with no end. Past this many parts, the rest is left. */
const LONGEST_AGENDA = 100_000;

export const isPrecompiling = (): boolean => agenda !== undefined;

/** Has `precompile`, if it is running, do this work too. */
export const anticipate = (work: () => unknown): unknown => agenda?.push(work);

/** Does some work, and all that it puts off. */
export function atOnce(work: () => unknown): void {
  const outer = agenda;
  const own = (agenda = [work]);
  try {
    for (let index = 0; index < own.length && index < LONGEST_AGENDA; index++) own[index]!();
  } finally {
    agenda = outer;
  }
}

/** Holds a function that is made at its first call, and then takes the place of the one that made it. */
export interface Deferred<Made> {
  run: Made;
}

export function deferred<Parameters extends unknown[], Result>(
  make: () => (...given: Parameters) => Result,
): Deferred<(...given: Parameters) => Result> {
  let made: ((...given: Parameters) => Result) | undefined;
  const force = (): ((...given: Parameters) => Result) => (holder.run = made ??= make());
  const holder = { run: (...given: Parameters): Result => force()(...given) };
  anticipate(force);
  return holder;
}

/** `make`, done once for each step. What was made on demand may have parts still to make, so `precompile` shuns it. */
export function perStep<Step extends object, Made>(make: (step: Step) => Made): (step: Step) => Made {
  const whole = new WeakMap<Step, Made>();
  const onDemand = new WeakMap<Step, Made>();
  return (step) => whole.get(step) ?? cached(agenda ? whole : onDemand, step, make);
}
