import * as sw from "strongweak";
import { expectAssignable, expectError, expectType } from "tsd";
import { z } from "zod";

expectType<typeof sw.email>(sw.trimmed(sw.email));
expectType<typeof sw.uint8>(sw.normalize(sw.uint8, (n) => Math.round(n)));
sw.normalize(sw.nullable(sw.string), (text) => (expectType<string>(text), text));
expectError(sw.trimmed(sw.number));
expectError(sw.normalize(sw.string, (text) => text.length));

const Query = sw.struct({ page: sw.withFallback(sw.uint8, 1) });
expectType<{ readonly page: sw.Uint8 }>(Query.parseOrThrow({}));
expectAssignable<sw.Wire<typeof Query>>({});
expectError(sw.withFallback(sw.uint8, "1"));

const Pair = sw.struct({ low: sw.number, high: sw.number });
sw.check(Pair, { needs: ["low"], issues: (seen) => (expectType<{ readonly low: number }>(seen), []) });
expectError(sw.check(Pair, { issues: () => ["is wrong"] }));

expectType<sw.Codec<string, string>>(sw.fromStandard(z.string()));
const Length = z.string().transform((text) => text.length);
expectType<sw.Codec<number, string>>(sw.fromStandard(Length, { encode: (length) => "x".repeat(length) }));
expectError(sw.fromStandard(Length));

expectType<{ readonly at: string }>(sw.onWire(sw.struct({ at: sw.date })).parseOrThrow({}));
expectAssignable<sw.Either<sw.Failure, number>>(sw.number.parse(1));
sw.via(sw.string, sw.number, {
  decode: (text) => (text ? sw.right(Number(text)) : sw.left("is empty")),
  encode: String,
});
