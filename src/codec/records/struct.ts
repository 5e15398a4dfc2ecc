import { codecOf } from "../codec.js";
import type { RecordCodec } from "../record-codec.js";
import { recordNode } from "../kinds/record.js";
import type { FieldNode } from "../model/node.js";
import { fieldNode, type AnyField } from "./field.js";

/** What `struct` takes: a codec or a field for each name. */
export type Fields = { readonly [name: string]: AnyField };

// These types end in `& {}` or pass through a conditional so that hovers and declarations show the object itself,
// not an alias. Their form is also the quickest to check of those tried: `npm run bench -- types` times it.
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** Lends its keys, their order and their `?` to a mapped type. The fields that extend `Absent` are optional. */
type Layout<F, Absent> = F extends unknown
  ? { [Name in keyof F]?: unknown } & {
      [Name in keyof F as F[Name] extends Absent ? never : Name]-?: unknown;
    }
  : never;

type Optional = { readonly _presence: "optional" };

type Values<F extends Fields, Shape> = { readonly [Name in keyof Shape]: F[Name & (string | number)]["_A"] } & {};

/** The value of a `struct` of these fields. Like the next two, it is public for the declarations of generic code. */
export type StructValue<F extends Fields> = Values<F, Layout<F, Optional>>;

type WireKey<F, Name> = F extends { readonly _key: infer Key extends string } ? Key : Name;

/** The wire keys of those fields whose key is one of several. The wire has just one of them, so each is optional. */
export type UnsureKeys<F> = F extends { readonly _key: string } ? IfSeveral<F["_key"]> : never;

type IfSeveral<One, All = One> = One extends unknown ? Exclude<All, One> : never;

/** The fields that the value has and the wire may lack. Without any, the two share one `Layout`. */
// prettier-ignore
type Omissible<F> =
  F extends { readonly _presence: "default" } ? { readonly _presence: "default" }
  : [UnsureKeys<F>] extends [never] ? never
  : F;

type Wires<F extends Fields, Shape> = {
  readonly [Name in keyof Shape as WireKey<F[Name & (string | number)], Name>]: F[Name & (string | number)]["_O"];
} & {};

/** The wire form of a `struct` of these fields. */
export type StructWire<F extends Fields> =
  Omissible<F[keyof F]> extends infer Absent ? Wires<F, Layout<F, Optional | Absent>> : never;

/** The wire keys of those fields that have their own. */
export type StructKeys<F> = F extends unknown
  ? { [Name in keyof F as F[Name] extends { readonly _key: string } ? Name : never]: WireKey<F[Name], Name> }
  : never;

// This is `F`. But the compiler cannot tell what it wants of each field until `F` is known, so it does not match the
// result of every call among the fields against `AnyField`, from which it would learn nothing.
type Given<F> = [F] extends [unknown] ? F : unknown;

export const fieldNodes = (fields: Fields): FieldNode[] =>
  Object.keys(fields).map((name) => fieldNode(name, fields[name]));

/**
 * A record whose type is inferred from its fields. Unknown keys are dropped; arrays and missing fields fail.
 * @throws TypeError if two fields share a wire key.
 * @example
 * const Point = sw.struct({ x: sw.number, label: sw.optional(sw.string) });
 * Point.parseOrThrow({ x: 1, z: 2 }); //=> { x: 1 }
 */
export const struct = <F extends Fields>(fields: Given<F>): RecordCodec<StructValue<F>, StructWire<F>, StructKeys<F>> =>
  codecOf(recordNode(undefined, fieldNodes(fields as F))); // The cast: see `Given`.
