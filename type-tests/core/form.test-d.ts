import * as sw from "strongweak";
import { de, type Messages } from "strongweak/messages";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

const Club = sw.struct({
  home: sw.optional(sw.struct({ zip: sw.uint16 })),
  pets: sw.nonEmpty(sw.struct({ mail: sw.email })),
  scores: sw.dictionary(sw.string, sw.uint8),
  pay: sw.variant("by", [sw.struct({ by: sw.literal("card"), on: sw.day }), sw.struct({ by: sw.literal("cash") })]),
});
type Club = sw.Infer<typeof Club>;

expectType<sw.Either<sw.Failure, Club>>(sw.form(Club, { messages: de }).read({}));
expectType<sw.FormDraft<Club>>(sw.form(Club).blank());
expectAssignable<sw.FormDraft<Club>>(sw.blankDraft(Club));

const checked = sw.form(Club, {
  checks: {
    "home.zip": (zip) => expectType<sw.Uint16>(zip),
    "pets.*.mail": async (mail) => expectType<sw.Email>(mail),
    "scores.*": (score) => expectType<sw.Uint8>(score),
    "pay.on": (day) => expectType<sw.Day>(day),
    pets: () => ({ code: "crowded" }),
  },
});
expectType<Promise<sw.Either<sw.Failure, Club>>>(checked.read({}));
expectError(sw.form(Club, { checks: { "pets.mail": () => undefined } }));
expectError(sw.form(Club, { checks: { pets: () => true } }));

interface Tree {
  readonly name: string;
  readonly kids: readonly Tree[];
}
declare const Tree: sw.Codec<Tree>;
sw.form(Tree, { checks: { "kids.*.kids.*.name": (name) => expectType<string>(name) } });

// A catalogue has every built-in code, each with its own params, and may have more.
const { minLength: _, ...incomplete } = de;
expectNotAssignable<Messages>(incomplete);
export const mine: Messages = { ...de, taken: "Vergeben.", minLength: ({ minLength }) => minLength.toFixed() };
expectNotAssignable<Messages>({ ...de, minLength: (params: { maximum: number }) => `${params.maximum}` });
