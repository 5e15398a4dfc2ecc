const LITERAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

export const isNumberLiteral = (text: string): boolean => LITERAL.test(text);

/** Text that no input can be expected to hold. It stands before a number that is being written as a string. */
const MARK = /* @__PURE__ */ Math.random().toString(36).slice(2).padEnd(11, "z");

/** How many exact numbers `stringifyExactly` has met. Absent while it is not running. */
let written: number | undefined;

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
    if (!isNumberLiteral(text)) throw new SyntaxError("ExactNumber needs the text of a JSON number");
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
    if (written === undefined) throw new TypeError("JSON.stringify cannot write an ExactNumber with all its digits");
    written++;
    return MARK + this.#text;
  }
}

/** `JSON.stringify` for data that may hold exact numbers. */
export function stringifyExactly(data: unknown, indent?: string): string {
  written = 0;
  try {
    const text = JSON.stringify(data, undefined, indent);
    return written > 0 ? unmarked(text, written) : text;
  } finally {
    written = undefined;
  }
}

function unmarked(text: string, count: number): string {
  let result = "";
  let copied = 0;
  while (count-- > 0) {
    const mark = text.indexOf(MARK, copied);
    const end = text.indexOf('"', mark + MARK.length);
    result += text.slice(copied, mark - 1) + text.slice(mark + MARK.length, end);
    copied = end + 1;
  }
  return result + text.slice(copied);
}

/** Reading digits takes more than linear time, so a longer integer does not become a bigint. */
const INTEGER = /^-?\d{1,4300}$/;

/** The primitive with the value of an exact number, where there is one. Only a spelling such as `1.50` is lost. */
export function primitiveOf(exact: ExactNumber): number | bigint | ExactNumber {
  const text = exact.toString();
  const value = Number(text);
  if (INTEGER.test(text)) return Number.isSafeInteger(value) ? value : BigInt(text);
  if (text.length < DOUBLE_DIGITS && !/e/i.test(text)) return value;
  const digits = significant(text);
  if (digits.length > DOUBLE_DIGITS || !Number.isFinite(value)) return exact;
  return significant(String(value)).replace(/0+$/, "") === digits.replace(/0+$/, "") ? value : exact;
}

const DOUBLE_DIGITS = 17;

const significant = (text: string): string => text.replace(/[eE].*|[-.]/g, "").replace(/^0+/, "");
