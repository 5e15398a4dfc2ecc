// Telling which combinator made an io-ts type. Its `_tag` is not enough: `withFallback`, `withMessage` and the like
// copy a type, tag and all, and replace its functions.
import * as t from "io-ts";
import { once } from "../../codec/support/memo.js";

export type Known =
  | t.InterfaceType<t.Props>
  | t.PartialType<t.Props>
  | t.ExactType<t.Any>
  | t.DictionaryType<t.Any, t.Any>
  | t.ArrayType<t.Any>
  | t.ReadonlyArrayType<t.Any>
  | t.TupleType<t.Any[]>
  | (t.UnionType<t.Any[]> & { readonly tag?: string })
  | t.IntersectionType<t.Any[]>
  | t.RefinementType<t.Any>
  | t.ReadonlyType<t.Any>
  | t.RecursiveType<t.Any>
  | t.LiteralType<string | number | boolean>
  | t.KeyofType<Record<string, unknown>>
  | t.StringType
  | t.NumberType
  | t.BooleanType
  | t.NullType
  | t.UndefinedType
  | t.VoidType
  | t.UnknownType
  | t.AnyType;

type Tagged = t.Any & { readonly _tag?: string; readonly type?: t.Any };

/** A type's own functions, as text. Those that it borrows from the type that it wraps are that type's concern. */
const fingerprint = (type: Tagged): string[] =>
  (["is", "validate", "encode"] as const).flatMap((name) =>
    (type._tag !== "RecursiveType" && type[name] === type.type?.[name]) ||
    (name === "encode" && type.encode === t.identity)
      ? []
      : `${type._tag} ${name} ${type[name].toString()}`,
  );

const genuine = /* @__PURE__ */ once(() => {
  // Combinators take a shortcut when their parts encode to themselves, so the samples have a part that does not.
  const part = t.strict({});
  const tagged = (tag: string): t.Mixed => t.strict({ tag: t.literal(tag) });
  const samples: t.Any[] = [
    t.string,
    t.number,
    t.boolean,
    t.null,
    t.undefined,
    t.void,
    t.unknown,
    t.any,
    t.literal(0),
    t.keyof({ key: 0 }),
    t.Int,
    part,
    t.type({ part }),
    t.partial({ part }),
    t.array(part),
    t.readonlyArray(part),
    t.tuple([part]),
    t.record(t.string, part),
    t.record(t.string, t.string),
    t.record(t.literal("key"), part),
    t.union([part, part]),
    t.union([tagged("a"), tagged("b")]),
    t.intersection([part, part]),
    t.recursion("", () => part),
  ];
  return new Set(samples.flatMap(fingerprint));
});

/** The type, if one of io-ts's combinators made it and it is unaltered. Anything doubtful is left to speak for itself. */
export function recognise(type: t.Any): Known | undefined {
  const tag = (type as Tagged)._tag;
  const unaltered = tag && type.decode.name.startsWith("bound") && fingerprint(type).every((one) => genuine().has(one));
  // The cast: these are the samples' tags, and `readonly`, which has no function of its own.
  return unaltered ? (type as Known) : undefined;
}
