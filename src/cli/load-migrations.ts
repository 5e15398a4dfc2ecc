import type { CustomMigrations } from "../api/migration/custom.js";
import { isObject } from "../codec/support/values.js";
import { importModule } from "./load-module.js";

/** Imports a module of custom migrations: its default export, its export `migrations`, or its named exports. */
export async function loadMigrations(path: string | undefined): Promise<CustomMigrations | undefined> {
  // The cast: each migration is tested when the changelog names it.
  return path === undefined ? undefined : (exported(await importModule(path)) as CustomMigrations);
}

/** A module that was compiled to CommonJS has its exports one `default` deeper. */
function exported(module: Record<string, unknown>): Record<string, unknown> {
  const inner = [module.default, module.migrations].find(isObject);
  if (!inner) return module;
  const found = exported(inner);
  return Object.keys(module).some((name) => /^[A-Z]/.test(name)) ? { ...module, ...found } : found;
}
