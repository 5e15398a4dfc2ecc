// Whether a step leads exactly to the next model. Assignability is not enough: it overlooks a field that the model
// lacks, whose data would be lost. A mismatch is the text of an error from its path on, such as ".pets[].age' is …".
// The path grows on the way out, so the compiler compares each pair of types once, however often they meet.
import type { Equals } from "ts-toolbelt/out/Any/Equals.js";
import type { Key } from "../types/fields.js";
import type { HasMethods, Primitive } from "../types/opaque.js";
import type { IsTuple } from "../types/weakest.js";

/** What is wrong with a step that returned `Changed`, or `never`. It is `unknown` until the step has been read. */
// prettier-ignore
export type StepMistake<Changed, Model> =
  unknown extends Changed ? never
  : [Changed] extends [{ readonly _result: infer Result }] ? Sentence<Under<"", Mismatch<Result, Model, []>>>
  : "The step must return its change.";

// prettier-ignore
type Sentence<Found> =
  Found extends `.${infer Rest}` ? `Field '${Rest}`
  : Found extends string ? "The step does not lead to the next model."
  : never;

/** A mismatch, one step further out. The `infer` keeps the compiler from unfolding `Found` to see that it is text. */
type Under<Path extends string, Found> = [Found] extends [infer Text extends string] ? `${Path}${Text}` : never;

type WrongType = "' has the wrong type: update() it.";
type Dropped = "' is dropped: remove() it or keep it.";
type Missing = "' is new and has no value: add() it.";
type MayBeAbsent = "' is required, but may be absent: update() it.";

/** A recursive type has no bottom, so past this depth assignability must do. */
type MaxDepth = 8;

/** A step's result is copied, so its arrays may be readonly. */
// prettier-ignore
type Frozen<T> =
  T extends Primitive ? T
  : T extends readonly (infer Item)[] ? (IsTuple<T, Item> extends true ? { readonly [Index in keyof T]: Frozen<T[Index]> } : readonly Frozen<Item>[])
  : T extends ReadonlyMap<infer Id, infer Value> ? ReadonlyMap<Frozen<Id>, Frozen<Value>>
  : T extends ReadonlySet<infer Item> ? ReadonlySet<Frozen<Item>>
  : unknown extends T ? T
  : true extends HasMethods<T> ? T
  : { readonly [Name in keyof T]: Frozen<T[Name]> };

// prettier-ignore
type Mismatch<Given, Wanted, Depth extends 0[]> =
  unknown extends Wanted ? never
  : unknown extends Given ? (0 extends 1 & Given ? never : WrongType) // `any` is left to the model's own checks.
  : Equals<Given, Wanted> extends 1 ? never
  : Depth["length"] extends MaxDepth ? ([Given] extends [Wanted | Frozen<Wanted>] ? never : WrongType)
  : MemberMismatch<Given, Wanted, [...Depth, 0]>;

// prettier-ignore
type MemberMismatch<Given, Wanted, Depth extends 0[]> =
  Given extends Primitive | Function ? (Given extends Wanted ? never : WrongType)
  : Given extends readonly unknown[] ? Best<Given, Extract<Wanted, readonly unknown[]>, Depth>
  : Given extends ReadonlyMap<unknown, unknown> ? Best<Given, Extract<Wanted, ReadonlyMap<unknown, unknown>>, Depth>
  : Given extends ReadonlySet<unknown> ? Best<Given, Extract<Wanted, ReadonlySet<unknown>>, Depth>
  : true extends HasMethods<Given> ? (Given extends Wanted ? never : WrongType)
  : BestRecord<Given, Records<Wanted>, Depth>;

type Records<T> = T extends Primitive | readonly unknown[] ? never : true extends HasMethods<T> ? never : T;

/** Whether a type is no union. */
type IsWhole<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? true : false) : never;

/** In a variant, only the member with the same tag is worth a complaint. */
// prettier-ignore
type BestRecord<Given, Wanted, Depth extends 0[]> =
  [Wanted] extends [never] ? WrongType
  : IsWhole<Wanted> extends true ? PartsMismatch<Given, Wanted, Depth>
  : [WithTagsOf<Given, Wanted>] extends [never] ? `.${OtherTags<Given, Wanted>}${WrongType}`
  : [SpreadTags<Given, Wanted>] extends [never] ? Best<Given, WithTagsOf<Given, Wanted>, Depth>
  : MemberMismatch<OnePerTag<Given, SpreadTags<Given, Wanted>>, Wanted, Depth>;

/** The fields whose literals the members of `Wanted` share out among them. A record is compared once for each. */
// prettier-ignore
type SpreadTags<Given, Wanted, Name = keyof Given & keyof Wanted> =
  Name extends keyof Given & keyof Wanted
    ? [Given[Name]] extends [Wanted[Name] & (string | number | boolean)]
      ? true extends TakesAll<Wanted, Name, Given[Name]> ? never : Name
    : never
  : never;

