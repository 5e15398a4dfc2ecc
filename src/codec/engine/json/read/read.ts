// Reading JSON for one plan, which is quicker than `JSON.parse` because it knows what comes next and what is not wanted.
import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "../../../failure/failure.js";
import { right } from "../../../failure/result.js";
import { markingReader, type MarkedData } from "../../../json/marking-reader.js";
import type { JsonData } from "../../../json/parser.js";
import type { Node } from "../../../model/node.js";
import { bytesOf } from "../../../support/built-ins.js";
import { lower } from "../../lower.js";
import { PARSE, PARSE_EXACT, PARSE_MARKED } from "../../mode.js";
import { operation, type Operation } from "../../operation.js";
import { Attempts, bailedOut } from "../attempts.js";
import { borrow, encoder, giveBack, type Scratch } from "../buffer.js";
import { Input, type Reader } from "./input.js";
import { largeNumberSearch } from "./large-numbers.js";
import { decodeInPieces, PiecedText } from "./pieces.js";
import { readerFor } from "./readers.js";
import { skipSpace } from "./scan.js";
import { readValue } from "./values.js";

type Json = string | Uint8Array | ArrayBuffer;

/** Room for the zero that ends the input, and for a word that is loaded across it. */
const PADDING = 8;

export type JsonParser = (json: Json) => Either<Failure, unknown>;

/** A codec's `parseJson`. `parse` is its own, which serves unless the text has a number that needs another mode. */
export function jsonParser(node: Node, parse: Operation): JsonParser {
  const readJson = jsonReader(node);
  const parseExact = operation(node, PARSE_EXACT);
  const parseMarked = operation(node, PARSE_MARKED);
  return (json) => {
    const read = readJson(json);
    if (read._tag === "Left") return read;
    if (read.right.hasMarkedNumbers) return parseMarked(read.right.data);
    return (read.right.hasExactNumbers ? parseExact : parse)(read.right.data);
  };
}

/** `readJson`, for data that only this node's `parse` will see. */
function jsonReader(node: Node): (json: Json) => Either<Failure, MarkedData> {
  let readJson = markingReader(node);
  const attempts = new Attempts();
  let reader: Reader | undefined;
  return (json) => {
    if (!attempts.isDue()) return readJson(json);
    if (!reader) {
      const plan = lower(node, PARSE);
      reader = readerFor(plan);
      readJson = markingReader(node, largeNumberSearch(plan));
    }
    if (reader === readValue) return readJson(json);
    const read = readWith(reader, json);
    attempts.record(read !== undefined && read.wasQuick);
    return read ? right(read) : readJson(json);
  };
}

/** This gives nothing if the reader bails out, as it does at a byte-order mark and at UTF-16. */
export function readWith(reader: Reader, json: Json): (JsonData & { wasQuick: boolean }) | undefined {
  let scratch: Scratch | undefined;
  try {
    let size, pieces;
    if (typeof json === "string") {
      pieces = [json];
      // A unit of text takes at most three bytes. Memory that is never written costs next to nothing.
      scratch = borrow(3 * json.length + PADDING);
      size = encoder.encodeInto(json, scratch.bytes).written;
    } else {
      const bytes = bytesOf(json);
      if (!bytes?.length) return undefined;
      pieces = decodeInPieces(bytes);
      size = bytes.length;
      scratch = borrow(size + PADDING);
      scratch.bytes.set(bytes);
    }
    const { view } = scratch;
    view.setUint8(size, 0);
    const input = new Input(view, size, new PiecedText(pieces));
    const data = reader(input, skipSpace(view, 0), 0);
    if (skipSpace(view, input.at) !== size) return undefined;
    // Text that is not ASCII was slow to encode.
    if (typeof json === "string") input.slowBytes += size - json.length;
    return { data, hasExactNumbers: input.hasExactNumbers, wasQuick: 2 * input.slowBytes < size };
  } catch (error) {
    return bailedOut(error);
  } finally {
    if (scratch) giveBack(scratch);
  }
}
