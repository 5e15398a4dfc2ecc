// OpenAPI's table of styles, from a wire value to named texts.
import { writeJson } from "../../codec/json/writer.js";
import { isPlain } from "../../codec/support/values.js";
import { HEADER, percentOf, PERCENT, QUERY, RESERVED, unwritable, type Escaping, type Pair } from "./escaping.js";
import { writeLeaf } from "./shapes.js";
import type { Spelling } from "./spelling.js";

const isContainer = (value: unknown): value is object => Array.isArray(value) || isPlain(value);

/** Text has no `null`, so such a property is left out. */
const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, part]) => Array.isArray(value) || (part !== undefined && part !== null));

function textOf(value: unknown): string {
  if (value === null || value === undefined) unwritable("text has no spelling for null in a list");
  return typeof value === "object" ? unwritable("its style has no spelling for what it holds") : writeLeaf(value);
}

const pairOf = (name: string, value: unknown, { escape }: Escaping): Pair => [
  name,
  value instanceof Blob ? value : escape(textOf(value)),
];

function inBrackets(name: string, value: unknown, escaping: Escaping): Pair[] {
  if (!isContainer(value)) return [pairOf(name, value, escaping)];
  return entriesOf(value).flatMap(([key, part]) => {
    if (key === "" || /[[\]]/.test(key)) unwritable("a key in a deepObject cannot be empty or hold a bracket");
    const pairs = inBrackets(`${name}[${key}]`, part, escaping);
    return pairs.length > 0 ? pairs : unwritable("a deepObject has no spelling for an empty list or object within it");
  });
}

function jsonPair(name: string, value: unknown, escaping: Escaping): Pair {
  const json = writeJson(value);
  const inAscii = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return [name, escaping.escape(escaping === HEADER ? json.replace(/[^ -~]/g, inAscii) : json), true];
}

/** A value as one text. `between` is what separates its parts, and `assign` a key from its value. */
function joined(value: unknown, between: string, assign: string, escaping: Escaping): string {
  if (!isContainer(value)) return escaping.escape(textOf(value));
  const isUrl = escaping === PERCENT || escaping === QUERY || escaping === RESERVED;
  // A space or a bar is itself percent-encoded in a URL, so an item's own could not be told from it.
  const isEncoded = isUrl && /^[ |\t]$/.test(between);
  const atom = (part: unknown, mark: string): string => {
    const text = textOf(part);
    if (isUrl && !isEncoded) return escaping.escape(text).replace(between === "." ? /\./g : /[,;]/g, percentOf);
    const clash = [between, mark].find((each) => text.includes(each));
    return clash
      ? unwritable(`a part holds the separator '${clash}', and would be read as two`)
      : escaping.escape(text);
  };
  const mark = isEncoded ? percentOf(between) : between;
  const parts = entriesOf(value).map(([key, part]) =>
    Array.isArray(value)
      ? atom(part, between)
      : atom(key, assign) + (assign === "=" ? "=" : mark) + atom(part, between),
  );
  if (parts.length === 1 && parts[0] === "") unwritable("its only item is empty, and would be read as none");
  return parts.join(mark);
}

function exploded(name: string, value: unknown, escaping: Escaping): Pair[] {
  if (!isContainer(value)) return [pairOf(name, value, escaping)];
  return entriesOf(value).map(([key, part]) => pairOf(Array.isArray(value) ? name : key, part, escaping));
}

function matrix(name: string, value: unknown, explode: boolean, escaping: Escaping): string {
  const pairs: Pair[] = explode ? exploded(name, value, escaping) : [[name, joined(value, ",", ",", escaping)]];
  // The cast: a path has no files.
  return pairs.map(([key, text]) => `;${escaping.escape(key)}${text === "" ? "" : `=${text as string}`}`).join("");
}

/** @throws FailureError if the style cannot spell the value. */
export function writeParameter(name: string, value: unknown, spelling: Spelling, escaping: Escaping): Pair[] {
  const { style, explode, separator } = spelling;
  if (value === undefined || (value === null && (style !== "json" || explode))) return [];
  const assign = explode ? "=" : separator;
  switch (style) {
    case "json":
      if (!explode) return [jsonPair(name, value, escaping)];
      return (Array.isArray(value) ? value : [value]).map((item) =>
        isContainer(item) ? jsonPair(name, item, escaping) : pairOf(name, item, escaping),
      );
    case "deepObject":
      return inBrackets(name, value, escaping);
    case "simple":
      return [[name, joined(value, separator, assign, escaping)]];
    case "label":
      return [[name, `.${joined(value, explode ? "." : separator, assign, escaping)}`]];
    case "matrix":
      return [[name, matrix(name, value, explode, escaping)]];
    case "form":
    case "cookie":
    case "spaceDelimited":
    case "pipeDelimited":
      return explode || value instanceof Blob
        ? exploded(name, value, escaping)
        : [[name, joined(value, separator, separator, escaping)]];
  }
}
