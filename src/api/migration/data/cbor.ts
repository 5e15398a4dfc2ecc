// How the data of a migration is read from CBOR, and written as CBOR.
import type { Either } from "fp-ts/lib/Either.js";
import type { CborOptions } from "../../../cbor/cbor.js";
import { FailureError, fault, leaf, orThrow, type Codec, type Failure } from "../../../codec/internal.js";
import { withUnknownKeys } from "../../../index.js";
import { fromCbor, toCbor } from "../../cbor/convert.js";
import { valueFromCbor, valueToCbor } from "../../cbor/values.js";
import type { ApiType } from "../../model/model.js";
import type { NormalApi } from "../../model/normal-form.js";
import { genericCodec } from "../../values/codec.js";
import { handOut, takeIn } from "./boundary.js";
import { checkOf } from "./check.js";
import { Rejected } from "./rejected.js";
import { dataOfValue, valueOfData } from "./values.js";

export type Profile = NonNullable<CborOptions["profile"]>;

/** A schema at one version, and the type of the stored data in it. */
export interface Typed {
  readonly api: NormalApi;
  readonly root: ApiType;
}

/** The CBOR of data at one version. Each function gives a `Rejected` for bad data. */
export interface CborFormat {
  readonly read: (bytes: Uint8Array | ArrayBuffer) => unknown;
  readonly write: (data: unknown) => Uint8Array<ArrayBuffer> | Rejected;
}

export const orRejected = <Value>(result: Either<Failure, Value>): Value | Rejected =>
  result._tag === "Left" ? new Rejected(result.left) : result.right;

export function cborFormat({ api, root }: Typed, profile: Profile): CborFormat {
  const check = checkOf(api, root);
  // A key that a record does not declare must fail, as it does in stored JSON, and not be dropped.
  let strict: Codec<unknown> | undefined;
  const codec = (): Codec<unknown> => (strict ??= withUnknownKeys(orThrow(genericCodec(api, root)), "reject"));
  return {
    read: (bytes) =>
      catching(() =>
        takeIn(
          profile === "plain"
            ? orThrow(fromCbor(codec(), bytes, { profile }))
            : dataOfValue(orThrow(valueFromCbor(api, root, bytes))),
        ),
      ),
    write(data) {
      // The type directs the writing, so whatever the level of checks, the data must have it.
      const failure = check(data);
      if (failure) return new Rejected(failure);
      return catching(
        () =>
          profile === "plain"
            ? orThrow(toCbor(codec(), handOut(data), { profile }))
            : valueToCbor(orThrow(valueOfData(api, root, data))),
        explained,
      );
    },
  };
}

const ROUNDED = /* @__PURE__ */ fault("precision", "has more digits than a float of CBOR holds");

/** The one part of stored data for which the writer has no form is an `ExactNumber` in a `json` field. */
function explained(failure: Failure): Failure {
  if (failure.kind === "group")
    return { ...failure, parts: failure.parts.map((part) => ({ ...part, failure: explained(part.failure) })) };
  return failure.type === "CBOR" && failure.code === "type" ? leaf("CBOR", ROUNDED) : failure;
}

function catching<Result>(action: () => Result, reword = (failure: Failure): Failure => failure): Result | Rejected {
  try {
    return action();
  } catch (error) {
    if (error instanceof FailureError) return new Rejected(reword(error.failure));
    throw error;
  }
}
