import type { Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import { decodeCbor, decodeCborAt, encodeCbor, label } from "strongweak/cbor";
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

expectType<Either<sw.Failure, { readonly value: User; readonly bytesUsed: number }>>(
  decodeCborAt(User, of<Uint8Array>(), 4),
);
encodeCbor(User, of<User>(), { deterministic: true });
expectError(decodeCbor(User, of<Uint8Array>(), { deterministic: true }));

// A label changes neither the value's type nor its JSON, wherever it stands among a field's wrappers.
const Key = sw.struct({
  kty: label(1, sw.key("type", sw.string)),
  kid: sw.optional(label(2, sw.string)),
  alg: label(3, sw.withDefault(sw.number, -7)),
});
expectType<{ readonly kty: string; readonly kid?: string; readonly alg: number }>(of<sw.Infer<typeof Key>>());
expectType<{ readonly type: string; readonly kid?: string; readonly alg?: number }>(of<sw.Wire<typeof Key>>());
const key = sw.record<{ kty: string; kid?: string }>("Key").field("kty", label(1, sw.string));
key.field("kid", label(2, sw.optional(sw.string))).build();
expectError(key.field("kid", label(2, sw.string)));
expectError(sw.array(label(1, sw.string)));
expectError(label("1", sw.string));
