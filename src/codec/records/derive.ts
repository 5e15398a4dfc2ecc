// New records from old ones. Each is unnamed, as it is another type; `describe` can name it.
import type { Problem } from "../../types/fields.js";
import { codecOf, nodeOf, type AnyCodec } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { FieldNode } from "../model/node.js";
import { beneath } from "../model/walk.js";
import {
  fieldNodes,
  type Fields,
  type Flat,
  type KeysOf,
  type RecordCodec,
  type ValueOf,
  type WireOf,
} from "./struct.js";

interface AnyRecord extends AnyCodec {
  readonly _keys: unknown;
}

type WireKeys<Keys, Name> = Name extends keyof Keys ? Keys[Name] : Name;

type Only<T, Names> = { [Name in keyof T as Name extends Names ? Name : never]: T[Name] } & {};

type Picked<C extends AnyRecord, Names> = RecordCodec<
  Only<C["_A"], Names>,
  Only<C["_O"], WireKeys<C["_keys"], Names>>,
  Only<C["_keys"], Names>
>;

function derive<C extends AnyCodec>(
  codec: unknown,
  where: string,
  change: (fields: readonly FieldNode[], name: string) => FieldNode[],
): C {
  const given = nodeOf(codec, `${where}'s argument`);
  const name = nameOf(given);
  const node = beneath(given, ["notes"]);
  if (node.kind !== "record") {
    return mistake(
      `${where}: ${name} is not a plain record. Use ${where} first, and add rules or conversions to its result`,
    );
  }
  const fields = change(node.fields, name);
  // A field that was taken out must not come back as an unknown key.
  const policy = node.unknownKeys === "keep" && fields.length < node.fields.length ? "drop" : node.unknownKeys;
  return codecOf(recordNode(undefined, fields, policy));
}

const select = <C extends AnyCodec>(codec: unknown, where: "pick" | "omit", names: readonly unknown[]): C =>
  derive(codec, where, (fields, record) => {
    for (const name of names) {
      if (!fields.some((field) => field.name === name)) mistake(`${where}: ${record} has no field '${String(name)}'`);
    }
    return fields.filter((field) => names.includes(field.name) === (where === "pick"));
  });

/**
 * A record of only the named fields, given one by one or in an array.
 * @throws TypeError if the record has no such field.
 * @example
 * sw.pick(sw.struct({ a: sw.number, b: sw.number }), ["a"]).parseOrThrow({ a: 1 }); //=> { a: 1 }
 */
export const pick = <C extends AnyRecord, Name extends keyof C["_A"] & string>(
  codec: C,
  ...names: readonly (Name | readonly Name[])[]
): Picked<C, Name> => select(codec, "pick", names.flat());

/**
 * A record without the named fields, given one by one or in an array.
 * @throws TypeError if the record has no such field.
 */
export const omit = <C extends AnyRecord, Name extends keyof C["_A"] & string>(
  codec: C,
  ...names: readonly (Name | readonly Name[])[]
): Picked<C, Exclude<keyof C["_A"], Name>> => select(codec, "omit", names.flat());

/**
 * A record with more fields at its end. To replace a field, `omit` it first.
 * @throws TypeError if a name or a wire key is taken.
 */
export const extend = <C extends AnyRecord, F extends Fields>(
  codec: C,
  fields: F & { readonly [Name in keyof F & keyof C["_A"] & string]: Problem<`Field '${Name}' is given twice.`> },
): RecordCodec<Flat<C["_A"] & ValueOf<F>>, Flat<C["_O"] & WireOf<F>>, Flat<C["_keys"] & KeysOf<F>>> =>
  derive(codec, "extend", (existing) => [...existing, ...fieldNodes(fields)]);

/**
 * A record in which every field is optional, for patches. Defaults are not applied, so a patch says only what it says.
 * @throws TypeError if the codec is not a record.
 */
export const partial = <C extends AnyRecord>(
  codec: C,
): RecordCodec<Flat<Partial<C["_A"]>>, Flat<Partial<C["_O"]>>, C["_keys"]> =>
  derive(codec, "partial", (fields) => fields.map(({ name, key, node }) => ({ name, key, node, optional: true })));
