import type { Written } from "../../types/weakened.js";
import { nodeOf, type AnyCodec } from "../codec.js";
import { fallbackOf } from "../model/fallbacks.js";
import { mistake } from "../model/mistake.js";
import type { FieldNode } from "../model/node.js";
import { WrappedField, type FieldParts } from "../model/wrapped-field.js";
import { functionDefault } from "./computed-default.js";
import { givenValue } from "../kinds/given-value.js";

/** A codec with what only a record can use: a wire key of its own, or leave to be absent. */
export interface Field<
  out T = unknown,
  out Wire = unknown,
  out Key extends string | undefined = string | undefined,
  out Presence extends "required" | "optional" | "default" = "required" | "optional" | "default",
> {
  // Like a codec's `_A` and `_O`, these exist only at compile time.
  readonly _A: T;
  readonly _O: Wire;
  readonly _key: Key;
  readonly _presence: Presence;
}

export type AnyField = AnyCodec | Field;

// Not exported, so that the declarations of generic code spell these out and need no path into the package.
type KeyOf<F> = F extends { readonly _key: infer Key extends string } ? Key : undefined;
type PresenceOf<F> = F extends { readonly _presence: infer Presence extends "optional" | "default" }
  ? Presence
  : "required";

/** `F` as a field, with the key and the presence that it has. */
export type AsField<F extends AnyField> = Field<F["_A"], F["_O"], KeyOf<F>, PresenceOf<F>>;

type Required = AnyCodec | Field<unknown, unknown, string | undefined, "required">;

// The cast: a field's types exist only at compile time.
const wrap = <F extends Field>(parts: FieldParts): F => new WrappedField(parts) as unknown as F;

const partsOf = (field: unknown, where: string): FieldParts =>
  // A codec from `fieldsOf` has parts too.
  field instanceof WrappedField ? field.fieldParts : { node: nodeOf(field, where), ...Object(field).fieldParts };

export function fieldNode(name: string, field: unknown): FieldNode {
  const parts = partsOf(field, `field '${name}'`);
  const fallback = parts.optional ? undefined : fallbackOf(parts.node);
  return fallback ? { name, key: name, fallback, ...parts } : { name, key: name, ...parts };
}

/** The same field, with other parts. `F` is the caller's word for its type. */
export const withFieldParts = <F extends Field>(field: unknown, parts: Partial<FieldParts>, where: string): F =>
  wrap({ ...partsOf(field, where), ...parts });

function requiredParts(field: unknown, where: string): FieldParts {
  const parts = partsOf(field, `${where}'s argument`);
  return parts.optional || parts.fallback ? mistake(`${where}: the field is optional or has a default`) : parts;
}

/**
 * A field that has another key on the wire. If the key's type is a union, each of its members is optional in the wire
 * type, although the codec still requires the one that it was given.
 * @example
 * sw.struct({ fullName: sw.key("full_name", sw.string) }).encode({ fullName: "Ada" }); //=> { full_name: "Ada" }
 */
export function key<Key extends string, F extends AnyField>(
  wireKey: Key,
  field: F,
): Field<F["_A"], F["_O"], Key, PresenceOf<F>> {
  if (typeof wireKey !== "string") mistake("key needs the wire key first, as text");
  return wrap({ ...partsOf(field, `key '${wireKey}'`), key: wireKey });
}

/**
 * A field that may be absent, and then stays absent. A key that holds `undefined` counts as absent; `null` fails.
 * @throws TypeError if the field is optional or has a default already.
 */
export const optional = <F extends Required>(field: F): Field<F["_A"], F["_O"], KeyOf<F>, "optional"> =>
  wrap({ ...requiredParts(field, "optional"), optional: true });

/**
 * A field that `parse` fills with a fresh copy of `value` when its key is absent. `value` may be weak;
 * one that the codec's `is` accepts is taken as strong. A function is called for each absent key, unless it is
 * itself a value of the codec, as any function is of `unknown`.
 * @throws TypeError if `value` is not valid (from `parse`, if it is computed), or the field is optional or has a default already.
 * @example
 * sw.struct({ retries: sw.withDefault(sw.uint8, 3) }).parseOrThrow({}); //=> { retries: 3 }
 */
export function withDefault<F extends Required>(
  field: F,
  value: Written<F["_A"]> | (() => Written<F["_A"]>),
): Field<F["_A"], F["_O"], KeyOf<F>, "default"> {
  const parts = requiredParts(field, "withDefault");
  // The cast: a function that is no value of the codec takes no argument.
  if (typeof value === "function") return wrap({ ...parts, ...functionDefault(parts.node, value as () => unknown) });
  return wrap({ ...parts, fallback: givenValue(parts.node, value, "withDefault: the default") });
}
