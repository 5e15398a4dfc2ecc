// The one model. Both form libraries, the form without scripts and the JSON endpoint use it as it is.
import * as sw from "strongweak";

const Username = sw.refine("Username", sw.string, {
  pattern: /^[a-z]{3,20}$/,
  message: "must be 3 to 20 small letters",
});

// `sw.string` accepts "", which would then be a value. With this rule an empty field is a blank.
const Text = sw.check(sw.string, { minLength: 1 });

export const PLANS = ["monthly", "yearly"] as const;

const Address = sw.struct({ street: Text, city: Text });
export const Pet = sw.struct({ name: Text, legs: sw.uint8 });

export const Member = sw.check(
  sw.struct({
    username: sw.key("user", Username),
    password: sw.check(sw.string, { minLength: 8 }),
    confirm: Text,
    age: sw.check(sw.uint8, { minimum: 13 }),
    starts: sw.day,
    plan: sw.literal(...PLANS),
    address: sw.optional(Address),
    pets: sw.array(Pet),
    newsletter: sw.boolean,
  }),
  {
    needs: ["password", "confirm"],
    path: ["confirm"],
    test: ({ password, confirm }) => password === confirm,
    message: "must match the password",
  },
);
export type Member = sw.Infer<typeof Member>;

export const TAKEN = "is taken";

/** The query of `GET /api/taken`. */
export const NameQuery = sw.fromText(sw.struct({ name: Username }));
