import type { Either } from "fp-ts/lib/Either.js";
import type { Option } from "fp-ts/lib/Option.js";
import type {
  Chain,
  Email,
  Int64,
  Json,
  NonEmpty,
  Refined,
  Sized,
  Strength,
  Strong,
  SW,
  Uint8,
  Url,
  Weakened,
  WeakenedN,
} from "strongweak";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

declare function of<T>(): T;
declare function weak<T>(): Weakened<T>;

// One rung at a time, outermost first.
type Name = Refined<"Name", string>;
type Short = Refined<"Short", Name>;
expectType<string>(weak<Name>());
expectType<Name>(weak<Short>());
expectType<Short>(weak<Refined<"Tiny", Short>>());
expectType<string>(weak<Strong<"Link", URL, string>>());
expectType<[number, bigint, string, string]>(weak<[Uint8, Int64, Email, Url]>());
expectType<boolean>(weak<Refined<"Flag", boolean>>());

// A step removes an invariant or goes through a container, never both.
expectType<readonly Uint8[]>(weak<NonEmpty<Uint8>>());
expectType<readonly Uint8[]>(weak<Sized<3, Uint8>>());
expectType<readonly Uint8[]>(weak<Sized<64, Uint8>>());
expectType<{ a: Uint8 }>(weak<Refined<"Ordered", { a: Uint8 }>>());
expectType<Uint8>(of<NonEmpty<Uint8>>()[0]);
expectType<Uint8>(of<Sized<3, Uint8>>()[2]);

// Containers keep their shape and modifiers.
expectType<number[]>(weak<Uint8[]>());
expectType<readonly number[]>(weak<readonly Uint8[]>());
expectType<readonly [number, string]>(weak<readonly [Uint8, Email]>());
expectType<[number, string?]>(weak<[Uint8, Email?]>());
expectType<[string, ...number[]]>(weak<[Email, ...Uint8[]]>());
expectType<[]>(weak<[]>());
expectType<{ readonly a: number; b?: string; c: unknown }>(weak<{ readonly a: Uint8; b?: Email; c: unknown }>());
expectType<{ [key: string]: number }>(weak<Record<Name, Uint8>>());
expectType<{ [key: string]: number }>(weak<Record<string, Uint8>>());
expectType<number | string | null>(weak<Uint8 | Email | null>());
expectType<Map<string, number>>(weak<Map<Email, Uint8>>());
expectType<ReadonlyMap<string, number>>(weak<ReadonlyMap<Email, Uint8>>());
expectType<Set<number>>(weak<Set<Uint8>>());
expectType<ReadonlySet<number>>(weak<ReadonlySet<Uint8>>());
expectType<Either<string, number>>(weak<Either<Email, Uint8>>());
expectType<Option<number>>(weak<Option<Uint8>>());

// The rest is itself.
expectType<["a", 1, true, null, undefined, unknown]>(weak<["a", 1, true, null, undefined, unknown]>());
expectType<[Date, Uint8Array, RegExp, (age: Uint8) => Email]>(
  weak<[Date, Uint8Array, RegExp, (age: Uint8) => Email]>(),
);
expectType<{ age: Uint8; grow(): void }>(weak<{ age: Uint8; grow(): void }>());
expectType<[never]>(of<[Weakened<never>]>());
// oxlint-disable-next-line typescript/no-explicit-any -- the case under test
expectType<{ a: any; b: number; c: never }>(weak<{ a: any; b: Uint8; c: never }>());

// Recursive types.
interface Tree {
  size: Uint8;
  children: Tree[];
  parent?: Tree;
}
expectType<number | undefined>(weak<Tree>().children[0]?.parent?.size);
type Nested = Uint8 | Nested[];
expectAssignable<Weakened<Nested>>([1, [2, [300]]]);
type Sum = Uint8 | readonly ["add", Sum, Sum];
expectAssignable<Weakened<Sum>>(["add", 1, ["add", 2, 300]] as const);
expectAssignable<Json>(weak<Json>());
expectAssignable<Weakened<Json>>(of<Json>());
interface Rose {
  size: Uint8;
  children: Chain<2, NonEmpty<Rose>> | null;
}
expectType<number | undefined>(weak<Rose>().children?.[0]?.size);

// Counting.
expectType<Short>(of<WeakenedN<0, Short>>());
expectType<Name>(of<WeakenedN<1, Short>>());
expectType<string>(of<WeakenedN<2, Short>>());
expectType<readonly number[]>(of<WeakenedN<100, NonEmpty<Uint8>>>());
expectType<Name | string>(of<WeakenedN<1 | 2, Short>>());
expectType<unknown>(of<WeakenedN<number, Short>>());
expectType<unknown>(of<WeakenedN<-1, Short>>());
expectType<string>(weak<Chain<2, Short>>());
expectType<{ id: Uint8; age: number }>(weak<{ id: Chain<0, Uint8>; age: Uint8 }>());
expectType<Uint8 | null>(weak<Chain<0, Uint8 | null>>());

interface Person<S extends Strength> {
  age: SW<S, Uint8>;
}
expectType<Uint8>(of<Person<"strong">>().age);
expectType<number>(of<Person<"weak">>().age);

// A proof cannot be written, borrowed or kept through an edit.
expectNotAssignable<Uint8>(1);
expectNotAssignable<Email>(of<Name>());
expectNotAssignable<Short>(of<Name>());
expectAssignable<Name>(of<Short>());
expectNotAssignable<Sized<40, string>>(of<Sized<41, string>>());
type Ordered = Refined<"Ordered", { start: number; end: number }>;
// oxlint-disable-next-line typescript/no-misused-spread -- losing the proof is the point
expectNotAssignable<Ordered>({ ...of<Ordered>(), end: 0 });
