// The input as text. Large bytes are decoded in pieces, as V8 gives a string past 128 kB fresh memory of its own, and
// touching that can take as long as the whole of the reading.
import { once } from "../../../codec/support/memo.js";
import { bailOut } from "../attempts.js";

const PIECE_BYTES = 32_768;

const decoder = /* @__PURE__ */ once(() => new TextDecoder("UTF-8", { fatal: true, ignoreBOM: true }));

const continuesCharacter = (byte = 0): boolean => (byte & 0xc0) === 0x80;

/** It bails out unless the bytes are valid UTF-8. */
export function decodeInPieces(bytes: Uint8Array): string[] {
  try {
    if (bytes.length <= PIECE_BYTES) return [decoder().decode(bytes)];
    const pieces: string[] = [];
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      for (end = start + PIECE_BYTES; continuesCharacter(bytes[end]);) end++;
      pieces.push(decoder().decode(bytes.subarray(start, end)));
    }
    return pieces;
  } catch {
    return bailOut();
  }
}

/** Text in one or more pieces, which is sliced mostly from its start to its end. */
export class PiecedText {
  readonly pieces: readonly string[];
  /** The piece that was sliced last: its index, its text, and where in the whole it starts and ends. */
  index = 0;
  piece: string;
  start = 0;
  end: number;

  constructor(pieces: readonly string[]) {
    this.pieces = pieces;
    this.piece = pieces[0]!;
    this.end = this.piece.length;
  }

  slice(start: number, end: number): string {
    const isWithin = start >= this.start && end <= this.end;
    return isWithin ? this.piece.slice(start - this.start, end - this.start) : this.sliceAcross(start, end);
  }

  sliceAcross(start: number, end: number): string {
    while (start < this.start) {
      this.piece = this.pieces[--this.index]!;
      this.end = this.start;
      this.start -= this.piece.length;
    }
    let text = "";
    for (;;) {
      text += this.piece.slice(Math.max(start - this.start, 0), end - this.start);
      if (end <= this.end || this.index === this.pieces.length - 1) return text;
      this.piece = this.pieces[++this.index]!;
      this.start = this.end;
      this.end += this.piece.length;
    }
  }
}
