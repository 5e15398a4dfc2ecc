import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { expectAssignable, expectError, expectType } from "tsd";

const User = sw.struct({
  email: sw.key("e", sw.email),
  site: sw.optional(sw.url),
  pets: sw.nonEmpty(sw.struct({ legs: sw.uint8 })),
});
type User = sw.Infer<typeof User>;
type UserDraft = { email: string; site?: string; pets: { legs: number | null }[] };
declare const user: User;

expectType<UserDraft>(sw.blankDraft(User));
expectType<UserDraft>(sw.toDraft(User, user));
expectType<UserDraft>(sw.draftOf(User)._A);
expectType<User>(sw.orThrow(sw.fromDraft(User, { email: "", pets: [{ legs: 300 }, { legs: null }] })));
expectError(sw.fromDraft(User, { email: "" }));
expectError(sw.toDraft(User, sw.blankDraft(User)));

// An edit writes anywhere, but leaves no blank.
expectType<Either<sw.Failure, User>>(sw.edit(User, user, (copy) => copy.pets[0]!.legs++));
expectError(sw.edit(User, user, (copy) => (copy.pets[0]!.legs = null)));

// A schema is asynchronous only if it has checks, and each check gets its field's strong value.
const plain = sw.draftSchema(User);
expectType<sw.DraftSchema<User>>(plain);
expectAssignable<StandardSchemaV1<UserDraft, User>>(plain);
expectType<readonly sw.Issue[] | undefined>(plain["~standard"].validate({}).issues);
const checked = sw.draftSchema(User, {
  checks: {
    email: async (email) => (expectType<sw.Email>(email), "is taken"),
    site: (site) => (expectType<sw.Url>(site), undefined),
  },
});
expectAssignable<StandardSchemaV1<UserDraft, User>>(checked);
expectAssignable<Promise<unknown>>(checked["~standard"].validate({}));
expectError(sw.draftSchema(User, { checks: { e: async () => undefined } }));
expectError(sw.draftSchema(User, { checks: { email: async () => false } }));

// A check that returns nothing on some paths, or on all of them.
sw.draftSchema(User, {
  checks: {
    async email(email) {
      if (email.startsWith("admin")) return "is taken";
    },
    async site() {},
  },
});

// Text fields hold files only if the model does.
expectType<User>(sw.fromText(User)._A);
expectType<{ [name: string]: string }>(sw.fromText(User).encode(user));
const Upload = sw.fromText(sw.struct({ files: sw.array(sw.instanceOf(File)) }));
expectType<{ [name: string]: string | File }>(Upload._O);

// Generic code can pass a draft along.
export const copyOf = <T>(codec: sw.Codec<T>, value: T): T => sw.orThrow(sw.fromDraft(codec, sw.toDraft(codec, value)));
export const textOf = <T>(item: sw.Codec<T>) => sw.fromText(sw.struct({ item }));
export const anyText = <T, Wire>(codec: sw.Codec<T, Wire>) => sw.fromText(codec);

// A check may be for a field of any member of a variant. A model without declared fields has nothing to check.
const Pet = sw.variant("kind", [
  sw.struct({ kind: sw.literal("dog"), legs: sw.uint8 }),
  sw.struct({ kind: sw.literal("fish") }),
]);
sw.draftSchema(Pet, { checks: { legs: (legs) => (expectType<sw.Uint8>(legs), undefined) } });
sw.draftSchema(sw.nullable(sw.refine("Known", User, { test: () => true })), {
  checks: { email: (email) => (expectType<sw.Email>(email), undefined) },
});
expectError(sw.draftSchema(sw.dictionary(sw.string, sw.string), { checks: { any: () => undefined } }));
expectError(sw.draftSchema(sw.array(sw.string), { checks: { length: () => undefined } }));
