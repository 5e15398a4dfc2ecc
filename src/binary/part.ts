// What a layout is made of, and the cursor that its parts move along the bytes.
import { fault, leaf, type Failure, type Fault } from "../codec/internal.js";
import type { Literal } from "../codec/support/types.js";
import type { Data } from "../codec/support/values.js";

/** Given in place of a value, so that success allocates nothing. The cursor's `failure` says why. */
export const REFUSED: unique symbol = /* @__PURE__ */ Symbol("refused");

export interface LayoutPart {
  /** What failures call it. */
  readonly name: string;
  /** Its size in bits, if that is fixed. */
  readonly width: number | undefined;
  /** Set for a bit field, which may start and end within a byte. */
  readonly packed?: boolean | undefined;
  /** Set if it reads to the end, so that nothing can follow it. */
  readonly greedy?: boolean | undefined;
  /** The earlier fields of its record that it looks at. */
  readonly needs?: readonly string[] | undefined;
  /** Set if its value is text. */
  readonly textual?: boolean;
  /** Set if it is an integer that generated code can deal with in line. */
  readonly inline?: Inline | undefined;
  /** For a `literal`, its value. For a record, those of its fields, by which a variant knows it. */
  readonly literal?: Literal;
  readonly literals?: ReadonlyMap<string, Literal | undefined> | undefined;
  /** Gives the value, or `REFUSED`. After a failure the cursor is past this part, or `lost`. */
  readonly read: (input: Cursor, earlier: Data) => unknown;
  /** Gives `REFUSED` if the value does not fit, and anything else if it does. */
  readonly write: (output: Cursor, value: unknown, earlier: Data) => unknown;
}

export interface Inline {
  readonly signed: boolean;
  /** Whether the least significant part comes first. Unset, the record's bit order says. */
  readonly little: boolean | undefined;
  /** Set if the value is a boolean. */
  readonly flag?: boolean;
  /** The one value that it may have. */
  readonly constant?: number;
}

export class Cursor {
  bytes: Uint8Array;
  at: number;
  /** When reading, where the bytes end for the part in hand. */
  end: number;
  /** When writing, where an `allBut` has said that the bytes will end, and the failure if they do not. */
  promised: { readonly end: number; readonly failure: Failure } | undefined = undefined;
  /** How many bits of the byte at `at` are done. */
  bit = 0;
  /** The bit order of the record in hand, and where that record starts. */
  little = false;
  start = 0;
  /** Set by a failure after which the place of the next field is not known. */
  lost = false;
  /** Generated code gives up at the first failure and sets `hurried`. The work is then done again, `careful`ly. */
  hurried = false;
  readonly careful: boolean;
  /** Why a part last gave `REFUSED`. There is none until one has. */
  failure!: Failure;

  constructor(bytes: Uint8Array, at: number, careful: boolean) {
    this.bytes = bytes;
    this.at = at;
    this.end = bytes.length;
    this.careful = careful;
  }

  refuse(failure: Failure): typeof REFUSED {
    this.failure = failure;
    return REFUSED;
  }

  /** When writing, makes room for `size` more bytes. */
  room(size: number): Uint8Array {
    if (this.at + size <= this.bytes.length) return this.bytes;
    const grown = new Uint8Array(Math.max(this.at + size, this.bytes.length * 2));
    grown.set(this.bytes);
    return (this.bytes = grown);
  }

  put(content: Uint8Array): void {
    if (content.length) this.room(content.length).set(content, this.at);
    this.at += content.length;
  }

  /** Writes a value that a reader will find at the end of its bytes. Gives `REFUSED` if that is not where it was promised. */
  writeToEnd(part: LayoutPart, value: unknown, earlier: Data): unknown {
    const outer = this.promised;
    this.promised = undefined;
    const result = part.write(this, value, earlier) === REFUSED ? REFUSED : this.endsAt(this.at);
    this.promised = outer;
    return result;
  }

  /** Gives `REFUSED` if another end has been promised. */
  endsAt(end: number): unknown {
    return this.promised && this.promised.end !== end && this.refuse(this.promised.failure);
  }

  /** Writes `size` of the same byte. */
  fill(size: number, byte: number): void {
    this.room(size).fill(byte, this.at, (this.at += size));
  }
}

export const count = (amount: number | bigint, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

/** The same failure, with a byte offset on each leaf that has none. */
export function located(failure: Failure, offset: number): Failure {
  if (failure.kind === "group")
    return { ...failure, parts: failure.parts.map((part) => ({ ...part, failure: located(part.failure, offset) })) };
  const { type, code, message, params } = failure;
  return "offset" in params
    ? failure
    : leaf(type, fault(code, `${message} (at byte ${offset})`, { ...params, offset }));
}

export const failAt = (input: Cursor, type: string, problem: Fault, offset: number): typeof REFUSED =>
  input.refuse(located(leaf(type, problem), offset));

/** A failure after which reading cannot go on. */
export function lose(input: Cursor, type: string, problem: Fault, offset = input.at): typeof REFUSED {
  input.lost = true;
  return failAt(input, type, problem, offset);
}

const TRUNCATED = /* @__PURE__ */ fault("truncated", "needs more bytes than are left");

export const truncated = (input: Cursor, type: string): typeof REFUSED => lose(input, type, TRUNCATED);

export const TRAILING: Fault = /* @__PURE__ */ fault("trailing", "is followed by bytes that belong to nothing");

export const wrongType = (type: string, expected: string): Failure =>
  leaf(type, fault("type", `must be ${expected}`, { expected }));

/** Refuses to write a value that is not the right sort of thing. */
export const mustBe = (output: Cursor, type: string, expected: string): typeof REFUSED =>
  output.refuse(wrongType(type, expected));
