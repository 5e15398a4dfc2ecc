import { copiedSlice, SHORTEST_SHARED } from "../../../codec/json/slices.js";
import type { PiecedText } from "./pieces.js";

/** What is saved on a key and its value is lost again on a longer string, which `JSON.parse` finds the end of faster. */
const LONGEST_QUICK = 96;
/** No string keeps more of the input alive than this, besides itself. */
const MOST_SHARED = 1024;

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
  /** How far the next copy may reach past its string. */
  reach = 0;

  constructor(view: DataView, size: number, text: PiecedText) {
    this.view = view;
    this.size = size;
    this.text = text;
  }

  /** A slice of the text that does not keep the whole alive. */
  copyOf(start: number, end: number): string {
    return end - start < SHORTEST_SHARED ? this.text.slice(start, end) : this.longCopyOf(start, end);
  }

  /**
   * A copy costs much the same at any length, so it takes in the strings that may follow. Each string earns twice its
   * length for that, so the copies come to at most three times the text that is kept.
   */
  longCopyOf(start: number, end: number): string {
    const length = end - start;
    this.slowBytes += Math.max(0, length - LONGEST_QUICK);
    if (start < this.copyStart || end > this.copyStart + this.copy.length) {
      const ahead = Math.max(0, Math.min(this.reach, MOST_SHARED - length));
      this.copy = copiedSlice(this.text, start, end + ahead);
      this.copyStart = start;
      this.reach -= ahead;
    }
    this.reach += 2 * length;
    return this.copy.slice(start - this.copyStart, end - this.copyStart);
  }
}

/**
 * Reads the value that starts at `at`, which is no white space, and sets `input.at` to the place after it. Any reader
 * takes any JSON value. It bails out at bad syntax.
 */
export type Reader = (input: Input, at: number, depth: number) => unknown;
