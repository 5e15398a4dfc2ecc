// `validate`, where SCHEMA is a JavaScript module. JSON goes through the codec's own methods.
import type { ParseFlags } from "../api/codecs/flags.js";
import { decodeCbor, encodeCbor } from "../cbor/cbor.js";
import { array, type Codec } from "../codec/internal.js";
import { writeJson } from "../codec/json/writer.js";
import type { CborFlags } from "./cbor.js";
import { adviseOnMany, isCbor, reportFailure, type DataOptions } from "./data-files.js";
import { badInput, wrongCall } from "./exit.js";
import { nameOf, readBytes, readText } from "./input.js";
import { codecNamed, codecsOf, importModule, ofThisCopy } from "./load-module.js";
import type { Write } from "./output.js";
import { readStrictly } from "./strict-json.js";
import type { SchemaOptions } from "./schema.js";
import type { LineFormat } from "./validate-lines.js";

type OtherOptions = ParseFlags & SchemaOptions & { readonly view?: string; readonly discriminator?: string };

function refuseOtherOptions(options: OtherOptions): void {
  const given = {
    "--use-defaults": options.useDefaults,
    "--enforce-read-only-fields": options.enforceReadOnlyFields,
    "--no-enforce-filters": options.enforceFilters === false,
    "--no-liberal": options.liberal === false,
    "--include": options.include?.length,
    "--external": options.external?.length,
    "--allow-folder": options.allowFolder?.length,
    "--view": options.view,
    "--discriminator": options.discriminator,
  };
  const [name] = Object.entries(given).find(([, value]) => value) ?? [];
  if (name) throw wrongCall(`${name} does not apply to a JavaScript module, whose codecs say how data is read`);
}

/** `type` is the name of an export, or `[Name]` for a list of them. */
export async function loadType(module: string, type: string, options: OtherOptions): Promise<Codec<unknown>> {
  refuseOtherOptions(options);
  const [, item] = /^\[\s*(\S+?)\s*\]$/.exec(type) ?? [];
  const codec = codecNamed(module, codecsOf(await importModule(module)), item ?? type);
  // The cast: the items are as unknown as the list is.
  return item === undefined ? codec : (array(ofThisCopy(codec, "a list")) as Codec<unknown>);
}

export const linesOf = (codec: Codec<unknown>): LineFormat => ({
  read(text) {
    const result = readStrictly(text, codec.parseJson);
    return result._tag === "Left" ? result : { _tag: "Right", right: { value: result.right, warnings: [] } };
  },
  write: codec.stringify,
});

interface OneOptions extends CborFlags, DataOptions {
  readonly type: string;
  readonly indent: string;
  readonly writesCbor: boolean;
}

/** Checks a file that holds one value, and writes that again. */
export async function validateOne(
  path: string,
  codec: Codec<unknown>,
  write: Write | undefined,
  { type, indent, inputFormat, writesCbor, cborProfile: profile }: OneOptions,
): Promise<void> {
  const text = isCbor(path, inputFormat)
    ? undefined
    : await readText(path, { advice: "JSON Lines files of any length are streamed" });
  const result =
    text === undefined
      ? decodeCbor(ofThisCopy(codec, "CBOR"), await readBytes(path), { profile })
      : readStrictly(text, codec.parseJson);
  if (result._tag === "Left") {
    reportFailure(nameOf(path), result.left);
    if (text !== undefined) adviseOnMany(text, type, result.left);
    throw badInput();
  }
  await write?.(
    writesCbor
      ? encodeCbor(ofThisCopy(codec, "CBOR"), result.right, { profile })
      : `${writeJson(codec.encode(result.right), indent)}\n`,
  );
}
