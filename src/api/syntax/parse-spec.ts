import { BASIC_TYPES } from "../model/model.js";
import type { Alternative, ApiType, BasicType, DefaultValue, EnumValue, Field, Filter, Spec } from "../model/model.js";
import { formatUtc, parseUtc } from "../model/utc.js";
import type { Cursor } from "./cursor.js";
import { SyntaxProblem } from "./lexer.js";

/** How many lists and maybes one type expression may nest. */
const MAX_TYPE_NESTING = 64;

export const TYPE_WORDS: readonly string[] = [...BASIC_TYPES, "json"];

const MAYBE_FORM = '"?" goes before the type, as in note :: ? string';

/** What to write instead, for the marks that other languages put after a type. */
export const ADVICE_AFTER_TYPE: ReadonlyMap<string, string> = new Map([
  ["?", MAYBE_FORM],
  ["[", "a list is written [T]"],
  [",", "members have no commas between them"],
  ["|", 'a filter needs a type of its own, as in "= basic integer | >= 1", and a choice needs "union" or "enum"'],
]);

/** What other languages call the basic types. */
const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map([
  ...["int", "long"].map((word) => [word, "integer"] as const),
  ...["float", "double"].map((word) => [word, "number"] as const),
  ...["text", "str"].map((word) => [word, "string"] as const),
  ...["date", "time", "datetime", "timestamp"].map((word) => [word, "utc"] as const),
  ["bool", "boolean"],
  ["bytes", "binary"],
]);

/** The built-in type that a name such as `Int` or `bool` was probably meant as. */
export const builtInTypeFor = (name: string): string | undefined =>
  FOREIGN_WORDS.get(name.toLowerCase()) ?? TYPE_WORDS.find((word) => word === name.toLowerCase());

/** @param keep receives the comments that belong to the declaration as a whole */
export function parseSpec(cursor: Cursor, keep: (comment: string) => void): Spec {
  const opens = (keyword: string): boolean => {
    const found = cursor.accept(keyword);
    if (found) keep(cursor.comment());
    return found;
  };
  const atBar = (): boolean => cursor.at("|");
  if (opens("record")) return { kind: "record", fields: oneOrMore(cursor, parseField, () => cursor.atMember()) };
  if (opens("union")) return { kind: "union", alternatives: oneOrMore(cursor, parseAlternative, atBar) };
  if (opens("enum")) return { kind: "enum", values: oneOrMore(cursor, parseEnumValue, atBar) };
  if (!opens("basic")) return { kind: "synonym", type: parseType(cursor, ["record", "union", "enum", "basic"]) };
  const basic = acceptBasic(cursor) ?? failAtType(cursor, "a basic type", BASIC_TYPES);
  keep(cursor.comment());
  if (!cursor.accept("|")) return { kind: "newtype", basic };
  return { kind: "newtype", basic, filter: cursor.mark(cursor.token.offset, parseFilter(cursor, basic)) };
}

function oneOrMore<Item>(cursor: Cursor, parseItem: (cursor: Cursor) => Item, more: () => boolean): Item[] {
  const items = [parseItem(cursor)];
  while (more()) items.push(parseItem(cursor));
  return items;
}

function parseField(cursor: Cursor): Field {
  const { offset } = cursor.token;
  const name = cursor.memberName("a field name");
  const type = parseAnnotation(cursor);
  const readOnly = cursor.accept("read-only");
  if (cursor.at("default") && cursor.peek().text !== "::") {
    throw new SyntaxProblem('a default follows the type directly, without the word "default"', cursor.token.offset);
  }
  const literal = cursor.atMember() ? undefined : acceptLiteral(cursor);
  return cursor.mark(offset, { name, type, readOnly, ...(literal && { default: literal }), comment: cursor.comment() });
}

function parseAlternative(cursor: Cursor): Alternative {
  cursor.expect("|");
  const { offset } = cursor.token;
  const name = cursor.memberName("an alternative's name");
  return cursor.mark(offset, { name, type: parseAnnotation(cursor), comment: cursor.comment() });
}

function parseEnumValue(cursor: Cursor): EnumValue {
  cursor.expect("|");
  const { offset } = cursor.token;
  return cursor.mark(offset, { name: cursor.memberName("an enum's value"), comment: cursor.comment() });
}

/** `:: Type` */
export function parseAnnotation(cursor: Cursor): ApiType {
  if (cursor.at("?")) throw new SyntaxProblem(MAYBE_FORM, cursor.token.offset);
  cursor.expect("::");
  return parseType(cursor);
}

