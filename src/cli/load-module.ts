// The user's own JavaScript: custom migrations, and models as a command's SCHEMA.
import { Console } from "node:console";
import { stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { isCodec, type Codec } from "../codec/internal.js";
import { isObject, type Data } from "../codec/support/values.js";
import { badInput, reasonOf, wrongCall } from "./exit.js";
import { noSuchType } from "./validator.js";

/** The codes with which the versions of Node refuse a TypeScript file. */
const CANNOT_LOAD_TYPESCRIPT = new Set([
  "ERR_UNKNOWN_FILE_EXTENSION",
  "ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX",
  "ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING",
]);

/** Runs a module, and gives its exports. If that fails, it ends the command. */
export async function importModule(path: string): Promise<Data> {
  const stats = await stat(path).catch((error: unknown) => {
    throw wrongCall(`cannot read ${path}: ${reasonOf(error)}`);
  });
  if (stats.isDirectory()) throw wrongCall(`cannot read ${path}: it is a directory`);
  // Standard output is for the data, so whatever the module logs goes with the messages.
  globalThis.console = new Console(process.stderr);
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    const code = isObject(error) ? String(error.code) : "";
    const isUnsupported = CANNOT_LOAD_TYPESCRIPT.has(code);
    if (!isUnsupported || !/\.[cm]?tsx?\b/.test(`${path} ${reasonOf(error)}`)) {
      throw badInput(`cannot load ${path}: ${reasonOf(error)}`);
    }
    throw wrongCall(
      `Node ${process.versions.node} cannot load the TypeScript in ${path}.\n` +
        "Compile it and pass the JavaScript, or install tsx and run the same command with NODE_OPTIONS='--import tsx'.",
    );
  }
}

/** The module may use another installed copy of the library than the command does, so the class cannot be asked. */
const looksLikeCodec = (value: unknown): value is Codec<unknown> =>
  isObject(value) && typeof value.parseJson === "function" && typeof value.stringify === "function";

/** The codecs that a module exports, by name. CommonJS, and a default export of several, have them one level down. */
export function codecsOf(exports: Data): Map<string, Codec<unknown>> {
  const nested = isObject(exports.default) && !looksLikeCodec(exports.default) ? exports.default : {};
  const codecs = new Map<string, Codec<unknown>>();
  for (const [name, value] of [...Object.entries(nested), ...Object.entries(exports)]) {
    if (looksLikeCodec(value) && name !== "module.exports") codecs.set(name, value);
  }
  return codecs;
}

export function codecNamed(path: string, codecs: ReadonlyMap<string, Codec<unknown>>, name: string): Codec<unknown> {
  const codec = codecs.get(name);
  if (codec) return codec;
  throw codecs.size > 0 ? noSuchType(name, [...codecs.keys()]) : wrongCall(`${path} exports no codec`);
}

/** A codec, if the command can look inside it. `need` says what for. */
export function ofThisCopy(codec: Codec<unknown>, need: string): Codec<unknown> {
  if (isCodec(codec)) return codec;
  throw wrongCall(
    `for ${need}, the module must use the same installed strongweak as the command; run npx strongweak in its project`,
  );
}
