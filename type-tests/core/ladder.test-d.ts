// Several types take a model apart case by case: a rung, a primitive, an array, a tuple, a map, a set, an object with
// methods, a record. This table holds them to the same cases. A new type of that kind adds a line to `Columns`, and
// every row then fails until it has that column.
import type {
  Chain,
  Codec,
  Draft,
  Email,
  FormDraft,
  Id,
  Int64,
  NonEmpty,
  RecordBuilder,
  Refined,
  Sized,
  Strong,
  Uint8,
  Unchecked,
  Weakened,
  Weakest,
} from "strongweak";
import { expectType } from "tsd";

/** What each type makes of `T`. */
interface Columns<T> {
  weakened: Weakened<T>;
  weakest: Weakest<T>;
  draft: Draft<T>;
  form: FormDraft<T>;
  unchecked: Unchecked<T>;
}

/** The compiler's test of identity, which tells `readonly` and `?` apart as assignability does not. */
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** Whether `record` takes a codec of `Given` for a field of `Declared`. It compares their outlines, or gives a mismatch. */
type Fits<Declared, Given> = RecordBuilder<{ field: Declared }>["field"] extends (
  name: "field",
  codec: Codec<Given>,
) => unknown
  ? true
  : false;

interface Row extends Record<keyof Columns<unknown>, unknown> {
  /** The same outline: the type, but for `readonly`. */
  fits: unknown;
  /** The nearest type that is a mismatch. */
  misfit: unknown;
}

type Fault<Holds, Column> = Holds extends true ? never : Column;

/** The names of the columns that do not hold for `T`. */
type Faults<T, Expected extends Row> =
  | { [Column in keyof Columns<T>]: Fault<Same<Columns<T>[Column], Expected[Column]>, Column> }[keyof Columns<T>]
  | Fault<Fits<T, Expected["fits"]>, "fits">
  | (Fits<T, Expected["misfit"]> extends true ? "misfit" : never);

/** Compiles if the row holds. Otherwise the error names the columns, as the type of `this`. */
declare function row<T, Expected extends Row>(
  this: [Faults<T, Expected>] extends [never] ? void : Faults<T, Expected>,
): void;

// The table can fail, in every column.
declare const faults: Faults<
  Uint8,
  { weakened: Uint8; weakest: Uint8; draft: number; form: number; unchecked: Uint8; fits: number; misfit: Uint8 }
>;
expectType<keyof Row>(faults);

type Name = Refined<"Name", string>;
type Short = Refined<"Short", Name>;
type Link = Strong<"Link", URL, Email>;
type UserText = string & { readonly "~id"?: "User" };
type Cents = number & { readonly brand: "Cents" };
type Grows = { readonly age: Uint8; grow(): void };
type Send = (age: Uint8) => Email;
type Circle = { readonly kind: "circle"; readonly radius: Uint8 };
type Point = { readonly kind: "point" };

