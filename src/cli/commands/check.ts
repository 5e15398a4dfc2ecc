import { nodesOf } from "../../api/model/model.js";
import { badInput, wrongCall } from "../exit.js";
import { checkSince, refuseStrayHistoryOptions, type HistoryOptions } from "../changelog.js";
import { nameOf, readText } from "../input.js";
import { counted, forEachDespiteErrors, paint, say } from "../messages.js";
import {
  ADVICE_ON_UNDECLARED,
  checkSchema,
  isDocument,
  parseSchema,
  report,
  withIncluded,
  type SchemaOptions,
} from "../schema.js";

export interface CheckOptions extends SchemaOptions, HistoryOptions {
  readonly denyWarnings?: boolean;
  /** An earlier version of the schema. */
  readonly since?: string;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  refuseStrayHistoryOptions(paths, options);
  await forEachDespiteErrors(paths, async (path) => {
    const text = await readText(path);
    const isOpenApi = isDocument(path, text);
    if (isOpenApi && options.since !== undefined) throw wrongCall("--since needs a changelog, which OpenAPI lacks");
    const summary = isOpenApi
      ? await (await import("../openapi-document.js")).checkDocumentFile(path, text, options)
      : await checkApiFile(path, text, options);
    say(`${nameOf(path)}: ${paint("green", "ok")}, ${summary}`);
  });
}

async function checkApiFile(path: string, text: string, options: CheckOptions): Promise<string> {
  const api = parseSchema(path, text);
  const include = options.include?.filter((other) => other !== path) ?? [];
  const warnings = checkSchema(await withIncluded(api, { include }), options.external, ADVICE_ON_UNDECLARED);
  report(warnings);
  if (options.denyWarnings && warnings.length > 0) throw badInput();
  const history =
    options.since === undefined ? "" : `, ${await checkSince(options.since, path, api, { ...options, include })}`;
  return counted(nodesOf(api).length, "type") + history;
}
