import { createHash, createPublicKey, generateKeyPairSync } from "node:crypto";
import * as cborg from "cborg";
import { decodeCbor, encodeCbor } from "strongweak/cbor";
import { expect, test } from "vitest";
import { AttestationObject } from "../../examples/cbor/webauthn.js";
import { faults, value } from "../support/results.js";
import { fromHex, toHex } from "./support.js";

const rpIdHash = new Uint8Array(createHash("sha256").update("example.org").digest());
const bytesIn = (text) => new Uint8Array(Buffer.from(text, "base64url"));
const textOf = (bytes) => Buffer.from(bytes).toString("base64url");

/** An attestation that another library writes. */
function attestation(key, { flags = "45", after = new Uint8Array() } = {}) {
  const head = fromHex(`${toHex(rpIdHash)} ${flags} 00000007 ${"ab".repeat(16)} 0003 010203`);
  const authData = new Uint8Array(Buffer.concat([head, cborg.encode(new Map(key)), after]));
  return cborg.encode({ fmt: "none", attStmt: {}, authData });
}

const jwk = generateKeyPairSync("ec", { namedCurve: "P-256" }).publicKey.export({ format: "jwk" });
// prettier-ignore
const EC2 = [[1, 2], [3, -7], [-1, 1], [-2, bytesIn(jwk.x)], [-3, bytesIn(jwk.y)]];

test("an attestation reads as one strong value, and writes back as the same bytes", () => {
  const bytes = attestation(EC2);
  const read = value(decodeCbor(AttestationObject, bytes));
  expect(read).toStrictEqual({
    fmt: "none",
    attStmt: {},
    authData: {
      rpIdHash,
      userPresent: true,
      userVerified: true,
      backupEligible: false,
      backedUp: false,
      signCount: 7,
      aaguid: new Uint8Array(16).fill(0xab),
      credentialId: Uint8Array.of(1, 2, 3),
      publicKey: { kty: 2, alg: -7, crv: 1, x: bytesIn(jwk.x), y: bytesIn(jwk.y) },
    },
  });
  const { x, y } = read.authData.publicKey;
  const key = createPublicKey({ key: { kty: "EC", crv: "P-256", x: textOf(x), y: textOf(y) }, format: "jwk" });
  expect(key.asymmetricKeyDetails.namedCurve).toBe("prime256v1");
  expect(toHex(encodeCbor(AttestationObject, read, { deterministic: true }))).toBe(toHex(bytes));
});

test("extensions follow the key, whose type says what its labels mean", () => {
  // prettier-ignore
  const rsa = [[1, 3], [3, -257], [-1, Uint8Array.of(9)], [-2, Uint8Array.of(1, 0, 1)]];
  const bytes = attestation(rsa, { flags: "c1", after: cborg.encode({ credProtect: 2 }) });
  const read = value(decodeCbor(AttestationObject, bytes));
  expect(read.authData.publicKey).toStrictEqual({ kty: 3, alg: -257, n: rsa[2][1], e: rsa[3][1] });
  expect(read.authData.extensions).toStrictEqual({ credProtect: 2 });
  expect(toHex(encodeCbor(AttestationObject, read, { deterministic: true }))).toBe(toHex(bytes));
});

test("a fault at any level is a failure", () => {
  const faultsOf = (...given) => faults(decodeCbor(AttestationObject, attestation(...given)));
  expect(faultsOf(EC2.slice(0, -1))).toEqual(["authData.-3 missing"]);
  expect(faultsOf(EC2, { flags: "05" })).toEqual(["authData constant"]);
  expect(faultsOf(EC2, { flags: "c5" })).toEqual(["authData truncated"]);
  expect(faultsOf(EC2, { after: Uint8Array.of(0) })).toEqual(["authData convert"]);
});
