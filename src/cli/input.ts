import { isUtf8 } from "node:buffer";
import { createReadStream, fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { badInput, reasonOf, wrongCall, type Exit } from "./exit.js";
import { label, say } from "./messages.js";

const MEBIBYTE = 2 ** 20;

/** The most that is held at once: one whole file, or one line of a streamed file. */
const MAX_BYTES = 256 * MEBIBYTE;

const LF = 10;
const CR = 13;

/** What messages call a file. The path `-` is standard input. */
export const nameOf = (path: string): string => (path === "-" ? "<stdin>" : path);

/** The size of a file in bytes, where that is known before reading it. */
export async function sizeOf(path: string): Promise<number | undefined> {
  const stats = path === "-" ? undefined : await stat(path).catch(() => undefined);
  return stats?.isFile() ? stats.size : undefined;
}

let stdinIsTaken = false;

async function* chunksOf(path: string, onBytes?: (count: number) => void): AsyncGenerator<Buffer> {
  if (path === "-" && stdinIsTaken) throw wrongCall("standard input (-) can be read only once");
  stdinIsTaken ||= path === "-";
  // Node would give an empty stream.
  if (path === "-" && fstatSync(0).isDirectory()) throw wrongCall(`cannot read ${nameOf(path)}: it is a directory`);
  try {
    // The cast: a stream with no encoding gives buffers.
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      onBytes?.(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw wrongCall(`cannot read ${nameOf(path)}: ${reasonOf(error)}`);
  }
}

/** The most bytes to take, and what to tell someone who has more. */
export interface Limit {
  readonly maxBytes?: number;
  readonly advice?: string;
}

async function gather(path: string, chunks: AsyncIterable<Buffer>, limit: Limit): Promise<Buffer> {
  const { maxBytes = MAX_BYTES, advice } = limit;
  const tooLarge = (): Exit =>
    badInput(`${nameOf(path)} is larger than ${maxBytes / MEBIBYTE} MiB${advice ? `; ${advice}` : ""}`);
  if (((await sizeOf(path)) ?? 0) > maxBytes) throw tooLarge();
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export const readBytes = (path: string, limit: Limit = {}): Promise<Buffer> => gather(path, chunksOf(path), limit);

/** A tool may add a second byte-order mark, and joining files leaves one at the start of a line. */
const unmarked = (text: string): string => (text[0] === "\ufeff" ? text.replace(/^\ufeff+/, "") : text);

/** Reads UTF-8 or UTF-16 text, without its byte-order mark. Any other encoding is refused by name and line. */
export const readText = async (path: string, limit: Limit = {}): Promise<string> =>
  unmarked(decode(path, await gather(path, asUtf8(path, chunksOf(path)), limit), 1));

/** One line that is not blank, without its ending. Numbers count from 1, blank lines included. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

/**
 * Streams the lines of a text as `readText` would decode it, and warns if there are none. They come in batches, as a
 * promise a line is slow.
 */
export async function* readLines(path: string, onBytes?: (count: number) => void): AsyncGenerator<Line[]> {
  let number = 1;
  let isEmpty = true;
  const linesIn = (bytes: Buffer): Line[] => {
    const whole = decode(path, bytes, number);
    const texts = whole.split(whole.includes("\r") ? /\r\n?|\n/ : "\n");
    const lines = texts.map((text, index) => ({ number: number + index, text: unmarked(text) }));
    number += texts.length - 1;
    const filled = lines.filter(({ text }) => /\S/.test(text));
    isEmpty &&= filled.length === 0;
    return filled;
  };
  let pending: Buffer[] = [];
  let size = 0;
  for await (const chunk of asUtf8(path, chunksOf(path, onBytes))) {
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    const end = Math.max(chunk.lastIndexOf(LF), chunk.subarray(0, -1).lastIndexOf(CR)) + 1;
    if (end > 0) {
      yield linesIn(Buffer.concat([...pending, chunk.subarray(0, end)]));
      [pending, size] = [[], 0];
    }
    pending.push(chunk.subarray(end));
    size += chunk.length - end;
    if (size > MAX_BYTES)
      throw badInput(`${nameOf(path)}:${number}: a line is longer than ${MAX_BYTES / MEBIBYTE} MiB`);
  }
  yield linesIn(Buffer.concat(pending));
  if (isEmpty) say(`${label("warning")} ${nameOf(path)} holds no values`);
}

function decode(path: string, bytes: Buffer, firstLine: number): string {
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const line = firstLine + lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1")));
  throw badInput(`${nameOf(path)}:${line}: this line is not UTF-8 or UTF-16 text; save the file as UTF-8`);
}

async function* asUtf8(path: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head = Buffer.alloc(0);
  let convert: Converter | undefined;
  for await (const chunk of chunks) {
    if (convert) {
      yield convert(chunk, true);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < 4) continue;
    convert = converterFor(path, head);
    yield convert(head, true);
  }
  yield convert ? convert(Buffer.alloc(0), false) : converterFor(path, head)(head, false);
}

type Converter = (bytes: Buffer, more: boolean) => Buffer;

/** Without a byte-order mark, the zero bytes of the first character tell: all our formats start with ASCII. */
function encodingOf([first, second, third, fourth]: Buffer): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  if ((first === 0 && second === 0) || (isLittleEndian && third === 0 && fourth === 0)) return "utf-32";
  if (isLittleEndian) return "utf-16le";
  return isBigEndian ? "utf-16be" : "utf-8";
}

const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/** `head` is the start of the file, and is the first thing that the converter is given. */
function converterFor(path: string, head: Buffer): Converter {
  const encoding = encodingOf(head);
  if (encoding === "utf-32") throw badInput(`${nameOf(path)} is UTF-32 or binary; save it as UTF-8`);
  if (encoding === "utf-8") {
    const hasMark = head.subarray(0, UTF8_MARK.length).equals(UTF8_MARK);
    return (bytes) => (hasMark && bytes === head ? bytes.subarray(UTF8_MARK.length) : bytes);
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, stream) => {
    try {
      return Buffer.from(decoder.decode(bytes, { stream }));
    } catch {
      throw badInput(`${nameOf(path)} starts as UTF-16 text, but is damaged or cut short`);
    }
  };
}
