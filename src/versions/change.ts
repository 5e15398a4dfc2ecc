// The types of a step. What its methods do is in edits.ts.
import type { Problem } from "../types/fields.js";

/**
 * The edits of one step so far, which lead to a value of type `T`. They work on the weakest form of a value, by field
 * name. Each method gives a new `Change`.
 */
export interface Change<T> {
  /** Exists only at compile time. */
  readonly _result: T;

  /** Gives a field another name. An optional field that is absent stays absent. */
  rename<From extends NameIn<T>, To extends string>(
    from: Existing<T, From>,
    to: Fresh<T, To>,
  ): Change<IfExisting<T, From, IfFresh<T, To, Renamed<T, From, To>>>>;

  /** Drops a field and its data. */
  remove<Name extends NameIn<T>>(name: Existing<T, Name>): Change<IfExisting<T, Name, Without<T, Name>>>;

  /** Adds a field, with a copy of `value`, or what `value` makes of the whole record. `undefined` leaves it out. */
  add<Name extends string, const Value extends Anything>(
    name: Fresh<T, Name>,
    value: ((record: T) => Value) | Value,
  ): Change<IfFresh<T, Name, With<T, Name, Value>>>;

  /** Replaces a field's value. An absent field is given as `undefined`, and `undefined` leaves the field out. */
  update<Name extends NameIn<T>, const Value extends Anything>(
    name: Existing<T, Name>,
    update: (value: FieldOf<T, Name>, record: T) => Value,
  ): Change<IfExisting<T, Name, With<T, Name, Value>>>;

  /** Changes the record or variant in a field, unless the field is absent or `null`. */
  within<Name extends NameIn<T>, Inner>(
    name: Holding<T, Name, Keyed<Held<T, Name>>, "holds no record: use each() or update()">,
    step: (change: Change<Held<T, Name>>) => Change<Inner>,
  ): Change<IfExisting<T, Name, IfAll<Keyed<Held<T, Name>>, Replaced<T, Name, Inner>>>>;

  /** Changes each item of the array, or each value of the dictionary, in a field. What is absent or `null` stays so. */
  each<Name extends NameIn<T>, Item>(
    name: Holding<T, Name, Listed<Held<T, Name>>, "holds no array or dictionary: use within() or update()">,
    step: (change: Change<NonNullable<ItemOf<FieldOf<T, Name>>>>) => Change<Item>,
  ): Change<IfExisting<T, Name, IfAll<Listed<Held<T, Name>>, Replaced<T, Name, WithItems<Held<T, Name>, Item>>>>>;

  /** Changes the member of a variant whose field `tag` is `value`, and leaves the others. */
  member<Tag extends NameIn<T>, const Value extends FieldOf<T, Tag>, Member>(
    tag: Existing<T, Tag>,
    value: Value,
    step: (change: Change<Tagged<T, Tag, Value>>) => Change<Member>,
  ): Change<IfExisting<T, Tag, Untagged<T, Tag, Value> | Member>>;

  /** Replaces the whole value. */
  map<const Value>(map: (value: T) => Value): Change<Value>;
}

/** Any text, so that a wrong name gets a sentence. The editor completes the right ones. */
type NameIn<T> = (keyof T & string) | (string & {});

/** Any value. As a bound that names them, it keeps the literal that a function returns from being widened. */
type Anything = string | number | boolean | {} | null | undefined;

type FieldOf<T, Name> = Name extends keyof T ? T[Name] : never;

type Held<T, Name> = NonNullable<FieldOf<T, Name>>;

/** The fields that any member of `T` declares. */
type AnyField<T> = T extends unknown ? keyof { [Name in keyof T as string extends Name ? never : Name]: 0 } : never;

// prettier-ignore
type Existing<T, Name extends string> =
  [T] extends [never] ? Name
  : Name extends keyof T ? Name
  : Name extends AnyField<T> ? Problem<`Field '${Name}' is not in every member: change it inside member().`>
  : Problem<`There is no field '${Name}'.`>;

type Fresh<T, Name extends string> =
  Name extends AnyField<T> ? Problem<`Field '${Name}' exists already: remove() or update() it.`> : Name;

// prettier-ignore
type Holding<T, Name extends string, Fits, Reason extends string> =
  Name extends keyof T ? (false extends Fits ? Problem<`Field '${Name}' ${Reason}.`> : Name)
  : Existing<T, Name>;

type Keyed<T> = T extends readonly unknown[] | Date | Uint8Array | Set<unknown> | Map<unknown, unknown>
  ? false
  : T extends object
    ? true
    : false;

// prettier-ignore
type Listed<T> =
  T extends readonly unknown[] ? ("0" extends keyof T ? false : true)
  : string extends keyof T ? true
  : number extends keyof T ? T extends string ? false : Keyed<T>
  : false;

// After a mistake the result is `never`, which nothing else complains of. So one mistake is one error.
type IfExisting<T, Name, Result> = Name extends keyof T ? Result : never;
type IfFresh<T, Name, Result> = Name extends AnyField<T> ? never : Result;
type IfAll<Fits, Result> = false extends Fits ? never : Result;

type Flat<T> = { [Name in keyof T]: T[Name] } & {};

type Renamed<T, From, To extends string> = { [Name in keyof T as Name extends From ? To : Name]: T[Name] } & {};

type Without<T, Removed> = { [Name in keyof T as Name extends Removed ? never : Name]: T[Name] } & {};

// prettier-ignore
type With<T, Name extends string, Value> =
  T extends unknown ? Flat<Without<T, Name> & (
    unknown extends Value ? Record<Name, Value>
    : undefined extends Value ? Partial<Record<Name, Exclude<Value, undefined>>>
    : Record<Name, Value>
  )>
  : never;

/** The field keeps its right to be absent or `null`. */
// prettier-ignore
type Replaced<T, Changed, Value> =
  [Value] extends [never] ? never
  : { [Name in keyof T]: Name extends Changed ? Value | (T[Name] & (null | undefined)) : T[Name] } & {};

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : List extends object ? List[keyof List] : never;

// prettier-ignore
type WithItems<List, Item> =
  [Item] extends [never] ? never
  : List extends readonly (infer Old)[] ? (Item | (Old & null))[]
  : { [Key in keyof List]: Item | (List[Key] & null) };

/** The members that can have this tag. One that has several is narrowed to it. */
// prettier-ignore
type Tagged<T, Tag extends string, Value> =
  T extends unknown
    ? [FieldOf<T, Tag>] extends [Value] ? T : Value extends FieldOf<T, Tag> ? With<T, Tag, Value> : never
  : never;

// prettier-ignore
type Untagged<T, Tag extends string, Value> =
  T extends unknown
    ? [FieldOf<T, Tag>] extends [Value] ? never : With<T, Tag, Exclude<FieldOf<T, Tag>, Value>>
  : never;
