// The compile-time checks of a rule's `needs` and `path`.
import type { Key, Problem } from "./fields.js";
import type { Primitive } from "./opaque.js";

/** What a rule's `test` sees: the fields that it `Needs`, or the whole value if it names none. */
// prettier-ignore
export type Seen<T, Needs> =
  [Needs] extends [never] ? T
  : T extends unknown ? { [Name in keyof T as Name extends Needs ? Name : never]: T[Name] }
  : never;

/** `Name`, if every member of `T` has that field. */
// prettier-ignore
export type Needed<T, Name> =
  Name extends keyof T ? Name
  : Name extends Key ? Problem<`There is no field '${Name}' for the rule to need.`>
  : keyof T;

/** `Path`, if each of its keys leads to a part of `T`. */
// prettier-ignore
export type PathInto<T, Path, Rest = Path> =
  Rest extends readonly [infer First extends Key, ...infer Others]
    ? [PartAt<T, First>] extends [never]
      ? Problem<`There is no field '${First}' for the path to lead to.`>
      : PathInto<PartAt<T, First>, Path, Others>
  : Rest extends readonly [] ? Path
  : Problem<"Write the path as a list of field names, such as ['address', 'city'].">;

// prettier-ignore
type PartAt<T, Name extends Key> =
  unknown extends T ? unknown
  : T extends Primitive | Date | Uint8Array | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown> ? never
  : T extends readonly unknown[] ? (Name extends number ? Exclude<T[Name], undefined> : never)
  : Name extends keyof T ? T[Name]
  : never;
