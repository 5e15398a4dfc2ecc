// What `check --since`, `diff` and `migrate` share.
import type { Either } from "fp-ts/lib/Either.js";
import { tagsOf } from "../api/migration/changelog/tags.js";
import { validateChanges } from "../api/migration/changelog/validate.js";
import { compareVersions, DEVELOPMENT, changelogVersion } from "../api/migration/changelog/version.js";
import { nodesByName, type Api } from "../api/model/model.js";
import { issues, type Failure, type FailureLeaf } from "../codec/internal.js";
import { badInput, wrongCall, type Exit } from "./exit.js";
import { nameOf } from "./input.js";
import { loadMigrations } from "./load-migrations.js";
import { counted, label, say } from "./messages.js";
import { writeOutput } from "./output.js";
import { readSchema, withIncluded, type SchemaOptions } from "./schema.js";

export interface HistoryOptions {
  readonly root?: string;
  readonly migrations?: string;
}

export function refuseStrayHistoryOptions(
  paths: readonly string[],
  { since, root, migrations }: HistoryOptions & { readonly since?: string },
): void {
  if (since !== undefined && paths.length > 1) throw wrongCall("--since compares with one schema at a time");
  if (since === undefined && (root ?? migrations) !== undefined)
    throw wrongCall("--root and --migrations need --since");
}

/** Ends the command unless the changelog leads from the old schema to `api`. Returns a summary. */
export async function checkSince(
  oldPath: string,
  path: string,
  api: Api,
  options: HistoryOptions & SchemaOptions & { readonly denyWarnings?: boolean },
): Promise<string> {
  const [oldApi, newApi] = await withShared(await readSchema(oldPath), api, options);
  const migrations = await loadMigrations(options.migrations);
  const result = validateChanges(oldApi, newApi, { root: options.root, external: options.external, migrations });
  const missing = missingEntries(result);
  if (missing !== undefined) {
    say(`${nameOf(path)}: ${label("error")} the changelog is incomplete. ${whereToPaste(oldApi, newApi)}`);
    // The verdict stands even if nobody is reading.
    await writeOutput(undefined, missing).catch(() => {});
    adviseOnHooks(newApi, options);
    throw badInput();
  }
  if (result._tag === "Left") throw refusal(path, result.left);
  const { from, steps, warnings } = result.right;
  warn(path, warnings);
  if (options.denyWarnings && warnings.length > 0) throw badInput();
  return `${counted(steps.length, "change")} since version "${from}"`;
}

/** Adds the included declarations to both schemas, but for any that a schema has itself. */
export async function withShared(oldApi: Api, newApi: Api, options: SchemaOptions): Promise<[Api, Api]> {
  const { things } = await withIncluded({ things: [], changelog: [] }, options);
  const extend = (api: Api): Api => {
    const own = nodesByName(api);
    return {
      ...api,
      things: [...api.things, ...things.filter((thing) => thing.kind === "node" && !own.has(thing.name))],
    };
  };
  return [extend(oldApi), extend(newApi)];
}

export function missingEntries(result: Either<Failure, unknown>): string | undefined {
  const missing = result._tag === "Left" ? issues(result.left)[0]!.params.missing : undefined;
  return typeof missing === "string" ? missing : undefined;
}

export function whereToPaste(oldApi: Api, newApi: Api): string {
  const [from, to] = [changelogVersion(oldApi) ?? newApi.changelog.at(-1)?.version ?? "0", changelogVersion(newApi)];
  const end = to === undefined || to === from ? "the new schema" : `"${to}"`;
  const heading = `From version "${from}" to ${end}, these entries are missing.`;
  if (to === undefined) {
    return `${heading}\nEnd the schema with the lines changes and version "${DEVELOPMENT}", these, and version "${from}":`;
  }
  return to === DEVELOPMENT || compareVersions(to, from) > 0
    ? `${heading}\nPaste them directly under version "${to}":`
    : `${heading}\nPaste them above version "${to}", under a new line such as version "${DEVELOPMENT}":`;
}

/** What seems to be missing may be the work of a schema hook that was not loaded. */
export function adviseOnHooks(api: Api, { migrations }: HistoryOptions): void {
  if (migrations !== undefined || [...tagsOf(api).values()].every(({ kind }) => kind === "field")) return;
  say("If a custom migration has a schema hook that makes these changes, give its module with --migrations.");
}

const placeIn = (path: string, { line, column }: FailureLeaf["params"]): string =>
  typeof line === "number" && typeof column === "number" ? `${nameOf(path)}:${line}:${column}` : nameOf(path);

export function warn(path: string, warnings: readonly FailureLeaf[]): void {
  for (const { type, message, params } of warnings)
    say(`${placeIn(path, params)}: ${label("warning")} ${type}: ${message}`);
}

/** Reports why a changelog was refused, and gives the error to end the command with. */
export function refusal(path: string, failure: Failure, advice: Readonly<Record<string, string>> = {}): Exit {
  const { code, message, params } = issues(failure)[0]!;
  if (code === "unknownRoot") return wrongCall(`${failure.type}: ${message}`);
  say(`${placeIn(path, params)}: ${label("error")} ${failure.type}: ${message}`);
  if (advice[code]) say(advice[code]);
  return badInput();
}
