import { parseExactly, stringifyExactly } from "../../api/migration/data/exact-json.js";
import type { DataChecks } from "../../api/migration/data/pipeline.js";
import { withQuotes } from "../../api/migration/data/thrown.js";
import { prepareWithProgress, type Converting, type Migration } from "../../api/migration/migrate.js";
import { nodesOf } from "../../api/model/model.js";
import { isVersion } from "../../api/syntax/parse-changelog.js";
import { issues, orThrow, type Failure } from "../../codec/internal.js";
import { adviseOnCbor, checkCborOutput, type CborFlags } from "../cbor.js";
import { refusal, warn, withShared } from "../changelog.js";
import {
  adviseOnMany,
  isCbor,
  isJsonLines,
  reportFailure,
  withoutLineNumber,
  type DataOptions,
} from "../data-files.js";
import { ADVICE_ON_MODULES, badInput, wrongCall } from "../exit.js";
import { nameOf, readBytes, readLines, readText, sizeOf } from "../input.js";
import { loadMigrations } from "../load-migrations.js";
import { counted, say } from "../messages.js";
import { dataFormat } from "../output-format.js";
import { refuseOverwriting, streamOutput, writeOutput, type Write } from "../output.js";
import { Progress } from "../progress.js";
import { ADVICE_ON_UNDECLARED, checkSchema, isModule, readSchema, type SchemaOptions } from "../schema.js";

export interface MigrateOptions extends SchemaOptions, DataOptions, CborFlags {
  readonly format?: "json" | "cbor";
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
  if (isModule(oldPath) || isModule(newPath)) throw wrongCall(ADVICE_ON_MODULES);
  const { from, to, checks, external, dryRun, output, include = [] } = options;
  for (const version of [from, to]) {
    if (version !== undefined && !isVersion(version)) throw wrongCall(`${version} is not a version, such as 1.2`);
  }
  await refuseOverwriting(output, [oldPath, newPath, path, ...include, options.migrations ?? "-"]);
  const [oldApi, newApi] = await withShared(await readSchema(oldPath), await readSchema(newPath), options);
  for (const api of [oldApi, newApi]) checkSchema(api, external, ADVICE_ON_UNDECLARED);
  const migrations = await loadMigrations(options.migrations);

  const isLines = isJsonLines(path, options);
  const format = dataFormat(output, ["jsonl", "cbor"], isLines, options.format);
  if (format === "cbor" && (isLines || !dryRun)) checkCborOutput(output, isLines);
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

  let values = 1;
  const produce = async (write: Write): Promise<void> => {
    if (isLines) {
      values = await migrateLines(path, migration, write, progress);
      return;
    }
    const migrateWhole = isCbor(path, options.inputFormat) ? migrateCborFile : migrateJsonFile;
    const result = await migrateWhole({
      path,
      type,
      migration,
      progress,
      format,
      profile: options.cborProfile ?? "api-tools",
    });
    await write(typeof result === "string" ? `${result}\n` : result);
  };
  await (dryRun ? produce(async () => {}) : streamOutput(output, produce)).finally(() => progress.clear());

  const what = `${counted(values, isLines ? "line" : "value")} from version "${migration.from}" to "${migration.to}"`;
  if (dryRun) await writeOutput(undefined, `Would migrate ${what}.\n${tableOfSteps(migration)}`);
  else say(`Migrated ${what} in ${counted(migration.steps.length, "step")}.`);
  if (nodesOf(newApi).some(({ spec }) => spec.kind === "newtype" && spec.filter)) {
    say("Filters were not checked; strongweak validate checks them.");
  }
}

/** The migration of a file that holds one value. */
interface Job {
  readonly path: string;
  readonly type: string;
  readonly migration: Converting;
  readonly progress: Progress;
  /** The format to write. */
  readonly format: "json" | "jsonl" | "cbor";
  readonly profile: NonNullable<CborFlags["cborProfile"]>;
}

const LIMIT = { maxBytes: MAX_JSON_BYTES, advice: "save it as JSON Lines, one value a line, which can be of any size" };

async function migrateJsonFile({
  path,
  type,
  migration,
  progress,
  format,
  profile,
}: Job): Promise<string | Uint8Array> {
  const text = await readText(path, LIMIT);
  const result = format === "cbor" ? migration.jsonToCbor(text, profile) : migration.migrateJson(text);
  progress.clear();
  if (result._tag === "Right")
    return format === "jsonl" ? stringifyExactly(orThrow(parseExactly(String(result.right))).data) : result.right;
  report(nameOf(path), result.left);
  adviseOnMany(text, type, result.left);
  throw badInput();
}

async function migrateCborFile({ path, migration, progress, format, profile }: Job): Promise<string | Uint8Array> {
  const bytes = await readBytes(path, LIMIT);
  const indent = format === "json" ? "  " : undefined;
  const result =
    format === "cbor" ? migration.migrateCbor(bytes, { profile }) : migration.cborToJson(bytes, profile, indent);
  progress.clear();
  if (result._tag === "Right") return result.right;
  reportFailure(nameOf(path), withQuotes(result.left));
  const readsIn = (other: Job["profile"]): boolean =>
    migration.readsCbor(bytes, other) && !migration.readsCbor(bytes, profile);
  adviseOnCbor(bytes, result.left, profile, readsIn);
  throw badInput();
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
