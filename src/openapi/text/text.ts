import type { Either } from "fp-ts/lib/Either.js";
import { fault, leaf, left, orThrow, type Failure } from "../../codec/internal.js";
import { decodeText } from "../../codec/json/encodings.js";
import { opensMoreThan } from "../../codec/json/nesting.js";
import { readPlainNumber } from "../../codec/json/numbers.js";
import { parseByHand } from "../../codec/json/parser.js";
import { EXACT_INTEGERS, readJson, type ReaderOptions } from "../../codec/json/reader.js";
import { writeJson } from "../../codec/json/writer.js";
import { isObject } from "../../codec/support/values.js";
import { fingerprint, MAX_DEPTH, nestsDeeperThan, own } from "../document/data.js";
import { Refusal, refusing, tooDeep } from "../document/problems.js";
import { claimedVersion, isOpenApi32, type Edition } from "../document/version.js";
import { documentShape } from "../grammar/document.js";
import type { Document } from "../types/document.js";
import { jsonPlaces, type JsonPlace } from "./json-places.js";
import { positionsIn, STARTS_LIKE_JSON } from "./positions.js";
import { parseYaml, printYaml, scalarIn, toData, type Note } from "./yaml.js";
import type { OpenApi32, With32 } from "../types/openapi-32.js";
import { readHuge, writeHuge } from "./huge-numbers.js";

/** As in YAML, only an integer that is written in full is a bigint. A bound such as 1.79769313486232e308 is no error. */
const AS_IN_YAML: ReaderOptions = { ...EXACT_INTEGERS, number: readBound };

function readBound(literal: string): number | bigint | undefined {
  const value = readPlainNumber(literal);
  return value === Infinity || value === -Infinity ? readHuge(literal) : value;
}

/** A file that has been parsed. In the tree of a YAML file, scalars wait for `toData` to say which are text. */
export interface ParsedFile {
  readonly text: string;
  readonly tree: unknown;
  readonly isJson: boolean;
  readonly notes: readonly Note[];
}

/** @throws Refusal if a key is repeated with another value, as one of the two would be lost. */
function refuseRepeatedKeys(text: string): void {
  const meaningOf = ({ start, end }: JsonPlace): string =>
    fingerprint(orThrow(readJson(text.slice(start, end), AS_IN_YAML)).data);
  jsonPlaces(text, (earlier, later) => {
    if (meaningOf(earlier) === meaningOf(later)) return;
    const { line, column } = positionsIn(text)(later.offset);
    const message = `repeats a key at line ${line}, column ${column}, so one of its values would be lost`;
    throw new Refusal(fault("duplicate", message, { line, column }));
  });
}

export function readSource(input: string | Uint8Array | ArrayBuffer): Either<Failure, ParsedFile> {
  const decoded = decodeText(input);
  if (decoded._tag === "Left") return { _tag: "Left", left: { ...decoded.left, type: "Document" } };
  const text = decoded.right;
  const notes: Note[] = [];
  if (!STARTS_LIKE_JSON.test(text))
    return refusing("Document", () => ({ text, tree: parseYaml(text, notes), isJson: false, notes }));
  if (opensMoreThan(text, MAX_DEPTH)) return left(leaf("Document", tooDeep));
  const read = parseByHand(text, { ...AS_IN_YAML, refusesRepeatedKeys: true });
  if (read._tag === "Left" && !(read.left.kind === "leaf" && read.left.code === "duplicate")) return read;
  return refusing("Document", () => {
    if (read._tag === "Left") refuseRepeatedKeys(text);
    const { data } = orThrow(read._tag === "Left" ? readJson(text, AS_IN_YAML) : read);
    return { text, tree: data, isJson: true, notes };
  });
}

/** The version that the tree of a `ParsedFile` claims. */
export function editionIn(tree: unknown): Edition | undefined {
  const claims = { swagger: scalarIn(own(tree, "swagger")), openapi: scalarIn(own(tree, "openapi")) };
  return isOpenApi32(claims) ? "3.2" : claimedVersion(claims);
}

/** @throws Refusal unless the other functions can work on the value. */
export function usable(value: unknown, takes32 = false): Document {
  if (!isObject(value)) {
    const cause = value === null ? "is empty" : "must be an object";
    throw new Refusal(fault("type", cause, { expected: "an object" }));
  }
  if (isOpenApi32(value) && !takes32)
    throw new Refusal(fault("version", "is 3.2, which needs the option { openapi32: true }"), ["openapi"]);
  if (!claimedVersion(value)) {
    const key = ["openapi", "swagger"].find((name) => own(value, name) !== undefined);
    const message = key
      ? "must name a supported version: 2.0, 3.0.x, 3.1.x or 3.2.x"
      : 'must have an "openapi" or "swagger" key';
    throw new Refusal(fault("version", message), key ? [key] : []);
  }
  if (nestsDeeperThan(value, MAX_DEPTH)) throw new Refusal(tooDeep);
  // The cast: this is as much as reading promises, and `checkDocument` finds the rest.
  return value as unknown as Document;
}

/**
 * Reads a Swagger 2.0, OpenAPI 3.0 or 3.1 document from JSON or YAML, as text or as bytes in UTF-8 or UTF-16.
 * With `{ openapi32: true }` it reads 3.2 too. Everything in it is kept, valid or not, so call `checkDocument` before relying on a stranger's document.
 * Fails on bad syntax, a repeated key, a missing or unsupported version, nesting past 256 levels, or aliases past a million values.
 * @example
 * readDocument("swagger: 2.0\ninfo: { title: Depot, version: 1.10 }\npaths: {}"); //=> { _tag: "Right", right: { swagger: "2.0", info: { title: "Depot", version: "1.10" }, paths: {} } }
 */
export function readDocument(
  input: string | Uint8Array | ArrayBuffer,
  options: With32,
): Either<Failure, Document | OpenApi32>;
export function readDocument(input: string | Uint8Array | ArrayBuffer): Either<Failure, Document>;
export function readDocument(
  input: string | Uint8Array | ArrayBuffer,
  options?: With32,
): Either<Failure, Document | OpenApi32> {
  const source = readSource(input);
  if (source._tag === "Left") return source;
  const { tree, isJson } = source.right;
  const version = editionIn(tree);
  return refusing("Document", () =>
    usable(isJson ? tree : toData(tree, version && documentShape(version)), options?.openapi32),
  );
}

/** In indented JSON, only a number ends a line with a digit. */
const HUGE = /(?<= )-?\d{309,}(?=,?\n)/g;

/**
 * Writes a document as text that ends in a newline. `readDocument` gives an equal document back.
 * @throws TypeError if the format is neither `"json"` nor `"yaml"`.
 */
export function writeDocument(document: Document | OpenApi32, format: "json" | "yaml"): string {
  if (format === "yaml") return printYaml(document);
  if (format === "json") return `${writeJson(document, "  ").replace(HUGE, writeHuge)}\n`;
  throw new TypeError('writeDocument: the format must be "json" or "yaml"');
}
