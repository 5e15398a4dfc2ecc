// Types that are worked out from a codec's wire type.
import type { HasMethods, Primitive } from "./opaque.js";
import type { Weakest } from "./weakest.js";

/** The keys that some member of `T` may lack. */
type OptionalKeys<T> = T extends unknown
  ? { [Key in keyof T]-?: {} extends Pick<T, Key> ? Key : never }[keyof T]
  : never;

type AllKeys<T> = T extends unknown ? keyof T : never;

type RequiredKeys<T> = T extends unknown ? Exclude<keyof T, OptionalKeys<T>> : never;

/** The wire keys of the fields `Names`. `Keys` has those that differ from their names. */
export type WireKeys<Keys, Names> = Names extends keyof Keys ? Keys[Names] : Names;

/** The fields that have a default: the value always has them, and the wire may lack them. */
export type Defaulted<T, Wire, Keys> =
  Exclude<AllKeys<T>, OptionalKeys<T>> extends infer Name
    ? Name extends unknown
      ? [WireKeys<Keys, Name>] extends [Exclude<OptionalKeys<Wire>, RequiredKeys<Wire>>]
        ? Name
        : never
      : never
    : never;

/** A JSON Merge Patch of the wire data `Wire`. Any key may be left out, and one that the data may lack may be `null`. */
// prettier-ignore
export type Patch<Wire> =
  unknown extends Wire ? Wire
  : Wire extends Primitive | Function | readonly unknown[] ? Wire
  : true extends HasMethods<Wire> ? Wire
  : { readonly [Key in keyof Wire]?: Patch<Wire[Key]> | ({} extends Pick<Wire, Key> ? null : never) | undefined };

/** The type of a field, in those members of `T` that have it. */
type FieldOf<T, Name> = T extends unknown ? (Name extends keyof T ? T[Name] : never) : never;

type NameOf<Keys, Key> = Key extends Keys[keyof Keys]
  ? { [Name in keyof Keys]: Key extends Keys[Name] ? Name : never }[keyof Keys]
  : Key;

/** The keys that are always written. That of a field whose key is one of several is not. */
type Always<T, Keys> =
  Exclude<AllKeys<T>, OptionalKeys<T>> extends infer Name
    ? Name extends unknown
      ? Single<WireKeys<Keys, Name>>
      : never
    : never;

type Single<One, All = One> = One extends unknown ? ([All] extends [One] ? One : never) : never;

type ItemOf<T> = T extends Iterable<infer Item> ? Item : never;

/** `Wire`, in which each key is required whose field a `T` always has. */
export type AsWritten<T, Wire, Keys = {}> = WrittenFrom<Weakest<T>, Wire, Keys>;

// prettier-ignore
type WrittenFrom<T, Wire, Keys = {}> =
  unknown extends Wire ? Wire
  : [Extract<T, object>] extends [never] ? Wire
  : Wire extends Primitive | Function ? Wire
  : Wire extends readonly (infer Item)[]
    ? Item[] extends Wire ? readonly WrittenFrom<ItemOf<T>, Item>[]
    : { [Index in keyof Wire]: WrittenFrom<FieldOf<T, Index>, Wire[Index]> }
  : true extends HasMethods<Wire> ? Wire
  : WrittenFields<Extract<T, object>, Wire, Keys, Wire & { [Key in Always<Extract<T, object>, Keys> & OptionalKeys<Wire> & keyof Wire]: Required<Wire>[Key] }>;

type WrittenFields<T, Wire, Keys, Shape> = string extends keyof Wire
  ? { readonly [Key in keyof Wire]: WrittenFrom<FieldOf<T, NameOf<Keys, Key>>, Wire[Key]> }
  : { readonly [Key in keyof Shape]: WrittenFrom<FieldOf<T, NameOf<Keys, Key>>, Required<Wire>[Key & keyof Wire]> };
