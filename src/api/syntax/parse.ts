import type { Either } from "fp-ts/lib/Either.js";
import { issues } from "../../codec/internal.js";
import { decodeText } from "../../codec/json/encodings.js";
import type { Api, ApiNode, ApiType, Conversion, Thing } from "../model/model.js";
import { Cursor } from "./cursor.js";
import { diagnostic, locate, sources, type Diagnostic, type SchemaText } from "./diagnostic.js";
import { SyntaxProblem } from "./lexer.js";
import { parseChangelog } from "./parse-changelog.js";
import { ADVICE_AFTER_TYPE, parseSpec, parseType } from "./parse-spec.js";

/**
 * Reads a schema and its changelog from text, or from bytes in UTF-8 or UTF-16. It checks syntax alone and stops at
 * the first mistake; `checkApi` finds the rest. `file` is the name that messages give the text.
 * @example
 * const result = parseApi("qty :: Quantity = basic integer | >= 1");
 * if (result._tag === "Right") nodesOf(result.right).map((node) => node.name); //=> ["Quantity"]
 */
export function parseApi(
  input: string | Uint8Array | ArrayBuffer,
  options: { readonly file?: string } = {},
): Either<Diagnostic, Api> {
  const { file = "schema" } = options;
  const text = decodeText(input);
  if (text._tag === "Left") {
    const { code, message } = issues(text.left)[0]!;
    return { _tag: "Left", left: diagnostic("error", code, `the schema ${message}`, file) };
  }
  const source: SchemaText = { file, text: text.right.replace(/\r\n?/g, "\n"), offsets: new Map() };
  try {
    return { _tag: "Right", right: parseFile(new Cursor(source)) };
  } catch (error) {
    if (!(error instanceof SyntaxProblem)) throw error;
    const { message, offset, suggestion } = error;
    return { _tag: "Left", left: diagnostic("error", "syntax", message, locate(source, offset), suggestion) };
  }
}

/** Reads a type expression that stands alone, such as `[Order]`. */
export function typeFromText(text: string): ApiType | undefined {
  try {
    const cursor = new Cursor({ file: "", text: ` ${text}`, offsets: new Map() });
    const type = parseType(cursor);
    return cursor.is("end") ? type : undefined;
  } catch (error) {
    if (error instanceof SyntaxProblem) return undefined;
    throw error;
  }
}

function parseFile(cursor: Cursor): Api {
  const things: Thing[] = [];
  while (!cursor.is("end")) {
    if (cursor.accept("changes")) return { things, changelog: parseChangelog(cursor) };
    if (!cursor.accept(";")) failBetweenDeclarations(cursor, things.at(-1));
    if (cursor.is("doc")) things.push({ kind: "comment", comment: cursor.comment() });
    else if (!cursor.at(";") && !cursor.at("changes") && !cursor.is("end")) things.push(parseNode(cursor));
  }
  return { things, changelog: [] };
}

function failBetweenDeclarations(cursor: Cursor, previous: Thing | undefined): never {
  if (previous?.kind === "node") {
    const { text, offset } = cursor.token;
    const advice = cursor.is("symbol") && previous.spec.kind !== "newtype" ? ADVICE_AFTER_TYPE.get(text) : undefined;
    if (advice) throw new SyntaxProblem(`expected the end of ${previous.name} but found "${text}"; ${advice}`, offset);
    return cursor.fail(`the end of ${previous.name}`);
  }
  const rule = "a declaration starts in column 1";
  const message = previous ? `${rule}, and a comment in column 1 ends the one above it` : rule;
  throw new SyntaxProblem(message, cursor.token.offset);
}

function parseNode(cursor: Cursor): ApiNode {
  const start = cursor.token;
  if (cursor.at("version") && cursor.peek().kind === "string") {
    throw new SyntaxProblem('a changelog starts with the word "changes"', start.offset);
  }
  if (cursor.at("=") || cursor.at("|") || cursor.at("with")) throw notIndented(start.offset);
  if (cursor.is("upper")) {
    const name = start.text.slice(0, 40);
    cursor.fail(`a prefix, as in ${name.toLowerCase()} :: ${name},`);
  }
  const prefix = cursor.lowerName("a prefix");
  if (!cursor.at("::") && cursor.peek().kind !== "upper" && prefix.startsWith("chang")) {
    throw new SyntaxProblem(`expected "::" after ${prefix}`, start.offset, "changes");
  }
  cursor.expect("::");
  const { kind, offset } = cursor.token;
  if (kind === "symbol" && start.offset > 0) throw notIndented(start.offset);
  const name = cursor.upperName("a type name");
  let comment = cursor.comment();
  cursor.expect("=");
  comment += cursor.comment();
  const spec = parseSpec(cursor, (more) => (comment += more));
  comment += cursor.comment();
  const conversion = cursor.accept("with") ? parseConversion(cursor) : undefined;
  comment += cursor.comment();
  const node = cursor.mark(offset, { kind: "node", name, prefix, comment, spec, ...(conversion && { conversion }) });
  sources.set(node, cursor.source);
  return node;
}

const notIndented = (offset: number): SyntaxProblem =>
  new SyntaxProblem("expected prefix :: TypeName in column 1; a line that continues a declaration is indented", offset);

function parseConversion(cursor: Cursor): Conversion {
  const injection = cursor.lowerName("a function's name");
  cursor.expect(",");
  return { injection, projection: cursor.lowerName("a function's name") };
}

/** Text that is no type expression is taken for a name, so that it is reported as one that is not declared. */
export const asType = (type: ApiType | string): ApiType =>
  typeof type === "string" ? (typeFromText(type) ?? { kind: "ref", name: type }) : type;
