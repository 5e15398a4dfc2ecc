import { left, right, type Either } from "fp-ts/lib/Either.js";
import type { Option } from "fp-ts/lib/Option.js";
import * as t from "io-ts";
import * as sw from "strongweak";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

declare function value<C extends sw.AnyCodec>(codec: C): sw.Infer<C>;
declare function wire<C extends sw.AnyCodec>(codec: C): sw.Wire<C>;

const User = sw.struct({
  name: sw.key("user", sw.string),
  born: sw.date,
  nick: sw.optional(sw.key("nick_name", sw.string)),
  size: sw.withDefault(sw.uint8, 3),
});
expectType<{ readonly name: string; readonly born: Date; readonly nick?: string; readonly size: sw.Uint8 }>(
  value(User),
);
expectType<{ readonly user: string; readonly born: string; readonly nick_name?: string; readonly size?: number }>(
  wire(User),
);
expectType<Either<sw.Failure, sw.Infer<typeof User>>>(User.strengthen({ name: "", born: new Date(), size: 300 }));
expectType<number>(User.weaken(value(User)).size);
expectError(User.encode({ name: "", born: new Date(), size: 3 }));

// Derived records follow the wire keys.
expectType<{ readonly name: string; readonly nick?: string }>(value(sw.pick(User, ["name", "nick"])));
expectType<{ readonly user: string }>(wire(sw.pick(User, "name")));
expectType<{ readonly born: string; readonly size?: number }>(wire(sw.omit(User, "name", "nick")));
expectType<{ readonly name?: string }>(value(sw.partial(sw.pick(User, "name"))));
expectType<{ readonly user: string; readonly n: string }>(
  wire(sw.extend(sw.pick(User, "name"), { id: sw.key("n", sw.int64) })),
);
expectType<{ readonly user: string }>(
  wire(sw.pick(sw.describe(sw.withUnknownKeys(User, "reject"), { name: "U" }), "name")),
);
expectError(sw.pick(User, "user"));
expectError(sw.extend(User, { name: sw.number }));
expectError(sw.partial(sw.check(User, { test: () => true })));
expectError(sw.optional(sw.withDefault(sw.string, "")));
expectError(sw.withDefault(sw.uint8, "3"));
expectError(sw.array(sw.optional(sw.string)));
expectError(sw.array(t.string));

// Containers and sums.
expectType<readonly [string, Date]>(value(sw.tuple([sw.string, sw.date])));
expectType<readonly [string, string]>(wire(sw.tuple([sw.string, sw.date])));
expectType<{ readonly [key: string]: Date }>(value(sw.dictionary(sw.string, sw.date)));
expectType<{ readonly a?: number; readonly b?: number }>(value(sw.dictionary(sw.literal("a", "b"), sw.number)));
expectType<{ readonly [key: string]: number }>(value(sw.weakOf(sw.dictionary(sw.uuid, sw.uint8))));
expectError(sw.dictionary(sw.date, sw.string));
expectType<ReadonlyMap<sw.Uint8, Date>>(value(sw.map(sw.uint8, sw.date)));
expectType<Option<Date>>(value(sw.option(sw.date)));
expectType<Either<string, Date>>(value(sw.either(sw.string, sw.date)));
expectType<{ readonly card: string } | { readonly cash: number }>(
  value(sw.oneKey({ card: sw.string, cash: sw.number })),
);
expectType<boolean | Date>(value(sw.union([sw.boolean, sw.date])));
const A = sw.struct({ kind: sw.literal("a"), n: sw.number });
expectType<{ readonly kind: "a"; readonly n: number } | { readonly kind: "b" }>(
  value(sw.variant("kind", [A, sw.struct({ kind: sw.literal("b") })])),
);
expectError(sw.variant("type", [A]));

