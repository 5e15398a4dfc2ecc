// New records from old ones. Each is unnamed, as it is another type; `describe` can name it.
import type { Problem, Several } from "../../types/fields.js";
import { codecOf, isCodec, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import { furtherKeys } from "../kinds/rest.js";
import { mistake } from "../model/mistake.js";
import { nameOf } from "../model/name.js";
import type { FieldNode, RecordNode } from "../model/node.js";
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

type Names<C extends AnyRecord> = readonly ((keyof C["_A"] & string) | readonly (keyof C["_A"] & string)[])[];

/** Every name that arguments of this type may hold. */
type Possible<Given> = Given extends readonly (infer One)[] ? Possible<One> : Given;

/** The names that they surely hold: not those of a union, nor of an array that is no tuple. */
// prettier-ignore
type Certain<Given> =
  true extends Several<Given> ? never
  : Given extends readonly unknown[] ? { [At in keyof Given & `${number}`]: Certain<Given[At]> }[keyof Given & `${number}`]
  : Given;

type Perhaps<T, Sure, Any> = Flat<Partial<Only<T, Any>> & Only<T, Sure>>;

/** A record that has the fields `Sure`, and may have the others of `Any`. */
type Selected<C extends AnyRecord, Sure, Any> = [Any] extends [Sure]
  ? Picked<C, Any>
  : RecordCodec<
      Perhaps<C["_A"], Sure, Any>,
      Perhaps<C["_O"], WireKeys<C["_keys"], Sure>, WireKeys<C["_keys"], Any>>,
      Only<C["_keys"], Any>
    >;

function plainRecord(codec: unknown, where: string): RecordNode {
  const given = nodeOf(codec, `${where}'s argument`);
  const node = beneath(given, ["notes"]);
  if (node.kind === "record" && !node.rest) return node;
  return mistake(
    `${where}: ${nameOf(given)} is not a plain record. Use ${where} first, and add rules or conversions to its result`,
  );
}

function derive<C extends AnyCodec>(
  codec: unknown,
  where: string,
  change: (fields: readonly FieldNode[], name: string) => FieldNode[],
): C {
  const node = plainRecord(codec, where);
  const fields = change(node.fields, nameOf(nodeOf(codec, where)));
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
 * A record of only the named fields, given one by one or in an array. Where the type of the names does not say which
 * they are, as for an array that is no tuple, those fields are optional in the result's type.
 * @throws TypeError if the record has no such field.
 * @example
 * sw.pick(sw.struct({ a: sw.number, b: sw.number }), ["a"]).parseOrThrow({ a: 1 }); //=> { a: 1 }
 */
export function pick<C extends AnyRecord, const Given extends Names<C>>(
  codec: C,
  ...names: Given
): Selected<C, Certain<Given>, Possible<Given>>;
/** `pick`, for a caller who gives the names as a type argument. */
export function pick<C extends AnyRecord, Name extends keyof C["_A"] & string>(
  codec: C,
  ...names: readonly (Name | readonly Name[])[]
): Picked<C, Name>;
export function pick(codec: AnyRecord, ...names: readonly unknown[]): AnyCodec {
  return select(codec, "pick", names.flat());
}

/**
 * A record without the named fields, given one by one or in an array. Where the type of the names does not say which
 * they are, the fields in doubt are optional in the result's type, although the codec still requires those that it has.
 * @throws TypeError if the record has no such field.
 */
export function omit<C extends AnyRecord, const Given extends Names<C>>(
  codec: C,
  ...names: Given
): Selected<C, Exclude<keyof C["_A"], Possible<Given>>, Exclude<keyof C["_A"], Certain<Given>>>;
/** `omit`, for a caller who gives the names as a type argument. */
export function omit<C extends AnyRecord, Name extends keyof C["_A"] & string>(
  codec: C,
  ...names: readonly (Name | readonly Name[])[]
): Picked<C, Exclude<keyof C["_A"], Name>>;
export function omit(codec: AnyRecord, ...names: readonly unknown[]): AnyCodec {
  return select(codec, "omit", names.flat());
}

/** Refuses a record that has any of the fields `Names`. */
type Disjoint<Names> = [Names] extends [never] ? unknown : Problem<`Field '${Names & string}' is given twice.`>;

/**
 * A record with the fields of another at its end. It treats unknown keys as the first does.
 * @throws TypeError if a name or a wire key is taken.
 * @example
 * sw.extend(sw.struct({ a: sw.number }), sw.struct({ b: sw.number })).is({ a: 1, b: 2 }); //=> true
 */
export function extend<C extends AnyRecord, More extends AnyRecord>(
  codec: C,
  more: More & Disjoint<keyof More["_A"] & keyof C["_A"]>,
): RecordCodec<Flat<C["_A"] & More["_A"]>, Flat<C["_O"] & More["_O"]>, Flat<C["_keys"] & More["_keys"]>>;
/**
 * A record with more fields at its end. To replace a field, `omit` it first.
 * @throws TypeError if a name or a wire key is taken.
 */
export function extend<C extends AnyRecord, F extends Fields>(
  codec: C,
  fields: F & { readonly [Name in keyof F & keyof C["_A"] & string]: Problem<`Field '${Name}' is given twice.`> },
): RecordCodec<Flat<C["_A"] & ValueOf<F>>, Flat<C["_O"] & WireOf<F>>, Flat<C["_keys"] & KeysOf<F>>>;
export function extend(codec: AnyRecord, more: AnyRecord | Fields): AnyCodec {
  // The cast: what is no codec is the fields themselves.
  const added = isCodec(more) ? plainRecord(more, "extend").fields : fieldNodes(more as Fields);
  return derive(codec, "extend", (existing) => [...existing, ...added]);
}

// An index signature speaks for the declared keys too, so it must admit their types.
type WithRest<T, Value> = Flat<T & { readonly [key: string]: Value | Required<T>[keyof T] }>;

/**
 * A record that keeps its further keys, each with a `value`. Pick, omit and extend the record first.
 * @throws TypeError if the codec is not a record.
 * @example
 * sw.withRest(sw.struct({ name: sw.string }), sw.number).parseOrThrow({ name: "a", x: 1 }); //=> { name: "a", x: 1 }
 */
export function withRest<C extends AnyRecord, Value extends AnyCodec>(
  codec: C,
  value: Value,
): Codec<WithRest<C["_A"], Value["_A"]>, WithRest<C["_O"], Value["_O"]>> {
  const { fields } = plainRecord(codec, "withRest");
  return codecOf({ ...recordNode(undefined, fields), rest: furtherKeys(nodeOf(value, "withRest's value")) });
}

/**
 * A record in which every field is optional, for patches. Defaults are not applied, so a patch says only what it says.
 * @throws TypeError if the codec is not a record.
 */
export const partial = <C extends AnyRecord>(
  codec: C,
): RecordCodec<Flat<Partial<C["_A"]>>, Flat<Partial<C["_O"]>>, C["_keys"]> =>
  derive(codec, "partial", (fields) =>
    fields.map(({ name, key, label, node }) => ({ name, key, label, node, optional: true })),
  );
