// Types that must not promise more than the values keep.
import { right } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { expectError, expectType } from "tsd";

const User = sw.struct({ id: sw.number, name: sw.key("user", sw.string), age: sw.number });
declare const some: ("name" | "age")[];
declare const either: "name" | "age";

// A name that may not have been given is optional.
expectType<{ readonly name?: string; readonly age?: number }>(sw.pick(User, some)._A);
expectType<{ readonly user?: string; readonly age?: number }>(sw.pick(User, either)._O);
expectType<{ readonly id: number; readonly name?: string; readonly age?: number }>(sw.pick(User, "id", ...some)._A);
expectType<{ readonly id: number; readonly name?: string; readonly age?: number }>(sw.omit(User, some)._A);
expectType<{ readonly id: number; readonly age: number }>(sw.pick(User, ["id"], "age")._A);
expectType<{ readonly id: number }>(sw.pick<typeof User, "id">(User, "id")._A);
expectError(sw.pick(User, ["nick"]));

// The wire has one of these keys, and not both.
declare const spelling: "colour" | "color";
const Paint = sw.struct({ id: sw.number, colour: sw.key(spelling, sw.string) });
expectType<{ readonly id: number; readonly colour: string }>(Paint._A);
expectType<{ readonly id: number; readonly colour?: string; readonly color?: string }>(Paint._O);
const Coat = sw.record<typeof Paint._A>("Coat").field("id", sw.number).field("colour", sw.key(spelling, sw.string));
expectType<{ readonly id: number; readonly colour?: string; readonly color?: string }>(Coat.build()._O);

// A generic conversion may wrap `any` in `right`, and may not return it bare.
const jsonText = <C extends sw.AnyCodec>(codec: C) =>
  sw.via(sw.string, codec, { decode: (text) => right(JSON.parse(text)), encode: (wire) => JSON.stringify(wire) });
const jsonTextOf = <T, Wire>(codec: sw.Codec<T, Wire>): sw.Codec<T, string> =>
  sw.via(sw.string, codec, { decode: (text) => right(JSON.parse(text)), encode: JSON.stringify });
expectType<sw.Codec<sw.Uint8, string>>(jsonText(sw.uint8));
expectType<sw.Codec<sw.Uint8, string>>(jsonTextOf(sw.uint8));
expectError(sw.via(sw.string, User, { decode: (text) => JSON.parse(text), encode: JSON.stringify }));
