// CBOR files. For `validate` one is turned into JSON data and back, so every option works as it does for JSON.
import type { Either } from "fp-ts/lib/Either.js";
import { fromCbor, toCbor } from "../api/cbor/convert.js";
import { bigJson } from "../api/codecs/basics.js";
import { decodeCbor, type CborOptions } from "../cbor/cbor.js";
import { CborTag } from "../cbor/items.js";
import { taggedText } from "../cbor/other-forms.js";
import { readTime } from "../cbor/time.js";
import { bytes as base64, unknown, type Failure } from "../codec/internal.js";
import { copy } from "../codec/support/values.js";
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

/** @throws if CBOR cannot go to this output. `isMany` says that there may be several values. */
export function checkCborOutput(output: string | undefined, isMany: boolean): void {
  if (isMany) throw wrongCall("CBOR output holds one value, so it takes one file, and no JSON Lines");
  if ((output ?? "-") === "-" && process.stdout.isTTY) throw wrongCall("CBOR is not for a terminal; add -o FILE");
}

function asText(item: unknown): unknown {
  if (item instanceof CborTag) return taggedText(item) ?? readTime(item)?.toISOString() ?? item;
  return item instanceof Date ? item.toISOString() : item instanceof Uint8Array ? base64.encode(item) : item;
}

interface CborFile {
  /** Its JSON form. */
  readonly data: unknown;
  /** What it holds, where no schema could turn the text in `data` back into times and bytes. */
  readonly item?: unknown;
}

function toJson(bytes: Uint8Array, { codec }: Validator, profile: Profile): Either<Failure, CborFile> {
  const read = codec ? fromCbor(codec, bytes, { profile }) : decodeCbor(unknown, bytes);
  if (read._tag === "Left") return read;
  if (codec) return { _tag: "Right", right: { data: read.right } };
  const data = bigJson.parse(copy(read.right, 0, asText));
  return data._tag === "Left" ? data : { _tag: "Right", right: { data: data.right, item: read.right } };
}

/** An opening bracket, after any byte-order mark and white space. */
const startsLikeJson = (bytes: Buffer): boolean => /^(?:\xef\xbb\xbf)?\s*[[{]/.test(bytes.toString("latin1", 0, 100));

/** Points to the likely remedy for a file that failed as CBOR. `readsIn` says whether it would in a profile. */
export function adviseOnCbor(
  bytes: Buffer,
  failure: Failure,
  profile: Profile,
  readsIn: (other: Profile) => boolean,
): void {
  const other = profile === "plain" ? "api-tools" : "plain";
  if (readsIn(other)) say(`It reads with --cbor-profile ${other}.`);
  else if (startsLikeJson(bytes) && failure.type.startsWith("CBOR")) say("If it is JSON, add --input-format json.");
}

/** Reads a CBOR file. If it has no JSON form, this reports why and ends the command. */
export async function readCborFile(path: string, validator: Validator, flags: CborFlags): Promise<CborFile> {
  const profile = profileOf(validator, flags);
  const bytes = await readBytes(path);
  const result = toJson(bytes, validator, profile);
  if (result._tag === "Right") return result.right;
  reportFailure(nameOf(path), result.left);
  adviseOnCbor(
    bytes,
    result.left,
    profile,
    (other) => !!validator.codec && toJson(bytes, validator, other)._tag === "Right",
  );
  throw badInput();
}

/** The CBOR of valid data from the file at `path`. */
export function writeCborData(path: string, data: unknown, validator: Validator, flags: CborFlags): Uint8Array {
  const result = toCbor(validator.codec ?? unknown, data, { profile: profileOf(validator, flags) });
  if (result._tag === "Right") return result.right;
  reportFailure(nameOf(path), result.left);
  throw badInput();
}
