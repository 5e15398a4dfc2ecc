// OpenAPI's table of styles, from named texts to a wire value. What fits no shape is passed on, for the codec to refuse.
import { orThrow, type Node } from "../../codec/internal.js";
import { readJson } from "../../codec/json/reader.js";
import { cached } from "../../codec/support/memo.js";
import { halves, misspelt, type Escaping } from "./escaping.js";
import { isAnything, isLeaf, isList, isMap, itemsAt, may, pick, readLeaf, valuesAt } from "./shapes.js";
import type { Spelling } from "./spelling.js";

export type Text = string | Blob;
type Nodes = readonly Node[];

const MAX_BRACKETS = 32;

const atomOf = (text: Text, nodes: Nodes, { unescape }: Escaping): unknown =>
  typeof text === "string" ? readLeaf(unescape(text), nodes) : text;

/** The value of a name that may be repeated. */
export function readRepeated(texts: readonly Text[], nodes: Nodes, escaping: Escaping, read = atomOf): unknown {
  const list = (): unknown[] => texts.map((text, index) => read(text, itemsAt(nodes, index), escaping));
  if (!may(nodes, isList)) {
    if (texts.length === 1) return read(texts[0]!, nodes, escaping);
    return nodes.length === 0 || may(nodes, isAnything) ? list() : misspelt("must be given once");
  }
  const mayBeOne = texts.length === 1 && may(nodes, (shape) => !isList(shape));
  return mayBeOne ? pick([read(texts[0]!, nodes, escaping), list()], nodes) : list();
}

/** An object, from the texts of its keys. */
export function readEntries(entries: Iterable<readonly [string, Text]>, nodes: Nodes, escaping: Escaping): object {
  const byKey = new Map<string, Text[]>();
  for (const [key, text] of entries) cached(byKey, key, () => []).push(text);
  return Object.fromEntries(
    Array.from(byKey, ([key, texts]) => [key, readRepeated(texts, valuesAt(nodes, key), escaping)]),
  );
}

function split(text: string, between: string, nodes: Nodes): string[] {
  if (text === "") return [];
  if (between === " ") return text.split(/%20|[ +]/);
  if (between === "|") return text.split(/%7C|\|/i);
  if (between === "\t") return text.split(/%09|\t/);
  if (between !== "," || text.includes(",")) return text.split(between);
  // Many clients escape the commas too. That leaves no doubt where no item could hold one.
  const whole = text.replace(/%2C/gi, ",");
  const items = itemsAt(nodes, 0);
  const isText = (shape: Node): boolean =>
    shape.kind === "literal"
      ? shape.values.some((value) => String(value).includes(","))
      : shape.kind !== "scalar" || !["number", "bigint", "boolean", "date"].includes(shape.scalar);
  return (may(items, isText) || may(nodes, (shape) => !isList(shape)) ? text : whole).split(",");
}

function readJoined(text: string, between: string, assigns: boolean, nodes: Nodes, escaping: Escaping): unknown {
  if (!may(nodes, (shape) => !isLeaf(shape))) return atomOf(text, nodes, escaping);
  // Where nothing is escaped, neither is the separator.
  const isEscaped = escaping.unescape("%41") === "A";
  const parts = isEscaped ? split(text, between, nodes) : text === "" ? [] : text.split(between);
  const readings: unknown[] = [];
  if (may(nodes, isList)) readings.push(parts.map((part, index) => atomOf(part, itemsAt(nodes, index), escaping)));
  if (may(nodes, isMap) && (assigns ? parts.every((part) => part.includes("=")) : parts.length % 2 === 0)) {
    const entries = assigns
      ? parts.map(halves)
      : parts.flatMap((part, index) => (index % 2 ? [] : [[part, parts[index + 1]!] as const]));
    const named = entries.map(([key, value]) => [escaping.unescape(key), value] as const);
    readings.push(readEntries(named, nodes, escaping));
  }
  if (may(nodes, isLeaf)) readings[parts.length > 1 ? "push" : "unshift"](atomOf(text, nodes, escaping));
  return readings.length > 0 ? pick(readings, nodes) : misspelt("must have a value for each key");
}

