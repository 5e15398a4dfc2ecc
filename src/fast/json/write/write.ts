// Writing what one plan has made as JSON, which is quicker than `JSON.stringify` because it knows every key.
import { ENCODE, type Node } from "../../../codec/internal.js";
import { writeJson } from "../../../codec/json/writer.js";
import { lower } from "../../../codec/lowering.js";
import { cached } from "../../../codec/support/memo.js";
import { Attempts, bailedOut } from "../attempts.js";
import { borrow, encoder, giveBack } from "../buffer.js";
import { writeValue, type Output, type Writer } from "./values.js";
import { writerFor } from "./writers.js";

/** What a caller wants of the JSON, from either of the forms that it may be written in. */
export interface Form<Result> {
  /** The bytes are only lent. */
  readonly fromBytes: (bytes: Uint8Array<ArrayBuffer>) => Result;
  readonly fromText: (text: string) => Result;
}

const decoder = /* @__PURE__ */ new TextDecoder();

export const TEXT: Form<string> = { fromBytes: (bytes) => decoder.decode(bytes), fromText: (text) => text };

export const BYTES: Form<Uint8Array<ArrayBuffer>> = {
  fromBytes: (bytes) => bytes.slice(),
  fromText: (text) => encoder.encode(text),
};

/**
 * From version 13.8, V8 writes most data faster than our writer does. No feature says so, but `fromBase64` came
 * just after. A wrong guess costs only time.
 */
export const HAS_QUICK_STRINGIFY = "fromBase64" in Uint8Array;

/** A longer text is left to the general path. */
const LARGEST_SIZE = 2 ** 28;

/** `writeJson`, for what one node's `encode` has just made. */
export class JsonWriter {
  readonly node: Node;
  readonly attempts = new Attempts();
  writer: Writer | undefined;
  /** The size to try first. The last text is the best guide to the next. */
  size = 0;

  constructor(node: Node) {
    this.node = node;
  }

  write<Result>(wire: unknown, form: Form<Result>): Result {
    // Some old libraries give every array or object a `toJSON`.
    const isDue = this.attempts.isDue() && !HAS_QUICK_STRINGIFY && !("toJSON" in Array.prototype);
    const result = isDue ? this.attempt(wire, form) : undefined;
    return result ?? form.fromText(writeJson(wire));
  }

  prepare(): Writer {
    return (this.writer = writerFor(lower(this.node, ENCODE)));
  }

  /** Gives nothing if the writer bails out. The writer has no effects, so if the buffer fills, it starts again. */
  attempt<Result>(wire: unknown, form: Form<Result>): Result | undefined {
    const writer = this.writer ?? this.prepare();
    if (writer === writeValue) return undefined;
    for (let { size } = this; size <= LARGEST_SIZE;) {
      const scratch = borrow(size);
      const output: Output = { bytes: scratch.bytes, view: scratch.view, slowBytes: 0 };
      try {
        const end = writer(output, 0, wire, 0);
        this.size = Math.min(end + (end >> 2), LARGEST_SIZE);
        this.attempts.record(3 * output.slowBytes < end);
        return form.fromBytes(new Uint8Array(output.bytes.buffer, 0, end));
      } catch (error) {
        bailedOut(error);
        if (!(error instanceof RangeError)) break;
        size = 4 * output.bytes.length;
      } finally {
        giveBack(scratch);
      }
    }
    this.attempts.record(false);
    return undefined;
  }
}

const writers = /* @__PURE__ */ new WeakMap<Node, JsonWriter>();

export const jsonWriter = (node: Node): JsonWriter => cached(writers, node, () => new JsonWriter(node));
