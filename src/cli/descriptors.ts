// Writing to what is already open.
import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { setTimeout } from "node:timers/promises";
import { codeOf } from "./exit.js";

/**
 * Writes all of `data` or throws. One system call may take only a part, as when the disk fills, and Node's own
 * streams onto files drop the rest without a word. Its streams onto pipes and terminals can be trusted.
 */
export async function writeAll(descriptor: number, data: string | Uint8Array): Promise<void> {
  const stream = descriptor === 1 ? process.stdout : descriptor === 2 ? process.stderr : undefined;
  if (stream instanceof Socket) {
    return new Promise((resolve, reject) => {
      stream.write(data, (error) => (error ? reject(error) : resolve()));
    });
  }
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // A pipe that was handed to us as non-blocking is full.
      if (codeOf(error) !== "EAGAIN") throw error;
      await setTimeout(1);
    }
  }
}
