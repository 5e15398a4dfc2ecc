import type { Either } from "fp-ts/lib/Either.js";
import type { Parsed } from "../api/codecs/parse-with.js";
import type { Failure } from "../codec/internal.js";
import { reportFailure, withoutLineNumber } from "./data-files.js";
import { BAD_INPUT, badInput, OutputEnded } from "./exit.js";
import { nameOf, readLines, sizeOf } from "./input.js";
import { counted, label, paint, say } from "./messages.js";
import type { Write } from "./output.js";
import type { Progress } from "./progress.js";

/** How one line is checked, and how its value is written again. */
export interface LineFormat {
  readonly read: (text: string) => Either<Failure, Parsed<unknown>>;
  readonly write: (value: unknown) => string;
}

/** Past this many bad lines in one file, they are only counted. */
const MAX_REPORTED_LINES = 100;

/** Streams a JSON Lines file. It writes the good lines and reports the bad, and if there were any, ends the command. */
export async function validateLines(
  path: string,
  format: LineFormat,
  write: Write | undefined,
  progress: Progress,
): Promise<void> {
  const size = await sizeOf(path);
  let advice = "";
  let [bytes, total, invalid, warned] = [0, 0, 0, 0];
  /** The start of a message, for which the progress bar makes way. */
  const placeOf = (line: number): string => {
    progress.clear();
    return `${nameOf(path)}:${line}`;
  };
  try {
    for await (const lines of readLines(path, (more) => (bytes += more))) {
      let output = "";
      for (const { number, text } of lines) {
        const result = format.read(text);
        total++;
        if (total === 1 && /^\s*[[{]\s*$/.test(text))
          advice = "; for one value over many lines, add --input-format json";
        if (result._tag === "Left") {
          invalid++;
          if (invalid <= MAX_REPORTED_LINES) reportFailure(placeOf(number), withoutLineNumber(result.left));
          continue;
        }
        if (result.right.warnings.length > 0) {
          warned++;
          if (warned <= MAX_REPORTED_LINES) reportWarnings(placeOf(number), result.right);
        }
        if (write) output += `${format.write(result.right.value)}\n`;
      }
      progress.update(size && bytes / size, () => counted(total, "line"));
      if (!output) continue;
      await write?.(output).catch((error: unknown) => {
        // Bad lines that were reported count, even if the reader has left.
        throw invalid > 0 && error instanceof OutputEnded && error.status === 0 ? new OutputEnded(BAD_INPUT) : error;
      });
    }
  } finally {
    progress.clear();
  }
  const tally = (count: number, what: string): string =>
    `${nameOf(path)}: ${what} in ${count} of ${total} lines${count > MAX_REPORTED_LINES ? `, the first ${MAX_REPORTED_LINES} shown` : ""}`;
  if (warned > 0) say(`${label("warning")} ${tally(warned, "broken filters")}`);
  if (invalid > 0) throw badInput(tally(invalid, "bad data") + advice);
}

export function reportWarnings(place: string, { warnings }: Parsed<unknown>): void {
  for (const { path, message } of warnings) {
    say(`${paint("bold", `${place}:`)} ${label("warning")} ${path.join(".") || "the value"} ${message}`);
  }
}
