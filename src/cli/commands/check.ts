import { nodesOf } from "../../api/model.js";
import { badInput } from "../exit.js";
import { nameOf, readText } from "../input.js";
import { forEachDespiteErrors, paint, say } from "../messages.js";
import { ADVICE_ON_UNDECLARED, checkSchema, parseSchema, report, withIncluded, type SchemaOptions } from "../schema.js";

export interface CheckOptions extends SchemaOptions {
  readonly denyWarnings?: boolean;
}

export const check = (paths: readonly string[], options: CheckOptions): Promise<void> =>
  forEachDespiteErrors(paths, async (path) => {
    const text = await readText(path);
    const summary = await checkApiFile(path, text, options);
    say(`${nameOf(path)}: ${paint("green", "ok")}, ${summary}`);
  });

async function checkApiFile(path: string, text: string, options: CheckOptions): Promise<string> {
  const api = parseSchema(path, text);
  const include = options.include?.filter((other) => other !== path) ?? [];
  const warnings = checkSchema(await withIncluded(api, { include }), options.external, ADVICE_ON_UNDECLARED);
  report(warnings);
  if (options.denyWarnings && warnings.length > 0) throw badInput();
  const { length } = nodesOf(api);
  return `${length} ${length === 1 ? "type" : "types"}`;
}
