import type { FailureLeaf } from "../../codec/internal.js";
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
  /** Absent when there is no text to point into. */
  readonly location?: SourceLocation;
  readonly params: { readonly suggestion?: string };
}

/** A schema's text, with the offset of each part of the model that was read from it. */
export interface SchemaText {
  readonly file: string;
  readonly text: string;
  readonly offsets: Map<object, number>;
  /** Where lines start, and where characters of two UTF-16 units are. Made when the first place is needed. */
  index?: { readonly starts: number[]; readonly pairs: number[] };
}

/**
 * The text of each declaration, and of each version and line of a changelog. Places are kept beside the model, so that
 * two models compare equal however they were laid out.
 */
export const sources: WeakMap<object, SchemaText> = new WeakMap();

/** Where a version or a line of a changelog starts, for a failure's `params`. Empty if it was not read from text. */
export function positionOf(part: object): { readonly line: number; readonly column: number } | Record<string, never> {
  const source = sources.get(part);
  const offset = source?.offsets.get(part);
  if (!source || offset === undefined) return {};
  const { line, column } = locate(source, offset);
  return { line, column };
}

const CONTEXT = 80;

export function locate(source: SchemaText, offset: number): SourceLocation {
  const { file, text } = source;
  const offsetsOf = (pattern: RegExp): number[] => Array.from(text.matchAll(pattern), ({ index }) => index);
  source.index ??= {
    starts: [0, ...offsetsOf(/\n/g).map((at) => at + 1)],
    pairs: offsetsOf(/[\u{10000}-\u{10ffff}]/gu),
  };
  const { starts, pairs } = source.index;
  const line = countBelow(starts, offset + 1);
  const start = starts[line - 1]!;
  const end = (starts[line] ?? text.length + 1) - 1;
  const before = offset - start > CONTEXT ? `...${text.slice(offset - CONTEXT, offset)}` : text.slice(start, offset);
  const after = end - offset > CONTEXT ? `${text.slice(offset, offset + CONTEXT)}...` : text.slice(offset, end);
  const width = /^(?:[\w'.:-]+|"(?:[^"\\]|\\.)*")/.exec(after)?.[0].length ?? 1;
  return {
    file,
    line,
    column: offset - start + 1 - (countBelow(pairs, offset) - countBelow(pairs, start)),
    // A control character could drive the terminal that shows the excerpt.
    excerpt: (before + after).replace(/[^\P{Cc}\t]/gu, "\ufffd"),
    caret: before.replace(/\p{M}/gu, "").replace(/[^\t]/gu, " ") + "^".repeat(width),
  };
}

function countBelow(sorted: readonly number[], limit: number): number {
  let count = 0;
  for (let most = sorted.length; count < most;) {
    const middle = (count + most) >> 1;
    if (sorted[middle]! < limit) count = middle + 1;
    else most = middle;
  }
  return count;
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
