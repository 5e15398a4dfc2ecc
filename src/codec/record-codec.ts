// The types of the codecs that other records can be derived from.
import type { AnyCodec, Codec } from "./codec.js";

/**
 * The codec of a record, which `pick`, `omit`, `extend` and `partial` accept.
 * `Keys` maps the name of each field that has a wire key of its own to that key.
 */
export interface RecordCodec<in out T, out Wire = unknown, out Keys = unknown> extends Codec<T, Wire> {
  /** Exists only at compile time. */
  readonly _keys: Keys;
}

/**
 * A record under rules with `needs`. `Ruled` names the fields that they need or report at. Deriving from it keeps the
 * rules, and so does not compile if it would drop or change such a field.
 */
export interface RuledRecordCodec<in out T, out Wire = unknown, out Keys = unknown, out Ruled = unknown> extends Codec<
  T,
  Wire
> {
  /** Exists only at compile time. It is not `_keys`, so that code written for any `RecordCodec` cannot lose a rule. */
  readonly _ruled: { readonly keys: Keys; readonly fields: Ruled };
}

export interface AnyRecord extends AnyCodec {
  readonly _keys: unknown;
}

export interface AnyRuledRecord extends AnyCodec {
  readonly _ruled: { readonly keys: unknown; readonly fields: unknown };
}

/** The fields of a record that have wire keys of their own, as far as the codec's type knows them. */
export type WireKeysOf<C> = C extends AnyRecord ? C["_keys"] : C extends AnyRuledRecord ? C["_ruled"]["keys"] : {};

/** The fields of a record that its rules are about. */
export type RuledFields<C> = C extends AnyRuledRecord ? C["_ruled"]["fields"] : never;
