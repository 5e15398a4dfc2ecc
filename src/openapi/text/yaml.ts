import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  type Scalar,
  type ScalarTag,
  stringify,
  type YAMLMap,
} from "yaml";
import { fault } from "../../codec/internal.js";
import { isObject, setKey } from "../../codec/support/values.js";
import { isList, MAX_DEPTH, type Fields } from "../document/data.js";
import { Refusal, tooDeep } from "../document/problems.js";
import { settle, shapeOfKey, type Shape } from "../grammar/shape.js";
import { isHuge, readHuge, writeHuge } from "./huge-numbers.js";

/** How many values aliases may add to a document. A string counts once more for every 100 characters. */
const MAX_ALIASED = 1_000_000;

/** An unquoted number or boolean. Only its place in the document tells whether `1.10` was meant as text. */
class Unquoted {
  constructor(
    readonly value: number | bigint | boolean,
    readonly source: string,
  ) {}
}

export const scalarIn = (node: unknown): unknown => (node instanceof Unquoted ? node.value : node);

function readScalar({ value, source = "" }: Scalar): unknown {
  if (typeof value === "boolean") return new Unquoted(value, source);
  if (typeof value !== "number") return value;
  if (!Number.isSafeInteger(value) && /^([-+]?\d+|0[ox][\da-f]+)$/i.test(source))
    return new Unquoted(BigInt(source), source);
  const exact = Number.isFinite(value) ? value : readHuge(source);
  return exact === undefined ? source : new Unquoted(exact, source);
}

/** Something in a text that JSON has no form for, and how it was read. */
export interface Note {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Turns the library's tree into data in which an alias shares its anchor's value, so that none is expanded yet. */
class Reader {
  private readonly anchors = new Map<string, { readonly value: unknown; readonly size: number }>();
  private size = 0;
  private aliased = 0;

  constructor(
    private readonly lines: LineCounter,
    private readonly notes: Note[],
  ) {}

  note(offset: number | undefined, message: string): void {
    const { line, col: column } = this.lines.linePos(offset ?? 0);
    this.notes.push({ line, column, message });
  }

  refuse(offset: number | undefined, reason: string): Refusal {
    const { line, col: column } = this.lines.linePos(offset ?? 0);
    return new Refusal(
      fault("syntax", `is not valid YAML at line ${line}, column ${column}: ${reason}`, { line, column }),
    );
  }

  read(node: unknown, depth: number): unknown {
    if (depth > MAX_DEPTH) throw new Refusal(tooDeep);
    if (isAlias(node)) return this.expand(node.source, node);
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    const before = this.size++;
    if (node.anchor) this.anchors.delete(node.anchor);
    let value;
    if (isScalar(node)) {
      value = readScalar(node);
      if (typeof node.value === "number" && typeof value === "string")
        this.note(node.range?.[0], "this number is not finite, so it is read as text");
      this.size += Math.floor((node.source?.length ?? 0) / 100);
    } else value = isSeq(node) ? node.items.map((item) => this.read(item, depth + 1)) : this.readMap(node, depth + 1);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    return value;
  }

  private expand(name: string, node: Node): unknown {
    const anchor = this.anchors.get(name);
    if (!anchor) throw this.refuse(node.range?.[0], "an alias must come after the whole of its anchor");
    this.size += anchor.size;
    this.aliased += anchor.size;
    if (this.aliased <= MAX_ALIASED) return anchor.value;
    throw new Refusal(
      fault("maxSize", `has aliases that expand to over ${MAX_ALIASED} values`, { maxSize: MAX_ALIASED }),
    );
  }

  private readMap(node: YAMLMap, depth: number): Fields {
    const fields: Record<string, unknown> = {};
    const written = new Set<string>();
    for (const pair of node.items) {
      // The cast: in a parsed document, a key is a node or absent.
      const offset = (pair.key as Node | null)?.range?.[0];
      const key = this.read(pair.key, depth);
      const value = this.read(pair.value, depth);
      if (key === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") {
        for (const merged of isList(value) ? value : [value]) {
          if (!isObject(merged) || merged instanceof Unquoted) throw this.refuse(offset, "only mappings can be merged");
          for (const name of Object.keys(merged)) if (!Object.hasOwn(fields, name)) setKey(fields, name, merged[name]);
        }
        continue;
      }
      const name = isScalar(pair.key) ? pair.key.source : key instanceof Unquoted ? key.source : key;
      if (typeof name !== "string")
        throw this.refuse(offset, "a key must be text (quote one that starts with a bracket)");
      if (written.has(name)) throw this.refuse(offset, "this key is already in the mapping");
      written.add(name);
      setKey(fields, name, value);
    }
    return fields;
  }
}

/** Copies what aliases share, and reads an unquoted scalar as text wherever the specification wants text. */
export function toData(value: unknown, shape?: Shape, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  const settled = shape && settle(shape, value instanceof Unquoted ? value.value : value);
  if (value instanceof Unquoted) return settled?.is === "leaf" && settled.text ? value.source : value.value;
  if (depth >= MAX_DEPTH) throw new Refusal(tooDeep);
  if (isList(value))
    return value.map((item) => toData(item, settled?.is === "list" ? settled.of : undefined, depth + 1));
  const fields = {};
  for (const [key, part] of Object.entries(value)) {
    setKey(fields, key, toData(part, settled?.is === "object" ? shapeOfKey(settled, key) : undefined, depth + 1));
  }
  return fields;
}

/** The core schema lets `!!float` stand before a whole number, and the library does not. Untagged, that is an integer first. */
const wholeFloat: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^[-+]?\d+$/,
  resolve: (text) => Number(text),
};

