import type { Either } from "fp-ts/lib/Either.js";
import { decodeText, exactNumbers, fault, isObject, readJson, writeJson, type Failure } from "../../codec/internal.js";
import { MAX_DEPTH, mapValues, nestsDeeperThan, own } from "../document/data.js";
import { Refusal, refusing, tooDeep } from "../document/problems.js";
import type { Document } from "../types/document.js";
import { claimedVersion } from "../document/version.js";
import { parseYaml, printYaml } from "./yaml.js";

/** Broken JSON is often valid YAML that means something else, so text that starts like JSON must be JSON. */
const STARTS_LIKE_JSON = /^\s*(\[|\{\s*["}]|(\{\s*)?\/[/*])/;

/** The core's reader leaves some integers past 2^53 as numbers. YAML and JSON must give the same document. */
const widen = (value: unknown): unknown => (exactNumbers.has(value) ? BigInt(String(value)) : mapValues(value, widen));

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
  // The cast: `widen` changes only numbers.
  return readJson(text.right, (data) =>
    refusing("Document", () => (exactNumbers.size > 0 ? (widen(usable(data)) as Document) : usable(data))),
  );
}

/**
 * Writes a document as text that ends in a newline. `readDocument` gives an equal document back.
 * @throws TypeError if the format is neither `"json"` nor `"yaml"`.
 */
export function writeDocument(document: Document, format: "json" | "yaml"): string {
  if (format === "yaml") return printYaml(document);
  if (format === "json") return `${writeJson(document, 2)}\n`;
  throw new TypeError('writeDocument: the format must be "json" or "yaml"');
}
