import type { FailureLeaf } from "../codec/failure.js";
import type { ApiNode } from "./model.js";
import { didYouMean } from "./suggest.js";

/** A place in a schema's text. Lines and columns count from 1, and columns count code points. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line itself, cut down around the place if it is long. */
  readonly excerpt: string;
  /** What to print under `excerpt` to point at the place. */
  readonly caret: string;
}

/** A mistake in a schema. It is a `Failure` whose `type` says where: `shop.api:3:14`. */
export interface Diagnostic extends FailureLeaf {
  readonly severity: "error" | "warning";
  /** Absent when the model was not parsed from text. */
  readonly location?: SourceLocation;
  readonly params: { readonly suggestion?: string };
}

/** A schema's text, with the offset of each part of the model that was read from it. */
export interface Source {
  readonly file: string;
  readonly text: string;
  readonly offsets: Map<object, number>;
  lineStarts?: number[];
}

/** Places are kept beside the model, so that two models compare equal however they were laid out. */
export const sources: WeakMap<ApiNode, Source> = new WeakMap();

const CONTEXT = 80;

export function locate(source: Source, offset: number): SourceLocation {
  const { file, text } = source;
  const starts = (source.lineStarts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]);
  let line = 1;
  for (let last = starts.length; line < last;) {
    const middle = (line + last) >> 1;
    if (starts[middle]! <= offset) line = middle + 1;
    else last = middle;
  }
  const start = starts[line - 1]!;
  const end = (starts[line] ?? text.length + 1) - 1;
  const before = offset - start > CONTEXT ? `...${text.slice(offset - CONTEXT, offset)}` : text.slice(start, offset);
  const after = end - offset > CONTEXT ? `${text.slice(offset, offset + CONTEXT)}...` : text.slice(offset, end);
  const width = /^(?:[\w'.:-]+|"(?:[^"\\]|\\.)*")/.exec(after)?.[0].length ?? 1;
  return {
    file,
    line,
    column: offset - start + 1 - (text.slice(start, offset).match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0),
    // A control character could drive the terminal that shows the excerpt.
    excerpt: (before + after).replace(/[^\P{Cc}\t]/gu, "\ufffd"),
    caret: before.replace(/\p{M}/gu, "").replace(/[^\t]/gu, " ") + "^".repeat(width),
  };
}

export function diagnostic(
  severity: Diagnostic["severity"],
  code: string,
  message: string,
  place: SourceLocation | string,
  suggestion?: string,
): Diagnostic {
  return {
    kind: "leaf",
    severity,
    code,
    message: message + didYouMean(suggestion),
    params: suggestion === undefined ? {} : { suggestion },
    ...(typeof place === "string"
      ? { type: place }
      : { type: `${place.file}:${place.line}:${place.column}`, location: place }),
  };
}

/**
 * Shows a mistake as a compiler would: file, line and column, the message, and the line with a caret under it.
 * @example
 * const result = parseApi("id :: Id = basic strng", { file: "id.api" });
 * if (result._tag === "Left") formatDiagnostic(result.left).split("\n").at(-1); //=> "    |                  ^^^^^"
 */
export function formatDiagnostic({ type, severity, message, location }: Diagnostic): string {
  const heading = `${type}: ${severity}: ${message}`;
  if (!location) return heading;
  const gutter = `  ${location.line}`;
  return `${heading}\n${gutter} | ${location.excerpt}\n${" ".repeat(gutter.length)} | ${location.caret}`;
}
