// JSON read by hand, for what `JSON.parse` cannot do: see a number's digits, notice a repeated key, and say where a
// syntax error is without quoting the input. It keeps its own stack, so no nesting can exhaust the call stack.
import type { Either } from "fp-ts/lib/Either.js";
import { add, fault, leaf, type Failure } from "../failure/failure.js";
import { tooDeep } from "../failure/limits.js";
import { settings } from "../support/settings.js";
import { setKey, type Data } from "../support/values.js";
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  TAB,
} from "./characters.js";
import { copiedSlice } from "./slices.js";

/** What the readers of JSON differ in. */
export interface ParserOptions {
  /** The value for a number's text, or `undefined` to refuse it. */
  readonly number: (literal: string) => unknown;
  /** Unset, the last value of a repeated key counts. */
  readonly refusesRepeatedKeys?: boolean;
  /** Whether nesting past `maxDepth` is refused here. Unset, that is left to whatever takes the data. */
  readonly limitsDepth?: boolean;
}

export interface JsonData {
  readonly data: unknown;
  /** Whether some number in the text was read as another kind of value, such as a bigint. */
  readonly hasExactNumbers: boolean;
}

/** An array or object whose end has not been reached. */
export interface Open {
  readonly container: unknown[] | Data;
  /** In an object, the key whose value comes next. */
  key: string;
}

/** Thrown to end the reading. Not an Error, whose stack trace would be slow and of no use. */
class Stop {
  readonly failure: Failure;

