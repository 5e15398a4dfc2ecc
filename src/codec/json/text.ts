// JSON as text and bytes, without losing a digit or quoting the input.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, type Failure, type Fault } from "../failure/failure.js";
import { tooDeep } from "../failure/limits.js";
import { left } from "../failure/result.js";

const refuse = (code: string, message: string, params?: Fault["params"]): Either<Failure, never> =>
  left(leaf("JSON", fault(code, message, params)));

/** Text without its byte-order mark. Bytes are UTF-8, or UTF-16 if they start with its mark or with ASCII in it. */
export function decodeText(input: string | Uint8Array | ArrayBuffer): Either<Failure, string> {
  if (typeof input === "string") return { _tag: "Right", right: input[0] === "\ufeff" ? input.slice(1) : input };
  const bytes = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (!ArrayBuffer.isView(bytes)) return refuse("type", "must be text or bytes");
  const [first, second, third, fourth] = bytes;
  if (first === 0 ? second === 0 : third === 0 && fourth === 0)
    return refuse("encoding", "is UTF-32; save it as UTF-8");
  const encoding = first === 0 || first === 0xfe ? "UTF-16BE" : second === 0 || first === 0xff ? "UTF-16LE" : "UTF-8";
  try {
    return { _tag: "Right", right: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    return refuse("encoding", `is not valid ${encoding}; save it as UTF-8`, { encoding });
  }
}

/**
 * The integer literals past 2^53 in the text being parsed that were left as numbers, because the number prints as
 * the same digits. It lets a 64-bit codec tell them from numbers that were rounded before it saw them.
 */
export const exactNumbers = /* @__PURE__ */ new Set<unknown>();

/** Parses JSON and hands the data to `use`. An integer that a number would round is read as a bigint. */
export function readJson<Result>(
  input: string | Uint8Array | ArrayBuffer,
  use: (data: unknown) => Either<Failure, Result>,
): Either<Failure, Result> {
  const decoded = decodeText(input);
  if (decoded._tag === "Left") return decoded;
  const text = decoded.right;
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return syntaxError(text);
  }
  if (!/(^|[\s,:[])-?\d{16}/.test(text)) return use(data);
  // A `via` may call this in the middle of another parse, whose numbers must stay known.
  const outermost = !exactNumbers.size;
  try {
    const mark = uniqueMark();
    // Each escape is a token of its own, so that no one match is long enough to exhaust the regex engine.
    let quoted = false;
    const marked = text.replace(/\\.|"|[\d.eE+-]+/g, (token) => {
      if (token === '"') quoted = !quoted;
      // A longer one, which no codec would take, reads as Infinity.
      const digits = !quoted && /^(-?\d{16,4300})(\.0+)?$/.exec(token)?.[1];
      if (!digits || Number.isSafeInteger(+digits)) return token;
      if (`${+digits}` !== digits) return `"${mark}${digits}"`;
      exactNumbers.add(+digits);
      return token;
    });
    try {
      if (marked !== text) {
        data = JSON.parse(marked, (_, value) =>
          typeof value === "string" && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
        );
      }
    } catch {
      return left(tooDeep("JSON"));
    }
    return use(data);
  } finally {
    if (outermost) exactNumbers.clear();
  }
}

/** `JSON.stringify`, but a bigint is written as its digits. */
export function writeJson(data: unknown, indent?: number): string {
  try {
    return JSON.stringify(data, undefined, indent);
  } catch {
    const mark = uniqueMark();
    const text = JSON.stringify(data, (_, value) => (typeof value === "bigint" ? mark + value : value), indent);
    return text.replace(RegExp(`"${mark}(-?\\d+)"`, "g"), "$1");
  }
}

/** Text that no input can be expected to hold. */
const uniqueMark = (): string => `${Math.random()}${Math.random()}n`;

// Engines differ on whether their message gives a position, and most quote the input, so the place is found here.
function syntaxError(text: string): Either<Failure, never> {
  const closers: string[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0];
    at += token?.length ?? 0;
    return token;
  };
  const next = (pattern: RegExp): string | undefined => (take(/[ \t\r\n]*/y), take(pattern));
  const closes = (): unknown => next(closers.at(-1) === "}" ? /\}/y : /]/y) && closers.pop();
  const endsString = (): unknown => {
    // oxlint-disable-next-line no-control-regex -- JSON forbids them in strings
    while (take(/[^"\\\0-\x1f]+|\\(["\\/bfnrt]|u[\da-fA-F]{4})/y));
    return take(/"/y);
  };
  const scan = (): string => {
    for (;;) {
      if (closers.at(-1) === "}") {
        if (!next(/"/y)) return "a quoted key";
        if (!endsString()) return "a valid string";
        if (!next(/:/y)) return "':'";
      }
      const token = next(/["[{]|true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y);
      if (!token) return "a value";
      if (token === '"' && !endsString()) return "a valid string";
      if (token === "[" || token === "{") {
        closers.push(token === "[" ? "]" : "}");
        if (!closes()) continue;
      }
      while (closers.length && closes());
      if (!closers.length) return next(/$/y) ?? "the end";
      if (!next(/,/y)) return `',' or '${closers.at(-1)}'`;
    }
  };
  const expected = scan();
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  const line = lines.length;
  const column = lines.at(-1)!.length + 1;
  const cause = at < text.length ? "has a syntax error" : "ends too soon";
  return refuse("syntax", `${cause} at line ${line}, column ${column}: expected ${expected}`, { line, column });
}