// prettier-ignore
{
  // What is unknown, and rungs.
  row<unknown, { weakened: unknown; weakest: unknown; draft: unknown; form: unknown; unchecked: unknown; fits: unknown; misfit: string }>();
  row<Uint8, { weakened: number; weakest: number; draft: number | null; form: number | string | null; unchecked: number; fits: Uint8; misfit: number }>();
  row<Int64, { weakened: bigint; weakest: bigint; draft: bigint | null; form: bigint | string | null; unchecked: bigint; fits: Int64; misfit: bigint }>();
  row<Short, { weakened: Name; weakest: string; draft: string; form: string; unchecked: string; fits: Short; misfit: Refined<"Name", Refined<"Short", string>> }>();
  row<Link, { weakened: Email; weakest: string; draft: string; form: string; unchecked: URL; fits: Link; misfit: Strong<"Link", Date, Email> }>();
  row<Id<"User", Short>, { weakened: UserText; weakest: UserText; draft: string; form: string; unchecked: UserText; fits: Id<"User", Short>; misfit: Id<"Team", Short> }>();
  row<Chain<0, Uint8>, { weakened: Uint8; weakest: number; draft: number | null; form: number | string | null; unchecked: number; fits: Chain<0, Uint8>; misfit: Uint8 }>();
  row<Chain<2, Short>, { weakened: string; weakest: string; draft: string; form: string; unchecked: string; fits: Chain<2, Short>; misfit: Chain<1, Short> }>();
  row<Refined<"Flag", boolean>, { weakened: boolean; weakest: boolean; draft: boolean; form: boolean | string | null; unchecked: boolean; fits: Refined<"Flag", boolean>; misfit: boolean }>();
  row<NonEmpty<Uint8>, { weakened: readonly Uint8[]; weakest: number[]; draft: (number | null)[]; form: (number | string | null)[]; unchecked: readonly number[]; fits: NonEmpty<Uint8>; misfit: NonEmpty<number> }>();
  row<Sized<2, Email>, { weakened: readonly Email[]; weakest: string[]; draft: string[]; form: string[]; unchecked: readonly string[]; fits: Sized<2, Email>; misfit: Sized<3, Email> }>();
  row<Refined<"Old", { a: Uint8 }>, { weakened: { a: Uint8 }; weakest: { a: number }; draft: { a: number | null }; form: { a: number | string | null }; unchecked: { readonly a: number }; fits: Refined<"Old", { readonly a: Uint8 }>; misfit: { a: Uint8 } }>();

  // Primitives and functions.
  row<string, { weakened: string; weakest: string; draft: string; form: string; unchecked: string; fits: string; misfit: "a" }>();
  row<number, { weakened: number; weakest: number; draft: number | null; form: number | string | null; unchecked: number; fits: number; misfit: bigint }>();
  row<boolean, { weakened: boolean; weakest: boolean; draft: boolean; form: boolean | string | null; unchecked: boolean; fits: boolean; misfit: true }>();
  row<true, { weakened: true; weakest: true; draft: true | null; form: boolean | string | null; unchecked: true; fits: true; misfit: boolean }>();
  row<"a" | 1, { weakened: "a" | 1; weakest: "a" | 1; draft: "a" | 1 | null; form: number | string | null; unchecked: "a" | 1; fits: "a" | 1; misfit: "a" | "1" }>();
  row<null, { weakened: null; weakest: null; draft: null; form: null; unchecked: null; fits: null; misfit: undefined }>();
  row<`usr_${string}`, { weakened: `usr_${string}`; weakest: `usr_${string}`; draft: string; form: string; unchecked: `usr_${string}`; fits: `usr_${string}`; misfit: string }>();
  row<Cents, { weakened: Cents; weakest: Cents; draft: number | null; form: number | string | null; unchecked: Cents; fits: Cents; misfit: number }>();
  row<Send, { weakened: Send; weakest: Send; draft: Send | null; form: Send | null; unchecked: Send; fits: Send; misfit: (age: number) => Email }>();

  // Arrays and tuples. Tuples of up to four are written out in each type, and longer ones are mapped.
  row<Uint8[], { weakened: number[]; weakest: number[]; draft: (number | null)[]; form: (number | string | null)[]; unchecked: readonly number[]; fits: readonly Uint8[]; misfit: number[] }>();
  row<readonly Email[], { weakened: readonly string[]; weakest: string[]; draft: string[]; form: string[]; unchecked: readonly string[]; fits: Email[]; misfit: [Email] }>();
  row<readonly [], { weakened: readonly []; weakest: []; draft: []; form: []; unchecked: readonly []; fits: []; misfit: [Email] }>();
  row<readonly [Email], { weakened: readonly [string]; weakest: [string]; draft: [string]; form: [string]; unchecked: readonly [string]; fits: [Email]; misfit: Email[] }>();
  row<[Uint8, Email], { weakened: [number, string]; weakest: [number, string]; draft: [number | null, string]; form: [number | string | null, string]; unchecked: readonly [number, string]; fits: readonly [Uint8, Email]; misfit: [Email, Uint8] }>();
  row<readonly [Email, Short, 1], { weakened: readonly [string, Name, 1]; weakest: [string, string, 1]; draft: [string, string, 1 | null]; form: [string, string, number | string | null]; unchecked: readonly [string, string, 1]; fits: [Email, Short, 1]; misfit: [Email, Name, 1] }>();
  row<[1, null, Email, Short], { weakened: [1, null, string, Name]; weakest: [1, null, string, string]; draft: [1 | null, null, string, string]; form: [number | string | null, null, string, string]; unchecked: readonly [1, null, string, string]; fits: readonly [1, null, Email, Short]; misfit: [1, null, Email] }>();
  row<readonly [1, null, null, null, Email], { weakened: readonly [1, null, null, null, string]; weakest: [1, null, null, null, string]; draft: [1 | null, null, null, null, string]; form: [number | string | null, null, null, null, string]; unchecked: readonly [1, null, null, null, string]; fits: [1, null, null, null, Email]; misfit: [1, null, null, null, string] }>();
  row<[Uint8, Email?], { weakened: [number, string?]; weakest: [number, string?]; draft: [number | null, string?]; form: [number | string | null, string?]; unchecked: readonly [number, string?]; fits: readonly [Uint8, Email?]; misfit: [Uint8, Email] }>();
  row<[Email?], { weakened: [string?]; weakest: [string?]; draft: [string?]; form: [string?]; unchecked: readonly [string?]; fits: readonly [Email?]; misfit: [Email] }>();
  row<[Email, ...Uint8[]], { weakened: [string, ...number[]]; weakest: [string, ...number[]]; draft: [string, ...(number | null)[]]; form: [string, ...(number | string | null)[]]; unchecked: readonly [string, ...number[]]; fits: readonly [Email, ...Uint8[]]; misfit: [Email, Uint8] }>();

  // Maps and sets.
  row<Map<Email, Uint8>, { weakened: Map<string, number>; weakest: Map<string, number>; draft: Map<string, number | null>; form: [string, number | string | null][]; unchecked: ReadonlyMap<string, number>; fits: ReadonlyMap<Email, Uint8>; misfit: Map<string, Uint8> }>();
  row<ReadonlyMap<Uint8, Email>, { weakened: ReadonlyMap<number, string>; weakest: Map<number, string>; draft: Map<number | null, string>; form: [number | string | null, string][]; unchecked: ReadonlyMap<number, string>; fits: Map<Uint8, Email>; misfit: Map<Uint8, string> }>();
  row<Set<Uint8>, { weakened: Set<number>; weakest: Set<number>; draft: Set<number | null>; form: (number | string | null)[]; unchecked: ReadonlySet<number>; fits: ReadonlySet<Uint8>; misfit: Uint8[] }>();
  row<ReadonlySet<Email>, { weakened: ReadonlySet<string>; weakest: Set<string>; draft: Set<string>; form: string[]; unchecked: ReadonlySet<string>; fits: Set<Email>; misfit: Set<string> }>();

  // Objects with methods stay whole.
  row<Date, { weakened: Date; weakest: Date; draft: Date | null; form: Date | string | null; unchecked: Date; fits: Date; misfit: URL }>();
  row<Uint8Array, { weakened: Uint8Array; weakest: Uint8Array; draft: Uint8Array | null; form: Uint8Array | string | null; unchecked: Uint8Array; fits: Uint8Array; misfit: number[] }>();
  row<File, { weakened: File; weakest: File; draft: File | null; form: File | ArrayLike<File> | null; unchecked: File; fits: File; misfit: Date }>();
  row<Grows, { weakened: Grows; weakest: Grows; draft: Grows | null; form: Grows | string | null; unchecked: Grows; fits: Grows; misfit: { readonly age: Uint8 } }>();

  // Records, dictionaries and unions.
  row<{ readonly a: Uint8; b?: Email }, { weakened: { readonly a: number; b?: string }; weakest: { a: number; b?: string }; draft: { a: number | null; b?: string }; form: { a: number | string | null; b?: string }; unchecked: { readonly a: number; readonly b?: string | undefined }; fits: { a: Uint8; readonly b?: Email }; misfit: { readonly a: Uint8 } }>();
  row<{ a: { readonly b: Short }[] }, { weakened: { a: { readonly b: Name }[] }; weakest: { a: { b: string }[] }; draft: { a: { b: string }[] }; form: { a: { b: string }[] }; unchecked: { readonly a: readonly { readonly b: string }[] }; fits: { a: readonly { b: Short }[] }; misfit: { a: { b?: Short }[] } }>();
  row<{ readonly [key: Email]: Uint8 }, { weakened: { readonly [key: string]: number }; weakest: { [key: string]: number }; draft: { [key: string]: number | null }; form: { [key: string]: number | string | null }; unchecked: { readonly [key: string]: number } | { readonly [key: Email]: Uint8 }; fits: { [key: Email]: Uint8 }; misfit: { [key: string]: Uint8 } }>();
  row<Email | null, { weakened: string | null; weakest: string | null; draft: string | null; form: string | null; unchecked: string | null; fits: Email | null; misfit: Email }>();
  row<Circle | Point, { weakened: { readonly kind: "circle"; readonly radius: number } | Point; weakest: { kind: "circle"; radius: number } | { kind: "point" }; draft: { kind: "circle" | null; radius: number | null } | { kind: "point" | null } | null; form: { kind: string | null; radius: number | string | null } | { kind: string | null } | null; unchecked: { readonly kind: "circle"; readonly radius: number } | Point; fits: Circle | { kind: "point" }; misfit: Circle }>();
}
