// Reading JSON so that writing it again loses nothing. `JSON.parse` does the work, after one scan for what it would
// lose: the digits of a number, or the earlier of two keys with one name.
import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, left, readJson, settings, tooDeep, type Data, type Failure } from "../../../codec/internal.js";
import { ExactNumber, isNumberLiteral } from "./exact-number.js";

const [QUOTE, PLUS, MINUS, DOT, ZERO, NINE, COLON] = [34, 43, 45, 46, 48, 57, 58];
const [UPPER_E, OPEN_LIST, BACKSLASH, CLOSE_LIST, LOWER_E, OPEN_OBJECT, CLOSE_OBJECT] = [69, 91, 92, 93, 101, 123, 125];

/** A double tells apart all numbers of this many digits. */
const SHORT = 15;

/** A longer one is seldom kept by a double, and it does no harm to take it for one that is not. */
const LONGEST_DECIMAL = 22;

/** Literals this short, such as `1.0`, come again and again, so each is made once. */
const COMMON = 6;

interface Scan {
  /** The text, with `[1e999,N]` for the Nth of `numbers`. No real list can start so, as `1e999` is itself replaced. */
  readonly text: string;
  readonly numbers: readonly ExactNumber[];
  /** Counts down as the keys are found in the parsed data. */
  keys: number;
}

/** Parses JSON. A number that would not be written back as it is spelt is an `ExactNumber`. A repeated key fails. */
export function parseExactly(text: string): Either<Failure, unknown> {
  const scan = scanned(text);
  if (!scan) return left(tooDeep("JSON"));
  let data: unknown;
  try {
    data = JSON.parse(scan.text);
  } catch {
    // This finds the line and column.
    return readJson(text, () => left(leaf("JSON", fault("syntax", "has more than one byte-order mark"))));
  }
  data = restored(data, scan);
  return scan.keys === 0 ? { _tag: "Right", right: data } : left(repeatedKey(text));
}

/** Gives nothing if the text nests too deeply. Text that is not JSON stays so. */
function scanned(text: string): Scan | undefined {
  const numbers: ExactNumber[] = [];
  let replaced = "";
  let standIns: Map<string, string> | undefined;
  let copied = 0;
  let keys = 0;
  let room = settings.maxDepth;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === COLON) keys++;
    else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (--room < 0) return undefined;
    } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) room++;
    else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      const start = at;
      let hasPoint = false;
      let hasExponent = false;
      for (; at + 1 < text.length; at++) {
        code = text.charCodeAt(at + 1);
        if (code >= ZERO && code <= NINE) continue;
        if (code === DOT) hasPoint = true;
        else if (code === LOWER_E || code === UPPER_E || code === MINUS || code === PLUS) hasExponent = true;
        else break;
      }
      if (!hasExponent && isPlainlyKept(text, start, at + 1, hasPoint)) continue;
      const literal = text.slice(start, at + 1);
      if ((literal.length <= (hasPoint ? LONGEST_DECIMAL : SHORT + 2) && isKept(literal)) || !isNumberLiteral(literal))
        continue;
      const standIn = standIns?.get(literal) ?? `[1e999,${numbers.push(new ExactNumber(literal)) - 1}]`;
      if (literal.length <= COMMON) (standIns ??= new Map()).set(literal, standIn);
      replaced += text.slice(copied, start) + standIn;
      copied = at + 1;
    }
  }
  return { text: copied === 0 ? text : replaced + text.slice(copied), numbers, keys };
}

/** Whether a number is written back as it was spelt, and means no more than it says. */
const isKept = (literal: string): boolean =>
  Math.abs(Number(literal)) <= Number.MAX_SAFE_INTEGER && String(Number(literal)) === literal;

/** A quick test that passes most of what `isKept` does. Below 0.000001, a number is written with an exponent. */
function isPlainlyKept(text: string, start: number, end: number, hasPoint: boolean): boolean {
  if (end - start > SHORT) return false;
  if (!hasPoint) return text.charCodeAt(start) !== MINUS || text.charCodeAt(start + 1) !== ZERO;
  return text.charCodeAt(end - 1) !== ZERO && (end - start < 9 || !text.slice(start, end).includes("0.000000"));
}

/** The place of the quote that closes the one at `start`. */
function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((at - before) % 2 === 1) return at;
  }
  return text.length;
}

function restored(value: unknown, scan: Scan): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    if (value[0] === Infinity) return scan.numbers[value[1]];
    for (let index = 0; index < value.length; index++) {
      if (typeof value[index] === "object") value[index] = restored(value[index], scan);
    }
    return value;
  }
  // The cast: parsed JSON has no other kind of object. Its keys are its own, so even `__proto__` can be assigned.
  const data = value as Data;
  for (const key in data) {
    scan.keys--;
    const part = data[key];
    const exact = typeof part === "object" ? restored(part, scan) : part;
    if (exact !== part) data[key] = exact;
  }
  return data;
}

function repeatedKey(text: string): Failure {
  const open: Set<string>[] = [];
  let [start, end] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') [start, end] = [at, (at = endOfString(text, at))];
    else if (text[at] === "{") open.push(new Set());
    else if (text[at] === "}") open.pop();
    else if (text[at] === ":" && open.at(-1)!.size === open.at(-1)!.add(JSON.parse(text.slice(start, end + 1))).size)
      break;
  }
  const lines = text.slice(0, start).split(/\r\n?|\n/);
  const [line, column] = [lines.length, lines.at(-1)!.length + 1];
  const message = `repeats a key at line ${line}, column ${column}, so one of its values would be lost`;
  return leaf("JSON", fault("duplicate", message, { line, column }));
}
