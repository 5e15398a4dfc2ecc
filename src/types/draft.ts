import type { HasMethods, IsLiteral, Primitive } from "./opaque.js";
import type { Rung } from "./rung.js";
import type { IsTuple, Weakest } from "./weakest.js";

/**
 * What a form holds while it is being filled in: `Weakest<T>` with room for blanks. A number, bigint, date, bytes,
 * file, literal or variant may also be `null`. Text, booleans, arrays and records have an empty value of their own.
 * `Draft<{ readonly age: Uint8; readonly email: Email }>` is `{ age: number | null; email: string }`.
 */
export type Draft<T> = DraftOfMember<T, T>;

// `Whole` is the union that `T` is a member of. It tells `true` from `boolean`, and a variant from a record.
// A brand or a template is no rung, but a field that is half typed has neither.
// prettier-ignore
type DraftOfMember<T, Whole> =
  unknown extends T ? T
  : T extends Rung<string | number, infer Weak> ? DraftOfMember<Weak, Weak | Exclude<Whole, T>>
  : T extends null | undefined | void ? T
  : T extends string ? (IsLiteral<T> extends true ? T | null : string)
  : T extends number ? (IsLiteral<T> extends true ? T | null : number | null)
  : T extends boolean ? (boolean extends Whole ? T : T | null)
  : T extends Primitive | Function ? T | null
  : T extends readonly (infer Item)[] ? (IsTuple<T, Item> extends true ? DraftTuple<T> : Draft<Item>[])
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<Draft<Key>, Draft<Value>>
  : T extends ReadonlySet<infer Item> ? Set<Draft<Item>>
  : true extends HasMethods<T> ? T | null
  : [Whole] extends [T | null | undefined] ? DraftFields<T>
  : DraftFields<T> | null;

type DraftFields<T> = { -readonly [Key in keyof T as Weakest<Key> & PropertyKey]: Draft<T[Key]> } & {};

// The short tuples are written out for the reason given at `WeakenedTuple`.
// prettier-ignore
type DraftTuple<T> =
  T extends readonly [infer A] ? [Draft<A>]
  : T extends readonly [infer A, infer B] ? [Draft<A>, Draft<B>]
  : T extends readonly [infer A, infer B, infer C] ? [Draft<A>, Draft<B>, Draft<C>]
  : T extends readonly [infer A, infer B, infer C, infer D] ? [Draft<A>, Draft<B>, Draft<C>, Draft<D>]
  : { -readonly [Index in keyof T]: Draft<T[Index]> };
