// What the parts of the generator share. Text from a model reaches the source only as a quoted key: every other value
// is passed in as a constant.
import type { Plan } from "../../codec/lowering.js";
import { cached } from "../../codec/support/memo.js";

/** It numbers every name. No two functions then have the same source, which would make V8 pool what it learns of them. */
let namesMade = 0;

/** A name for a variable or a label that no other has. */
export const fresh = (role: string): string => `${role}${namesMade++}`;

export const quote: (key: string) => string = JSON.stringify;

/** The values that one generated function uses, each with its name. */
export type Constants = Map<unknown, string>;

/** An equal value. V8 keeps one copy of each string that is a key, and compares two such strings by their addresses. */
export const interned = (value: unknown): unknown =>
  typeof value === "string" ? Object.keys({ [value]: true })[0] : value;

/** The name under which generated code sees a value. */
export const constantIn = (constants: Constants, value: unknown): string =>
  cached(constants, interned(value), () => fresh("constant"));

/** The place in a function at which the code for a step stands. */
export interface Site {
  /** The variable that holds the step's input. The code leaves the step's result in it. */
  readonly value: string;
  /** How many containers lie between the function's own input and this value. */
  readonly depth: number;
  /** Gives the statement that leaves the step, with the failure that the expression `failure` yields. */
  readonly exit: (failure: string) => string;
  /** An expression that is true if nothing will look at the result, which then need not be built. */
  readonly discarded: string;
}

/** One function that is being written. */
export interface Emitter {
  /** The statements for a step. */
  readonly emit: (plan: Plan, site: Site) => string;
  /** The same, but as a call to a function of the step's own, which is generated when a value first reaches it. */
  readonly emitApart: (plan: Plan, site: Site) => string;
  readonly constant: (value: unknown) => string;
}
