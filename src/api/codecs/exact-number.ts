import { bigintOfDigits, decimalOf } from "../../codec/json/decimal.js";

const LITERAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/**
 * A JSON number with all its digits. A custom migration is given one for a decimal that a double would round, and may
 * return one. `String(x)` is its text, and `Number(x)` or any arithmetic takes the nearest double.
 * @throws SyntaxError if the text is not a JSON number. `JSON.stringify` throws on one, as it does on a bigint.
 * @example
 * String(new ExactNumber("0.12345678901234567890")); //=> "0.12345678901234567890"
 */
export class ExactNumber {
  readonly #text: string;

  constructor(text: string) {
    if (!LITERAL.test(text)) throw new SyntaxError("ExactNumber needs the text of a JSON number");
    this.#text = String(text);
  }

  /** It is not to be taken for a record. */
  get [Symbol.toStringTag](): string {
    return "ExactNumber";
  }

  toString(): string {
    return this.#text;
  }

  valueOf(): number {
    return Number(this.#text);
  }

  toJSON(): string {
    throw new TypeError("JSON.stringify cannot write an ExactNumber with all its digits");
  }
}

const DOUBLE_DIGITS = 17;

/** The primitive with the value of an exact number, where there is one. Only a spelling such as `1.50` is lost. */
export function primitiveOf(exact: ExactNumber): number | bigint | ExactNumber {
  const text = exact.toString();
  const value = Number(text);
  const integer = bigintOfDigits(text);
  if (integer !== undefined) return Number.isSafeInteger(value) ? value : integer;
  if (text.length < DOUBLE_DIGITS && !/e/i.test(text)) return value;
  const { digits, lastZeros } = decimalOf(text);
  if (digits.length + lastZeros > DOUBLE_DIGITS || !Number.isFinite(value)) return exact;
  return decimalOf(String(value)).digits === digits ? value : exact;
}
