// What a browser sends when a passkey is made: a CBOR map, whose `authData` is a binary record, which ends in a COSE
// key and perhaps a second CBOR item. This reads all three into one value. It verifies no signature.
import { flatMap, left, map, right, type Either } from "fp-ts/lib/Either.js";
import * as sw from "strongweak";
import * as bin from "strongweak/binary";
import { decodeCbor, decodeCborAt, encodeCbor, label } from "strongweak/cbor";

const keyOf = <Type extends number>(type: Type) =>
  sw.struct({ kty: label(1, sw.literal(type)), kid: label(2, sw.optional(sw.bytes)), alg: label(3, sw.int) });

/** A public key of COSE (RFC 9052). What the negative labels mean depends on its type: Edwards, elliptic or RSA. */
export const CoseKey = sw.variant("kty", [
  sw.extend(keyOf(1), { crv: label(-1, sw.int), x: label(-2, sw.bytes) }),
  sw.extend(keyOf(2), { crv: label(-1, sw.int), x: label(-2, sw.bytes), y: label(-3, sw.bytes) }),
  sw.extend(keyOf(3), { n: label(-1, sw.bytes), e: label(-2, sw.bytes) }),
]);

const Extensions = sw.dictionary(sw.string, sw.unknown);

/** All that comes before the key. */
interface Head {
  readonly rpIdHash: Uint8Array;
  readonly userPresent: boolean;
  readonly userVerified: boolean;
  readonly backupEligible: boolean;
  readonly backedUp: boolean;
  readonly hasExtensions: boolean;
  readonly signCount: sw.Uint32;
  readonly aaguid: Uint8Array;
  readonly credentialId: Uint8Array;
}

const Head = bin
  .record<Head>("AuthenticatorData", { bitOrder: "low-first" })
  .field("rpIdHash", bin.bytes(32))
  .field("userPresent", bin.flag)
  .paddingBits(1)
  .field("userVerified", bin.flag)
  .field("backupEligible", bin.flag)
  .field("backedUp", bin.flag)
  .paddingBits(1)
  .constant(bin.flag, true) // A credential follows, as it must in an attestation.
  .field("hasExtensions", bin.flag)
  .field("signCount", bin.uint32be)
  .field("aaguid", bin.bytes(16))
  .field("credentialId", bin.bytes(bin.uint16be))
  .build();

const AuthenticatorData = sw.struct({
  rpIdHash: sw.bytes,
  userPresent: sw.boolean,
  userVerified: sw.boolean,
  backupEligible: sw.boolean,
  backedUp: sw.boolean,
  signCount: sw.uint32,
  aaguid: sw.bytes,
  credentialId: sw.bytes,
  publicKey: CoseKey,
  extensions: sw.optional(Extensions),
});
type AuthenticatorData = sw.Infer<typeof AuthenticatorData>;

function read(bytes: Uint8Array): Either<sw.Failure | string, AuthenticatorData> {
  return flatMap(Head.readAt(bytes), ({ value: { hasExtensions, ...head }, bytesUsed: keyAt }) =>
    flatMap(decodeCborAt(CoseKey, bytes, keyAt), (key): ReturnType<typeof read> => {
      const data = { ...head, publicKey: key.value };
      const rest = bytes.subarray(keyAt + key.bytesUsed);
      if (!hasExtensions) return rest.length ? left("must end with its key, as it has no extensions") : right(data);
      return map((extensions: sw.Infer<typeof Extensions>) => ({ ...data, extensions }))(decodeCbor(Extensions, rest));
    }),
  );
}

function write({ publicKey, extensions, ...head }: AuthenticatorData): Uint8Array {
  return Uint8Array.from([
    ...sw.orThrow(Head.write({ ...head, hasExtensions: extensions !== undefined })),
    ...encodeCbor(CoseKey, publicKey, { deterministic: true }),
    ...(extensions ? encodeCbor(Extensions, extensions, { deterministic: true }) : []),
  ]);
}

export const AttestationObject = sw.struct({
  fmt: sw.string,
  attStmt: sw.dictionary(sw.string, sw.unknown),
  // The functions of a `via` give and take the JSON form of its value.
  authData: sw.via(sw.bytes, AuthenticatorData, {
    decode: (bytes) => map(AuthenticatorData.encode)(read(bytes)),
    encode: (json) => write(AuthenticatorData.parseOrThrow(json)),
  }),
});
