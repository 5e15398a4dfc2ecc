import type { HasMethods, Primitive } from "./opaque.js";
import type { Rung } from "./rung.js";
import type { IsTuple } from "./weakest.js";

/**
 * What `make` takes for a `T`: the same shape, in which each part may be plain or strong, and readonly or not.
 * `Unchecked<{ readonly tags: NonEmpty<Email> }>` is `{ readonly tags: readonly string[] }`.
 * The carrier of a `convert` stays a carrier, and an `id` keeps its mark.
 */
// The choice is always the first. But it stays open for a generic `T`, and then a property takes what either branch would.
export type Unchecked<T> = ([T] extends [unknown] ? { value: UncheckedMember<T> } : { value: T })["value"];

// prettier-ignore
type UncheckedMember<T> =
  unknown extends T ? T
  : T extends Rung<infer Name, infer Weak> ? (T extends infer Bare & Rung<Name, Weak> ? BeneathRung<Bare, Weak> : never)
  : T extends Primitive | Function ? T
  : T extends readonly (infer Item)[] ? (IsTuple<T, Item> extends true ? UncheckedTuple<T> : readonly Unchecked<Item>[])
  : T extends ReadonlyMap<infer Key, infer Value> ? ReadonlyMap<Unchecked<Key>, Unchecked<Value>>
  : T extends ReadonlySet<infer Item> ? ReadonlySet<Unchecked<Item>>
  : true extends HasMethods<T> ? T
  : UncheckedFields<T> | WithStrongKeys<T>;

type UncheckedFields<T> = {
  readonly [Key in keyof T as Unchecked<Key> & PropertyKey]:
    | Unchecked<T[Key]>
    | (undefined extends T[Key] ? undefined : never);
} & {};

// Beneath a rung, the compiler does not let a dictionary with strong keys pass for one with plain keys.
type WithStrongKeys<T> = [Extract<keyof T, Rung<string | number, unknown>>] extends [never] ? never : T;

// `Bare` is the value without its rung. If that is no `Weak`, or is an object with more to it, it is a carrier.
// prettier-ignore
type BeneathRung<Bare, Weak> =
  [Bare] extends [Weak]
    ? Bare extends Primitive | readonly unknown[] ? Unchecked<Weak>
    : [Extract<Weak, Bare>] extends [never] ? Bare
    : Unchecked<Bare>
  : Bare;

// The short tuples are written out for the reason given at `WeakenedTuple`.
// prettier-ignore
type UncheckedTuple<T> =
  T extends readonly [infer A] ? readonly [Unchecked<A>]
  : T extends readonly [infer A, infer B] ? readonly [Unchecked<A>, Unchecked<B>]
  : T extends readonly [infer A, infer B, infer C] ? readonly [Unchecked<A>, Unchecked<B>, Unchecked<C>]
  : T extends readonly [infer A, infer B, infer C, infer D] ? readonly [Unchecked<A>, Unchecked<B>, Unchecked<C>, Unchecked<D>]
  : { readonly [Index in keyof T]: Unchecked<T[Index]> };
