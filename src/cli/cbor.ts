// CBOR for `validate`. It is turned into JSON data and back, so every option works as it does for JSON.
import type { Either } from "fp-ts/lib/Either.js";
import { fromCbor, toCbor } from "../api/cbor/convert.js";
import { bigJson } from "../api/codecs/basics.js";
import { decodeCbor, type CborOptions } from "../cbor/cbor.js";
import { bytes as base64, copy, unknown, type Failure } from "../codec/internal.js";
import { reportFailure } from "./data-files.js";
import { badInput, wrongCall } from "./exit.js";
import { nameOf, readBytes } from "./input.js";
import { say } from "./messages.js";
import type { Validator } from "./validator.js";

type Profile = NonNullable<CborOptions["profile"]>;

export interface CborFlags {
  readonly cborProfile?: Profile;
}

function profileOf({ codec }: Validator, { cborProfile }: CborFlags): Profile {
  if (!codec && cborProfile === "api-tools")
    throw wrongCall("the api-tools profile needs a schema in the API language");
  return cborProfile ?? (codec ? "api-tools" : "plain");
}

const asText = (item: unknown): unknown =>
  item instanceof Date ? item.toISOString() : item instanceof Uint8Array ? base64.encode(item) : item;

function toJson(bytes: Uint8Array, { codec }: Validator, profile: Profile): Either<Failure, unknown> {
  if (codec) return fromCbor(codec, bytes, { profile });
  const item = decodeCbor(unknown, bytes);
  return item._tag === "Left" ? item : bigJson.parse(copy(item.right, 0, asText));
}

/** An opening bracket, after any byte-order mark and white space. */
const startsLikeJson = (bytes: Buffer): boolean => /^(?:\xef\xbb\xbf)?\s*[[{]/.test(bytes.toString("latin1", 0, 100));

/** The JSON data of a CBOR file. If it has none, this reports why and ends the command. */
export async function readCborFile(path: string, validator: Validator, flags: CborFlags): Promise<unknown> {
  const profile = profileOf(validator, flags);
  const bytes = await readBytes(path);
  const result = toJson(bytes, validator, profile);
  if (result._tag === "Right") return result.right;
  reportFailure(nameOf(path), result.left);
  const other = profile === "plain" ? "api-tools" : "plain";
  if (validator.codec && toJson(bytes, validator, other)._tag === "Right")
    say(`It reads with --cbor-profile ${other}.`);
  else if (startsLikeJson(bytes) && result.left.type === "CBOR") say("If it is JSON, add --input-format json.");
  throw badInput();
}

/** The CBOR of valid JSON data from the file at `path`. */
export function writeCborData(path: string, data: unknown, validator: Validator, flags: CborFlags): Uint8Array {
  const result = toCbor(validator.codec ?? bigJson, data, { profile: profileOf(validator, flags) });
  if (result._tag === "Right") return result.right;
  reportFailure(nameOf(path), result.left);
  throw badInput();
}
