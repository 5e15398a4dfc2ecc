// Reading JSON for one plan, which is quicker than `JSON.parse` because it knows what comes next and what is not wanted.
import { PARSE, type JsonInput, type Node, type QuickReader } from "../../../codec/internal.js";
import type { JsonData } from "../../../codec/json/parser.js";
import { lower } from "../../../codec/lowering.js";
import { bytesOf } from "../../../codec/support/built-ins.js";
import { cached } from "../../../codec/support/memo.js";
import { Attempts, bailedOut } from "../attempts.js";
import { borrow, encoder, giveBack, type Scratch } from "../buffer.js";
import { Input, type Reader } from "./input.js";
import { decodeInPieces, PiecedText } from "./pieces.js";
import { readerFor } from "./readers.js";
import { skipSpace } from "./scan.js";
import { readValue } from "./values.js";

/** Room for the zero that ends the input, and for a word that is loaded across it. */
const PADDING = 8;

/** One codec's reader, and its record of how well that has served. */
export class JsonReader implements QuickReader {
  readonly node: Node;
  readonly attempts = new Attempts();
  reader: Reader | undefined;

  constructor(node: Node) {
    this.node = node;
  }

  prepare(): Reader {
    return (this.reader = readerFor(lower(this.node, PARSE)));
  }

  read(json: JsonInput): JsonData | undefined {
    if (!this.attempts.isDue()) return undefined;
    const reader = this.reader ?? this.prepare();
    if (reader === readValue) return undefined;
    const read = readWith(reader, json);
    this.attempts.record(read !== undefined && read.wasQuick);
    return read;
  }
}

const readers = new WeakMap<Node, JsonReader>();

export const jsonReader = (node: Node): JsonReader => cached(readers, node, () => new JsonReader(node));

/** This gives nothing if the reader bails out, as it does at a byte-order mark and at UTF-16. */
export function readWith(reader: Reader, json: JsonInput): (JsonData & { wasQuick: boolean }) | undefined {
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
