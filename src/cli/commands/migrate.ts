import type { DataChecks } from "../../api/migration/data/pipeline.js";
import { withQuotes } from "../../api/migration/data/thrown.js";
import { prepareWithProgress, type Migration } from "../../api/migration/migrate.js";
import { nodesOf } from "../../api/model/model.js";
import { isVersion } from "../../api/syntax/parse-changelog.js";
import { issues, type Failure } from "../../codec/internal.js";
import { refusal, warn, withShared } from "../changelog.js";
import { adviseOnMany, isJsonLines, reportFailure, withoutLineNumber, type DataOptions } from "../data-files.js";
import { badInput, wrongCall } from "../exit.js";
import { nameOf, readLines, readText, sizeOf } from "../input.js";
import { loadMigrations } from "../load-migrations.js";
import { counted, say } from "../messages.js";
import { dataFormat } from "../output-format.js";
import { refuseOverwriting, streamOutput, writeOutput, type Write } from "../output.js";
import { Progress } from "../progress.js";
import { ADVICE_ON_UNDECLARED, checkSchema, readSchema, type SchemaOptions } from "../schema.js";

export interface MigrateOptions extends SchemaOptions, DataOptions {
  readonly from?: string;
  readonly to?: string;
  readonly migrations?: string;
  readonly dryRun?: boolean;
  readonly checks: DataChecks;
  readonly output?: string;
}

/** One JSON text is held whole, and at worst takes ninety times its size while a custom migration has a copy. */
const MAX_JSON_MEBIBYTES = 32;
const MAX_JSON_BYTES = MAX_JSON_MEBIBYTES * 2 ** 20;

export async function migrate(
  oldPath: string,
  newPath: string,
  type: string,
  path: string,
  options: MigrateOptions,
): Promise<void> {
  const { from, to, checks, external, dryRun, output, include = [] } = options;
  for (const version of [from, to]) {
    if (version !== undefined && !isVersion(version)) throw wrongCall(`${version} is not a version, such as 1.2`);
  }
  await refuseOverwriting(output, [oldPath, newPath, path, ...include, options.migrations ?? "-"]);
  const [oldApi, newApi] = await withShared(await readSchema(oldPath), await readSchema(newPath), options);
  for (const api of [oldApi, newApi]) checkSchema(api, external, ADVICE_ON_UNDECLARED);
  const migrations = await loadMigrations(options.migrations);

  const isLines = isJsonLines(path, options);
  dataFormat(output, ["jsonl"], isLines);
  const progress = new Progress(isLines && !dryRun && (output ?? "-") === "-");
  const onProgress = isLines ? undefined : (fraction: number) => progress.update(fraction, () => nameOf(path));
  const prepared = prepareWithProgress(oldApi, newApi, type, { from, to, checks, external, migrations }, onProgress);
  if (prepared._tag === "Left") {
    throw refusal(newPath, prepared.left, {
      unknownVersion: "If you know the versions, give them with --from and --to. The new changelog must list both.",
      missingMigration: migrations ? "" : "Give the module that exports it with --migrations.",
    });
  }
  const migration = prepared.right;
  warn(newPath, migration.warnings);

  let values = 0;
  const produce = async (write: Write): Promise<void> => {
    values = await (isLines ? migrateLines : migrateWhole)(path, migration, write, progress, type);
  };
  await (dryRun ? produce(async () => {}) : streamOutput(output, produce)).finally(() => progress.clear());

  const what = `${counted(values, isLines ? "line" : "value")} from version "${migration.from}" to "${migration.to}"`;
  if (dryRun) await writeOutput(undefined, `Would migrate ${what}.\n${tableOfSteps(migration)}`);
  else say(`Migrated ${what} in ${counted(migration.steps.length, "step")}.`);
  if (nodesOf(newApi).some(({ spec }) => spec.kind === "newtype" && spec.filter)) {
    say("Filters were not checked; strongweak validate checks them.");
  }
}

async function migrateWhole(
  path: string,
  migration: Migration,
  write: Write,
  progress: Progress,
  type: string,
): Promise<number> {
  const advice = "save it as JSON Lines, one value a line, which can be of any size";
  const text = await readText(path, { maxBytes: MAX_JSON_BYTES, advice });
  const result = migration.migrateJson(text);
  progress.clear();
  if (result._tag === "Left") {
    report(nameOf(path), result.left);
    adviseOnMany(text, type, result.left);
    throw badInput();
  }
  await write(`${result.right}\n`);
  return 1;
}

async function migrateLines(path: string, migration: Migration, write: Write, progress: Progress): Promise<number> {
  const size = await sizeOf(path);
  let [bytes, count] = [0, 0];
  let writing = Promise.resolve();
  for await (const lines of readLines(path, (more) => (bytes += more))) {
    let batch = "";
    for (const { number, text } of lines) {
      if (text.length > MAX_JSON_BYTES) {
        throw badInput(`${nameOf(path)}:${number}: a line is longer than ${MAX_JSON_MEBIBYTES} MiB`);
      }
      const result = migration.migrateJson(text);
      if (result._tag === "Left") {
        progress.clear();
        report(`${nameOf(path)}:${number}`, withoutLineNumber(result.left));
        throw badInput();
      }
      batch += `${result.right}\n`;
    }
    count += lines.length;
    // One batch is written while the next is migrated. A failure to write is thrown where it is awaited.
    await writing;
    writing = write(batch);
    writing.catch(() => {});
    progress.update(size && bytes / size, () => counted(count, "line"));
  }
  await writing;
  return count;
}

function tableOfSteps({ steps, counts }: Migration): string {
  const figures = counts().map((count) => count.toLocaleString("en"));
  const width = figures.reduce((most, { length }) => Math.max(most, length), 0);
  const rows = steps.map(({ version, change }, index) => {
    const heading = version === steps[index - 1]?.version ? "" : `version "${version}"\n`;
    return `${heading}  ${figures[index]!.padStart(width)}  ${change}\n`;
  });
  return rows.length > 0 ? `Values touched by each step, in order:\n${rows.join("")}` : "";
}

function report(place: string, failure: Failure): void {
  reportFailure(place, withQuotes(failure));
  if (!("change" in failure) && issues(failure).every(({ code }) => code === "missing")) {
    say("Stored data has every key, even where its value is null. strongweak validate prints data in that form.");
  }
}
