// New records from old ones. Each is unnamed, as it is another type; `describe` can name it.
import type { Problem, Several } from "../../types/fields.js";
import type { WireKeys } from "../../types/wire-forms.js";
import { codecOf, isCodec, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import { furtherKeys } from "../kinds/rest.js";
import { mistake } from "../model/mistake.js";
import type {
  AnyRecord,
  AnyRuledRecord,
  RecordCodec,
  RuledFields,
  RuledRecordCodec,
  WireKeysOf,
} from "../record-codec.js";
import { derive, takenApart, underRules } from "./derivation.js";
import { fieldNodes, type Fields, type Flat, type StructKeys, type StructValue, type StructWire } from "./struct.js";

/** The record beneath a codec's rules. */
type Unruled<C extends AnyCodec> = RecordCodec<C["_A"], C["_O"], WireKeysOf<C>>;

/** The record `R`, under the rules of `From`. */
type Reruled<R, From> = R extends AnyRecord ? RuledRecordCodec<R["_A"], R["_O"], R["_keys"], RuledFields<From>> : never;

/** Refuses a record whose rules are about any of the fields `Changed`. */
type Keeps<C, Changed> = [RuledFields<C> & Changed] extends [never]
  ? unknown
  : Problem<`A rule is about the field '${RuledFields<C> & Changed & string}'. Derive first, and then add the rule.`>;

type Only<T, Names> = { [Name in keyof T as Name extends Names ? Name : never]: T[Name] } & {};

type Picked<C extends AnyRecord, Names> = RecordCodec<
  Only<C["_A"], Names>,
  Only<C["_O"], WireKeys<C["_keys"], Names>>,
  Only<C["_keys"], Names>
>;

type Names<C extends AnyCodec> = readonly ((keyof C["_A"] & string) | readonly (keyof C["_A"] & string)[])[];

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

const select = <C extends AnyCodec>(codec: unknown, where: "pick" | "omit", names: readonly unknown[]): C =>
  derive(codec, where, (fields, record) => {
    for (const name of names) {
      if (!fields.some((field) => field.name === name)) mistake(`${where}: ${record} has no field '${String(name)}'`);
    }
    return fields.filter((field) => names.includes(field.name) === (where === "pick"));
  });

/** `pick` from a record under rules with `needs`. They are kept, so their fields must be among those picked. */
export function pick<C extends AnyRuledRecord, const Given extends Names<C>>(
  codec: C & Keeps<C, Exclude<keyof C["_A"], Certain<Given>>>,
  ...names: Given
): Reruled<Selected<Unruled<C>, Certain<Given>, Possible<Given>>, C>;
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
export function pick(codec: AnyCodec, ...names: readonly unknown[]): AnyCodec {
  return select(codec, "pick", names.flat());
}

/** `omit` from a record under rules with `needs`. They are kept, so their fields cannot be omitted. */
export function omit<C extends AnyRuledRecord, const Given extends Names<C>>(
  codec: C & Keeps<C, Possible<Given>>,
  ...names: Given
): Reruled<Selected<Unruled<C>, Exclude<keyof C["_A"], Possible<Given>>, Exclude<keyof C["_A"], Certain<Given>>>, C>;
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
export function omit(codec: AnyCodec, ...names: readonly unknown[]): AnyCodec {
  return select(codec, "omit", names.flat());
}

/** Refuses a record that has any of the fields `Names`. */
// In generic code the choice stays open, and a property of an open choice takes what either branch would.
type Disjoint<Names> = ([Names] extends [never]
  ? { takes: unknown }
  : { takes: Problem<`Field '${Names & string}' is given twice.`> })["takes"];

/** `Disjoint`, which reports at each of the fields. */
type Untaken<Names> = ([Names] extends [never]
  ? { takes: unknown }
  : { takes: { readonly [Name in Names & string]: Problem<`Field '${Name}' is given twice.`> } })["takes"];

type Extended<C extends AnyCodec, T, Wire, Keys, From> = RuledRecordCodec<
  Flat<C["_A"] & T>,
  Flat<C["_O"] & Wire>,
  Flat<WireKeysOf<C> & Keys>,
  RuledFields<From>
>;

/** `extend` for a record under rules with `needs`, which are kept. */
export function extend<C extends AnyRuledRecord, More extends AnyRecord | AnyRuledRecord>(
  codec: C,
  more: More & Disjoint<keyof More["_A"] & keyof C["_A"]>,
): Extended<C, More["_A"], More["_O"], WireKeysOf<More>, C | More>;
/** `extend` with a record under rules with `needs`, which are kept. */
export function extend<C extends AnyRecord, More extends AnyRuledRecord>(
  codec: C,
  more: More & Disjoint<keyof More["_A"] & keyof C["_A"]>,
): Extended<C, More["_A"], More["_O"], WireKeysOf<More>, More>;
/** `extend` for a record under rules with `needs`, which are kept. */
export function extend<C extends AnyRuledRecord, F extends Fields>(
  codec: C,
  fields: F & Untaken<keyof F & keyof C["_A"]>,
): Extended<C, StructValue<F>, StructWire<F>, StructKeys<F>, C>;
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
 * A record with more fields at its end. To replace a field, use `override`.
 * @throws TypeError if a name or a wire key is taken.
 */
export function extend<C extends AnyRecord, F extends Fields>(
  codec: C,
  fields: F & Untaken<keyof F & keyof C["_A"]>,
): RecordCodec<Flat<C["_A"] & StructValue<F>>, Flat<C["_O"] & StructWire<F>>, Flat<C["_keys"] & StructKeys<F>>>;
export function extend(codec: AnyCodec, more: AnyCodec | Fields): AnyCodec {
  const other = isCodec(more) ? takenApart(more, "extend") : undefined;
  // The cast: what is no codec is the fields themselves.
  const added = other?.record.fields ?? fieldNodes(more as Fields);
  return derive(codec, "extend", (existing) => [...existing, ...added], other?.rules);
}

/** Refuses each of the fields that the record lacks, or that a rule is about. */
type Replaceable<Unknown, Ruled> = ([Unknown | Ruled] extends [never]
  ? { takes: unknown }
  : {
      takes: {
        readonly [Name in (Unknown | Ruled) & string]: Problem<
          Name extends Unknown
            ? `There is no field '${Name}' to override.`
            : `A rule is about the field '${Name}'. Derive first, and then add the rule.`
        >;
      };
    })["takes"];

type Overridden<C extends AnyRecord, F extends Fields> = RecordCodec<
  Flat<Omit<C["_A"], keyof F> & StructValue<F>>,
  Flat<Omit<C["_O"], WireKeys<C["_keys"], keyof F> & PropertyKey> & StructWire<F>>,
  Flat<Omit<C["_keys"], keyof F> & StructKeys<F>>
>;

/**
 * A record with some fields replaced, each in its place and as a whole: with its wire key and its default.
 * It treats unknown keys as the record does, and keeps its rules with `needs`, whose fields cannot be replaced.
 * @throws TypeError if the record has no such field, or a wire key is taken.
 * @example
 * sw.override(sw.struct({ id: sw.number }), { id: sw.string }).is({ id: "a" }); //=> true
 */
export function override<C extends AnyRecord | AnyRuledRecord, F extends Fields>(
  codec: C,
  fields: F & Replaceable<Exclude<keyof F, keyof C["_A"]>, keyof F & RuledFields<C>>,
): C extends AnyRecord ? Overridden<C, F> : Reruled<Overridden<Unruled<C>, F>, C> {
  const given = fieldNodes(fields);
  return derive(codec, "override", (existing, record) => {
    for (const { name } of given) {
      if (!existing.some((field) => field.name === name)) mistake(`override: ${record} has no field '${name}'`);
    }
    return existing.map((field) => given.find(({ name }) => name === field.name) ?? field);
  });
}

// An index signature speaks for the declared keys too, so it must admit their types.
type WithRest<T, Value> = Flat<T & { readonly [key: string]: Value | Required<T>[keyof T] }>;

/**
 * A record that keeps its further keys, each with a `value`. Pick, omit and extend the record first.
 * @throws TypeError if the codec is not a record.
 * @example
 * sw.withRest(sw.struct({ name: sw.string }), sw.number).parseOrThrow({ name: "a", x: 1 }); //=> { name: "a", x: 1 }
 */
export function withRest<C extends AnyRecord | AnyRuledRecord, Value extends AnyCodec>(
  codec: C,
  value: Value,
): Codec<WithRest<C["_A"], Value["_A"]>, WithRest<C["_O"], Value["_O"]>> {
  const { record, rules } = takenApart(codec, "withRest");
  const rest = furtherKeys(nodeOf(value, "withRest's value"));
  return codecOf(underRules({ ...recordNode(undefined, record.fields), rest }, rules));
}

/**
 * A record in which every field is optional. Defaults are not applied. For a PATCH route, see `patchOf`.
 * @throws TypeError if the codec is not a record.
 */
export const partial = <C extends AnyRecord>(
  codec: C,
): RecordCodec<Flat<Partial<C["_A"]>>, Flat<Partial<C["_O"]>>, C["_keys"]> =>
  derive(codec, "partial", (fields) =>
    fields.map(({ name, key, label, node }) => ({ name, key, label, node, optional: true })),
  );
