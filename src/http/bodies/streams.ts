// JSON Lines and server-sent events, item by item. Nothing is read or made before it is asked for.
import { add, FailureError, type Failure } from "../../codec/internal.js";
import type { Data } from "../../codec/support/values.js";
import type { Codec, Either } from "../../index.js";
import { misspelt, unwritable, wellFormed } from "../text/escaping.js";
import { writeLeaf } from "../text/shapes.js";
import { concatenated, discard, textOf, tooLarge } from "./bytes.js";

type Body = ReadableStream<Uint8Array> | null;

const [LF, CR, RECORD_SEPARATOR] = [10, 13, "\x1e"];

/** The lines of a body. The last is what follows the final line break, if anything does. */
async function* linesOf(body: Body, limit: number, endsAtCr: boolean): AsyncGenerator<string> {
  const reader = body?.getReader();
  if (!reader) return;
  let pending: Uint8Array[] = [];
  let [size, afterCr, isFirst] = [0, false, true];
  const hold = (bytes: Uint8Array): void => {
    if ((size += bytes.length) > limit) throw new FailureError(tooLarge(limit));
    pending.push(bytes);
  };
  const take = (): string => {
    const line = textOf(concatenated(pending));
    const start = isFirst && line.startsWith("\ufeff") ? 1 : 0;
    [pending, size, isFirst] = [[], 0, false];
    return line.slice(start);
  };
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      const chunk = read.value;
      let start = 0;
      for (let at = 0; at < chunk.length; at++) {
        const byte = chunk[at];
        if (byte === LF && afterCr) start = at + 1;
        else if (byte === LF || (byte === CR && endsAtCr)) {
          hold(chunk.subarray(start, at));
          start = at + 1;
          yield take();
        }
        afterCr = byte === CR && endsAtCr;
      }
      hold(chunk.subarray(start));
    }
    if (size > 0) yield take();
  } finally {
    discard(reader);
  }
}

function itemAt(index: number, read: Either<Failure, unknown>): unknown {
  if (read._tag === "Left") throw new FailureError(add(undefined, "stream", index, read.left));
  return read.right;
}

export async function* readLines(body: Body, item: Codec<unknown>, limit: number): AsyncGenerator {
  let index = 0;
  for await (const line of linesOf(body, limit, false)) {
    const json = line.startsWith(RECORD_SEPARATOR) ? line.slice(1) : line;
    if (json.trim()) yield itemAt(index++, item.parseJson(json));
  }
}

/** Each event is an object of the fields that it has: `event`, `data`, `id` and `retry`. */
export async function* readEvents(body: Body, item: Codec<unknown>, limit: number): AsyncGenerator {
  let event: { event?: string; data?: string; id?: string; retry?: number } = {};
  let index = 0;
  for await (const line of linesOf(body, limit, true)) {
    const [, name, value = ""] = /^([^:]*)(?:: ?(.*))?$/s.exec(line)!;
    if (name === "data") event.data = event.data === undefined ? value : `${event.data}\n${value}`;
    else if (name === "event" || name === "id") event[name] = value;
    else if (name === "retry" && /^\d+$/.test(value)) event.retry = Number(value);
    if (event.data !== undefined && event.data.length > limit) throw new FailureError(tooLarge(limit));
    if (line !== "") continue;
    if (event.data !== undefined) yield itemAt(index++, item.parse(event));
    event = {};
  }
  if (event.data !== undefined) misspelt("ends in the middle of an event");
}

export const lineOf = (item: Codec<unknown>, value: unknown, isSequence: boolean): string =>
  `${isSequence ? RECORD_SEPARATOR : ""}${item.stringify(value)}\n`;

export function eventOf(item: Codec<unknown>, value: unknown): string {
  // The cast: an operation takes only a record for its events.
  const fields = Object.entries(item.encode(value) as Data).filter(([, part]) => part !== undefined);
  if (!fields.some(([name]) => name === "data")) unwritable("an event with no data is never delivered");
  const lines = fields.flatMap(([name, part]) => {
    const text = wellFormed(writeLeaf(part));
    if (text.includes("\r") || (name !== "data" && text.includes("\n")))
      unwritable(`the ${name} of an event cannot hold that line break`);
    return text.split("\n").map((line) => `${name}: ${line}\n`);
  });
  return `${lines.join("")}\n`;
}

export function streamOf(items: unknown, write: (item: unknown) => string): ReadableStream<Uint8Array> {
  const iterator = (async function* () {
    // The cast: the type of a reply demands it.
    for await (const item of items as AsyncIterable<unknown>) yield write(item);
  })();
  const encoder = new TextEncoder();
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await iterator.next();
        if (next.done) controller.close();
        else controller.enqueue(encoder.encode(next.value));
      },
      // It is not awaited, since a source that is waiting for its next item ends only when that comes.
      cancel: () => void iterator.return().catch(() => {}),
    },
    { highWaterMark: 0 },
  );
}
