import type { Either } from "fp-ts/lib/Either.js";
import { decodeCbor, encodeCbor } from "../../cbor/cbor.js";
import type { Codec, Failure } from "../../codec/internal.js";
import { cborToJson, jsonToCbor } from "./convert.js";
import { valueFromCbor, valueToCbor } from "./values.js";
import type { Api } from "../model/model.js";
import { apiNormalForm } from "../model/normal-form.js";
import { valueFromJson, valueToJson } from "../values/json.js";

type Trip = (codec: Codec<unknown>, value: unknown, typeName: string) => Either<Failure, unknown>;

const PROFILE = { profile: "api-tools" } as const;

const andThen = <First>(
  first: Either<Failure, First>,
  next: (value: First) => Either<Failure, unknown>,
): Either<Failure, unknown> => (first._tag === "Left" ? first : next(first.right));

/**
 * The ways in which a value of a schema can leave its codec and come back, for the `trips` of `apiLaws` in
 * strongweak/testing. The schema must declare every type that it names.
 */
export function roundTrips(api: Api): Record<string, Trip> {
  const normal = apiNormalForm(api);
  return {
    CBOR: (codec, value) => decodeCbor(codec, encodeCbor(codec, value, PROFILE), PROFILE),
    "CBOR to JSON": (codec, value, name) =>
      andThen(cborToJson(api, name, encodeCbor(codec, value, PROFILE)), codec.parse),
    "JSON to CBOR": (codec, value, name) =>
      andThen(jsonToCbor(api, name, codec.encode(value)), (bytes) => decodeCbor(codec, bytes, PROFILE)),
    "generic JSON": (codec, value, name) =>
      andThen(valueFromJson(normal, name, codec.encode(value)), (generic) => codec.parse(valueToJson(generic))),
    "generic CBOR": (codec, value, name) =>
      andThen(valueFromCbor(normal, name, encodeCbor(codec, value, PROFILE)), (generic) =>
        decodeCbor(codec, valueToCbor(generic), PROFILE),
      ),
  };
}
