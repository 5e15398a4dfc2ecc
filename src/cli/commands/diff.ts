import { undeclaredNames } from "../../api/model/dependencies.js";
import { validateChanges } from "../../api/migration/changelog/validate.js";
import { TODO } from "../../api/migration/changelog/diff/diff.js";
import { apiNormalForm, sameNormalForm } from "../../api/model/normal-form.js";
import { adviseOnHooks, missingEntries, refusal, whereToPaste, type HistoryOptions } from "../changelog.js";
import { loadMigrations } from "../load-migrations.js";
import { counted, say } from "../messages.js";
import { outputFormat } from "../output-format.js";
import { refuseOverwriting, writeOutput } from "../output.js";
import { readSchema } from "../schema.js";

export interface DiffOptions extends HistoryOptions {
  readonly all?: boolean;
  readonly output?: string;
}

export async function diff(oldPath: string, newPath: string, options: DiffOptions): Promise<void> {
  const { all, root, output } = options;
  await refuseOverwriting(output, [oldPath, newPath, ...(options.migrations ? [options.migrations] : [])]);
  // The entries are plain text, which a Markdown file may hold.
  outputFormat(output, ["api", "md"]);
  const [oldApi, newApi] = [await readSchema(oldPath), await readSchema(newPath)];
  const [before, after] = [apiNormalForm(oldApi), apiNormalForm(newApi)];
  const result = validateChanges(oldApi, all ? { ...newApi, changelog: [] } : newApi, {
    root,
    // Only the parse is needed, so a name that is not declared is taken to live elsewhere.
    external: [...undeclaredNames(before), ...undeclaredNames(after)],
    migrations: await loadMigrations(options.migrations),
  });
  const missing = missingEntries(result);
  if (missing === undefined && result._tag === "Left") {
    const failed = refusal(newPath, result.left);
    if (!failed.message && !all) say("To compare the declarations alone, add --all.");
    throw failed;
  }

  if (missing === undefined) {
    await writeOutput(output, "");
    const isSame = sameNormalForm(before, after);
    return say(isSame ? "The schemas are the same." : "The changelog is complete; --all shows the changes.");
  }

  if (!all) say(whereToPaste(oldApi, newApi));
  await writeOutput(output, missing);
  const notes = missing.split("\n").filter((line) => line.trimStart().startsWith(TODO)).length;
  if (notes > 0) say(`${counted(notes, "TODO note")} to settle before any data is migrated.`);
  if (!all) adviseOnHooks(newApi, options);
}
