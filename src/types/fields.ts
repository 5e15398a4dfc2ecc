// The compile-time checks of a builder that takes each field of a type exactly once.
import type { Equals } from "ts-toolbelt/out/Any/Equals.js";
import type { HasMethods, IsLiteral, Primitive } from "./opaque.js";
import type { Rung } from "./rung.js";

declare const problem: unique symbol;

/** A compile error in words. No value has this type, so whatever is passed where it is expected is refused. */
export interface Problem<Message extends string> {
  readonly [problem]: Message;
}

/** A `Problem` that also shows the `Types` that it is about, which its text cannot spell. */
export interface Mismatch<Message extends string, Types> extends Problem<Message> {
  readonly types?: Types;
}

/** What can name a field. */
export type Key = string | number;

/** Whether a field is optional. It is not the `Name`, so that fields of one type can share the rest of their checks. */
// The first test waits for `Name`. Until that is inferred, the compiler would read any mark as 0.
export type IsOptional<T, Name extends keyof T> = Name extends unknown
  ? Marks<T>[Name] extends 0
    ? false
    : true
  : never;

// Without the fields' own types, which may be generic or admit `undefined`.
type Marks<T> = { [Name in keyof T]: 0 };

/** `Name`, unless there is a `Reason` to refuse that field. A builder's argument has this type. */
export type Unless<Name extends Key, Reason extends string> = [Reason] extends [never]
  ? Name
  : Refusal<Name, Problem<`Field '${Name}' ${Reason}.`>>;

/** The reason to refuse a codec of another type. */
export type WrongType = "needs a codec of exactly its type";

/** `Unless`, which for a wrong type shows the `Declared` one and that of the `Given` codec. */
// The choice is made in a mapped type, which is read lazily. A conditional type here doubles the cost of every field.
// prettier-ignore
export type UnlessMisfit<Name extends Key, Reason extends string, Declared, Given extends { readonly _A: unknown }> =
  [Reason] extends [never] ? Name
  : Refusal<Name, Mismatch<`Field '${Name}' ${Reason}.`, {
      [Side in "field" | "codec" as Reason extends WrongType ? Side : never]: Side extends "field" ? Declared : Given["_A"];
    }>>;

// For a name that is unknown, or still being typed, `Name` is every name. Then the list of them is the best error,
// and the editor completes from it.
// prettier-ignore
type Refusal<Name extends Key, Mistake> =
  [Name] extends [never] ? Problem<"Give record a type that has fields, as in record<User>.">
  : [Several<Name>] extends [false] ? Mistake
  : Name;

/** Whether a type is a union. */
export type Several<One, All = One> = One extends unknown ? ([All] extends [One] ? false : true) : never;

type FieldName<T> = `${keyof T & Key}`;

/** `Build`, once every field of `T` is among those `Given`. */
export type WhenComplete<T, Given, Build> = [FieldName<T>] extends [`${Given & Key}`]
  ? Pick<T, keyof T & Key> extends T
    ? Build
    : Problem<"The type is more than its fields. Use refine for a rung, variant for a union and convert for a class.">
  : Problem<`Field '${Exclude<FieldName<T>, `${Given & Key}`>}' is missing.`>;

/** Whether two types are the same, apart from `readonly` at any depth. */
// prettier-ignore
export type SameType<A, B> =
  Equals<A, B> extends 1 ? true
  : Equals<Outline<A>, Outline<B>> extends 0 ? false
  // An outline does not show a rung's carrier, but this does.
  : [A] extends [B] ? true
  : [B] extends [A] ? true
  : false;

/** Whether `Given` is `Declared` but for template literals and brands, which a type guard may have added to it. */
// prettier-ignore
export type OnlyNarrows<Declared, Given> =
  Equals<Outline<Declared>, Outline<Given>> extends 1 ? false // They differ in a carrier, or not at all.
  : Equals<Outline<Declared>, Outline<Given, "erased">> extends 1 ? true
  : false;

// Assignability both ways is not enough: it overlooks an optional field that one side lacks. Each part is wrapped
// in an object type, which is read lazily, so recursive types end.
// prettier-ignore
type Outline<T, Guards = "kept"> =
  unknown extends T ? unknown
  : T extends Rung<infer Name, infer Weak> ? { rung: Name; weak: Outline<Weak, Guards> }
  : T extends string ? { text: Spelling<`${T}`, string, Guards> } // An enum's member counts as its value.
  : T extends number ? { number: Spelling<`${T}`, `${number}`, Guards> }
  : T extends bigint ? { bigint: Spelling<`${T}`, `${bigint}`, Guards> }
  : T extends Primitive | Function ? T
  : T extends readonly (infer Item)[] ? (Item[] extends T ? { items: Outline<Item, Guards> } : { tuple: OutlineOfParts<T, Guards> })
  : T extends ReadonlyMap<infer Key, infer Value> ? { keys: Outline<Key, Guards>; values: Outline<Value, Guards> }
  : T extends ReadonlySet<infer Item> ? { members: Outline<Item, Guards> }
  : true extends HasMethods<T> ? T
  : { fields: OutlineOfParts<T, Guards> };

// prettier-ignore
type Spelling<Text extends string, Any, Guards> =
  Guards extends "kept" ? Text
  : IsLiteral<Text> extends true ? Text
  : Any;

type OutlineOfParts<T, Guards> = { -readonly [Key in keyof T]: Outline<Present<T, Key>, Guards> };

type Present<T, Key extends keyof T> = {} extends Pick<T, Key> ? Exclude<T[Key], undefined> : T[Key];
