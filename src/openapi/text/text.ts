import type { Either } from "fp-ts/lib/Either.js";
import {
  decodeText,
  EXACT_INTEGERS,
  fault,
  isObject,
  readJson,
  readPlainNumber,
  writeJson,
  type Failure,
  type ReaderOptions,
} from "../../codec/internal.js";
import { MAX_DEPTH, nestsDeeperThan, own } from "../document/data.js";
import { Refusal, refusing, tooDeep } from "../document/problems.js";
import type { Document } from "../types/document.js";
import { claimedVersion } from "../document/version.js";
import { parseYaml, printYaml } from "./yaml.js";

/** Broken JSON is often valid YAML that means something else, so text that starts like JSON must be JSON. */
const STARTS_LIKE_JSON = /^\s*(\[|\{\s*["}]|(\{\s*)?\/[/*])/;

/** As in YAML, only an integer that is written in full is a bigint. A bound such as 1.79769313486232e308 is no error. */
const AS_IN_YAML: ReaderOptions = { ...EXACT_INTEGERS, number: readPlainNumber };

/** @throws Refusal unless the other functions can work on the value. */
export function usable(value: unknown): Document {
  if (!isObject(value)) {
    const cause = value === null ? "is empty" : "must be an object";
    throw new Refusal(fault("type", cause, { expected: "an object" }));
  }
  if (!claimedVersion(value)) {
    const key = ["openapi", "swagger"].find((name) => own(value, name) !== undefined);
    const message = key
      ? "must name a supported version: 2.0, 3.0.x or 3.1.x"
      : 'must have an "openapi" or "swagger" key';
    throw new Refusal(fault("version", message), key ? [key] : []);
  }
  if (nestsDeeperThan(value, MAX_DEPTH)) throw new Refusal(tooDeep);
  // The cast: this is as much as reading promises, and `checkDocument` finds the rest.
  return value as unknown as Document;
}

/**
 * Reads a Swagger 2.0, OpenAPI 3.0 or 3.1 document from JSON or YAML, as text or as bytes in UTF-8 or UTF-16.
 * Everything in it is kept, valid or not, so call `checkDocument` before relying on a stranger's document.
 * Fails on bad syntax, a missing or unsupported version, nesting past 256 levels, or aliases past a million values.
 * @example
 * readDocument("swagger: 2.0\ninfo: { title: Depot, version: 1.10 }\npaths: {}"); //=> { _tag: "Right", right: { swagger: "2.0", info: { title: "Depot", version: "1.10" }, paths: {} } }
 */
export function readDocument(input: string | Uint8Array | ArrayBuffer): Either<Failure, Document> {
  const text = decodeText(input);
  if (text._tag === "Left") return { _tag: "Left", left: { ...text.left, type: "Document" } };
  if (!STARTS_LIKE_JSON.test(text.right)) return refusing("Document", () => usable(parseYaml(text.right)));
  const read = readJson(text.right, AS_IN_YAML);
  return read._tag === "Left" ? read : refusing("Document", () => usable(read.right.data));
}

/**
 * Writes a document as text that ends in a newline. `readDocument` gives an equal document back.
 * @throws TypeError if the format is neither `"json"` nor `"yaml"`.
 */
export function writeDocument(document: Document, format: "json" | "yaml"): string {
  if (format === "yaml") return printYaml(document);
  if (format === "json") return `${writeJson(document, "  ")}\n`;
  throw new TypeError('writeDocument: the format must be "json" or "yaml"');
}
