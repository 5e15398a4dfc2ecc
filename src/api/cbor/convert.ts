// JSON to CBOR and back, directed by a schema, with no generated types.
import type { Either } from "fp-ts/lib/Either.js";
import { decodeCbor, encodeCbor, type CborOptions } from "../../cbor/cbor.js";
import { FailureError, left, type Codec, type Failure } from "../../codec/internal.js";
import { cached } from "../../codec/support/memo.js";
import { assertChecked } from "../check/check.js";
import { asType } from "../syntax/parse.js";
import { translateSchema } from "../codecs/translate.js";
import { nodesByName, type Api, type ApiType } from "../model/model.js";
import { printTypeExpr } from "../syntax/print.js";

/** The options of `jsonToCbor` and `cborToJson`. */
export interface ApiCborOptions {
  /** By default `"api-tools"`, the stored form of the schema language. */
  readonly profile?: CborOptions["profile"];
  /** Refuse a value that breaks a filter. Default `true`. */
  readonly enforceFilters?: boolean;
}

/** Converts what a codec reads from JSON into CBOR. Text that UTF-8 cannot hold is bad input too. */
export function toCbor(
  codec: Codec<unknown>,
  json: unknown,
  options: CborOptions,
): Either<Failure, Uint8Array<ArrayBuffer>> {
  const parsed = codec.parse(json);
  try {
    return parsed._tag === "Left" ? parsed : { _tag: "Right", right: encodeCbor(codec, parsed.right, options) };
  } catch (error) {
    if (error instanceof FailureError) return left(error.failure);
    throw error;
  }
}

export function fromCbor(
  codec: Codec<unknown>,
  bytes: Uint8Array | ArrayBuffer,
  options: CborOptions,
): Either<Failure, unknown> {
  const decoded = decodeCbor(codec, bytes, options);
  return decoded._tag === "Left" ? decoded : { _tag: "Right", right: codec.encode(decoded.right) };
}

/** Codecs are kept, as making one checks the whole schema. */
const codecs = new WeakMap<Api, Map<string, Codec<unknown>>>();

function codecFor(api: Api, type: ApiType | string, { enforceFilters = true }: ApiCborOptions): Codec<unknown> {
  const known = cached(codecs, api, () => new Map());
  return cached(known, `${enforceFilters} ${printTypeExpr(asType(type))}`, () => {
    assertChecked(api);
    return translateSchema(nodesByName(api), "conversion", { enforceFilters })(asType(type));
  });
}

/**
 * The CBOR of JSON data of a type, given by name or as an expression. There are no liberal readings, so every field
 * must be there; unknown keys are dropped. Bad data gives every failure, with its path.
 * @throws Error if there is no such type, or `checkApi` finds an error.
 * @example
 * const schema = parseApi("n :: Numbers = [integer]");
 * if (schema._tag === "Right") jsonToCbor(schema.right, "Numbers", [5]); //=> { _tag: "Right", right: Uint8Array.of(0x9f, 5, 0xff) }
 */
export const jsonToCbor = (
  api: Api,
  type: ApiType | string,
  json: unknown,
  options: ApiCborOptions = {},
): Either<Failure, Uint8Array<ArrayBuffer>> =>
  toCbor(codecFor(api, type, options), json, { profile: options.profile ?? "api-tools" });

/**
 * The JSON data for CBOR of a type. An integer past 2^53 is a bigint. It fails as `decodeCbor` does.
 * @throws Error if there is no such type, or `checkApi` finds an error.
 */
export const cborToJson = (
  api: Api,
  type: ApiType | string,
  bytes: Uint8Array | ArrayBuffer,
  options: ApiCborOptions = {},
): Either<Failure, unknown> =>
  fromCbor(codecFor(api, type, options), bytes, { profile: options.profile ?? "api-tools" });