  constructor(failure: Failure) {
    this.failure = failure;
  }
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people write that is not JSON. Each pattern sees the last character that was read, and the next three. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^,[\]}]/, "trailing commas"],
  [/^.(\/[/*]|#)/, "comments"],
  [/^.[‘’“”„]/, "curly quotes"],
  [/^.'/, "single quotes"],
  [/^.```/, "Markdown fences"],
];

/** Data that no codec reads may be deeper than `maxDepth`, but past this it would only fill the memory. */
const DEEPEST_UNREAD = 100_000;

/** A longer path to a refused number is cut, as failures are walked by recursion. */
const LONGEST_PATH = 1000;

/** The one scanner of JSON text. Whatever needs more than the data, such as places, extends it. */
export class Parser {
  readonly text: string;
  readonly options: ParserOptions;
  readonly open: Open[] = [];
  at = 0;
  hasExactNumbers = false;
  /** The first thing that would be lost. Reading goes on, as a syntax error is the better thing to report. */
  loss: Failure | undefined;

  constructor(text: string, options: ParserOptions) {
    this.text = text;
    this.options = options;
  }

  whole(): unknown {
    const { open } = this;
    for (;;) {
      let value = this.valueOrOpening();
      // A value may be the last of its container, which is then a value in its turn.
      while (value !== undefined) {
        if (open.length === 0) {
          this.peek();
          return this.at === this.text.length ? value : this.expected("the end");
        }
        value = this.addTo(open[open.length - 1]!, value);
      }
    }
  }

  /** Reads a value. If that is a container with something in it, this only opens it, and gives nothing. */
  valueOrOpening(): unknown {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code !== OPEN_BRACE && code !== OPEN_BRACKET) return this.numberOrWord();
    const deepest = Math.max(settings.maxDepth, this.options.limitsDepth ? 0 : DEEPEST_UNREAD);
    if (this.open.length >= deepest) throw new Stop(tooDeep("JSON"));
    this.at++;
    if (code === OPEN_BRACKET) {
      if (this.takes(CLOSE_BRACKET)) return [];
      this.open.push({ container: [], key: "" });
    } else {
      const object: Data = {};
      if (this.takes(CLOSE_BRACE)) return object;
      this.open.push({ container: object, key: this.key(object) });
    }
    return undefined;
  }

  /** Puts a value in the innermost container, and reads what follows it. Gives the container if that is its end. */
  addTo(innermost: Open, value: unknown): unknown {
    const { container, key } = innermost;
    if (Array.isArray(container)) {
      container.push(value);
      if (this.takes(COMMA)) return undefined;
      if (!this.takes(CLOSE_BRACKET)) this.expected("',' or ']'");
    } else {
      // A store of its own is faster than the one that all callers of `setKey` share.
      if (key in Object.prototype) setKey(container, key, value);
      else container[key] = value;
      if (this.takes(COMMA)) {
        innermost.key = this.key(container);
        return undefined;
      }
      if (!this.takes(CLOSE_BRACE)) this.expected("',' or '}'");
    }
    this.open.pop();
    return container;
  }

  /** Reads the next key of an object, and its colon. */
  key(object: Data): string {
    if (this.peek() !== QUOTE) this.expected("a quoted key");
    const start = this.at;
    const key = this.string();
    if (this.options.refusesRepeatedKeys && Object.hasOwn(object, key)) {
      this.loss ??= this.failureAt(start, "duplicate", "repeats a key", ", so one of its values would be lost");
    }
    if (!this.takes(COLON)) this.expected("':'");
    return key;
  }

  string(): string {
    const { text, at: start } = this;
    let at = start + 1;
    let hasEscapes = false;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(at)) {
      if (code >= SPACE && code !== BACKSLASH) at++;
      else {
        // A control character and the end of the text are no escapes either.
        this.at = at;
        if (!this.takesMatch(ESCAPE)) this.expected("a valid string");
        at = this.at;
        hasEscapes = true;
      }
    }
    this.at = at + 1;
    return hasEscapes ? JSON.parse(text.slice(start, at + 1)) : copiedSlice(text, start + 1, at);
  }

  numberOrWord(): unknown {
    const start = this.at;
    if (this.takesMatch(NUMBER)) return this.number(start);
    if (this.takesWord("null")) return null;
    if (this.takesWord("true")) return true;
    if (this.takesWord("false")) return false;
    return this.expected("a value");
  }

  number(start: number): unknown {
    const value = this.options.number(this.text.slice(start, this.at));
    if (typeof value !== "number") this.hasExactNumbers = true;
    if (value !== undefined) return value;
    this.loss ??= this.underPath(
      this.failureAt(start, "type", "is a number", " that is too large to read exactly; write it as a string"),
    );
    return null;
  }

  /** Steps over white space, and gives the code of the next character. */
  peek(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code !== SPACE && code !== LINE_FEED && code !== CARRIAGE_RETURN && code !== TAB) return code;
    }
    return -1;
  }

  takes(code: number): boolean {
    const found = this.peek() === code;
    if (found) this.at++;
    return found;
  }

  takesWord(word: string): boolean {
    const found = this.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  takesMatch(sticky: RegExp): boolean {
    sticky.lastIndex = this.at;
    const found = sticky.test(this.text);
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  expected(what: string): never {
    const cause = this.at < this.text.length ? "has a syntax error" : "ends too soon";
    const around = `${this.text.slice(0, this.at).trimEnd().at(-1) ?? " "}${this.text.slice(this.at, this.at + 3)}`;
    const habit = HABITS.find(([pattern]) => pattern.test(around))?.[1];
    const remark = habit ? `, and JSON has no ${habit}` : "";
    throw new Stop(this.failureAt(this.at, "syntax", cause, `: expected ${what}${remark}`));
  }

  failureAt(at: number, code: string, before: string, after: string): Failure {
    const lines = this.text.slice(0, at).split(/\r\n?|\n/);
    const line = lines.length;
    const column = lines.at(-1)!.length + 1;
    return leaf("JSON", fault(code, `${before} at line ${line}, column ${column}${after}`, { line, column }));
  }

  /** A failure of the value that is being read, as a failure of the whole text. */
  underPath(failure: Failure): Failure {
    return this.open
      .slice(0, LONGEST_PATH)
      .reduceRight<Failure>(
        (inner, { container, key }) => add(undefined, "JSON", Array.isArray(container) ? container.length : key, inner),
        failure,
      );
  }
}

export function parseByHand(text: string, options: ParserOptions): Either<Failure, JsonData> {
  const parser = new Parser(text, options);
  try {
    const data = parser.whole();
    if (parser.loss) return { _tag: "Left", left: parser.loss };
    return { _tag: "Right", right: { data, hasExactNumbers: parser.hasExactNumbers } };
  } catch (error) {
    if (error instanceof Stop) return { _tag: "Left", left: error.failure };
    throw error;
  }
}
