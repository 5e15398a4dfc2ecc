// What each kind of change does to stored data.
import { add, FailureError, fault, leaf } from "../../../codec/internal.js";
import { KEYED } from "../../../codec/lowering.js";
import { once } from "../../../codec/support/memo.js";
import { isKeyed, setKey, type Data } from "../../../codec/support/values.js";
import { defaultToJson } from "../../model/defaults.js";
import type { ApiType, FieldChange } from "../../model/model.js";
import type { NormalApi, NormalDecl } from "../../model/normal-form.js";
import { printTypeExpr } from "../../syntax/print.js";
import { initialValue } from "../changelog/apply.js";
import type { EvolvingSchema } from "../changelog/evolving-schema.js";
import { migrationOf, type Action } from "../changelog/steps.js";
import { takesValues, type Hooks } from "../custom.js";
import { handOut, takeIn } from "./boundary.js";
import { editKey, inTurn, passOver, type Edit } from "./pass.js";
import { Rejected } from "./rejected.js";
import { thrownFailure, withoutQuotes } from "./thrown.js";
import { onValues } from "./values.js";

export interface Tally {
  /** How many values the step has touched. */
  count: number;
}

export interface EditContext {
  /** The schema before the step. It has a root. */
  readonly schema: EvolvingSchema;
  /** The declarations after the step, for a migration that takes generic values. Edits may call it as they run. */
  readonly after: () => NormalApi;
  readonly hooks: Hooks | undefined;
  /** Whether the data will be known to match that schema. */
  readonly isChecked: boolean;
  readonly tally: Tally;
  /** Called if all that a custom migration changes is values of one type. What it gives is run on each of them. */
  readonly afterEach: (type: ApiType) => Edit;
}

/**
 * Stands for the type of what a custom migration is given. That has its old declaration, but the values of the same
 * type within it have been migrated already. No schema can use this name.
 */
const OLD = { kind: "ref", name: "the old value" } as const;

/** The edit of the root value for a step, if the step can touch the data. */
export function editFor(action: Action, context: EditContext): Edit | undefined {
  const { schema, after, hooks, isChecked, tally, afterEach } = context;
  const root = schema.rootType!;
  const custom = (type: string): Edit => calling(migrationOf(action)!.tag, hooks!, type, tally);
  const isGeneric = takesValues(hooks);
  if (action.kind === "databaseMigration") {
    const before = isGeneric ? new Map(schema.decls) : undefined;
    const edit = before
      ? onValues(() => before, root, custom(printTypeExpr(root)))
      : across(custom(printTypeExpr(root)));
    const notObject = leaf(printTypeExpr(root), {
      ...KEYED.fault,
      message: "must be an object to be migrated as a whole",
    });
    return (value) => (isKeyed(value) ? edit(value) : new Rejected(notObject));
  }
  if (action.kind !== "typeMigration" && action.kind !== "changedRecord") {
    if (!("line" in action) || action.line.kind !== "renamed") return undefined;
  }

  const { name: target } = action;
  const holders = schema.holdersOf(target);
  if (!schema.isStored(target, holders)) return undefined;
  const api = new Map([target, ...holders].map((name) => [name, schema.decls.get(name)!]));
  const decl = api.get(target)!;
  const pass = (edit: Edit): Edit => passOver({ api, root, target, edit, isChecked });
  const customPass = (type: ApiType, old: NormalDecl, place: (edit: Edit) => Edit): Edit => {
    const edit = custom(printTypeExpr(type));
    if (isGeneric)
      return pass(
        place(
          onValues(
            once(() => new Map(after()).set(OLD.name, old)),
            OLD,
            edit,
          ),
        ),
      );
    // A value of a recursive type would cross once for each level above it, so there the root crosses instead.
    return holders.has(target) ? across(pass(place(edit))) : pass(place(inTurn(across(edit), afterEach(type))));
  };

  if (action.kind === "typeMigration") return customPass({ kind: "ref", name: target }, decl, (edit) => edit);
  const { line } = action;
  if (line.kind === "changed") {
    // If there is no such field, the step is refused before any edit runs.
    const type = (decl.kind === "record" && decl.fields.get(line.name)) || line.type;
    return customPass(
      line.type,
      { kind: "synonym", type },
      (edit) => (value) => editKey(target, value, line.name, edit),
    );
  }
  if (action.kind === "changedRecord") return pass(counted(fieldEdit(action.line), tally));
  if (line.kind !== "renamed") return undefined;
  const { name: from, to } = line;
  const isEnum = action.kind === "changedEnum";
  const rename = counted(isEnum ? () => to : rekeying(from, to), tally);
  return pass((value) => ((isEnum ? value === from : Object.hasOwn(value as Data, from)) ? rename(value) : value));
}

const counted =
  (edit: Edit, tally: Tally): Edit =>
  (value) => {
    tally.count++;
    return edit(value);
  };

// The casts in this file: a pass gives an edit only values that have the shape of their type.

function fieldEdit(line: FieldChange): Edit {
  if (line.kind !== "added") return rekeying(line.name, line.kind === "renamed" ? line.to : undefined);
  const literal = initialValue(line);
  const initial = literal && takeIn(defaultToJson(literal));
  return (value) => {
    setKey(value as Data, line.name, Array.isArray(initial) ? [] : initial);
    return value;
  };
}

/** Renames a key in its place, or drops it. It builds a new object, as `delete` would leave a slow one. */
const rekeying =
  (from: string, to: string | undefined): Edit =>
  (value) => {
    const old = value as Data;
    const result: Data = {};
    for (const key in old) {
      const name = key === from ? to : key;
      // A store of its own is faster than the one that all callers of `setKey` share.
      if (name === "__proto__") setKey(result, name, old[key]);
      else if (name !== undefined) result[name] = old[key];
    }
    return result;
  };

/** Runs an edit on a program's view of a value. */
const across =
  (edit: Edit): Edit =>
  (value) => {
    const result = edit(handOut(value));
    // The program may have taken what it quotes out of its own copy.
    return result instanceof Rejected ? new Rejected(withoutQuotes(result.failure, value)) : takeIn(result, value);
  };

const calling =
  (tag: string, hooks: Hooks, type: string, tally: Tally): Edit =>
  (value) => {
    tally.count++;
    const failed = (reason: string): unknown =>
      new Rejected(leaf(type, fault("customMigration", `${tag} ${reason}`, { tag })));
    try {
      const result = hooks.data(value);
      if (!(result instanceof Promise)) return result === undefined ? failed("returned nothing") : result;
      // Nothing will wait for it, and its failure must not end the process.
      result.catch(() => {});
      return failed("returned a promise, but a migration cannot be async");
    } catch (error) {
      if (error instanceof FailureError) return new Rejected(add(undefined, type, undefined, error.failure));
      return new Rejected(withoutQuotes(thrownFailure(type, tag, error), value));
    }
  };
