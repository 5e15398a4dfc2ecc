import { codecOf, type Codec } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import type { FieldNode } from "../model/node.js";
import { fieldNode, type AnyField } from "./field.js";

/**
 * The codec of a record, which `pick`, `omit`, `extend` and `partial` accept.
 * `Keys` maps the name of each field that has a wire key of its own to that key.
 */
export interface RecordCodec<in out T, out Wire = unknown, out Keys = unknown> extends Codec<T, Wire> {
  /** Exists only at compile time. */
  readonly _keys: Keys;
}

export type Fields = { readonly [name: string]: AnyField };

// These types end in `& {}` or pass through a conditional so that hovers and declarations show the object itself,
// not an alias. Their form is also the cheapest to compile of those tried: test/core/budgets.test.ts holds the count.
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type NamesWithout<F, Presence> = {
  [Name in keyof F]: F[Name] extends { readonly _presence: Presence } ? never : Name;
}[keyof F];

/** Lends its keys, their order and their `?` to a mapped type. */
export type Template<F, Required extends keyof F> = { [Name in keyof F]?: 0 } & { [Name in Required]: 0 };

type Values<F extends Fields, Shape> = { readonly [Name in keyof Shape]: F[Name & keyof F]["_A"] } & {};

export type ValueOf<F extends Fields> = Values<F, Template<F, NamesWithout<F, "optional">>>;

type WireKey<F, Name> = F extends { readonly _key: infer Key extends string } ? Key : Name;

/** What the wire may lack. Without defaults this is what the value may lack, and the compiler reuses that work. */
type Omissible<F> = "optional" | (F extends { readonly _presence: "default" } ? "default" : never);

/** The wire keys of those fields whose key is one of several. The wire has just one of them, so each is optional. */
export type UnsureKeys<F> = F extends { readonly _key: string } ? IfSeveral<F["_key"]> : never;

type IfSeveral<One, All = One> = One extends unknown ? Exclude<All, One> : never;

type OnWire<F> = [UnsureKeys<F[keyof F]>] extends [never]
  ? NamesWithout<F, Omissible<F[keyof F]>>
  : { [Name in keyof F]: [UnsureKeys<F[Name]>] extends [never] ? Name : never }[NamesWithout<F, Omissible<F[keyof F]>>];

export type WireOf<F extends Fields> =
  OnWire<F> extends infer Required extends keyof F
    ? { readonly [Name in keyof Template<F, Required> as WireKey<F[Name & keyof F], Name>]: F[Name & keyof F]["_O"] }
    : never;

export type KeysOf<F> = F extends unknown
  ? { [Name in keyof F as F[Name] extends { readonly _key: string } ? Name : never]: WireKey<F[Name], Name> }
  : never;

export const fieldNodes = (fields: Fields): FieldNode[] =>
  Object.keys(fields).map((name) => fieldNode(name, fields[name]));

/**
 * A record whose type is inferred from its fields. Unknown keys are dropped; arrays and missing fields fail.
 * @throws TypeError if two fields share a wire key.
 * @example
 * const Point = sw.struct({ x: sw.number, label: sw.optional(sw.string) });
 * Point.parseOrThrow({ x: 1, z: 2 }); //=> { x: 1 }
 */
export const struct = <F extends Fields>(fields: F): RecordCodec<ValueOf<F>, WireOf<F>, KeysOf<F>> =>
  codecOf(recordNode(undefined, fieldNodes(fields)));
