import { Console } from "node:console";
import { stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { CustomMigrations } from "../api/migration/custom.js";
import { isObject } from "../codec/internal.js";
import { badInput, reasonOf, wrongCall } from "./exit.js";

/** The codes with which the versions of Node refuse a TypeScript file. */
const CANNOT_LOAD_TYPESCRIPT = new Set([
  "ERR_UNKNOWN_FILE_EXTENSION",
  "ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX",
  "ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING",
]);

/** Imports a module of custom migrations: its default export, its export `migrations`, or its named exports. */
export async function loadMigrations(path: string | undefined): Promise<CustomMigrations | undefined> {
  if (path === undefined) return undefined;
  const stats = await stat(path).catch((error: unknown) => {
    throw wrongCall(`cannot read ${path}: ${reasonOf(error)}`);
  });
  if (stats.isDirectory()) throw wrongCall(`cannot read ${path}: it is a directory`);
  // Standard output is for the data, so whatever a migration logs goes with the messages.
  globalThis.console = new Console(process.stderr);
  try {
    // The cast: each migration is tested when the changelog names it.
    return exported(await import(pathToFileURL(path).href)) as CustomMigrations;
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

/** A module that was compiled to CommonJS has its exports one `default` deeper. */
function exported(module: Record<string, unknown>): Record<string, unknown> {
  const inner = [module.default, module.migrations].find(isObject);
  if (!inner) return module;
  const found = exported(inner);
  return Object.keys(module).some((name) => /^[A-Z]/.test(name)) ? { ...module, ...found } : found;
}
