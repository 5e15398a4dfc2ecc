// The passes and checks that take data from one version to another, in order.
import type { Either } from "fp-ts/lib/Either.js";
import { tooDeep, type Failure } from "../../../codec/internal.js";
import { outOfDepth } from "../../../codec/support/depth.js";
import type { ApiType } from "../../model/model.js";
import type { NormalApi } from "../../model/normal-form.js";
import type { EvolvingSchema } from "../changelog/evolving-schema.js";
import { migrationOf, placeOf, type ChangelogStep, type Step } from "../changelog/steps.js";
import type { Observer } from "../changelog/validate.js";
import { takesValues, type Hooks } from "../custom.js";
import type { Typed } from "./cbor.js";
import { checkOf } from "./check.js";
import { editFor, type Tally } from "./edits.js";
import type { Edit } from "./pass.js";
import { Rejected } from "./rejected.js";

export const DATA_CHECKS = ["none", "start-and-end", "custom", "all"] as const;

/**
 * When data is checked against the schema. Each level adds to the one before: never, at the start and the end, after
 * each custom migration, after every change.
 */
export type DataChecks = (typeof DATA_CHECKS)[number];

/** Why data could not be migrated. The `type` at its root says all that `version` and `change` do. */
export type MigrationFailure = Failure & {
  readonly version: string;
  /** The line of the changelog at fault. Absent when the data does not match the schema at the start or the end. */
  readonly change?: string;
};

/** Where in a migration something happens. */
type Place = ChangelogStep | { readonly version: string };

export function failureAt(place: Place, failure: Failure): MigrationFailure {
  while (failure.kind === "group" && failure.parts.length === 1 && failure.parts[0]!.key === undefined) {
    failure = failure.parts[0]!.failure;
  }
  if (!("change" in place)) return { ...failure, ...place, type: `${failure.type} at version "${place.version}"` };
  return { ...failure, version: place.version, change: place.change, type: `${failure.type} at ${placeOf(place)}` };
}

/** Runs an edit. Data can outgrow the stack, as the limit on nesting holds for each result of a migration alone. */
export function attempt(edit: Edit, data: unknown): unknown {
  try {
    return edit(data);
  } catch (error) {
    if (outOfDepth(error)) return new Rejected(tooDeep("JSON"));
    throw error;
  }
}

function checking({ decls }: EvolvingSchema, type: ApiType): Edit {
  const check = checkOf(new Map(decls), type);
  return (data) => {
    const failure = check(data);
    return failure ? new Rejected(failure) : data;
  };
}

/** It is built by watching a changelog being replayed with a root. */
export class Pipeline implements Observer {
  /** One for each step. */
  readonly tallies: Tally[] = [];
  /** The schema at the start, and at the end. */
  origin: Typed | undefined;
  result: Typed | undefined;
  readonly #stages: { readonly place: Place; readonly edit: Edit }[] = [];
  readonly #level: DataChecks;
  readonly #from: string;
  readonly #to: string;
  /** Built-in changes keep valid data valid, so only a custom migration can undo a check. */
  #isChecked = false;

  constructor(level: DataChecks, from: string, to: string) {
    this.#level = level;
    this.#from = from;
    this.#to = to;
  }

  start(schema: EvolvingSchema): void {
    this.origin = { api: new Map(schema.decls), root: schema.rootType! };
    this.#check("start-and-end", { version: this.#from }, schema);
  }

  step(step: Step, schema: EvolvingSchema, hooks: Hooks | undefined, applyStep: () => void): void {
    const tally = { count: 0 };
    this.tallies.push(tally);
    // If the rest of the data is known to be good, it is enough to check what a custom migration returns.
    let resultType: ApiType | undefined;
    let checkResult: Edit = (value) => value;
    const afterEach = (type: ApiType): Edit => {
      if (this.#isChecked && this.#level === "custom") resultType = type;
      return (value) => checkResult(value);
    };
    const after = (): NormalApi => declsAfter!;
    const edit = editFor(step.action, { schema, after, hooks, isChecked: this.#isChecked, tally, afterEach });
    applyStep();
    const declsAfter = takesValues(hooks) ? new Map(schema.decls) : undefined;
    if (!edit) return;
    this.#stages.push({ place: step, edit });
    if (resultType) checkResult = checking(schema, resultType);
    else if (migrationOf(step.action)) {
      this.#isChecked = false;
      this.#check("custom", step, schema);
    } else this.#check("all", step, schema);
  }

  end(schema: EvolvingSchema): void {
    this.result = { api: new Map(schema.decls), root: schema.rootType! };
    if (!this.#isChecked) this.#check("start-and-end", { version: this.#to }, schema);
  }

  /** Changes `data` in place. */
  run(data: unknown, onProgress?: (fraction: number) => void): Either<MigrationFailure, unknown> {
    const stages = this.#stages;
    for (let index = 0; index < stages.length; index++) {
      const { place, edit } = stages[index]!;
      data = attempt(edit, data);
      if (data instanceof Rejected) return { _tag: "Left", left: failureAt(place, data.failure) };
      onProgress?.((index + 1) / stages.length);
    }
    return { _tag: "Right", right: data };
  }

  #check(level: DataChecks, place: Place, schema: EvolvingSchema): void {
    if (DATA_CHECKS.indexOf(this.#level) < DATA_CHECKS.indexOf(level)) return;
    this.#stages.push({ place, edit: checking(schema, schema.rootType!) });
    this.#isChecked = true;
  }
}
