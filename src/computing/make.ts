import type { Either } from "fp-ts/lib/Either.js";
import {
  casesOf,
  keptOperation,
  mapChildren,
  nodeOf,
  PARSE,
  RECHECK,
  rewriter,
  underPolicy,
  type AnyCodec,
  type Failure,
  type FieldNode,
  type Node,
  type Operation,
  type VariantNode,
  type WireKeysOf,
} from "../codec/internal.js";
import { conceding, defaulting, extensionNode, lower, pipe, transforming, when, type Plan } from "../codec/lowering.js";
import { cached } from "../codec/support/memo.js";
import { isObject } from "../codec/support/values.js";
import { formOf } from "../interop/io-ts/form.js";
import type { Unchecked } from "../types/unchecked.js";
import type { Defaulted } from "../types/wire-forms.js";

/** A field that gets its default when it is absent, as in `parse`. `given` is the field before its rewriting. */
function defaulted(given: FieldNode, node: Node): Node {
  const { fallback, wireFallback } = given;
  if (!fallback && !wireFallback) return node;
  const filling = (type: string): Plan =>
    fallback ? defaulting(type, fallback) : pipe(transforming(type, wireFallback!), lower(given.node, PARSE));
  return {
    ...extensionNode(node, ({ inner }, mode, name) => lower(inner, mode, name)),
    // A member that needs a default must lose to one that takes the value as it is.
    asField: ({ type }, _, mode) => ({ absent: mode.competing ? conceding(filling(type), "kept") : filling(type) }),
  };
}

/** A variant in which a value with no tag belongs to the member whose tag has a default. */
const withDefaultTag = (variant: VariantNode): Node =>
  extensionNode(variant, ({ inner }, mode, name) => {
    const plan = lower(inner, mode, name);
    const absent = inner.kind === "variant" && casesOf(inner).absent;
    const lacksTag = (value: unknown): boolean => isObject(value) && value[variant.tag] === undefined;
    return absent ? when(lacksTag, lower(absent, mode), plan) : plan;
  });

/** The model that fills in defaults, and refuses the keys that it would have dropped. */
const making = /* @__PURE__ */ rewriter((node, rewrite): Node => {
  if (node.kind === "record") {
    const { fields, rest, unknownKeys } = node;
    return {
      ...node,
      fields: fields.map((field) => ({ ...field, node: defaulted(field, rewrite(field.node)) })),
      rest: rest && { ...rest, node: rewrite(rest.node) },
      unknownKeys: unknownKeys === "keep" ? "keep" : "reject",
    };
  }
  if (node.kind === "variant") return withDefaultTag({ ...node, members: node.members.map(rewrite) });
  // The members of an intersection have no policies of their own, as each must let the others' keys pass.
  if (node.kind === "foreign" && node.others) return node;
  const isExact = node.kind === "foreign" && formOf(node)?.is === "exact" && node.unknownKeys !== "keep";
  return mapChildren(isExact ? underPolicy(node, "reject", false) : node, rewrite);
});

const makers = /* @__PURE__ */ new WeakMap<Node, Operation>();

const newMaker = (node: Node): Operation => keptOperation(making(node), RECHECK);

export const makerOf = (node: Node): Operation => cached(makers, node, newMaker);

// prettier-ignore
type Omissible<Value, Names> =
  [Names] extends [never] ? Value
  : Value extends readonly unknown[] | null ? Value
  : { readonly [Name in keyof (Omit<Value, Names & PropertyKey> & Partial<Value>)]: Value[Name & keyof Value] | (Name extends Names ? undefined : never) };

type Plain<C extends AnyCodec> = Omissible<Unchecked<C["_A"]>, Defaulted<Unchecked<C["_A"]>, C["_O"], WireKeysOf<C>>>;

/** What `make` takes for a codec: an `Unchecked` value, which may lack the fields that have a default. */
// For a known codec this is `Plain`. The other branch lets generic code pass a strong value, as at `Unchecked`.
export type Makeable<C extends AnyCodec> = ([C["_A"]] extends [unknown]
  ? { value: Plain<C> }
  : { value: C["_A"] })["value"];

/**
 * The typed constructor. It goes by field names, takes plain and strong parts alike, and runs every rule. Under a
 * `convert` it takes only the carrier. An absent field gets its default, an undeclared key fails, and so does `NaN`.
 * The result is a copy. Failures have field names in their paths: see `toWirePaths`.
 * @example
 * const Line = sw.struct({ sku: sw.string, quantity: sw.withDefault(sw.uint8, 1) });
 * const line = sw.orThrow(sw.make(Line, { sku: "A" }));
 * sw.make(Line, { ...line, quantity: line.quantity + 255 })._tag; //=> "Left"
 */
export const make = <C extends AnyCodec>(codec: C, value: Makeable<C>): Either<Failure, C["_A"]> =>
  makerOf(nodeOf(codec, "make's codec"))(value);
