import { codecOf, type Codec } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import type { FieldNode } from "../node.js";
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

// None of these aliases is exported under a name: `& {}` makes hovers and declarations show the object itself.
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

interface Optional {
  readonly _presence: "optional";
}
interface Omissible {
  readonly _presence: "optional" | "default";
}

type NamesOf<F, Kind> = { [Name in keyof F]: F[Name] extends Kind ? Name : never }[keyof F];

export type ValueOf<F extends Fields> = Flat<
  { readonly [Name in keyof F as F[Name] extends Optional ? never : Name]: F[Name]["_A"] } & {
    readonly [Name in NamesOf<F, Optional>]?: F[Name]["_A"];
  }
>;

type WireKey<F, Name> = F extends { readonly _key: infer Key extends string } ? Key : Name;

export type WireOf<F extends Fields> = Flat<
  { readonly [Name in keyof F as F[Name] extends Omissible ? never : WireKey<F[Name], Name>]: F[Name]["_O"] } & {
    readonly [Name in keyof F as F[Name] extends Omissible ? WireKey<F[Name], Name> : never]?: F[Name]["_O"];
  }
>;

export type KeysOf<F> = {
  [Name in keyof F as F[Name] extends { readonly _key: string } ? Name : never]: WireKey<F[Name], Name>;
} & {};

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
