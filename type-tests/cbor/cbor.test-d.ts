import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { expectError, expectType } from "tsd";

declare function of<Value>(): Value;

const User = sw.struct({ age: sw.uint8, id: sw.key("user_id", sw.int64) });
type User = sw.Infer<typeof User>;

expectType<Either<sw.Failure, User>>(decodeCbor(User, of<Uint8Array>()));
expectType<Either<sw.Failure, sw.Int64>>(decodeCbor(sw.int64, of<ArrayBuffer>(), { profile: "api-tools" }));
expectType<Uint8Array<ArrayBuffer>>(encodeCbor(User, of<User>()));

// A weak value is written through the weak codec, and does not widen the strong one's type.
expectError(encodeCbor(User, { age: 300, id: 1n }));
encodeCbor(sw.weakOf(User), { age: 300, id: 1n });

expectError(decodeCbor(User, "a0"));
expectError(decodeCbor(User, of<Uint8Array>(), { profile: "haskell" }));
