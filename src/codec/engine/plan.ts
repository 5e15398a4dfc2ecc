// A plan says how to check and rebuild a value. It knows nothing of strength or wire, and both back ends run it.
import type { Failure, Fault } from "../failure/failure.js";
import type { Callback } from "../model/node.js";
import type { Rest, Run } from "./run.js";

export type Plan = TestStep | ListStep | ObjectStep | SwitchStep | PipeStep | RefStep | CallStep;

/** What `typeof` says, with `null` and arrays told apart. A union uses it to pass over members that cannot match. */
export type Kind =
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "symbol"
  | "undefined"
  | "function"
  | "object"
  | "null"
  | "array";

export interface Test {
  /** The commonest guards carry their `source`, an expression of `$`. It is never made from a model's text. */
  readonly holds: Callback<boolean> & { readonly source?: string };
  readonly fault: Fault;
  /** The type to blame, where that is not the step's own. */
  readonly type?: string | undefined;
  /** For a guard: the kinds of value that can pass. Unset, any can. */
  readonly takes?: readonly Kind[] | undefined;
  /** Set if the test may run on a value whose parts, or whose other tests, have failed. */
  readonly shallow?: boolean;
}

interface Step<Tag extends string> {
  readonly kind: Tag;
  /** The name that this step's failures carry. */
  readonly type: string;
}

interface Guarded {
  /** If this fails, nothing else in the step runs. */
  readonly guard?: Test | undefined;
}

/** Gives its input back, if every test holds. */
export interface TestStep extends Step<"test">, Guarded {
  /** Replaces the input before anything else is done. It cannot fail. */
  readonly prepare?: Callback;
  readonly tests: readonly Test[];
}

interface Container extends Guarded {
  /** Unset, the step only gives a verdict: it returns its input, and stops at the first failure. */
  readonly builds: boolean;
}

export interface ListStep extends Step<"list">, Container {
  /** About the array itself; the items are tried whatever these say. */
  readonly tests: readonly Test[];
  readonly item: Plan;
}

export interface FieldStep {
  readonly from: string;
  readonly to: string;
  readonly plan: Plan;
  /** Runs on `undefined`, in place of `plan`, when the key is absent. Unset, the key is left out. */
  readonly absent: Plan | undefined;
  /** Set if a key that holds `undefined` counts as present. */
  readonly exact?: boolean;
  /** Replaces the field's failure if its key is absent. */
  readonly missing?: Failure | undefined;
}

export interface ObjectStep extends Step<"object">, Container {
  readonly fields: readonly FieldStep[];
  /** It may be skipped for an input that has no key but those of the fields. */
  readonly rest?: Rest | undefined;
}

/** Picks a plan by the value at `key`, by what `by` makes of the value, or by the value itself. */
export interface SwitchStep extends Step<"switch"> {
  readonly key?: string;
  readonly by?: Callback;
  readonly cases: readonly { readonly values: readonly unknown[]; readonly plan: Plan }[];
  readonly otherwise: Plan;
}

export interface PipeStep extends Step<"pipe"> {
  readonly first: Plan;
  readonly second: Plan;
}

/** A plan that is not looked at until a value reaches it. `target` gives the same plan each time. */
export interface RefStep extends Step<"ref"> {
  readonly target: () => Plan;
}

/** A step written once, as a function. `build` turns the plans of its parts into functions of the running back end. */
export interface CallStep extends Step<"call"> {
  readonly make: (build: (plan: Plan) => Run, type: string) => Run;
  /** The kinds of value that it can accept, and plans whose kinds it accepts too. Unset, any. */
  readonly takes?: readonly (Kind | Plan)[] | undefined;
}

export const testing = (type: string, guard?: Test, tests: readonly Test[] = []): TestStep => ({
  kind: "test",
  type,
  guard,
  tests,
});

export const refusing = (type: string, fault: Fault): Plan => testing(type, { holds: () => false, fault });

export const pipe = (first: Plan, second: Plan): Plan => ({ kind: "pipe", type: first.type, first, second });

export const call = (type: string, make: CallStep["make"], takes?: CallStep["takes"]): Plan => ({
  kind: "call",
  type,
  make,
  takes,
});

/** The same plan, with its own failures under another name. */
export const renamed = (plan: Plan, type: string): Plan =>
  plan.kind === "pipe" ? pipe(renamed(plan.first, type), plan.second) : { ...plan, type };