export function parseType(cursor: Cursor, otherWords: readonly string[] = [], depth = 0): ApiType {
  const { offset } = cursor.token;
  if (depth > MAX_TYPE_NESTING) {
    throw new SyntaxProblem(`a type may nest at most ${MAX_TYPE_NESTING} lists and maybes`, offset);
  }
  if (cursor.is("upper")) return cursor.mark(offset, { kind: "ref", name: cursor.advance().text });
  if (cursor.accept("?")) return cursor.mark(offset, { kind: "maybe", item: parseType(cursor, [], depth + 1) });
  if (cursor.accept("json")) return { kind: "json" };
  if (cursor.accept("[")) {
    const item = parseType(cursor, [], depth + 1);
    cursor.expect("]");
    return { kind: "list", item };
  }
  return { kind: "basic", basic: acceptBasic(cursor) ?? failAtType(cursor, "a type", [...TYPE_WORDS, ...otherWords]) };
}

function acceptBasic(cursor: Cursor): BasicType | undefined {
  const { kind, text } = cursor.token;
  // `number` is no keyword, so it is read as a name.
  const isWord = kind === (text === "number" ? "lower" : "symbol");
  const basic = isWord ? BASIC_TYPES.find((word) => word === text) : undefined;
  if (basic) cursor.advance();
  return basic;
}

function failAtType(cursor: Cursor, expected: string, words: readonly string[]): never {
  const { text, offset } = cursor.token;
  const meant = cursor.is("lower") || cursor.is("upper") ? builtInTypeFor(text) : undefined;
  if (meant === undefined || meant === text || !words.includes(meant)) return cursor.fail(expected, words);
  throw new SyntaxProblem(`expected ${expected} but found "${text}"`, offset, meant);
}

function parseFilter(cursor: Cursor, basic: BasicType): Filter {
  if (cursor.is("string")) return { kind: "string", regex: cursor.advance().text };
  if (!cursor.at(">=") && !cursor.at("<=")) cursor.fail('a filter: a regex in double quotes, ">=" or "<="');
  const { kind } = cursor.peek();
  if (kind === "utc") return { kind, ...parseBounds(cursor, parseTime) };
  if (kind === "number" || basic === "number") return { kind: "number", ...parseBounds(cursor, parseNumber) };
  return { kind: "integer", ...parseBounds(cursor, parseInteger) };
}

function parseBounds<Bound>(cursor: Cursor, parseBound: (cursor: Cursor) => Bound): { lo?: Bound; hi?: Bound } {
  if (cursor.expect(">=", "<=") === "<=") return { hi: parseBound(cursor) };
  const lo = parseBound(cursor);
  if (!cursor.accept(",")) return { lo };
  cursor.expect("<=");
  return { lo, hi: parseBound(cursor) };
}

export function acceptLiteral(cursor: Cursor): DefaultValue | undefined {
  const { kind, offset } = cursor.token;
  if (kind === "string") return cursor.mark(offset, { kind, value: cursor.advance().text });
  if (kind === "integer") return cursor.mark(offset, { kind, value: parseInteger(cursor) });
  if (kind === "number") return cursor.mark(offset, { kind, value: parseNumber(cursor) });
  if (kind === "utc") return cursor.mark(offset, { kind, value: parseTime(cursor) });
  if (cursor.accept("true")) return cursor.mark(offset, { kind: "boolean", value: true });
  if (cursor.accept("false")) return cursor.mark(offset, { kind: "boolean", value: false });
  if (cursor.accept("nothing")) return cursor.mark(offset, { kind: "maybe" });
  if (!cursor.accept("[")) return undefined;
  cursor.expect("]");
  return cursor.mark(offset, { kind: "list" });
}

function parseInteger(cursor: Cursor): bigint {
  if (!cursor.is("integer")) cursor.fail("an integer");
  const { text, offset } = cursor.advance();
  const value = Math.abs(Number(text)) < 1e19 ? BigInt(text) : undefined;
  if (value !== undefined && BigInt.asIntN(64, value) === value) return value;
  throw new SyntaxProblem("this integer does not fit in 64 bits", offset);
}

function parseNumber(cursor: Cursor): number {
  if (!cursor.is("number") && !cursor.is("integer")) cursor.fail("a number");
  const { text, offset } = cursor.advance();
  // Adding zero turns -0 into 0, as JSON would.
  if (Number.isFinite(Number(text))) return Number(text) + 0;
  throw new SyntaxProblem("this number is too large", offset);
}

function parseTime(cursor: Cursor): string {
  if (!cursor.is("utc")) cursor.fail("a time such as 2024-02-29T12:00:00Z");
  const { text, offset } = cursor.advance();
  const time = parseUtc(text);
  if (time) return formatUtc(time);
  throw new SyntaxProblem("there is no such date or time", offset);
}