/** The library's own check of repeated keys takes quadratic time, so `Reader` does that. */
export const YAML_OPTIONS = {
  schema: "core",
  customTags: [wholeFloat],
  merge: false,
  resolveKnownTags: false,
  uniqueKeys: false,
  prettyErrors: false,
};

/** Besides the open collections, the parser's stack holds the document and the scalar at hand. */
const DEEPEST_STACK = MAX_DEPTH + 3;

/** The library's tokens, one for each document. It would build any depth before it looked, so this looks as it goes. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > DEEPEST_STACK) throw new Refusal(tooDeep);
  }
  yield* parser.end();
}

type Place = number | readonly number[] | { readonly offset: number };

/** Reads YAML 1.2 with merge keys, into a tree for `toData`. Dates stay text. @throws Refusal */
export function parseYaml(text: string, notes: Note[]): unknown {
  const lines = new LineCounter();
  const reader = new Reader(lines, notes);
  let refusal: Refusal | undefined;
  function onError(place: Place, code: string, message: string, isWarning?: boolean): void {
    const offset = typeof place === "number" ? place : "offset" in place ? place.offset : place[0];
    if (isWarning) {
      if (code === "TAG_RESOLVE_FAILED") reader.note(offset, "this YAML tag has no meaning in JSON, and is ignored");
      return;
    }
    // After a colon the library quotes the input.
    const reason = message.replace(/: .*/s, "").replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());
    // The library catches this on its way out, and reports it again.
    throw (refusal ??= code === "RESOURCE_EXHAUSTION" ? new Refusal(tooDeep) : reader.refuse(offset, reason));
  }
  // Its own handler would go on to the end, and make an exception for every fault.
  const composer = new Composer(YAML_OPTIONS);
  Object.assign(composer, { onError });
  function* checked(tokens: Iterable<CST.Token>): Generator<CST.Token> {
    for (const token of tokens) {
      if (token.type === "error") onError(token, "UNEXPECTED_TOKEN", token.message);
      yield token;
    }
  }
  let root: unknown = null;
  for (const { errors, contents, range } of composer.compose(checked(tokensOf(text.replace(/\r\n?/g, "\n"), lines)))) {
    for (const { pos, code, message } of errors) onError(pos, code, message);
    const value = reader.read(contents, 0);
    if (value === null) continue;
    if (root !== null) throw reader.refuse(range[0], "a second document starts here");
    root = value;
  }
  return root;
}

/** Characters that some readers refuse, drop or take for a line break. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/**
 * The library writes those characters as they are, loses spaces from a block that starts with a blank line, and leaves
 * unquoted a tab or a lone `=`, which PyYAML refuses.
 */
const escapedText: ScalarTag = {
  tag: "tag:yaml.org,2002:str",
  default: true,
  identify: (value) =>
    typeof value === "string" &&
    (value.search(UNPRINTABLE) >= 0 || (value.includes("\n") ? /^\s/ : /\t|^=$/).test(value)),
  resolve: (text) => text,
  stringify: ({ value }) =>
    JSON.stringify(value).replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`),
};

const hugeNumber: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^-?\d\.\d+E\+\d{3,}$/,
  identify: isHuge,
  resolve: (text) => text,
  stringify: ({ value }) => writeHuge(String(value)),
};

/** Writes no anchors, and quotes what a YAML 1.1 reader would take for a date or a boolean. */
export const printYaml = (value: unknown): string =>
  stringify(value, {
    aliasDuplicateObjects: false,
    compat: "yaml-1.1",
    lineWidth: 0,
    doubleQuotedAsJSON: true,
    customTags: (tags) => [escapedText, hugeNumber, ...tags],
  });
