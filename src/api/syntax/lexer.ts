export interface Token {
  /** A keyword or a punctuation mark is a `symbol`. A `;` that the layout rule puts in is a `margin`. */
  readonly kind: "upper" | "lower" | "symbol" | "string" | "integer" | "number" | "utc" | "doc" | "margin" | "end";
  /** Names and strings lose their quotes, and comments their marks. */
  readonly text: string;
  readonly offset: number;
}

/** Stops the lexer or the parser. It never leaves `parseApi`. */
export class SyntaxProblem extends Error {
  readonly offset: number;
  readonly suggestion: string | undefined;

  constructor(message: string, offset: number, suggestion?: string) {
    super(message);
    this.offset = offset;
    this.suggestion = suggestion;
  }
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  `version with integer boolean utc string binary json record union enum basic changes added removed renamed changed
   default field alternative migration to nothing true false read-only`.split(/\s+/),
);

/** The keywords that may also be names without quotes. */
export const SOFT_KEYWORDS: ReadonlySet<string> = new Set(["default", "field", "alternative", "to"]);

const SPACE = /[ \t\n\f\v\u00a0]+|--[^\n]*/y;
const WORD = /read-only|[A-Za-z_]\w*/y;
const QUOTED_WORD = /'[A-Za-z_]\w*'/y;
const PUNCTUATION = /::|<=|>=|[;[\]=?,|:]/y;
const UTC = /\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z/y;
const DATE = /\d{4}-\d\d?-\d/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]\d+)?/y;
const LINE_DOC = /\/\/[^\n]*/y;
const STRING_PART = /[^"\\\n]*/y;

/** Returns a function that gives the next token each time it is called. Lines must end in `\n` alone. */
export function tokenize(text: string): () => Token {
  let offset = 0;
  /** Where the last `margin` was put in, so that the next call gives the token that stands there. */
  let marginAt = -1;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = offset;
    if (!pattern.test(text)) return undefined;
    const start = offset;
    offset = pattern.lastIndex;
    return text.slice(start, offset);
  }

  function takeBlock(open: string, close: string): string | undefined {
    if (!text.startsWith(open, offset)) return undefined;
    const start = offset + open.length;
    const end = text.indexOf(close, start);
    if (end < 0) throw new SyntaxProblem(`this comment is never closed with ${close}`, offset);
    offset = end + close.length;
    return text.slice(start, end);
  }

  function takeString(): string {
    const start = offset++;
    let value = take(STRING_PART)!;
    while (text[offset] === "\\") {
      const escaped = text[offset + 1];
      if (escaped !== "\\" && escaped !== '"' && escaped !== "'") {
        throw new SyntaxProblem(`a string's only escapes are \\\\, \\" and \\'; write a backslash twice`, offset);
      }
      offset += 2;
      value += escaped + take(STRING_PART)!;
    }
    if (text[offset++] !== '"') throw new SyntaxProblem("this string is not closed on its line", start);
    return value;
  }

  function scan(): Token {
    const start = offset;
    const token = (kind: Token["kind"], value: string): Token => ({ kind, text: value, offset: start });
    const name = (value: string): Token => token(/^[A-Z]/.test(value) ? "upper" : "lower", value);
    let found: string | undefined;
    if ((found = take(WORD))) return KEYWORDS.has(found) ? token("symbol", found) : name(found);
    if ((found = take(PUNCTUATION))) return token("symbol", found);
    if ((found = take(LINE_DOC))) return token("doc", found.replace(/^\/\/[ \t]*/, ""));
    if ((found = take(QUOTED_WORD))) return name(found.slice(1, -1));
    if ((found = take(UTC))) return token("utc", found);
    if (take(DATE)) throw new SyntaxProblem("a time is written like 2024-02-29T12:00:00Z", start);
    if ((found = take(NUMBER))) return token(/[.eE]/.test(found) ? "number" : "integer", found);
    if ((found = takeBlock("(*", "*)")) !== undefined) return token("doc", trimBlanks(found));
    if (text[offset] === '"') return token("string", takeString());
    throw new SyntaxProblem(unexpectedCharacter(text.codePointAt(offset)!), offset);
  }

  return () => {
    const previousEnd = offset;
    while (take(SPACE) !== undefined || takeBlock("{-", "-}") !== undefined) continue;
    if (offset >= text.length) return { kind: "end", text: "", offset: previousEnd };
    if (marginAt === offset || (offset > 0 && text[offset - 1] !== "\n")) return scan();
    marginAt = offset;
    return { kind: "margin", text: ";", offset };
  };
}

export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && " \t\n".includes(text[start]!)) start++;
  while (end > start && " \t\n".includes(text[end - 1]!)) end--;
  return text.slice(start, end);
}

function unexpectedCharacter(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  const found = `unexpected character ${/[\p{C}\p{Z}]/u.test(character) ? code : character}`;
  if (/[\u2018\u2019\u201c\u201d]/.test(character)) return `${found}; use straight quotes`;
  if (/[\p{L}\p{M}-]/u.test(character)) return `${found}; put a field name that holds it in double quotes`;
  if (character === "<" || character === ">") return `${found}; a bound is ">=" or "<=", and a list is [T]`;
  if (character === "{" || character === "}") return `${found}; members are indented, with no braces`;
  return character === "#" || character === "/" ? `${found}; a comment starts with // or --` : found;
}
