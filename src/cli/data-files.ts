// What the commands that read data files share.
import { formatFailure, type Failure } from "../codec/internal.js";
import { readJson } from "../codec/json/reader.js";
import { label, paint, say } from "./messages.js";

export interface DataOptions {
  readonly inputFormat?: "json" | "jsonl" | "cbor";
}

export const isJsonLines = (path: string, { inputFormat }: DataOptions): boolean =>
  inputFormat ? inputFormat === "jsonl" : /\.(?:jsonl|ndjson)$/i.test(path);

export const isCbor = (path = "", format?: string): boolean => (format ? format === "cbor" : /\.cbor$/i.test(path));

export function reportFailure(place: string, failure: Failure): void {
  say(`${paint("bold", `${place}:`)} ${label("error")} ${formatFailure(failure)}`);
}

const isSyntaxError = (failure: Failure): boolean => failure.kind === "leaf" && failure.code === "syntax";

/** Each line is parsed alone, so the parser takes every one for line 1. */
export const withoutLineNumber = (failure: Failure): Failure =>
  failure.kind === "leaf" && failure.params.line === 1
    ? { ...failure, message: failure.message.replace("line 1, ", "") }
    : failure;

/** Points to the likely remedy if a file holds many values where one was expected: a list, or JSON Lines. */
export function adviseOnMany(text: string, type: string, failure: Failure): void {
  const isWrongSort = failure.kind === "leaf" && failure.code === "type" && !("change" in failure);
  if (isWrongSort && /^\s*\[/.test(text) && /^\w+$/.test(type)) say(`For a list, give the type as '[${type}]'.`);
  if (!isSyntaxError(failure)) return;
  const [first = ""] = text.trimStart().split(/[\r\n]/, 1);
  if (readJson(first)._tag === "Right") say("For one value a line, add --input-format jsonl.");
}
