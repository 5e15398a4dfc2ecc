import type { Option } from "fp-ts/lib/Option.js";
import type { Chain, Draft, Email, Int64, Json, NonEmpty, Refined, Sized, Strong, Uint8, Weakest } from "strongweak";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

declare function weakest<T>(): Weakest<T>;
declare function draft<T>(): Draft<T>;

type Short = Refined<"Short", Refined<"Name", string>>;

// Every rung comes off, at every depth.
expectType<string>(weakest<Short>());
expectType<number[][]>(weakest<NonEmpty<Sized<2, Uint8>>>());
expectType<string>(weakest<Strong<"Link", URL, Email>>());
expectType<{ a: number; b: number[] }>(weakest<{ a: Chain<0, Uint8>; b: Chain<2, NonEmpty<Uint8>> }>());
expectType<{ a: number }>(weakest<Refined<"Ordered", { readonly a: Uint8 }>>());

// Containers keep their shape, and lose `readonly`.
expectType<{ a: number; b?: string; c: unknown }>(weakest<{ readonly a: Uint8; readonly b?: Email; c: unknown }>());
expectType<[number, string]>(weakest<readonly [Uint8, Email]>());
expectType<[number, string?]>(weakest<readonly [Uint8, Email?]>());
expectType<[string, ...number[]]>(weakest<readonly [Email, ...Uint8[]]>());
expectType<[]>(weakest<readonly []>());
expectType<Map<string, Set<bigint>>>(weakest<ReadonlyMap<Email, ReadonlySet<Int64>>>());
expectType<{ [key: string]: number }>(weakest<{ readonly [key: Email]: Uint8 }>());
expectType<[Date, Uint8Array, URL]>(weakest<[Date, Uint8Array, URL]>());
expectType<unknown>(weakest<unknown>());
expectType<[never]>(weakest<[never]>());

// What has no empty value of its own may be null in a draft.
expectType<number | null>(draft<Uint8>());
expectType<bigint | null>(draft<Int64>());
expectType<Date | null>(draft<Date>());
expectType<Uint8Array | null>(draft<Uint8Array>());
expectType<"a" | "b" | null>(draft<"a" | "b">());
expectType<true | null>(draft<true>());
expectType<string>(draft<Short>());
expectType<string>(draft<Strong<"Link", URL, string>>());
expectType<[string, string, number | null]>(draft<[`usr_${string}`, string & { brand: 0 }, number & { brand: 0 }]>());
expectType<1 | 2 | null>(draft<1 | 2>());
expectType<boolean>(draft<boolean>());
expectType<boolean>(draft<Refined<"Flag", boolean>>());
expectType<(number | null)[]>(draft<NonEmpty<Uint8>>());
expectType<[number | null, string]>(draft<readonly [Uint8, Email]>());
expectType<Map<number | null, string>>(draft<ReadonlyMap<Uint8, Email>>());
expectType<{ [key: string]: number | null }>(draft<{ readonly [key: Email]: Uint8 }>());
expectType<{ a?: { b: string }; c: { b: string } | null }>(draft<{ a?: { b: Email }; c: { b: Email } | null }>());
expectType<{ a: string }>(draft<Refined<"Ordered", { readonly a: Email }>>());

type Circle = { readonly kind: "circle"; readonly radius: Uint8 };
type Point = { readonly kind: "point" };
type ShapeDraft = { kind: "circle" | null; radius: number | null } | { kind: "point" | null } | null;
expectType<ShapeDraft>(draft<Circle | Point>());
expectType<ShapeDraft>(draft<Refined<"Round", Circle> | Refined<"Small", Point>>());
expectType<ShapeDraft>(draft<Refined<"Drawn", Circle | Point>>());
expectAssignable<Draft<Option<Uint8>>>({ _tag: "Some", value: null });
const shape = draft<Circle | Point>();
if (shape?.kind === "circle") expectType<number | null>(shape.radius);

// Recursive and generic models.
interface Tree<Item> {
  readonly item: Item;
  readonly children: readonly Tree<Item>[];
  readonly next?: Tree<Item>;
}
expectType<number>(weakest<Tree<Uint8>>().children[0]!.next!.item);
expectType<number | null>(draft<Tree<Uint8>>().children[0]!.next!.item);
expectAssignable<Draft<Tree<Uint8>>>(weakest<Tree<Uint8>>());
type Sum = Uint8 | readonly ["add", Sum, Sum];
expectAssignable<Weakest<Sum>>(["add", 300, ["add", 1, 2]] as ["add", number, ["add", number, number]]);
expectAssignable<Draft<Sum>>(weakest<Sum>());
expectAssignable<Json>(draft<Json>());
expectAssignable<Json>(weakest<Json>());

// A draft proves nothing.
expectNotAssignable<{ readonly age: Uint8 }>(weakest<{ readonly age: Uint8 }>());
expectNotAssignable<Draft<{ readonly name: Email }>>({ name: null });
