// The core's reader and writer of JSON, with an `ExactNumber` for each number that a double would respell.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, left, type Failure } from "../../../codec/internal.js";
import { BYTE_ORDER_MARK } from "../../../codec/json/encodings.js";
import type { JsonData } from "../../../codec/json/parser.js";
import { readJson } from "../../../codec/json/reader.js";
import { verbatim } from "./verbatim.js";
import { writeByHand, writeJson } from "../../../codec/json/writer.js";
import { cached } from "../../../codec/support/memo.js";
import { ExactNumber } from "../../codecs/exact-number.js";

/** Literals this short, such as `1.0`, come again and again, so each is made once. */
const LONGEST_COMMON = 6;

/** Parses text that has been decoded. A repeated key fails. */
export function parseExactly(text: string): Either<Failure, JsonData> {
  if (text[0] === BYTE_ORDER_MARK) return left(leaf("JSON", fault("syntax", "has more than one byte-order mark")));
  let common: Map<string, ExactNumber> | undefined;
  const keep = (literal: string): ExactNumber => {
    if (literal.length > LONGEST_COMMON) return new ExactNumber(literal);
    common ??= new Map();
    return cached(common, literal, () => new ExactNumber(literal));
  };
  return readJson(text, verbatim(keep));
}

const numberText = (value: object): string | undefined => (value instanceof ExactNumber ? value.toString() : undefined);

/** `JSON.stringify` for data that may hold exact numbers. `expectsThem` changes only how fast it is. */
export const stringifyExactly = (data: unknown, indent?: string, expectsThem = false): string =>
  (expectsThem ? writeByHand : writeJson)(data, indent, numberText);
