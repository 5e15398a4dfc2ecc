// What the methods of a `Change` do. No edit changes its argument, since a user's function may have returned a constant.
import { add, fault, leaf, left, mistake, type Failure } from "../codec/internal.js";
import { copyMutable } from "../codec/support/copy-mutable.js";
import { isObject, type Data } from "../codec/support/values.js";
import type { StepFunction } from "./history.js";
import { asCopyOf, withKeptKeys } from "./kept-keys.js";
import { replacer } from "./replace-field.js";

type Edit = (value: unknown) => unknown;

/** Ends a step. Each edit that it passes on its way out adds its key to the path. */
class Refusal extends Error {
  readonly path: (string | number)[] = [];
}

/** Runs `edit` on the part of `whole` that is at `key`. */
function at<Whole>(
  key: string | number,
  edit: (part: unknown, whole: Whole) => unknown,
  part: unknown,
  whole: Whole,
): unknown {
  try {
    return edit(part, whole);
  } catch (error) {
    if (error instanceof Refusal) error.path.unshift(key);
    throw error;
  }
}

/** A user's function. What it throws is dropped, since that may quote the data. */
function guarded(method: string, given: unknown): (...values: unknown[]) => unknown {
  if (typeof given !== "function") return mistake(`${method}() needs a function`);
  return (...values) => {
    try {
      return given(...values);
    } catch {
      throw new Refusal(`made the function given to ${method}() throw`);
    }
  };
}

/** A user's function that replaces its first argument. */
function replacing(method: string, given: unknown): (value: unknown, record?: Data) => unknown {
  const call = guarded(method, given);
  const refuse = (): never => {
    throw new Refusal(`has a kept key that the function given to ${method}() loses: use within() or each(), or spread`);
  };
  return (...values) => withKeptKeys(values[0], call(...values), refuse);
}

const fieldOf = (record: Data, name: string): unknown => (Object.hasOwn(record, name) ? record[name] : undefined);

/** A record that keeps unknown keys may have one with the name of a new field. */
function taken(): never {
  throw new Refusal("is there already, and would be overwritten");
}

/** What is absent, `null`, or a blank in a draft has no parts to change. */
const onRecords =
  (edit: (record: Data) => unknown): Edit =>
  (value: unknown) =>
    isObject(value) ? edit(value) : value;

function onField(name: string, edit: (value: unknown, record: Data) => unknown): Edit {
  const replace = replacer(name, name);
  return onRecords((record) => asCopyOf(record, replace(record, at(name, edit, fieldOf(record, name), record))));
}

const unlessNull =
  (edit: Edit): Edit =>
  (value: unknown) =>
    value === null || value === undefined ? value : edit(value);

function onItems(edit: Edit): Edit {
  const inDictionary = onRecords((entries) =>
    Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, at(key, edit, value, entries)])),
  );
  return (items: unknown) =>
    Array.isArray(items) ? items.map((item, index) => at(index, edit, item, items)) : inDictionary(items);
}

type Path = readonly string[];

/** A `Change` at run time. `named` is as in `Earlier`, and `formerNames` has the old name of each renamed field. */
class Edits {
  constructor(
    readonly edits: readonly Edit[] = [],
    readonly named: readonly Path[] = [],
    readonly formerNames: ReadonlyMap<string, string> = new Map(),
  ) {}

  #and(edit: Edit, named: readonly Path[] = [], formerNames = this.formerNames): Edits {
    const former = named.map(([name = "", ...rest]) => [this.#formerName(name), ...rest]);
    return new Edits([...this.edits, edit], [...this.named, ...former], formerNames);
  }

  #formerName(name: string): string {
    return this.formerNames.get(name) ?? name;
  }

  rename(from: string, to: string): Edits {
    const replace = replacer(from, to);
    return this.#and(
      onRecords((record) => {
        if (fieldOf(record, to) !== undefined) at(to, taken, undefined, record);
        return asCopyOf(record, replace(record, fieldOf(record, from)));
      }),
      [],
      new Map(this.formerNames).set(to, this.#formerName(from)),
    );
  }

  remove(name: string): Edits {
    return this.#and(
      onField(name, () => undefined),
      [[name], [name, "*"]],
    );
  }

  add(name: string, value: unknown): Edits {
    const make = typeof value === "function" ? guarded("add", value) : () => copyMutable(value, 0);
    return this.#and(onField(name, (present, record) => (present === undefined ? make(record) : taken())));
  }

  update(name: string, update: unknown): Edits {
    return this.#and(onField(name, replacing("update", update)), [[name]]);
  }

  within(name: string, step: unknown): Edits {
    const { edit, named } = editFrom(step, "the step given to within()");
    return this.#and(
      onField(name, unlessNull(edit)),
      named.map((path) => [name, ...path]),
    );
  }

  each(name: string, step: unknown): Edits {
    const { edit, named } = editFrom(step, "the step given to each()");
    return this.#and(
      onField(name, onItems(unlessNull(edit))),
      named.map((path) => [name, "[]", ...path]),
    );
  }

  member(tag: string, value: unknown, step: unknown): Edits {
    const { edit, named } = editFrom(step, "the step given to member()");
    return this.#and(
      onRecords((record) => (record[tag] === value ? edit(record) : record)),
      named,
    );
  }

  map(map: unknown): Edits {
    return this.#and(replacing("map", map));
  }
}

function editFrom(step: unknown, where: string): { edit: Edit; named: readonly Path[] } {
  const change: unknown = typeof step === "function" ? step(new Edits()) : undefined;
  if (!(change instanceof Edits)) return mistake(`${where} must be a function that returns its change`);
  const { edits, named } = change;
  const whole = (given: unknown): unknown => {
    let value = given;
    for (const edit of edits) value = edit(value);
    return value;
  };
  return { edit: whole, named };
}

/** The function for a step, as a user has described it. Its failures carry the name `type`. */
export function stepFrom(step: unknown, type: string, where: string): { change: StepFunction; named: readonly Path[] } {
  const { edit, named } = editFrom(step, where);
  const change: StepFunction = (value) => {
    try {
      return { _tag: "Right", right: edit(value) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = leaf(type, fault("migration", error.message));
      return left(error.path.reduceRight<Failure>((part, key) => add(undefined, type, key, part), refusal));
    }
  };
  return { change, named };
}
