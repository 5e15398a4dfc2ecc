import { FailureError, fault, leaf, type Failure } from "../../codec/internal.js";
import { misspelt } from "../text/escaping.js";

export type Bytes = Uint8Array<ArrayBuffer>;

export const tooLarge = (maxBodyBytes: number): Failure =>
  leaf("body", fault("maxBodyBytes", `must have at most ${maxBodyBytes} bytes`, { maxBodyBytes }));

/** Lets go of a body that will not be read. */
export const discard = (body: { cancel(): Promise<void> } | null): void => void body?.cancel().catch(() => {});

export function concatenated(chunks: readonly Uint8Array[]): Bytes {
  // The cast: a body's chunks are not in shared memory.
  if (chunks.length === 1) return chunks[0] as Bytes;
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The whole body, or nothing if it is past the limit. Then the rest is left unread, so that an answer can still go out. */
export async function bytesOf({ body, headers }: Request | Response, limit: number): Promise<Bytes | undefined> {
  if (!body) return new Uint8Array();
  if (Number(headers.get("content-length")) > limit) return undefined;
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > limit) {
      reader.releaseLock();
      return undefined;
    }
    chunks.push(read.value);
  }
  return concatenated(chunks);
}

/** @throws FailureError unless the bytes are text in that encoding. */
export function textOf(bytes: Uint8Array, charset = "utf-8"): string {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw new FailureError(leaf("text", fault("mediaType", "has an unknown charset")));
    return misspelt("must be text in its charset, which by default is UTF-8");
  }
}
