declare const rung: unique symbol;

/**
 * The proof that a value keeps the invariant `Name`, and the type `Weak` that it has without that proof.
 * It exists only at compile time. Write `Refined`, `Strong` or `Chain` rather than naming it.
 */
// A method of a class, not a property: a spread drops methods, so an edited copy loses its proof; and inference
// reads the last overload, so the outermost of several rungs comes off first.
export declare class Rung<Name extends string | number, Weak> {
  [rung](): readonly [Name, Weak];
}

/** A `Carrier` that stands for a valid `Weak`, such as a `URL` for text. Made by `convert`. */
export type Strong<Name extends string, Carrier, Weak> = Carrier & Rung<Name, Weak>;

/** A `Weak` that is known to keep the invariant `Name`. Made by `refine`. */
export type Refined<Name extends string, Weak> = Weak & Rung<Name, Weak>;

/** A `T` that weakens `N` steps at once. `Chain<0, T>` keeps a field strong in a weak record. Made by `chain`. */
// A number in place of the name marks a chain. `null` and `undefined` can carry no proof, so they pass as they are.
export type Chain<N extends number, T> = (T & Rung<N, T>) | (T & (null | undefined));
