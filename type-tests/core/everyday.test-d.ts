import * as sw from "strongweak";
import { expectAssignable, expectError, expectType } from "tsd";

declare function value<C extends sw.AnyCodec>(codec: C): sw.Infer<C>;
declare function wire<C extends sw.AnyCodec>(codec: C): sw.Wire<C>;
declare function weak<C extends sw.AnyCodec>(codec: C): sw.Weakened<sw.Infer<C>>;

// Further items and keys.
const Row = sw.tuple([sw.date], sw.uint8);
expectType<readonly [Date, ...sw.Uint8[]]>(value(Row));
expectType<readonly [string, ...number[]]>(wire(Row));
expectType<readonly [Date, ...number[]]>(weak(Row));

const Scores = sw.withRest(sw.struct({ fullName: sw.key("full_name", sw.string), at: sw.optional(sw.date) }), sw.uint8);
expectType<string>(value(Scores).fullName);
expectType<string>(wire(Scores).full_name);
expectType<Date | undefined>(weak(Scores).at);
expectType<string | Date | sw.Uint8>(value(Scores)["other"]!);
Scores.strengthen({ fullName: "Ada", maths: 300 });
expectError(Scores.strengthen({ fullName: "Ada", maths: true }));
expectError(Scores.strengthen({ maths: 1 }));
expectError(sw.pick(Scores, "fullName"));
expectError(sw.withRest(sw.string, sw.string));

// Numeric keys, and the number of keys.
const ById = sw.dictionary(sw.natural, sw.uint8);
expectType<sw.Uint8>(value(ById)[value(sw.natural)]!);
expectType<number>(weak(ById)[7]!);
expectType<{ readonly [key: string]: number }>(wire(ById));
expectError(sw.dictionary(sw.boolean, sw.string));
sw.check(ById, { minProperties: 1 });
sw.check(sw.refine("Some", Scores, { minProperties: 1 }), { maxProperties: 9 });
expectError(sw.check(sw.date, { minProperties: 1 }));
expectError(sw.check(sw.array(sw.string), { minProperties: 1 }));
expectError(sw.check(sw.set(sw.string), { minProperties: 1 }));

// extend, with a record.
const Id = sw.struct({ id: sw.key("ID", sw.uuid) });
const Both = sw.extend(Id, sw.struct({ size: sw.withDefault(sw.key("n", sw.uint8), () => 3) }));
expectType<{ readonly id: sw.Uuid; readonly size: sw.Uint8 }>(value(Both));
expectType<{ readonly n?: number }>(wire(sw.pick(Both, "size")));
expectError(sw.extend(Id, Id));
expectError(sw.extend(Id, sw.check(sw.struct({ a: sw.string }), { minProperties: 1 })));
expectError(sw.withDefault(sw.uint8, () => "3"));

// Variants.
const A = sw.struct({ type: sw.withDefault(sw.literal("a"), "a") });
const B = sw.struct({ type: sw.literal("b") });
const Other = sw.struct({ type: sw.string, raw: sw.json });
expectType<"a" | "b">(value(sw.variant("type", [sw.variant("type", [A]), sw.union([B])])).type);
expectType<sw.Infer<typeof B> | sw.Infer<typeof Other>>(value(sw.variant("type", [B], { otherwise: Other })));
expectError(sw.variant("type", [B], { otherwise: Id }));
expectAssignable<sw.Codec<{ readonly type: "b" }>>(sw.variant("type", [B]));

// Someone else's types.
type Cents = number & { readonly brand: "Cents" };
interface Theirs {
  id: `usr_${string}`;
  price: Cents;
  count: number;
  site: string | null;
  tags: sw.Email[];
}
const isCents = (amount: number): amount is Cents => Number.isInteger(amount);
sw.record<Theirs>("Theirs")
  .field("id", sw.narrow(sw.string, { test: (id): id is `usr_${string}` => id.startsWith("usr_"), maxLength: 20 }))
  .field("price", sw.narrow(sw.number, { test: isCents }))
  .field("count", sw.unbranded(sw.natural))
  .field("site", sw.unbranded(sw.nullable(sw.webUrl)))
  .field("tags", sw.unbranded(sw.nonEmpty(sw.email)))
  .build();
expectType<string>(value(sw.narrow(sw.unknown, { test: (given) => typeof given === "string" })));
expectError(sw.narrow(sw.string, { test: (id: string) => id.length > 1 }));
expectType<number>(value(sw.unbranded(sw.refine("Even", sw.uint8, { multipleOf: 2 }))));

// The rest keep the type of their argument.
expectType<sw.Codec<sw.Int64, number | bigint>>(sw.asJsonNumber(sw.int64));
expectError(sw.asJsonNumber(sw.int32));
expectType<typeof Id>(sw.withMessage(Id, "must be an id"));
expectType<typeof Id>(sw.withUnknownKeys(Id, "reject", { deep: false }));
expectType<typeof Id>(sw.describe(Id, { schema: { title: "Id", "x-order": 1 } }));
expectError(sw.describe(Id, { schema: { at: new Date() } }));
expectType<sw.Day>(value(sw.day));
expectType<string>(weak(sw.localDateTime));

// Generic helpers and callbacks compile as they did before these overloads and keywords.
export const checked = <T extends object>(codec: sw.Codec<T>, rule: sw.Rule<T>) => sw.check(codec, rule);
export const defaulted = <T>(codec: sw.Codec<T>, given: T) => sw.withDefault(codec, given);
[[sw.string] as const].map(sw.tuple);
