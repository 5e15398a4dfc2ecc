// The one reader of JSON. `JSON.parse` does the work where a quick look shows that it would lose nothing.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../failure/failure.js";
import { decodeText } from "./encodings.js";
import { MAY_HOLD_LARGE_NUMBER, readNumber } from "./numbers.js";
import { parseByHand, type JsonData, type ParserOptions } from "./parser.js";

export interface ReaderOptions extends ParserOptions {
  /** What `JSON.parse` gives or throws, or `undefined` if the other options may call for another result. */
  readonly parseNatively: (text: string) => unknown;
}

/** An integer past 2^53 is a bigint, and the last value of a repeated key counts. */
export const EXACT_INTEGERS: ReaderOptions = {
  number: readNumber,
  parseNatively(text) {
    const data: unknown = MAY_HOLD_LARGE_NUMBER.test(text) ? undefined : JSON.parse(text);
    // The pattern misses a number that is the whole text, as looking for that too would slow it for every other.
    return typeof data === "number" ? undefined : data;
  },
};

/** Reads JSON text, or its bytes. */
export function readJson(
  input: string | Uint8Array | ArrayBuffer,
  options: ReaderOptions = EXACT_INTEGERS,
): Either<Failure, JsonData> {
  const text = decodeText(input);
  if (text._tag === "Left") return text;
  try {
    const data = options.parseNatively(text.right);
    if (data !== undefined) return { _tag: "Right", right: { data, hasExactNumbers: false } };
  } catch {
    // Engines differ on whether their message gives a place, and most quote the input, so our parser words the error.
  }
  return parseByHand(text.right, options);
}
