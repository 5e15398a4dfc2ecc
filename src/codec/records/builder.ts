import type { FieldName, FieldType, IsOptional, Once, Problem, SameType, WhenComplete } from "../../types/fields.js";
import { codecOf } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import { mistake } from "../mistake.js";
import type { FieldNode } from "../node.js";
import { fieldNode, type AnyField } from "./field.js";
import type { Flat, RecordCodec } from "./struct.js";

/** What the builder remembers of a field: its name, wire key and wire type, and whether the wire may lack it. */
type Entry = readonly [name: string, key: string, wire: unknown, omissible: boolean];

type WireKey<Name extends string, F> = F extends { readonly _key: infer Key extends string } ? Key : Name;

type IsOmissible<F> = F extends { readonly _presence: "optional" | "default" } ? true : false;

/** The field `F` if it fits, and otherwise the reason. */
// prettier-ignore
type Fit<T, Name extends string, F extends AnyField, Names, Keys> =
  // A name that is wrong or repeated has its own error.
  [Name] extends [Names] ? F
  : WireKey<Name, F> extends Keys ? Problem<`Field '${Name}' repeats the wire key '${WireKey<Name, F>}'.`>
  : F extends { readonly _presence: "optional" } ? (
    IsOptional<T, Name> extends false ? Problem<`Field '${Name}' is required: remove optional().`>
    : SameType<FieldType<T, Name>, F["_A"]> extends true ? F
    : Typed<Name, Exclude<FieldType<T, Name>, undefined>, F>
  )
  : IsOptional<T, Name> extends true ? Problem<`Field '${Name}' is optional: wrap its codec in optional().`>
  : Typed<Name, FieldType<T, Name>, F>;

type Typed<Name extends string, Declared, F extends AnyField> =
  SameType<Declared, F["_A"]> extends true ? F : Problem<`Field '${Name}' needs a codec of exactly its type.`>;

type WireOf<Given extends Entry> = Flat<
  { readonly [One in Given as One[3] extends true ? never : One[1]]: One[2] } & {
    readonly [One in Given as One[3] extends true ? One[1] : never]?: One[2];
  }
>;

type KeysOf<Given extends Entry> = { [One in Given as One[0] extends One[1] ? never : One[0]]: One[1] } & {};

/** A record of `T` under way. The other parameters track the fields given so far. */
export interface RecordBuilder<T, Names = never, Keys = never, Given extends Entry = never> {
  /** Adds a field. It does not compile if the field is unknown, repeated, of another type or wrongly optional. */
  field<Name extends FieldName<T>, F extends AnyField>(
    name: Once<Name, Names>,
    field: Fit<T, Name, F, Names, Keys>,
  ): RecordBuilder<T, Names | Name, Keys | WireKey<Name, F>, Given | [Name, WireKey<Name, F>, F["_O"], IsOmissible<F>]>;

  /**
   * Gives the codec. It does not compile while a field is missing.
   * @throws TypeError if a field is repeated or two share a wire key.
   */
  readonly build: WhenComplete<T, Names, () => RecordCodec<T, WireOf<Given>, KeysOf<Given>>>;
}

/**
 * Starts the codec of a type that exists already. Give each field exactly once, in the order that it is to be
 * written, then call `build`. Unknown keys are dropped; arrays and missing fields fail.
 * @example
 * interface Point { x: number; label?: string }
 * const Point = sw.record<Point>("Point").field("x", sw.number).field("label", sw.optional(sw.string)).build();
 * Point.parseOrThrow({ x: 1 }); //=> { x: 1 }
 */
export function record<T extends object>(name: string): RecordBuilder<T> {
  if (typeof name !== "string") mistake("record needs a name");
  const from = (fields: readonly FieldNode[]): unknown => ({
    field: (fieldName: string, field: unknown) => from([...fields, fieldNode(fieldName, field)]),
    build: () => codecOf(recordNode(name, fields)),
  });
  // The cast: the builder's parameters exist only at compile time.
  return from([]) as RecordBuilder<T>;
}
