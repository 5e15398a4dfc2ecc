// CBOR that the Haskell package api-tools wrote. We must write the same bytes, and read them as the same value.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import * as sw from "strongweak";
import * as api from "strongweak/api";
import { decodeCbor, encodeCbor } from "strongweak/cbor";

interface Vector {
  readonly schema: string;
  readonly type: string;
  /** The text of the value. */
  readonly json: string;
  readonly hex: string;
}

const PROFILE = { profile: "api-tools" } as const;
const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");

/** What each way in and out makes of a vector. */
function verdicts({ schema: text, type, json, hex }: Vector): Record<string, () => boolean> {
  const schema = sw.orThrow(api.parseApi(text));
  const codec = api.apiCodec(schema, type, { integers: "bigint" });
  const bytes = Buffer.from(hex, "hex");
  const value = () => sw.orThrow(codec.parseJson(json));
  const data = () => codec.encode(value());
  // A number and a bigint with the same digits are one value of `json`, so values are compared by their text.
  const isValue = (read: unknown): boolean =>
    isDeepStrictEqual(sw.orThrow(codec.parseJson(codec.stringify(read))), value());
  return {
    "written by a codec": () => toHex(encodeCbor(codec, value(), PROFILE)) === hex,
    "read by a codec": () => isValue(sw.orThrow(decodeCbor(codec, bytes, PROFILE))),
    "converted from JSON": () => toHex(sw.orThrow(api.jsonToCbor(schema, type, data()))) === hex,
    "converted to JSON": () => isValue(codec.parseOrThrow(sw.orThrow(api.cborToJson(schema, type, bytes)))),
    "through a generic value": () => toHex(api.valueToCbor(sw.orThrow(api.valueFromCbor(schema, type, bytes)))) === hex,
  };
}

export default async function apiTools(corpus: string): Promise<boolean> {
  const vectors: Vector[] = JSON.parse(readFileSync(`${corpus}/api-tools/vectors.json`, "utf8"));
  const passed = new Map<string, number>();
  for (const vector of vectors) {
    for (const [what, holds] of Object.entries(verdicts(vector))) {
      let problem = "";
      try {
        if (!holds()) problem = "differs";
      } catch (error) {
        problem = String(error);
      }
      passed.set(what, (passed.get(what) ?? 0) + (problem ? 0 : 1));
      if (problem) console.log(`    WRONG, ${what}: ${vector.type} ${vector.json.slice(0, 80)}: ${problem}`);
    }
  }
  for (const [what, count] of passed) console.log(`  ${what}: ${count} of ${vectors.length}`);
  return vectors.length > 0 && [...passed.values()].every((count) => count === vectors.length);
}
