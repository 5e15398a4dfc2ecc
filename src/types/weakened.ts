import type { Equals } from "ts-toolbelt/out/Any/Equals.js";
import type { Iteration } from "ts-toolbelt/out/Iteration/Iteration.js";
import type { IterationOf } from "ts-toolbelt/out/Iteration/IterationOf.js";
import type { Pos } from "ts-toolbelt/out/Iteration/Pos.js";
import type { Prev } from "ts-toolbelt/out/Iteration/Prev.js";
import type { Unguarded } from "./guarded.js";
import type { HasMethods, Primitive } from "./opaque.js";
import type { Rung } from "./rung.js";

/**
 * `T` one step weaker: a rung comes off, or each part of a container is weakened, never both.
 * `Weakened<{ age: Uint8; tags: NonEmpty<Email> }>` is `{ age: number; tags: readonly Email[] }`.
 * Objects with methods, other than arrays, maps and sets, stay as they are.
 *
 * It is computed from the type alone, and cannot see the codec. So:
 * - It takes a record with a required function field for an object with methods, and leaves it as it is.
 * - It takes a class with no methods for a record. Keep strong fields out of such a class if you use `instanceOf`.
 * - A type alias that recurs directly through a tuple works only for tuples of one to four fixed elements.
 * - It leaves a `convert`'s carrier of `null` or `undefined` as it is, although `weaken` returns whatever your
 *   function makes of it, and `strengthen` expects that. Use an object such as `{ none: true }` as the carrier, or use
 *   `via` onto a `nullable`.
 */
// prettier-ignore
export type Weakened<T> =
  unknown extends T ? T
  : T extends Rung<infer Name, infer Weak> ? (Name extends number ? WeakenedN<Name, Weak> : Weak)
  : T extends Primitive | Function ? T
  : T extends readonly (infer Item)[] ? (Item[] extends T ? WeakenedArray<T, Item> : WeakenedTuple<T>)
  : T extends Map<infer Key, infer Value> ? Map<Weakened<Key>, Weakened<Value>>
  : T extends ReadonlyMap<infer Key, infer Value> ? ReadonlyMap<Weakened<Key>, Weakened<Value>>
  : T extends Set<infer Item> ? Set<Weakened<Item>>
  : T extends ReadonlySet<infer Item> ? ReadonlySet<Weakened<Item>>
  : true extends HasMethods<T> ? T
  : keyof T extends Rung<string, unknown> ? (Equals<T, Readonly<T>> extends 1 ? Readonly<WeakenedParts<T>> : WeakenedParts<T>)
  : WeakenedParts<T>;

// A mapped type loses `readonly` when it changes the key of an index signature, so the case above puts it back.
type WeakenedParts<T> = { [Key in keyof T as Weakened<Key> & PropertyKey]: Weakened<T[Key]> } & {};

type WeakenedArray<T, Item> = T extends unknown[] ? Weakened<Item>[] : readonly Weakened<Item>[];

// The compiler maps a tuple eagerly but reads a written one lazily, and only the latter ends on a type such as
// `type Sum = number | ["add", Sum, Sum]`. So the short ones are written out.
// prettier-ignore
type WeakenedTuple<T> =
  T extends [infer A] ? [Weakened<A>]
  : T extends [infer A, infer B] ? [Weakened<A>, Weakened<B>]
  : T extends [infer A, infer B, infer C] ? [Weakened<A>, Weakened<B>, Weakened<C>]
  : T extends [infer A, infer B, infer C, infer D] ? [Weakened<A>, Weakened<B>, Weakened<C>, Weakened<D>]
  : T extends readonly [infer A] ? readonly [Weakened<A>]
  : T extends readonly [infer A, infer B] ? readonly [Weakened<A>, Weakened<B>]
  : T extends readonly [infer A, infer B, infer C] ? readonly [Weakened<A>, Weakened<B>, Weakened<C>]
  : T extends readonly [infer A, infer B, infer C, infer D] ? readonly [Weakened<A>, Weakened<B>, Weakened<C>, Weakened<D>]
  : { [Index in keyof T]: Weakened<T[Index]> };

/** `Weakened` applied `N` times, for `N` from 0 to 100. Any other `N`, or a plain `number`, gives `unknown`. */
export type WeakenedN<N extends number, T> = N extends unknown ? Steps<IterationOf<N>, T> : never;

// prettier-ignore
type Steps<Left extends Iteration, T> =
  Pos<Left> extends 0 ? T
  : Left[1] extends "+" ? Steps<Prev<Left>, Weakened<T>>
  : unknown;

/** A value as a model may write it: strong, or as weak as a literal is likely to need. */
export type Written<T> = T | Weakened<T> | WeakenedN<3, T> | Unguarded<T>;

/** Which of a model's two forms is meant. */
export type Strength = "strong" | "weak";

/** `T` or `Weakened<T>`, so that one generic interface describes both forms of a model. */
export type SW<S extends Strength, T> = S extends "strong" ? T : Weakened<T>;