type TakesAll<Wanted, Name extends keyof Wanted, Tags> = Wanted extends unknown
  ? [Tags] extends [Wanted[Name]]
    ? true
    : false
  : never;

// prettier-ignore
type OnePerTag<Given, Name, Tag = Given[Name & keyof Given]> =
  Name extends keyof Given
    ? Tag extends Given[Name] ? { [Field in keyof Given]: Field extends Name ? Tag : Given[Field] } : never
  : never;

type WithTagsOf<Given, Wanted> = Wanted extends unknown
  ? [OtherTags<Given, Wanted>] extends [never]
    ? Wanted
    : never
  : never;

/** The fields in which `Wanted` has literals, and `Given` has none of them. */
type OtherTags<Given, Wanted> = Wanted extends unknown
  ? Key &
      keyof {
        [Name in keyof Wanted as Name extends keyof Given ? IfOtherTag<Name, Given[Name], Wanted[Name]> : never]: 0;
      }
  : never;

// prettier-ignore
type IfOtherTag<Name, Given, Wanted> =
  [Given | Wanted] extends [string | number | boolean] ? ([Given & Wanted] extends [never] ? Name : never)
  : never;

/** Nothing, if one of the candidates fits. Otherwise what is wrong with each. */
// prettier-ignore
type Best<Given, Candidates, Depth extends 0[], Found = Each<Given, Candidates, Depth>> =
  [Candidates] extends [never] ? WrongType
  : true extends (Found extends [never] ? true : false) ? never
  : Found extends [infer Text] ? Text : never;

// prettier-ignore
type Each<Given, Wanted, Depth extends 0[]> =
  Wanted extends unknown ? [PartsMismatch<Given, Wanted, Depth>] : never;

// prettier-ignore
type PartsMismatch<Given, Wanted, Depth extends 0[]> =
  [Given, Wanted] extends [readonly (infer Item)[], readonly (infer WantedItem)[]]
    ? IsTuple<Wanted, WantedItem> extends true ? TupleMismatch<Given, Wanted, Depth>
    : Under<"[]", Mismatch<Item, WantedItem, Depth>>
  : [Given, Wanted] extends [ReadonlyMap<infer Id, infer Value>, ReadonlyMap<infer WantedId, infer WantedValue>]
    ? Under<"[]", Mismatch<Id, WantedId, Depth> | Mismatch<Value, WantedValue, Depth>>
  : [Given, Wanted] extends [ReadonlySet<infer Item>, ReadonlySet<infer WantedItem>]
    ? Under<"[]", Mismatch<Item, WantedItem, Depth>>
  : [NamesMismatch<Given, Wanted>] extends [never] ? ValuesMismatch<Given, Wanted, Depth>
  : NamesMismatch<Given, Wanted>;

// prettier-ignore
type TupleMismatch<Given, Wanted, Depth extends 0[]> =
  Given extends Readonly<{ [Index in keyof Wanted]: unknown }>
    ? { [Index in keyof Given]: Under<`[${Index & Key}]`, Mismatch<Given[Index], ItemAt<Wanted, Index>, Depth>> }[keyof Given & number]
  : WrongType;

type ItemAt<List, Index> = Index extends keyof List ? List[Index] : List[keyof List & number];

/** An index signature stands for any key, and is written as an array's items are. */
type Step<Name> = string extends Name ? "[]" : number extends Name ? "[]" : `.${Name & Key}`;

type Present<T, Name extends keyof T> = {} extends Pick<T, Name> ? Exclude<T[Name], undefined> : T[Name];

// The errors are made as keys, since a lookup of values would lose the fields beside an index signature.
type NamesMismatch<Given, Wanted> = string &
  (
    | keyof { [Name in keyof Given as Name extends keyof Wanted ? never : Surplus<Given, Name>]: 0 }
    | keyof { [Name in keyof Wanted as {} extends Pick<Wanted, Name> ? never : Lack<Given, Name>]: 0 }
  );

/** The compiler gives each object that a function may return the fields of the others, as `?: undefined`. */
type Surplus<Given, Name extends keyof Given> = [Given[Name]] extends [undefined] ? never : `${Step<Name>}${Dropped}`;

// prettier-ignore
type Lack<Given, Name> =
  Name extends keyof Given ? ({} extends Pick<Given, Name> ? `${Step<Name>}${MayBeAbsent}` : never)
  : `${Step<Name>}${Missing}`;

type ValuesMismatch<Given, Wanted, Depth extends 0[]> = string &
  keyof {
    [
      Name in keyof Given as Name extends keyof Wanted
        ? Under<Step<Name>, Mismatch<Present<Given, Name>, Wanted[Name], Depth>>
        : never
    ]: 0;
  };
