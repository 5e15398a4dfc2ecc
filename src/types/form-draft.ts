import type { HasMethods, IsLiteral, Primitive } from "./opaque.js";
import type { Rung } from "./rung.js";
import type { IsTuple, Weakest } from "./weakest.js";

/**
 * What the controls of a `form` hold: `Draft<T>`, with room for the text of a number, a choice or a date, and for the
 * `FileList` of a file input. A set or a map is an array, as its controls give one.
 * `FormDraft<{ readonly age: Uint8 }>` is `{ age: number | string | null }`.
 */
export type FormDraft<T> = FormDraftOfMember<T, T>;

/** A `File` or a `Blob`, in a program that may have no DOM types. */
type FileLike = { readonly size: number; arrayBuffer(): unknown };

// `Whole` is as in `Draft`.
// prettier-ignore
type FormDraftOfMember<T, Whole> =
  unknown extends T ? T
  : T extends Rung<string | number, infer Weak> ? FormDraftOfMember<Weak, Weak | Exclude<Whole, T>>
  : T extends null | undefined | void ? T
  : T extends string ? (IsLiteral<T> extends true ? string | null : string)
  : T extends number ? number | string | null
  : T extends boolean ? boolean | string | null
  : T extends bigint ? bigint | string | null
  : T extends Primitive | Function ? T | null
  : T extends readonly (infer Item)[] ? (IsTuple<T, Item> extends true ? FormDraftTuple<T> : FormDraftList<Item>)
  : T extends ReadonlyMap<infer Key, infer Value> ? [FormDraft<Key>, FormDraft<Value>][]
  : T extends ReadonlySet<infer Item> ? FormDraft<Item>[]
  : T extends FileLike ? T | ArrayLike<T> | null
  : true extends HasMethods<T> ? T | string | null
  : [Whole] extends [T | null | undefined] ? FormDraftFields<T>
  : FormDraftFields<T> | null;

type FormDraftList<Item> = [Item] extends [FileLike] ? ArrayLike<Weakest<Item>> | null : FormDraft<Item>[];

type FormDraftFields<T> = { -readonly [Key in keyof T as Weakest<Key> & PropertyKey]: FormDraft<T[Key]> } & {};

// The short tuples are written out for the reason given at `WeakenedTuple`.
// prettier-ignore
type FormDraftTuple<T> =
  T extends readonly [infer A] ? [FormDraft<A>]
  : T extends readonly [infer A, infer B] ? [FormDraft<A>, FormDraft<B>]
  : T extends readonly [infer A, infer B, infer C] ? [FormDraft<A>, FormDraft<B>, FormDraft<C>]
  : T extends readonly [infer A, infer B, infer C, infer D] ? [FormDraft<A>, FormDraft<B>, FormDraft<C>, FormDraft<D>]
  : { -readonly [Index in keyof T]: FormDraft<T[Index]> };
