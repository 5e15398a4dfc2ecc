import type {
  IsOptional,
  Key,
  OnlyNarrows,
  SameType,
  UnlessMisfit,
  WhenComplete,
  WrongType,
} from "../../types/fields.js";
import { codecOf } from "../codec.js";
import { recordNode } from "../kinds/record.js";
import { mistake } from "../model/mistake.js";
import type { FieldNode } from "../model/node.js";
import { fieldNode, type AnyField } from "./field.js";
import type { RecordCodec } from "../record-codec.js";
import type { UnsureKeys } from "./struct.js";

type WireKey<Name, F> = F extends { readonly _key: string } ? F["_key"] : Name;

/** What is wrong with giving `F` for a field of type `Declared`, or `never`. The last two are `never` for "no". */
// prettier-ignore
type Misfit<Declared, F extends AnyField, Optional, Repeated, Clash> =
  [Repeated] extends [never] ? ([Clash] extends [never] ? Mistyped<Declared, F, Optional> : `repeats the wire key '${Clash & Key}'`)
  : "is given twice";

// prettier-ignore
type Mistyped<Declared, F extends AnyField, Optional> =
  F extends { readonly _presence: "optional" }
    ? ([Optional] extends [false] ? "is required: remove optional()" : Typed<Declared, F["_A"] | undefined>)
    : ([Optional] extends [false] ? Typed<Declared, F["_A"]> : "is optional: wrap its codec in optional()");

// prettier-ignore
type Typed<Declared, Given> =
  SameType<Declared, Given> extends true ? never
  : OnlyNarrows<Declared, Given> extends true ? never
  : WrongType;

type Entry = readonly [name: Key, field: AnyField];

// The first test passes over bare codecs, which is cheaper than looking into each.
// prettier-ignore
type OmissibleKeys<Given> =
  Given extends [Key, { readonly _presence: string }]
    ? (Given[1] extends { readonly _presence: "optional" | "default" } ? WireKey<Given[0], Given[1]> : UnsureKeys<Given[1]>)
    : never;

type WireTypes<Given extends Entry> = { [One in Given as WireKey<One[0], One[1]>]: One[1]["_O"] };

/** Lends its keys and their `?` to a mapped type. */
type Template<Keys extends Key, Required extends Key> = { [Name in Keys]?: 0 } & { [Name in Required]: 0 };

// Behind a conditional, these show as plain objects and are not worked out until someone reads them.
type WireOf<Keys extends Key, Given extends Entry> = [Given] extends [unknown]
  ? {
      readonly [Name in keyof Template<Keys, Exclude<Keys, OmissibleKeys<Given>>>]: WireTypes<Given>[Name &
        keyof WireTypes<Given>];
    }
  : never;

type KeysOf<Given extends Entry> = [Given] extends [unknown]
  ? { [One in Given as One[1] extends { readonly _key: string } ? One[0] : never]: WireKey<One[0], One[1]> }
  : never;

/** A record of `T` under way. The other parameters track the fields given so far. */
export interface RecordBuilder<
  in out T,
  in out Names = never,
  in out Keys = never,
  in out Given extends Entry = never,
> {
  /** Adds a field. It does not compile if the field is unknown, repeated, of another type or wrongly optional. */
  field<Name extends keyof T & Key, F extends AnyField>(
    name: UnlessMisfit<
      Name,
      Misfit<T[Name], F, IsOptional<T, Name>, Name & Names, WireKey<Name, F> & Keys>,
      T[Name],
      F
    >,
    field: F,
  ): RecordBuilder<T, Names | Name, Keys | WireKey<Name, F>, Given | [Name, F]>;

  /**
   * Gives the codec. It does not compile while a field is missing.
   * @throws TypeError if a field is repeated or two share a wire key.
   */
  readonly build: WhenComplete<T, Names, () => RecordCodec<T, WireOf<Keys & Key, Given>, KeysOf<Given>>>;
}

/**
 * Starts the codec of a type that exists already. Give each field exactly once, in the order that it is to be
 * written, then call `build`. Unknown keys are dropped; arrays and missing fields fail.
 * @example
 * interface Point { readonly x: number; readonly label?: string }
 * const Point = sw.record<Point>("Point").field("x", sw.number).field("label", sw.optional(sw.string)).build();
 * Point.parseOrThrow({ x: 1 }); //=> { x: 1 }
 */
export function record<T extends object>(name: string): RecordBuilder<T> {
  if (typeof name !== "string") mistake("record needs a name");
  const from = (fields: readonly FieldNode[]): unknown => ({
    field: (fieldName: Key, field: unknown) => from([...fields, fieldNode(`${fieldName}`, field)]),
    build: () => codecOf(recordNode(name, fields)),
  });
  // The cast: the builder's parameters exist only at compile time.
  return from([]) as RecordBuilder<T>;
}
