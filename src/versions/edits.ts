// What the methods of a `Change` do. No edit changes its argument, since a user's function may have returned a constant.
import type { Either } from "fp-ts/lib/Either.js";
import { add, fault, leaf, left, mistake, type Failure } from "../codec/internal.js";
import { copyMutable } from "../codec/support/copy-mutable.js";
import { isObject, type Data } from "../codec/support/values.js";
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
  return onRecords((record) => replace(record, at(name, edit, fieldOf(record, name), record)));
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

/** A `Change` at run time. */
class Edits {
  constructor(readonly edits: readonly Edit[]) {}

  #and(edit: Edit): Edits {
    return new Edits([...this.edits, edit]);
  }

  rename(from: string, to: string): Edits {
    const replace = replacer(from, to);
    return this.#and(
      onRecords((record) => {
        if (fieldOf(record, to) !== undefined) at(to, taken, undefined, record);
        return replace(record, fieldOf(record, from));
      }),
    );
  }

  remove(name: string): Edits {
    return this.#and(onField(name, () => undefined));
  }

  add(name: string, value: unknown): Edits {
    const make = typeof value === "function" ? guarded("add", value) : () => copyMutable(value, 0);
    return this.#and(onField(name, (present, record) => (present === undefined ? make(record) : taken())));
  }

  update(name: string, update: unknown): Edits {
    return this.#and(onField(name, guarded("update", update)));
  }

  within(name: string, step: unknown): Edits {
    return this.#and(onField(name, unlessNull(editFrom(step, "the step given to within()"))));
  }

  each(name: string, step: unknown): Edits {
    return this.#and(onField(name, onItems(unlessNull(editFrom(step, "the step given to each()")))));
  }

  member(tag: string, value: unknown, step: unknown): Edits {
    const edit = editFrom(step, "the step given to member()");
    return this.#and(onRecords((record) => (record[tag] === value ? edit(record) : record)));
  }

  map(map: unknown): Edits {
    return this.#and(guarded("map", map));
  }
}

function editFrom(step: unknown, where: string): Edit {
  const change: unknown = typeof step === "function" ? step(new Edits([])) : undefined;
  if (!(change instanceof Edits)) return mistake(`${where} must be a function that returns its change`);
  const { edits } = change;
  return (given: unknown) => {
    let value = given;
    for (const edit of edits) value = edit(value);
    return value;
  };
}

/** The function for a step, as a user has described it. Its failures carry the name `type`. */
export function stepFrom(step: unknown, type: string, where: string): (value: unknown) => Either<Failure, unknown> {
  const edit = editFrom(step, where);
  return (value) => {
    try {
      return { _tag: "Right", right: edit(value) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = leaf(type, fault("migration", error.message));
      return left(error.path.reduceRight<Failure>((part, key) => add(undefined, type, key, part), refusal));
    }
  };
}
