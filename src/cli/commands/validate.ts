import type { Parsed } from "../../api/codecs/parse-with.js";
import type { ParseFlags } from "../../api/codecs/flags.js";
import { checkCborOutput, readCborFile, writeCborData, type CborFlags } from "../cbor.js";
import {
  adviseOnMany,
  isCbor,
  isJsonLines,
  reportFailure,
  withoutLineNumber,
  type DataOptions,
} from "../data-files.js";
import { BAD_INPUT, badInput, OutputEnded } from "../exit.js";
import { nameOf, readLines, readText } from "../input.js";
import { forEachDespiteErrors, label, paint, say } from "../messages.js";
import { dataFormat } from "../output-format.js";
import { refuseOverwriting, streamOutput, type Write } from "../output.js";
import { isDocument, parseSchema, withIncluded, type SchemaOptions } from "../schema.js";
import { apiValidator, EXACT_JSON, ORDINARY_JSON, type Validator } from "../validator.js";

export interface ValidateOptions extends ParseFlags, SchemaOptions, DataOptions, CborFlags {
  readonly format?: "json" | "cbor";
  readonly quiet?: boolean;
  readonly output?: string;
}

/** Past this many bad lines in one file, they are only counted. */
const MAX_REPORTED_LINES = 100;

export async function validate(
  schema: string,
  type: string,
  files: readonly string[],
  options: ValidateOptions,
): Promise<void> {
  await refuseOverwriting(options.output, [schema, ...files, ...(options.include ?? [])]);
  const isMany = files.length > 1 || isJsonLines(files[0]!, options);
  const written = dataFormat(options.output, ["jsonl", "cbor"], isMany, options.format);
  if (writesCbor(options)) checkCborOutput(options.output, isMany);
  const text = await readText(schema);
  const validator = isDocument(schema, text)
    ? await (await import("../openapi-document.js")).documentValidator(schema, text, type, options)
    : apiValidator(await withIncluded(parseSchema(schema, text), options), type, options);
  await streamOutput(options.output, (write) =>
    forEachDespiteErrors(files, (path) => {
      const validateFile = isJsonLines(path, options) ? validateLines : validateWhole;
      return validateFile(path, validator, options.quiet ? undefined : write, {
        ...options,
        type,
        indent: written === "jsonl" ? "" : "  ",
      });
    }),
  );
}

const writesCbor = ({ output, format, quiet }: ValidateOptions): boolean => !quiet && isCbor(output, format);

async function validateWhole(
  path: string,
  validator: Validator,
  write: Write | undefined,
  options: ValidateOptions & { readonly type: string; readonly indent: string },
): Promise<void> {
  const text = isCbor(path, options.inputFormat)
    ? undefined
    : await readText(path, { advice: "JSON Lines files of any length are streamed" });
  const json = validator.codec && !writesCbor(options) ? EXACT_JSON : ORDINARY_JSON;
  const cbor = text === undefined ? await readCborFile(path, validator, options) : undefined;
  const result = text === undefined ? validator(cbor?.data) : json.read(text, validator);
  if (result._tag === "Right") {
    const { value } = result.right;
    reportWarnings(nameOf(path), result.right);
    return write?.(
      writesCbor(options)
        ? writeCborData(path, cbor?.item ?? value, validator, options)
        : `${json.write(value, options.indent)}\n`,
    );
  }
  reportFailure(nameOf(path), result.left);
  if (text !== undefined) adviseOnMany(text, options.type, result.left);
  throw badInput();
}

async function validateLines(path: string, validator: Validator, write: Write | undefined): Promise<void> {
  const json = validator.codec ? EXACT_JSON : ORDINARY_JSON;
  let advice = "";
  let [total, invalid, warned] = [0, 0, 0];
  for await (const lines of readLines(path)) {
    let output = "";
    for (const { number, text } of lines) {
      const result = json.read(text, validator);
      const place = (): string => `${nameOf(path)}:${number}`;
      total++;
      if (total === 1 && /^\s*[[{]\s*$/.test(text)) advice = "; for one value over many lines, add --input-format json";
      if (result._tag === "Left") {
        invalid++;
        if (invalid <= MAX_REPORTED_LINES) reportFailure(place(), withoutLineNumber(result.left));
        continue;
      }
      if (result.right.warnings.length > 0) {
        warned++;
        if (warned <= MAX_REPORTED_LINES) reportWarnings(place(), result.right);
      }
      if (write) output += `${json.write(result.right.value)}\n`;
    }
    if (!output) continue;
    await write?.(output).catch((error: unknown) => {
      // Bad lines that were reported count, even if the reader has left.
      throw invalid > 0 && error instanceof OutputEnded && error.status === 0 ? new OutputEnded(BAD_INPUT) : error;
    });
  }
  const tally = (count: number, what: string): string =>
    `${nameOf(path)}: ${what} in ${count} of ${total} lines${count > MAX_REPORTED_LINES ? `, the first ${MAX_REPORTED_LINES} shown` : ""}`;
  if (warned > 0) say(`${label("warning")} ${tally(warned, "broken filters")}`);
  if (invalid > 0) throw badInput(tally(invalid, "bad data") + advice);
}

function reportWarnings(place: string, { warnings }: Parsed<unknown>): void {
  for (const { path, message } of warnings) {
    say(`${paint("bold", `${place}:`)} ${label("warning")} ${path.join(".") || "the value"} ${message}`);
  }
}
