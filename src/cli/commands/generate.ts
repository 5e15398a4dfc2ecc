import { existsSync } from "node:fs";
import { checkApi } from "../../api/check/check.js";
import { generate as generateModule, originsOf, type GenerateOptions } from "../../api/generate/generate.js";
import { nodesOf, type Api } from "../../api/model/model.js";
import type { DocumentFlags } from "../document-module/generate.js";
import { badInput, wrongCall } from "../exit.js";
import { readText } from "../input.js";
import { label, say } from "../messages.js";
import { outputFormat } from "../output-format.js";
import { refuseOverwriting, writeOutput } from "../output.js";
import { checkSchema, isDocument, parseSchema, report } from "../schema.js";

export interface GenerateFlags
  extends Pick<GenerateOptions, "integers" | "conversions">, Omit<DocumentFlags, "integers"> {
  readonly import?: readonly string[];
  readonly check?: boolean;
  readonly output?: string;
}

export async function generate(path: string, flags: GenerateFlags): Promise<void> {
  const { check, output } = flags;
  if (check && output === undefined) throw wrongCall("--check needs -o FILE, the file to compare with");
  if (/\.[cm]?js$/i.test(output ?? "")) throw wrongCall(`the module is TypeScript, so ${output} needs the ending .ts`);
  await refuseOverwriting(output, [path]);
  outputFormat(output, ["ts"]);
  const text = await readText(path);
  const code = await (isDocument(path, text) ? fromDocument : fromSchemaFile)(path, text, flags);
  await (check && output !== undefined ? compare(output, code) : writeOutput(output, code));
}

// prettier-ignore
const FOR_DOCUMENTS = [
  "operation", "camelCase", "formats", "defaults", "inferTypes", "unknownKeys", "name", "allWarnings", "allowFolder",
  "discriminator",
] as const;

function refuseFlags(flags: GenerateFlags, names: readonly (keyof GenerateFlags)[], purpose: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw wrongCall(`--${given.replace(/[A-Z]/g, "-$&").toLowerCase()} is for ${purpose}`);
}

async function fromDocument(path: string, text: string, flags: GenerateFlags): Promise<string> {
  refuseFlags(flags, ["import", "conversions"], "schemas in the API language, not OpenAPI documents or JSON Schemas");
  return (await import("../document-module/generate.js")).documentModule(path, text, flags);
}

function fromSchemaFile(path: string, text: string, flags: GenerateFlags): string {
  refuseFlags(flags, FOR_DOCUMENTS, "OpenAPI documents and JSON Schemas, not schemas in the API language");
  const options = { ...flags, ...importsOf(flags.import ?? []) };
  const api = parseSchema(path, text);
  const imported = [...originsOf(api, options).keys()];
  report(checkSchema(api, imported, "For a type that lives elsewhere, add --import MODULE."));
  warnOfSurprises(api, options);
  return generateModule(api, options);
}

/** Each is `MODULE`, or `Type,Type=MODULE`. */
function importsOf(given: readonly string[]): Pick<GenerateOptions, "importFrom" | "imports"> {
  const imports: Record<string, string> = {};
  let importFrom: string | undefined;
  for (const each of given) {
    const [, names, module = each] = /^([A-Z]\w*(?:,[A-Z]\w*)*)=(.+)$/.exec(each) ?? [];
    if (names) for (const name of names.split(",")) imports[name] = module;
    else if (importFrom === undefined) importFrom = module;
    else throw wrongCall("with several modules, say which types each has: --import Type,Type=MODULE");
  }
  return importFrom === undefined ? { imports } : { imports, importFrom };
}

function warnOfSurprises(api: Api, { importFrom, imports = {}, conversions = importFrom }: GenerateOptions): void {
  // A misspelt name would otherwise be imported without a word.
  const nearMisses = checkApi(api, { external: Object.keys(imports) }).filter(({ params }) => params.suggestion);
  report(nearMisses.map((each) => ({ ...each, severity: "warning" })));
  const unconverted = nodesOf(api).filter(({ conversion }) => conversion && conversions === undefined);
  if (unconverted.length === 0) return;
  const names = unconverted.map(({ name }) => name).join(", ");
  say(`${label("warning")} without --conversions MODULE, "with" has no effect on ${names}`);
}

async function compare(path: string, code: string): Promise<void> {
  const advice = "run this command without --check";
  if (!existsSync(path)) throw badInput(`${path} does not exist; ${advice}`);
  // Git may have checked the file out with CRLF.
  const found = (await readText(path)).split(/\r?\n/);
  const wanted = code.split("\n");
  const differs = (found.length > wanted.length ? found : wanted).findIndex((_, line) => found[line] !== wanted[line]);
  if (differs >= 0) throw badInput(`${path} is out of date from line ${differs + 1}; ${advice}`);
}
