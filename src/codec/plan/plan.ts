// A plan says how to check and rebuild a value. It knows nothing of strength or wire, and every back end runs it.
// Each step takes one value, and gives one value or a failure.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure, Fault, OpenGroup } from "../failure/failure.js";
import type { Sort } from "../support/sort.js";
import type { Callback, Literal } from "../support/types.js";
import type { Data } from "../support/values.js";
import type { Guard, Test } from "./condition.js";
import type { Run } from "./run.js";

export type Plan =
  // Steps that look at one whole value.
  | TestStep
  | ReadStep
  | TransformStep
  | AuditStep
  | CallStep
  // Steps that run plans on the parts of a value.
  | ListStep
  | TupleStep
  | ObjectStep
  | EntriesStep
  // Steps that combine plans for the same value.
  | SwitchStep
  | ChoiceStep
  | ConcedeStep
  | RecoverStep
  | ForkStep
  | PipeStep
  | RewordStep
  | RefStep;

/** Makes the function for a plan. A step that has parts is given the one of the back end that is running it. */
export type Build = (plan: Plan) => Run;

interface Step<Tag extends string> {
  readonly kind: Tag;
  /** The name that this step's failures carry. */
  readonly type: string;
}

/** A step that few models have points to its closure, so that a bundle holds that only if it makes such a step. */
interface Rare<Self> {
  readonly closure: { make(step: Self, build: Build): Run }["make"];
}

/** Gives its input back, if the guard and then every test holds. With neither, it passes any value on. */
export interface TestStep extends Step<"test"> {
  /** Replaces the input before all else, as a `transform` would. */
  readonly prepare?: Callback;
  readonly guard?: Guard | undefined;
  readonly tests: readonly Test[];
}

/** Reads the wire form of a scalar, such as the text of a date. */
export interface ReadStep extends Step<"read"> {
  readonly takes: readonly Sort[];
  /**
   * Gives `undefined` for bad input. `verdictOnly` says that the call has failed elsewhere already, so any other result
   * will do, and a costly value need not be made.
   */
  readonly read: (input: unknown, verdictOnly?: boolean) => unknown;
  readonly fault: Fault;
}

/** Gives what a function of the library's makes of the input. It cannot fail, and runs no user's code. */
export interface TransformStep extends Step<"transform"> {
  readonly apply: { apply(input: unknown, depth: number): unknown }["apply"];
}

/** Gives its input back, unless a function of the library's finds fault with it or with anything inside it. */
export interface AuditStep extends Step<"audit"> {
  readonly audit: (input: unknown, depth: number, type: string) => Failure | undefined;
}

/** Runs a user's function, or code that may call one. That may have effects, so a back end runs it at most once for a value. */
export interface CallStep extends Step<"call"> {
  readonly call: Callback<Either<Failure, unknown>>;
}

interface Container {
  /** If this fails, nothing else in the step runs. Unset, the input is trusted to be such a container. */
  readonly guard?: Guard | undefined;
  /** Unset, the step only gives a verdict: it returns its input, and stops at the first failure. */
  readonly builds: boolean;
}

/** An array of any length. */
export interface ListStep extends Step<"list">, Container {
  /** About the array itself. The items are tried whatever these say. */
  readonly tests: readonly Test[];
  readonly item: Plan;
}

/** An array with a plan for each position. */
export interface TupleStep extends Step<"tuple">, Container, Rare<TupleStep> {
  /** As in a list. They must refuse an array that is too short: the step reads only the positions that are there. */
  readonly tests: readonly Test[];
  readonly items: readonly Plan[];
}

export interface FieldStep {
  /** The key in the input. */
  readonly from: string;
  /** The key in the output. */
  readonly to: string;
  readonly plan: Plan;
  /** Runs on `undefined`, in place of `plan`, when the key is absent. Unset, the key is left out of the output. */
  readonly absent: Plan | undefined;
  /** Unset, a key that holds `undefined` counts as absent. */
  readonly undefinedIsPresent?: boolean;
  /** If set, the key is left out of the output when `plan` gives `undefined`. */
  readonly omitsUndefined?: boolean;
  /** Replaces the field's failure if its key is absent. */
  readonly missing?: Failure | undefined;
}

