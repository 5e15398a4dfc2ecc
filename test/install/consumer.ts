// A user's module. It is compiled with `declaration: true`, so every type inferred here must have a public name.
import fc from "fast-check";
import * as sw from "strongweak";
import * as api from "strongweak/api";
import * as cbor from "strongweak/cbor";
import * as openapi from "strongweak/openapi";
import * as testing from "strongweak/testing";

export const Name = sw.refine("Name", sw.string, { minLength: 1 });
export const nick = sw.optional(sw.key("nick_name", Name));
export const Link = sw.convert("Link", sw.string, {
  strengthen: (text) => ({ text }),
  weaken: ({ text }) => text,
  is: () => true,
});

export const Everything = sw.struct({
  nick,
  link: sw.nullable(Link),
  size: sw.withDefault(sw.uint8, 1),
  lists: sw.tuple([sw.nonEmpty(sw.int64), sw.sized(2, sw.date), sw.chain(0, sw.uuid), sw.set(sw.bytes)]),
  tables: sw.map(sw.email, sw.dictionary(Name, sw.json)),
  sums: sw.union([sw.oneKey({ a: sw.option(sw.url) }), sw.either(sw.boolean, sw.literal(1, "a"))]),
  tagged: sw.variant("kind", [sw.struct({ kind: sw.literal("only") })]),
});
export const Draft = sw.weakOf(Everything);
export const Patch = sw.partial(sw.extend(sw.omit(Everything, "sums"), { id: sw.key("ID", sw.int) }));
export const { parse, weaken, strengthen, "~standard": standard } = Everything;
export const parsed = Everything.parse({});

export interface User {
  name: sw.Infer<typeof Name>;
  age?: sw.Uint8;
}
export const unfinished = sw.record<User>("User").field("name", sw.key("user", Name));
export const User = unfinished.field("age", sw.optional(sw.uint8)).build();

export const user = testing.example(User);
export const bytes = cbor.encodeCbor(User, user);
export const schema = openapi.toSchema(User);
export const model = api.parseApi("n :: N = basic integer");
export const users: fc.Arbitrary<User> = testing.arbitrary(User, { generators: { Name: fc.constant("Ann") } });
fc.assert(fc.property(users, ({ name }) => name === "Ann"));

// @ts-expect-error The types have not collapsed to `any`.
export const wrong: string = User.weaken(user).age;
