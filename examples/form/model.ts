// The one model. Both form libraries, the server action and the form without scripts use it as it is.
import * as sw from "strongweak";

const Username = sw.refine("Username", sw.string, {
  pattern: /^[a-z]{3,20}$/,
  message: "Use 3 to 20 small letters.",
});

// `sw.string` accepts "", which would then be a value. With this rule an empty field is a blank.
const Text = sw.check(sw.string, { minLength: 1 });

export const PLANS = ["monthly", "yearly"] as const;
export const SPORTS = ["chess", "rowing", "tennis"] as const;
export const FLOORS = [1, 2, 3] as const;
export const METHODS = ["card", "invoice"] as const;

export const Pet = sw.struct({ name: Text, legs: sw.uint8 });

const Payment = sw.variant("method", [
  sw.struct({ method: sw.literal("card"), number: sw.check(sw.string, { pattern: /^\d{16}$/ }) }),
  sw.struct({ method: sw.literal("invoice"), byPost: sw.boolean }),
]);

export const Member = sw.check(
  sw.struct({
    username: sw.key("user", Username),
    password: sw.check(sw.string, { minLength: 8 }),
    confirm: Text,
    age: sw.check(sw.uint8, { minimum: 13 }),
    height: sw.optional(sw.number),
    badge: sw.optional(sw.nullable(sw.uint64)),
    starts: sw.day,
    arrives: sw.optional(sw.localTime),
    tour: sw.optional(sw.localDateTime),
    renews: sw.optional(sw.month),
    holiday: sw.optional(sw.week),
    shirt: sw.withDefault(sw.color, "#336699"),
    plan: sw.literal(...PLANS),
    swims: sw.literal(true, false),
    sports: sw.withDefault(sw.array(sw.literal(...SPORTS)), ["chess"]),
    floors: sw.set(sw.literal(...FLOORS)),
    about: sw.nullable(sw.check(sw.string, { maxLength: 7 })),
    photo: sw.optional(sw.instanceOf(File)),
    papers: sw.array(sw.instanceOf(File)),
    address: sw.optional(sw.struct({ street: Text, city: Text })),
    pets: sw.array(Pet),
    payment: Payment,
    newsletter: sw.withDefault(sw.boolean, true),
  }),
  {
    needs: ["password", "confirm"],
    path: ["confirm"],
    test: ({ password, confirm }) => password === confirm,
    message: "Enter the same password again.",
  },
);
export type Member = sw.Infer<typeof Member>;

/** The page asks the server whether a name is taken, and the server looks it up. */
export function signupForm(isTaken: (name: string) => boolean | Promise<boolean>): sw.Form<Member, true> {
  const isFree = async (name: string) => ((await isTaken(name)) ? "That name is taken." : undefined);
  return sw.form(Member, { checks: { username: isFree, "pets.*.name": isFree } });
}

export const newPet = sw.form(Pet).blank;

/** The query of `GET /api/taken`. */
export const NameQuery = sw.fromText(sw.struct({ name: Text }));

/** A member as text, to show what each form has made of the same actions. */
export const summary = (member: Member): string =>
  JSON.stringify({ ...member, password: undefined, confirm: undefined }, (_, part: unknown) => {
    if (part instanceof File) return `${part.name}, ${part.size} bytes`;
    return part instanceof Set ? [...part] : typeof part === "bigint" ? `${part}n` : part;
  });
