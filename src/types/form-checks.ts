import type { HasMethods, Primitive } from "./opaque.js";

/** What a check gives: a message, one with a code for a catalogue to word, or nothing if all is well. */
type Answer = string | { readonly code: string; readonly message?: string } | void;

type Check<Value> = (
  value: Value,
  about: { readonly path: readonly (string | number)[] },
) => Answer | PromiseLike<Answer>;

/** Each part of a value, as the step that leads to it and its type. `*` is any item, or any key of a dictionary. */
// prettier-ignore
type Steps<T> =
  T extends Primitive ? never
  : T extends readonly (infer Item)[] ? ["*", Item] | { [Index in keyof T & `${number}`]: [Index, T[Index]] }[keyof T & `${number}`]
  : T extends ReadonlySet<infer Item> ? ["*", Item]
  : true extends HasMethods<Pick<T, keyof T & string>> ? never
  : { [Key in keyof T & (string | number)]-?: [{} extends Record<Key, 0> ? "*" : `${Key}`, T[Key]] }[keyof T & (string | number)];

/** Each path with its type. A model may hold itself, so they end at six steps. */
// prettier-ignore
type Paths<Step, Before extends string = "", Levels extends readonly 0[] = []> =
  Levels["length"] extends 6 ? never
  : Step extends [infer Key extends string, infer Value]
    ? [`${Before}${Key}`, NonNullable<Value>] | Paths<Steps<Value>, `${Before}${Key}.`, [...Levels, 0]>
    : never;

type ChecksAt<All extends [string, unknown]> = {
  readonly [Path in All[0]]?: Check<Extract<All, [Path, unknown]>[1]>;
};

/** The checks of a `form`, each under a path such as `"address.city"` or `"pets.*.name"`. */
export type FormChecks<T> = unknown extends T
  ? { readonly [path: string]: Check<T> | undefined }
  : ChecksAt<Extract<Paths<Steps<T>>, [string, unknown]>>;
