import type { ParseFlags } from "../../api/codecs/flags.js";
import { checkCborOutput, readCborFile, writeCborData, type CborFlags } from "../cbor.js";
import { adviseOnMany, isCbor, isJsonLines, reportFailure, type DataOptions } from "../data-files.js";
import { badInput } from "../exit.js";
import { nameOf, readText } from "../input.js";
import { forEachDespiteErrors } from "../messages.js";
import { dataFormat } from "../output-format.js";
import { refuseOverwriting, streamOutput, type Write } from "../output.js";
import { Progress } from "../progress.js";
import { isDocument, isModule, parseSchema, withIncluded, type SchemaOptions } from "../schema.js";
import { reportWarnings, validateLines, type LineFormat } from "../validate-lines.js";
import { apiValidator, EXACT_JSON, ORDINARY_JSON, type Validator } from "../validator.js";

export interface ValidateOptions extends ParseFlags, SchemaOptions, DataOptions, CborFlags {
  readonly format?: "json" | "cbor";
  readonly quiet?: boolean;
  readonly output?: string;
}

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
  const chosen = { ...options, type, indent: written === "jsonl" ? "" : "  " };
  const reader = await (isModule(schema) ? moduleReader : schemaReader)(schema, chosen);
  const printsData = !options.quiet && (options.output ?? "-") === "-";
  await streamOutput(options.output, (output) => {
    const write = options.quiet ? undefined : output;
    return forEachDespiteErrors(files, (path) =>
      isJsonLines(path, options)
        ? validateLines(path, reader.lines, write, new Progress(printsData))
        : reader.whole(path, write),
    );
  });
}

type Chosen = ValidateOptions & { readonly type: string; readonly indent: string };

/** How the data of one type is read and written: as JSON Lines, and as a file that holds one value. */
interface Reader {
  readonly lines: LineFormat;
  readonly whole: (path: string, write: Write | undefined) => Promise<void>;
}

async function schemaReader(schema: string, options: Chosen): Promise<Reader> {
  const { type } = options;
  const text = await readText(schema);
  const validator = isDocument(schema, text)
    ? await (await import("../openapi-document.js")).documentValidator(schema, text, type, options)
    : apiValidator(await withIncluded(parseSchema(schema, text), options), type, options);
  const json = validator.codec ? EXACT_JSON : ORDINARY_JSON;
  return {
    lines: { read: (line) => json.read(line, validator), write: (value) => json.write(value) },
    whole: (path, write) => validateWhole(path, validator, write, options),
  };
}

async function moduleReader(module: string, options: Chosen): Promise<Reader> {
  const { loadType, linesOf, validateOne } = await import("../module-data.js");
  const codec = await loadType(module, options.type, options);
  return {
    lines: linesOf(codec),
    whole: (path, write) => validateOne(path, codec, write, { ...options, writesCbor: writesCbor(options) }),
  };
}

const writesCbor = ({ output, format, quiet }: ValidateOptions): boolean => !quiet && isCbor(output, format);

async function validateWhole(
  path: string,
  validator: Validator,
  write: Write | undefined,
  options: Chosen,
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
