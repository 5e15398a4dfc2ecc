// `openapi`, where a SCHEMA is a JavaScript module.
import { existsSync } from "node:fs";
import type { Codec } from "../codec/internal.js";
import { isPlain } from "../codec/support/values.js";
import { withSchemas } from "../openapi/document/version.js";
import { emptyDocument } from "../openapi/edit/empty.js";
import { createDocument, type Draft } from "../openapi/from-codecs/create.js";
import type { Version } from "../openapi/types/common.js";
import type { Document } from "../openapi/types/document.js";
import { badInput, reasonOf, wrongCall } from "./exit.js";
import { codecNamed, codecsOf, importModule, ofThisCopy } from "./load-module.js";
import { isModule } from "./schema.js";

/** What a module has for a document. */
export interface Models {
  readonly path: string;
  readonly codecs: ReadonlyMap<string, Codec<unknown>>;
  readonly documents: readonly Document[];
}

/** Each file among the arguments, once. The bare names that follow a module, and are no files, are its exports. */
export function withExports(words: readonly string[]): { path: string; exports: string[] }[] {
  const files: { path: string; exports: string[] }[] = [];
  let last: (typeof files)[number] | undefined;
  for (const word of words) {
    if (last && isModule(last.path) && /^[\w$]+$/.test(word) && !existsSync(word)) last.exports.push(word);
    else if (!(last = files.find(({ path }) => path === word))) files.push((last = { path: word, exports: [] }));
  }
  return files;
}

const isDocument = (value: unknown): value is Document =>
  isPlain(value) && typeof (value.openapi ?? value.swagger) === "string";

/** The named exports, or with no names, every codec and every OpenAPI document that the module exports. */
export async function loadModels(path: string, names: readonly string[]): Promise<Models> {
  const exports = await importModule(path);
  const all = codecsOf(exports);
  const wanted = names.length > 0 ? names.map((name) => exports[name]) : Object.values(exports);
  const documents = [...new Set(wanted)].filter(isDocument);
  const codecNames = names.length > 0 ? names.filter((name) => !isDocument(exports[name])) : [...all.keys()];
  if (codecNames.length + documents.length === 0) throw wrongCall(`${path} exports no codec and no OpenAPI document`);
  const codecs = new Map(codecNames.map((name) => [name, ofThisCopy(codecNamed(path, all, name), "a schema")]));
  return { path, codecs, documents };
}

/** A document with a named schema for each codec. */
export function documentOf({ path, codecs }: Models, version: Version): Document {
  try {
    // The cast: a document with codecs for schemas is a draft.
    return createDocument(withSchemas(emptyDocument(version), Object.fromEntries(codecs)) as Draft);
  } catch (error) {
    throw badInput(`${path}: ${reasonOf(error)}\nTo leave an export out, name the others after the module.`);
  }
}
