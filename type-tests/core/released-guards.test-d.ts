// Programs whose rules are type guards, written for a `check` and a `refine` that kept the wide type.
import * as sw from "strongweak";
import { expectType } from "tsd";

type Cents = number & { readonly brand: "Cents" };
const isCents = (amount: number): amount is Cents => Number.isInteger(amount);
const isUserId = (id: string): id is `usr_${string}` => id.startsWith("usr_");
declare const text: string;

const Id = sw.check(sw.string, { test: isUserId, maxLength: 20 });
const Price = sw.check(sw.number, { test: (amount) => isCents(amount) });
const Rung = sw.refine("Id", sw.string, { test: isUserId });

export const annotated: [sw.Codec<string, string>, sw.Codec<number>, sw.Codec<sw.Refined<"Id", string>, string>] = [
  Id,
  Price,
  Rung,
];
export const inPlace: sw.Codec<string> = sw.check(sw.string, { test: isUserId });

Id.encode(text);
Id.stringify(text);
Id.weaken(text);
Id.strengthen(text);
Rung.strengthen(text);
sw.withDefault(sw.key("cents", Price), 0);
sw.describe(Id, { examples: [text] });
expectType<string>(sw.weakOf(Id).parseOrThrow(text));
expectType<string>(sw.weakOf(Rung).parseOrThrow(text));

interface Order {
  id: string;
  price: number;
  rung: sw.Refined<"Id", string>;
  parent?: string;
  others: string[];
  tip: number | null;
  buyer: { id: string };
}
sw.record<Order>("Order")
  .field("id", sw.key("order_id", Id))
  .field("price", Price)
  .field("rung", Rung)
  .field("parent", sw.optional(Id))
  .field("others", sw.array(Id))
  .field("tip", sw.nullable(Price))
  .field("buyer", sw.struct({ id: Id }))
  .build();

// A guard that only picks among values, as those that the compiler infers do, leaves the type alone.
const Text = sw.nullable(sw.string);
expectType<sw.Codec<string | null, string | null>>(sw.check(Text, { test: (given) => given !== null }));
expectType<sw.Codec<string, string>>(sw.check(sw.string, { test: (given) => given === "a" }));
expectType<sw.Codec<number, number>>(sw.check(sw.number, { test: (given) => given === 1 || given === 2 }));
expectType<sw.Codec<unknown>>(sw.check(sw.unknown, { test: (given) => typeof given === "string" }));
expectType<sw.Json>(sw.check(sw.json, { test: (given) => typeof given === "number" })._A);
expectType<sw.Json>(sw.check(sw.json, { test: Array.isArray })._A);
expectType<sw.Email | null>(sw.check(sw.nullable(sw.email), { test: (given) => given !== null })._A);
expectType<sw.Refined<"A", string>>(sw.refine("A", sw.string, { test: (given) => given === "a" })._A);

// Generic code, and type arguments that are written out.
export const always = <T extends string>(codec: sw.Codec<T>, rule: sw.Rule<T>): sw.Codec<T> => sw.check(codec, rule);
export const rungOf = <T extends string>(codec: sw.Codec<T>, rule: sw.Rule<T>) => sw.refine("Any", codec, rule).parse;
expectType<sw.Codec<string, string>>(sw.check<typeof sw.string>(sw.string, { test: isUserId }));
const through = <T>(codec: sw.Codec<T>): sw.Codec<T> => codec;
through(Id).encode(text);
