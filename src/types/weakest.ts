import type { HasMethods, Primitive } from "./opaque.js";
import type { Rung } from "./rung.js";

/**
 * `T` with every rung off, at every depth, and mutable: the type of a value that is being edited.
 * `Weakest<{ readonly tags: NonEmpty<Email> }>` is `{ tags: string[] }`.
 * Objects with methods, other than arrays, maps and sets, stay as they are.
 */
// prettier-ignore
export type Weakest<T> =
  unknown extends T ? T
  : T extends Rung<string | number, infer Weak> ? Weakest<Weak>
  : T extends Primitive | Function ? T
  : T extends readonly (infer Item)[] ? (IsTuple<T, Item> extends true ? WeakestTuple<T> : Weakest<Item>[])
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<Weakest<Key>, Weakest<Value>>
  : T extends ReadonlySet<infer Item> ? Set<Weakest<Item>>
  : true extends HasMethods<T> ? T
  : { -readonly [Key in keyof T as Weakest<Key> & PropertyKey]: Weakest<T[Key]> };

/** Any array is assignable to `[Item?]`, so the keys are asked too. */
export type IsTuple<List, Item> = Item[] extends List ? ("0" extends keyof List ? true : false) : true;

// The short tuples are written out for the reason given at `WeakenedTuple`.
// prettier-ignore
type WeakestTuple<T> =
  T extends readonly [infer A] ? [Weakest<A>]
  : T extends readonly [infer A, infer B] ? [Weakest<A>, Weakest<B>]
  : T extends readonly [infer A, infer B, infer C] ? [Weakest<A>, Weakest<B>, Weakest<C>]
  : T extends readonly [infer A, infer B, infer C, infer D] ? [Weakest<A>, Weakest<B>, Weakest<C>, Weakest<D>]
  : { -readonly [Index in keyof T]: Weakest<T[Index]> };
