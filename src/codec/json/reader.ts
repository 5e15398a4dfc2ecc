// The one reader of JSON. `JSON.parse` does the work where a quick look shows that it loses nothing.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../failure/failure.js";
import { decodeText } from "./encodings.js";
import { holdsLargeNumber, readNumber } from "./numbers.js";
import { parseByHand, type JsonData, type ParserOptions } from "./parser.js";

export interface ReaderOptions extends ParserOptions {
  /** What `JSON.parse` gives or throws, or `undefined` if the other options may call for another result. */
  readonly parseNatively: (text: string) => unknown;
}

/** An integer past 2^53 is a bigint, and the last value of a repeated key counts. */
export const EXACT_INTEGERS: ReaderOptions = {
  number: readNumber,
  parseNatively(text) {
    // Walking the data is faster than searching the text, most of which is strings.
    const data: unknown = JSON.parse(text);
    return holdsLargeNumber(data) ? undefined : data;
  },
};

const SAMPLE = 4096;
const BETWEEN_SAMPLES = 2 ** 18;

/** Whether samples of a long text open far more than they close. `JSON.parse` would build every level of it. */
function seemsDeep(text: string): boolean {
  for (let at = BETWEEN_SAMPLES; at < text.length; at += BETWEEN_SAMPLES) {
    const sample = text.slice(at, at + SAMPLE);
    if (sample.split(/[[{]/).length - sample.split(/[\]}]/).length > SAMPLE / 64) return true;
  }
  return false;
}

/** Reads JSON text, or its bytes. */
export function readJson(
  input: string | Uint8Array | ArrayBuffer,
  options: ReaderOptions = EXACT_INTEGERS,
): Either<Failure, JsonData> {
  const text = decodeText(input);
  if (text._tag === "Left") return text;
  try {
    const data = seemsDeep(text.right) ? undefined : options.parseNatively(text.right);
    if (data !== undefined) return { _tag: "Right", right: { data, hasExactNumbers: false } };
  } catch {
    // Engines differ on whether their message gives a place, and most quote the input, so our parser words the error.
    // It also reads data that is too deep for a walk on the call stack.
  }
  return parseByHand(text.right, options);
}
