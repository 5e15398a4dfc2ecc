import type { Either } from "fp-ts/lib/Either.js";
import { bigJson } from "../api/codecs/basics.js";
import type { ParseFlags } from "../api/codecs/flags.js";
import { asType } from "../api/syntax/parse.js";
import { parserWith, underFlags, type Parsed } from "../api/codecs/parse-with.js";
import { translateSchema } from "../api/codecs/translate.js";
import { handOut, takeIn } from "../api/migration/data/boundary.js";
import { parseExactly, stringifyExactly } from "../api/migration/data/exact-json.js";
import { innermost, nodesByName, type Api } from "../api/model/model.js";
import { didYouMean, nearest } from "../api/syntax/suggest.js";
import type { Codec, Failure } from "../codec/internal.js";
import { readJson } from "../codec/json/reader.js";
import { writeJson } from "../codec/json/writer.js";
import { wrongCall } from "./exit.js";
import { readStrictly } from "./strict-json.js";
import { ADVICE_ON_UNDECLARED, checkSchema, type SchemaOptions } from "./schema.js";

/** Takes JSON data, and gives it back normalised. */
export interface Validator {
  (data: unknown): Either<Failure, Parsed<unknown>>;
  /** The type without its filters, which directs CBOR. Only a schema in the API language has one. */
  readonly codec?: Codec<unknown>;
}

/** How JSON text gets into a validator, and out again. */
export interface JsonText {
  readonly read: (text: string, validator: Validator) => Either<Failure, Parsed<unknown>>;
  readonly write: (data: unknown, indent?: string) => string;
}

export const ORDINARY_JSON: JsonText = {
  read(text, validator) {
    const read = readStrictly(text, readJson);
    return read._tag === "Left" ? read : validator(read.right.data);
  },
  write: writeJson,
};

/** Keeps every digit of a decimal inside `json`. Only `apiValidator` can take its data. */
export const EXACT_JSON: JsonText = {
  read(text, validator) {
    const read = parseExactly(text);
    return read._tag === "Left" ? read : validator(handOut(read.right.data));
  },
  write: (data, indent) => stringifyExactly(takeIn(data), indent),
};

/** Integers are read as bigints, so that all 64 bits come out as they went in. */
export function apiValidator(api: Api, typeText: string, options: ParseFlags & SchemaOptions): Validator {
  const { external = [] } = options;
  checkSchema(api, external, ADVICE_ON_UNDECLARED);
  const nodes = nodesByName(api);
  const type = asType(typeText);
  const leaf = innermost(type);
  if (leaf.kind === "ref" && !nodes.has(leaf.name)) throw noSuchType(leaf.name, [...nodes.keys()]);
  const unchecked = Object.fromEntries(external.filter((name) => !nodes.has(name)).map((name) => [name, bigJson]));
  const codec = translateSchema(nodes, "command", { external: unchecked })(type);
  const parse = parserWith(codec, options);
  const { encode } = underFlags(codec, options);
  const validator: Validator = (data) => {
    const result = parse(data);
    return result._tag === "Left"
      ? result
      : { _tag: "Right", right: { ...result.right, value: encode(result.right.value) } };
  };
  return Object.assign(validator, { codec: underFlags(codec, { ...options, enforceFilters: false }) });
}

export function noSuchType(name: string, names: readonly string[]): Error {
  const some = `${names.slice(0, 10).join(", ") || "none"}${names.length > 10 ? ` and ${names.length - 10} more` : ""}`;
  return wrongCall(`the schema has no type ${name}${didYouMean(nearest(name, names)) || `; it has ${some}`}`);
}