/** An object whose keys are known. */
export interface ObjectStep extends Step<"object">, Container {
  readonly fields: readonly FieldStep[];
  /** Keys that no field reads, and that are dropped whatever `otherKeys` says. */
  readonly ignoredKeys?: readonly string[] | undefined;
  /** Keys that the output starts with, whatever the input is. */
  readonly addedKeys?: readonly { readonly key: string; readonly value: Literal }[] | undefined;
  /** What becomes of the input's keys that no field reads. */
  readonly otherKeys: "drop" | "reject" | "keep";
  /** How the value of a kept key is checked and copied. Unset, it is not checked, and only plain data is copied. */
  readonly kept?: (Partial<Pick<AuditStep, "audit">> & Pick<TransformStep, "apply">) | undefined;
  /** Those of them that are refused whatever `otherKeys` says, as they could not be written to the wire. */
  readonly reservedKeys?: readonly string[] | undefined;
  /** Whether their number is added to the `Competition`. */
  readonly countsOtherKeys?: boolean | undefined;
  /**
   * May add to the failures of a step that builds, once every key has been tried. `output` holds the result of each
   * field that has not failed. It runs a user's code, and never changes a verdict.
   */
  readonly afterFailure?: (output: Data, group: OpenGroup) => void;
}

/** An object with any keys, whose values are all alike. */
export interface EntriesStep extends Step<"entries">, Container, Rare<EntriesStep> {
  /** Unset, any key will do as it is. */
  readonly key?: KeyStep | undefined;
  readonly value: Plan;
}

export interface KeyStep {
  /** The name that the failures of keys carry. */
  readonly type: string;
  readonly plan: Plan;
  /**
   * Unset, a bad key is a failure, and so is a key that means the same as an earlier one. If set, the entry of a bad
   * key is dropped, and a later key replaces an earlier one.
   */
  readonly lenient?: boolean;
}

/** What a switch compares with the values of its cases. */
export type Selector =
  | { readonly by: "value" }
  | { readonly by: "sort" }
  | { readonly by: "key"; readonly key: string }
  /** The key of an object that has just one. If `among` is set, other keys are not counted. */
  | { readonly by: "soleKey"; readonly among?: readonly string[] | undefined }
  | { readonly by: "predicate"; readonly holds: Callback<boolean> };

/** Runs the one plan that a glance at the input selects. */
export interface SwitchStep extends Step<"switch"> {
  readonly selector: Selector;
  readonly cases: readonly { readonly values: readonly unknown[]; readonly plan: Plan }[];
  readonly otherwise: Plan;
}

export interface ChoiceMember {
  /** Runs if no other member takes the input's sort of value. */
  readonly alone: Plan;
  /** Runs otherwise. It checks everything, since the member that the value belongs to is in doubt. */
  readonly competing: Plan;
}

/** Tries several plans, where no glance can select one. */
export interface ChoiceStep extends Step<"choice"> {
  readonly members: readonly ChoiceMember[];
  /** Which of the members that succeed wins: see choosing/rule.ts. */
  readonly picks: "first" | "fullest" | "strict";
  /** The fault if none succeeds. */
  readonly fault: Fault;
}

/** Runs a plan. If that succeeds, it counts against the member of a choice that it is in, as such a key would. */
export interface ConcedeStep extends Step<"concede">, Rare<ConcedeStep> {
  readonly plan: Plan;
  readonly counts: "dropped" | "kept";
}

/** Runs a plan. If that fails, its failure is forgotten, and `otherwise` runs on the same input. */
export interface RecoverStep extends Step<"recover">, Rare<RecoverStep> {
  readonly plan: Plan;
  readonly otherwise: Plan;
}

/** Runs several plans on the same input, and joins their results. */
export interface ForkStep extends Step<"fork"> {
  readonly plans: readonly Plan[];
  /** Unset, the first failure ends the step, and is the step's own. */
  readonly collectsFailures?: boolean;
  readonly join: { join(input: unknown, results: readonly unknown[], depth: number): unknown }["join"];
}

/** Runs each plan on the result of the one before. */
export interface PipeStep extends Step<"pipe"> {
  readonly plans: readonly Plan[];
}

/** Runs a plan, and rewrites its failure if it has one. */
export interface RewordStep extends Step<"reword"> {
  readonly plan: Plan;
  readonly reword: (failure: Failure, input: unknown) => Failure;
  /** Set if `reword` does not look at the input. */
  readonly ignoresInput?: boolean;
}

/** A plan that is not looked at until a value reaches it. `target` gives the same plan each time. */
export interface RefStep extends Step<"ref"> {
  readonly target: () => Plan;
  /** Set if the `Competition` keeps what the plan made of each object: see `remembering`. */
  readonly closure?: Rare<RefStep>["closure"];
}