// A rule is typed by its codec.
expectType<sw.Codec<sw.Refined<"Name", string>, string>>(sw.refine("Name", sw.string, { minLength: 1 }));
expectType<sw.Codec<string, string>>(sw.check(sw.string, { test: (text) => text.length > 0, message: "" }));
expectAssignable<sw.Infer<typeof Maybe>>(null);
const Maybe = sw.refine("Maybe", sw.nullable(sw.string), { test: () => true });
sw.check(sw.uint64, { maximum: 5n });
sw.check(sw.nonEmpty(sw.string), { maxItems: 5 });
expectError(sw.check(sw.number, { minLength: 1 }));
expectError(sw.check(sw.string, { minimum: 1 }));
expectError(sw.check(sw.date, { minItems: 1 }));
expectError(sw.check(sw.number, { test: (text: string) => text === "" }));
expectError(sw.check(sw.number, { test: async () => true }));

// Conversions return an Either or the bare value.
const is = (input: unknown) => input instanceof URL;
expectType<sw.Strong<"Link", URL, string>>(
  value(sw.convert("Link", sw.string, { strengthen: (text) => new URL(text), weaken: (link) => link.href, is })),
);
expectType<sw.Strong<"Link", URL, string>>(
  value(
    sw.convert("Link", sw.string, {
      strengthen: (text) => (text ? right(new URL(text)) : left("must be a URL")),
      weaken: (link) => link.href,
      is,
    }),
  ),
);
expectType<sw.Codec<sw.Uint8, string>>(
  sw.via(sw.string, sw.uint8, { decode: (text) => right(Number(text)), encode: String }),
);
expectError(sw.via(sw.string, sw.uint8, { decode: (text) => text, encode: String }));
expectError(sw.via(sw.string, sw.unknown, { decode: (text): unknown => text, encode: String }));

// Strength.
const Bytes = sw.nonEmpty(sw.uint8);
expectType<readonly number[]>(sw.weakenN(2, Bytes, value(Bytes)));
expectType<Either<sw.Failure, sw.NonEmpty<sw.Uint8>>>(sw.strengthenN(2, Bytes, [1]));
expectError(Bytes.strengthen([1]));
expectType<(value: sw.Uint8) => string>(sw.liftWeak(sw.uint8, (age) => age.toFixed()));

// A codec is an io-ts type, invariant in its value and covariant in its wire.
expectAssignable<t.Type<Date, string, unknown>>(sw.date);
expectAssignable<t.Mixed>(User);
expectAssignable<sw.Codec<sw.Infer<typeof User>>>(User);
expectNotAssignable<sw.Codec<number>>(sw.uint8);
expectType<{ at: Date }>(t.type({ at: sw.date })._A);

interface Tree {
  readonly children: readonly Tree[];
}
const Tree: sw.Codec<Tree> = sw.lazy("Tree", () => sw.struct({ children: sw.array(Tree) }));
expectError<sw.Codec<Tree>>(sw.lazy("Tree", () => sw.struct({ children: sw.array(Tree), size: sw.number })));

const page = <T, W>(item: sw.Codec<T, W>) => sw.struct({ items: sw.array(item), first: item, last: sw.optional(item) });
expectType<{ readonly items: readonly Date[]; readonly first: Date; readonly last?: Date }>(value(page(sw.date)));

// Input could pose as the Either of a conversion that returns `any`.
expectError(sw.via(sw.string, A, { decode: (text) => JSON.parse(text), encode: (data) => JSON.stringify(data) }));
sw.via(sw.string, A, { decode: (text) => right(JSON.parse(text)), encode: (data) => JSON.stringify(data) });
sw.via(sw.tuple([sw.number, sw.number]), sw.struct({ x: sw.uint8, y: sw.uint8 }), {
  decode: ([x, y]) => ({ x, y }),
  encode: ({ x, y }) => [x, y],
});
sw.withDefault(sw.nonEmpty(sw.uint8), [1]);
expectType<{ readonly size?: number }>(value(sw.partial(sw.pick(sw.weakOf(User), "size"))));