function readMatrix(name: string, text: string, explode: boolean, nodes: Nodes, escaping: Escaping): unknown {
  const [before, ...pieces] = text.split(";");
  const pairs = pieces.map(halves).map(([key, value]) => [escaping.unescape(key), value] as const);
  const isOwn = pairs.length > 0 && pairs.every(([key]) => key === name);
  if (!before && explode && may(nodes, isMap) && !(isOwn && may(nodes, (shape) => !isMap(shape))))
    return readEntries(pairs, nodes, escaping);
  if (before || !isOwn) misspelt(`must start with ";${name}"`);
  const texts = pairs.map(([, value]) => value);
  return explode ? readRepeated(texts, nodes, escaping) : readJoined(only(texts), ",", false, nodes, escaping);
}

function only(texts: readonly Text[]): string {
  const [text] = texts;
  if (texts.length > 1) misspelt("must be given once");
  return typeof text === "string" ? text : misspelt("must be text, and not a file");
}

/** A part of a form: JSON if it is an object or a list, and otherwise plain text. */
function partOf(text: Text, nodes: Nodes, escaping: Escaping): unknown {
  if (typeof text !== "string") return text;
  const plain = escaping.unescape(text);
  if (!/^\s*[[{]/.test(plain) || !may(nodes, (shape) => !isLeaf(shape) || isAnything(shape)))
    return readLeaf(plain, nodes);
  const read = readJson(plain);
  if (!may(nodes, isLeaf)) return orThrow(read).data;
  return read._tag === "Right" ? pick([read.right.data, plain], nodes) : plain;
}

function readParts(texts: readonly Text[], nodes: Nodes, escaping: Escaping): unknown {
  const value = readRepeated(texts, nodes, escaping, partOf);
  // Some clients send a whole list as one part.
  const isWrapped = Array.isArray(value) && value.length === 1 && Array.isArray(value[0]);
  return isWrapped ? pick([value, value[0]], nodes) : value;
}

/** The value of a `deepObject`. Each entry has the keys that stood in brackets. */
export function readDeep(entries: readonly [string[], Text][], nodes: Nodes, escaping: Escaping, depth = 0): unknown {
  if (depth > MAX_BRACKETS) misspelt(`must nest at most ${MAX_BRACKETS} levels deep`);
  const own: Text[] = [];
  const byKey = new Map<string, [string[], Text][]>();
  for (const entry of entries) {
    const key = entry[0][depth];
    if (key) cached(byKey, key, () => []).push(entry);
    else if (entry[0].length > depth + 1) misspelt("must number the items that have parts");
    else own.push(entry[1]);
  }
  if (byKey.size === 0) return readRepeated(own, nodes, escaping);
  if (own.length > 0) misspelt("must have either a value or parts");
  const numbered = Array.from({ length: byKey.size }, (_, index) => byKey.get(String(index)));
  if (may(nodes, isList) && numbered.every((item) => item !== undefined))
    return numbered.map((item, index) => readDeep(item, itemsAt(nodes, index), escaping, depth + 1));
  return Object.fromEntries(
    Array.from(byKey, ([key, parts]) => [key, readDeep(parts, valuesAt(nodes, key), escaping, depth + 1)]),
  );
}

/** The value of the texts that have a parameter's own name. @throws FailureError if they are not in its style. */
export function readParameter(
  name: string,
  texts: readonly Text[],
  nodes: Nodes,
  { style, explode, separator }: Spelling,
  escaping: Escaping,
): unknown {
  switch (style) {
    case "json":
      return explode ? readParts(texts, nodes, escaping) : orThrow(readJson(escaping.unescape(only(texts)))).data;
    case "simple":
      return readJoined(only(texts), separator, explode, nodes, escaping);
    case "label":
      if (!only(texts).startsWith(".")) misspelt('must start with "."');
      return readJoined(only(texts).slice(1), explode ? "." : separator, explode, nodes, escaping);
    case "matrix":
      return readMatrix(name, only(texts), explode, nodes, escaping);
    case "deepObject":
    case "form":
    case "cookie":
    case "spaceDelimited":
    case "pipeDelimited":
      return explode || texts[0] instanceof Blob
        ? readRepeated(texts, nodes, escaping)
        : readJoined(only(texts), separator, false, nodes, escaping);
  }
}
