import * as sw from "strongweak";
import { expectAssignable, expectError, expectType } from "tsd";

type UserId = `usr_${string}`;
type Cents = number & { readonly brand: "Cents" };
const isUserId = (id: string): id is UserId => id.startsWith("usr_");
const isCents = (amount: number): amount is Cents => Number.isInteger(amount);

const Id = sw.check(sw.string, { test: (id): id is UserId => id.startsWith("usr_"), maxLength: 20 });
const Price = sw.check(sw.number, { test: isCents });
expectType<UserId>(Id._A);
expectType<UserId>(Id.parseOrThrow(""));
expectType<string>(Id._O);
expectType<Cents>(Price._A);
expectAssignable<sw.Codec<UserId, string>>(Id);
expectType<{ readonly id: UserId }>(sw.struct({ id: Id })._A);
expectType<UserId>(sw.check(Id, { minLength: 5 })._A);
expectType<UserId>(sw.describe(Id, { description: "Whose" })._A);
expectType<sw.Uint8 & Cents>(sw.check(sw.uint8, { test: isCents })._A);
expectType<UserId | null>(
  sw.check(sw.nullable(sw.string), { test: (id): id is UserId | null => id === null || isUserId(id) })._A,
);

interface Account {
  id: UserId;
  prices?: Cents[];
}
const Account = sw.record<Account>("Account");
Account.field("id", Id)
  .field("prices", sw.optional(sw.array(Price)))
  .build();
expectError(Account.field("id", sw.string));
expectError(Account.field("id", sw.check(sw.string, { test: (id) => id.startsWith("usr_") })));
expectError(Account.field("id", sw.check(sw.string, { test: (id): id is `org_${string}` => id.startsWith("org_") })));
expectError(sw.record<{ id: string }>("Wide").field("id", sw.literal("a")));
expectError(sw.record<{ id: string }>("Wide").field("id", sw.email));
expectError(sw.withDefault(sw.literal("a"), "b"));
// Wanting the narrow type does not make a guard of a plain rule.
expectError<sw.Codec<UserId>>(sw.check(sw.string, { maxLength: 20 }));

// Under `refine` the guard's type comes off with the rung.
const Rung = sw.refine("Id", sw.string, { test: isUserId });
expectAssignable<UserId>(Rung._A);
expectAssignable<sw.Refined<"Id", string>>(Rung._A);
expectType<string>(Rung.weaken(Rung._A));
expectType<{ readonly id: string }>(sw.weakOf(sw.struct({ id: Rung }))._A);

expectType<{ id: string; price: number | null }>(sw.blankDraft(sw.struct({ id: Id, price: Price })));
sw.edit(sw.struct({ id: Id }), { id: "usr_1" }, (copy) => void (copy.id = "usr_2"));

// A guard's type may be generic, and so may a struct's fields.
export const lengthOf = <T extends string>(codec: sw.Codec<T>): number =>
  sw.check(codec, { test: (id): id is T & UserId => isUserId(id) }).parseOrThrow("").length;
const structOf = <F extends Record<string, sw.AnyCodec>>(fields: F) => sw.struct(fields);
expectType<{ readonly id: UserId }>(structOf({ id: Id })._A);
