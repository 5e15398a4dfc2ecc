// The migrations that a changelog names and a program supplies.
import { isPlain } from "../../codec/support/values.js";
import type { ApiType } from "../model/model.js";
import type { NormalApi, NormalDecl } from "../model/normal-form.js";
import type { Value } from "../values/value.js";

/** A method's parameter is bivariant, so a migration may declare the type that it knows the old value to have. */
interface Methods<Old> {
  migrate(old: Old): NonNullable<unknown> | null;
}

type RecordData = { [key: string]: unknown };

/**
 * For `field changed`: from the old value of the field to the new one, as JSON. It may change its argument. An integer
 * past 2^53 is a bigint, and any other number that a double would round is an `ExactNumber`. To refuse a value, throw.
 */
export type FieldMigration = Methods<unknown>["migrate"];

/** For `migration record`: a function of each value of the type, as for a field, alone or with a change of schema. */
export type TypeMigration =
  | FieldMigration
  | {
      readonly data: FieldMigration;
      /** Gives the new declaration, or the text after its `=`, or `undefined` for no change. To refuse, throw. */
      readonly schema?: (old: NormalDecl) => NormalDecl | string | undefined;
    };

/** For `migration`: a function of the root value, which must be an object, alone or with a change of schema. */
export type DatabaseMigration =
  | Methods<RecordData>["migrate"]
  | {
      readonly data: Methods<RecordData>["migrate"];
      /** Gives the new schema, or `undefined` for no change. To refuse, throw. */
      readonly schema?: (old: NormalApi) => NormalApi | undefined;
    };

/** Custom migrations, each under the name that the changelog calls it by. */
export type CustomMigrations = { readonly [tag: string]: FieldMigration | TypeMigration | DatabaseMigration };

/**
 * A migration for a type that is a record. It fails on a value or a declaration of any other kind.
 * `fields` may change the map that it is given.
 * @example
 * const DropId = recordMigration(({ id, ...rest }) => rest, (fields) => fields.delete("id"));
 */
export function recordMigration(
  data: Methods<RecordData>["migrate"],
  fields?: (fields: Map<string, ApiType>) => unknown,
): TypeMigration {
  return {
    data(old) {
      if (!isPlain(old)) throw new TypeError("the value is not a record");
      return data(old);
    },
    schema(old) {
      if (old.kind !== "record") throw new TypeError("the type is not a record");
      const changed = new Map(old.fields);
      const result = fields?.(changed);
      return { kind: "record", fields: result instanceof Map ? result : changed };
    },
  };
}

/** It is shared by every copy of the library, as the command may load another than the migrations do. */
const ON_VALUES = /* @__PURE__ */ Symbol.for("strongweak.valueMigration");

/**
 * A migration of any kind, or the `data` of one, that takes and gives generic values in place of JSON. So it sees bytes,
 * times and 64-bit integers as what they are, whatever form the data is stored in. To refuse a value, throw.
 * @example
 * const Doubled = valueMigration((old) => (old.kind === "integer" ? { kind: "integer", value: old.value * 2n } : old));
 */
export const valueMigration = (migrate: (old: Value) => Value): FieldMigration =>
  Object.assign((old: Value) => migrate(old), { [ON_VALUES]: true });

export const takesValues = (hooks: Hooks | undefined): boolean => !!hooks && ON_VALUES in hooks.data;

export interface Hooks {
  readonly data: (old: unknown) => unknown;
  readonly schema?: (old: unknown) => unknown;
}

/** The functions of one migration, if it is there and has the right shape. The record may come from JavaScript. */
export function hooksOf(migrations: CustomMigrations, tag: string): Hooks | undefined {
  const entry = migrations[tag];
  // The cast: the changelog says which kind the entry is, and whatever it returns is checked.
  const hooks = (typeof entry === "function" ? { data: entry } : entry) as Hooks | undefined;
  return typeof hooks?.data === "function" && typeof (hooks.schema ?? hooks.data) === "function" ? hooks : undefined;
}
