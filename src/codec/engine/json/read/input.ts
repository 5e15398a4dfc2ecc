import { copiedSlice, SHORTEST_SHARED } from "../../../json/slices.js";
import type { PiecedText } from "./pieces.js";

/** What is saved on a key and its value is lost again on a longer string, which `JSON.parse` copies faster. */
const LONGEST_QUICK = 24;
/** Strings with no more than this between them belong to one run. */
const NEAR = 48;
/** No string keeps more of the input alive than this, besides itself. */
const MOST_SHARED = 512;

/**
 * One call of the reader. It has the input twice: as bytes, which are quicker to look through, and as text, from which
 * strings are cut.
 */
export class Input {
  readonly view: DataView;
  /** In bytes. */
  readonly size: number;
  readonly text: PiecedText;
  /** The place after what was read last. */
  at = 0;
  /** How many more bytes than units of text have been passed. A place less this is an index in the text. */
  surplus = 0;
  /** How many escapes have been passed. */
  escapes = 0;
  /** Roughly how many bytes took longer than `JSON.parse` would have, as by being read twice. */
  slowBytes = 0;
  hasExactNumbers = false;

  /** A copy of part of the text, and the index in the text that it starts from. */
  copy = "";
  copyStart = 0;
  runStart = 0;
  runEnd = 0;

  constructor(view: DataView, size: number, text: PiecedText) {
    this.view = view;
    this.size = size;
    this.text = text;
  }

  /** A slice of the text that does not keep the whole alive. */
  copyOf(start: number, end: number): string {
    return end - start < SHORTEST_SHARED ? this.text.slice(start, end) : this.longCopyOf(start, end);
  }

  /** A copy costs much the same at any length, so in a run of strings it reaches ahead as far as the run has come. */
  longCopyOf(start: number, end: number): string {
    this.slowBytes += 2 * Math.max(0, end - start - LONGEST_QUICK);
    if (start < this.runEnd || start > this.runEnd + NEAR) this.runStart = start;
    this.runEnd = end;
    if (start < this.copyStart || end > this.copyStart + this.copy.length) {
      const ahead = Math.max(0, Math.min(start - this.runStart, MOST_SHARED - (end - start)));
      this.copy = copiedSlice(this.text, start, end + ahead);
      this.copyStart = start;
    }
    return this.copy.slice(start - this.copyStart, end - this.copyStart);
  }
}

/**
 * Reads the value that starts at `at`, which is no white space, and sets `input.at` to the place after it. Any reader
 * takes any JSON value. It bails out at bad syntax.
 */
export type Reader = (input: Input, at: number, depth: number) => unknown;
