// The wording of each error, and completion, are tested in test/core/compiler.test.ts.
import * as sw from "strongweak";
import { expectError, expectType } from "tsd";

interface User {
  name: string;
  age: sw.Uint8;
  tags: string[];
  note?: string;
}

const named = sw.record<User>("User").field("name", sw.key("user", sw.string));
const required = named.field("age", sw.withDefault(sw.uint8, 0)).field("tags", sw.array(sw.string));
const User = required.field("note", sw.optional(sw.string)).build();
expectType<User>(User.parseOrThrow({}));
expectType<{ readonly user: string; readonly age?: number; readonly tags: readonly string[]; readonly note?: string }>(
  User._O,
);
expectType<{ name: string }>(sw.pick(User, "name")._A);
expectType<{ readonly user: string }>(sw.pick(User, "name")._O);

expectError(required.build());
expectError(named.field("name", sw.string));
expectError(named.field("nam", sw.string));
expectError(named.field("age", sw.number));
expectError(named.field("age", sw.optional(sw.uint8)));
expectError(named.field("note", sw.string));
expectError(named.field("note", sw.withDefault(sw.string, "")));
expectError(named.field("note", sw.optional(sw.email)));
expectError(named.field("note", sw.optional(sw.nullable(sw.string))));
expectError(named.field("note", sw.optional(sw.key("user", sw.string))));
expectError(named.field("tags", sw.nonEmpty(sw.string)));

// Exactly the type, at any depth, apart from readonly.
const one = <T>() => sw.record<{ field: T }>("One");
one<{ a: number[]; b?: [string, Date] }>().field(
  "field",
  sw.struct({ a: sw.array(sw.number), b: sw.optional(sw.tuple([sw.string, sw.date])) }),
);
one<sw.NonEmpty<{ a: number }>>().field("field", sw.nonEmpty(sw.struct({ a: sw.number })));
one<Map<string, Set<number>>>().field("field", sw.map(sw.string, sw.set(sw.number)));
one<Record<string, number>>().field("field", sw.dictionary(sw.string, sw.number));
one<{ a: 1 } & { b: boolean }>().field("field", sw.struct({ a: sw.literal(1), b: sw.boolean }));
one<{ k: "a" } | { k: "b"; n: number }>().field(
  "field",
  sw.variant("k", [sw.struct({ k: sw.literal("b"), n: sw.number }), sw.struct({ k: sw.literal("a") })]),
);
one<{ a?: string | undefined }>().field("field", sw.struct({ a: sw.optional(sw.string) }));
one<unknown>().field("field", sw.unknown);
one<sw.Json>().field("field", sw.json);
expectError(one<{ a: number; b?: string }>().field("field", sw.struct({ a: sw.number })));
expectError(one<{ a: number }>().field("field", sw.struct({ a: sw.number, b: sw.optional(sw.string) })));
expectError(one<"a" | "b">().field("field", sw.literal("a")));
expectError(one<unknown>().field("field", sw.string));
expectError(one<string | undefined>().field("field", sw.string));

sw.record<{ 404: string; note?: string | undefined; any?: unknown; toString?: string }>("Odd")
  .field(404, sw.string)
  .field("note", sw.optional(sw.string))
  .field("any", sw.optional(sw.unknown))
  .field("toString", sw.optional(sw.string))
  .build();

enum Colour {
  Red = "red",
  Blue = "blue",
}
one<Colour>().field("field", sw.literal(Colour.Red, Colour.Blue));

interface Tree {
  children: Tree[];
}
const Tree: sw.Codec<Tree> = sw.lazy("Tree", () => sw.record<Tree>("Tree").field("children", sw.array(Tree)).build());

// A generic record needs only a codec for its parameter.
interface Page<Item> {
  items: Item[];
  first: Item;
  next?: Item;
}
const pageOf = <Item>(item: sw.Codec<Item>) =>
  sw
    .record<Page<Item>>("Page")
    .field("items", sw.array(item))
    .field("first", item)
    .field("next", sw.optional(item))
    .build();
expectType<Page<Date>>(pageOf(sw.date)._A);

// Without a type there are no names to offer, so the error says what is lacking.
declare const untypedName: Parameters<ReturnType<typeof sw.record<object>>["field"]>[0];
expectType<sw.Problem<"Give record a type that has fields, as in record<User>.">>(untypedName);

// A builder makes only what is no more than its fields.
expectError(sw.record<sw.Refined<"Range", { low: number }>>("Range").field("low", sw.number).build());
expectError(sw.record<{ k: "a"; x: number } | { k: "b" }>("Sum").field("k", sw.literal("a", "b")).build());
declare const Link: sw.Codec<sw.Strong<"Link", URL, string>, string>;
expectError(one<sw.Strong<"Link", Date, string>>().field("field", Link));
