import type { SchemaText } from "./diagnostic.js";
import { nearest } from "./suggest.js";
import { KEYWORDS, SOFT_KEYWORDS, SyntaxProblem, tokenize, type Token } from "./lexer.js";

/** The parser's place among the tokens. */
export class Cursor {
  readonly source: SchemaText;
  token: Token;
  readonly #scan: () => Token;
  #following: Token | undefined;

  constructor(source: SchemaText) {
    this.source = source;
    this.#scan = tokenize(source.text);
    this.token = this.#scan();
  }

  /** The token after the current one. */
  peek(): Token {
    return (this.#following ??= this.#scan());
  }

  advance(): Token {
    const { token } = this;
    this.token = this.#following ?? this.#scan();
    this.#following = undefined;
    return token;
  }

  is(kind: Token["kind"]): boolean {
    return this.token.kind === kind;
  }

  at(symbol: string): boolean {
    return this.token.text === symbol && (this.is("symbol") || this.is("margin"));
  }

  accept(symbol: string): boolean {
    const found = this.at(symbol);
    if (found) this.advance();
    return found;
  }

  /** Takes one of the given keywords or marks, and says which. */
  expect<const Choice extends string>(...choices: Choice[]): Choice {
    return choices.find((choice) => this.accept(choice)) ?? this.fail(listed(choices), choices);
  }

  /** Whether a member's name and its `::` come next, or something that was surely meant as one. */
  atMember(): boolean {
    if (this.is("lower") || (this.is("symbol") && SOFT_KEYWORDS.has(this.token.text))) return true;
    const nameLike = this.is("string") || this.is("upper") || (this.is("symbol") && KEYWORDS.has(this.token.text));
    return nameLike && this.peek().kind === "symbol" && this.peek().text === "::";
  }

  lowerName(what: string): string {
    const { kind, text, offset } = this.token;
    if (kind === "lower" || (kind === "symbol" && SOFT_KEYWORDS.has(text))) return this.advance().text;
    if (kind === "symbol" && KEYWORDS.has(text)) {
      throw new SyntaxProblem(`${text} is a keyword; to use it as ${what}, write '${text}'`, offset);
    }
    return this.fail(kind === "upper" ? `${what}, which starts in lower case,` : what);
  }

  /** The name of a field, an alternative or an enum's value, which may be any text in double quotes. */
  memberName(what: string): string {
    const { kind, text, offset } = this.token;
    if (kind === "upper") throw new SyntaxProblem(`${what} starts in lower case, or is quoted: "${text}"`, offset);
    return kind === "string" ? this.advance().text : this.lowerName(what);
  }

  upperName(what: string): string {
    return this.is("upper") ? this.advance().text : this.fail(`${what}, which starts with a capital,`);
  }

  /** Joins the kept comments that come next. */
  comment(): string {
    let comment = "";
    while (this.is("doc")) comment += `${this.advance().text}\n`;
    return comment;
  }

  /** Remembers where a part of the model began. */
  mark<const Part extends object>(offset: number, part: Part): Part {
    this.source.offsets.set(part, offset);
    return part;
  }

  /** @param words what the token may have been a slip for */
  fail(expected: string, words: readonly string[] = []): never {
    const { kind, text, offset } = this.token;
    const suggestion = kind === "lower" || kind === "upper" ? nearest(text, words) : undefined;
    throw new SyntaxProblem(`expected ${expected} but found ${describe(this.token)}`, offset, suggestion);
  }
}

function listed(choices: readonly string[]): string {
  const quoted = choices.map((choice) => `"${choice}"`);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}` : quoted.join("");
}

function describe({ kind, text }: Token): string {
  if (kind === "end") return "the end of the file";
  if (kind === "margin") return "a line that is not indented, which starts something new";
  if (kind === "doc") return "a comment that is kept; a -- comment may go anywhere";
  if (kind === "string") return "a string";
  return `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;
}
