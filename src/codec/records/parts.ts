// Reading back what a record or a literal was made of.
import type { IsLiteral } from "../../types/opaque.js";
import type { Problem } from "../../types/fields.js";
import { codecOf, nodeOf, type AnyCodec, type Codec } from "../codec.js";
import { innerOperation } from "../engine/operation.js";
import { mistake } from "../model/mistake.js";
import { IS } from "../model/mode.js";
import { nameOf } from "../model/name.js";
import type { FieldNode, Node } from "../model/node.js";
import { beneath, roleOf } from "../model/walk.js";
import { WrappedField } from "../model/wrapped-field.js";
import type { Literal } from "../support/types.js";
import type { Field } from "./field.js";
import type { AnyRecord, AnyRuledRecord, WireKeysOf } from "../record-codec.js";

type MayLack<T, Key> = {} extends Pick<T, Key & keyof T> ? true : false;

// prettier-ignore
type FieldOf<T, Wire, Name extends keyof T, Own extends string | undefined, Key = Own extends string ? Own : Name> =
  MayLack<T, Name> extends true ? Field<Required<T>[Name], Required<Wire>[Key & keyof Wire], Own, "optional">
  : MayLack<Wire, Key> extends true ? Field<T[Name], Required<Wire>[Key & keyof Wire], Own, "default">
  : [Own] extends [undefined] ? Codec<T[Name], Wire[Key & keyof Wire]>
  : Field<T[Name], Wire[Key & keyof Wire], Own, "required">;

type FieldsOf<T, Wire, Keys> = {
  readonly [Name in keyof T]-?: FieldOf<T, Wire, Name, Name extends keyof Keys ? Keys[Name] & string : undefined>;
} & {};

function fieldFor({ name, key, ...parts }: FieldNode): unknown {
  if (key !== name) return new WrappedField({ ...parts, key });
  if (parts.optional || parts.fallback || parts.wireFallback) return new WrappedField(parts);
  // Its type says that it is a codec, so the codec carries what else the field has, such as a label.
  return Object.assign(codecOf(parts.node), { fieldParts: parts });
}

/**
 * The fields of a record, each fit for another record. One that is required and has no wire key of its own is a codec.
 * Rules across fields stay behind.
 * @throws TypeError if the codec is not a record.
 * @example
 * const User = sw.struct({ age: sw.uint8, nick: sw.optional(sw.string) });
 * sw.fieldsOf(User).age.is(300); //=> false
 */
export function fieldsOf<C extends AnyRecord | AnyRuledRecord>(codec: C): FieldsOf<C["_A"], C["_O"], WireKeysOf<C>> {
  const given = nodeOf(codec, "fieldsOf's argument");
  const node = beneath(given, ["notes", "rules"]);
  if (node.kind !== "record") return mistake(`fieldsOf: ${nameOf(given)} is not a record`);
  // The cast: the record's type has these fields.
  return Object.fromEntries(node.fields.map((field) => [field.name, fieldFor(field)])) as never;
}

function literalsIn(given: Node): readonly Literal[] {
  const node = beneath(given, ["notes", "rules", "wireForm", "laziness"]);
  if (node.kind === "literal") return node.values;
  if (node.kind === "scalar" && node.scalar === "boolean") return [true, false];
  const role = roleOf(node);
  if (role.role !== "choice") return mistake(`valuesOf: ${nameOf(given)} is not a literal`);
  return [...role.members.flatMap(literalsIn), ...(node.kind === "nullable" ? [null] : [])];
}

/** The members of `T` that do not list their values. */
// prettier-ignore
type Unlisted<T> =
  T extends boolean | null ? never
  : T extends string | number ? (IsLiteral<`${T}`> extends true ? never : T)
  : T;

/**
 * The values of a `literal`, or of a union of literals, in the order written.
 * @throws TypeError for any other codec.
 * @example
 * sw.valuesOf(sw.literal("on", "off")); //=> ["on", "off"]
 */
export function valuesOf<C extends AnyCodec>(
  codec: C & ([Unlisted<C["_A"]>] extends [never] ? unknown : Problem<"Only a literal lists its values.">),
): readonly C["_A"][] {
  const node = nodeOf(codec, "valuesOf's argument");
  const is = innerOperation(node, IS);
  return [...new Set(literalsIn(node))].filter((value) => is(value)._tag === "Right");
}
