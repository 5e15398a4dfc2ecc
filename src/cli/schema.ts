import { checkApi } from "../api/check/check.js";
import { formatDiagnostic, type Diagnostic } from "../api/syntax/diagnostic.js";
import type { Api } from "../api/model/model.js";
import { parseApi } from "../api/syntax/parse.js";
import { badInput, wrongCall } from "./exit.js";
import { nameOf, readText } from "./input.js";
import { label, paint, say } from "./messages.js";

/** Reads and parses a schema, without checking it. */
export const readSchema = async (path: string): Promise<Api> => parseSchema(path, await readText(path));

export function parseSchema(path: string, text: string): Api {
  const result = parseApi(text, { file: nameOf(path) });
  if (result._tag === "Left") {
    if (isModule(path))
      throw wrongCall(`${nameOf(path)} is a module, which only validate and openapi take as a schema`);
    if (isDocument(path, text))
      throw wrongCall(
        `${nameOf(path)} is JSON or YAML, such as an OpenAPI document, but a schema in the API language (.api) is needed here`,
      );
    report([result.left]);
    throw badInput();
  }
  if (text.trim() === "") say(`${label("warning")} ${nameOf(path)} is empty`);
  return result.right;
}

/** Only its name makes a file a module, since to load one is to run it. */
export const isModule = (path: string): boolean => /\.[cm]?[jt]s$/i.test(path);

/** Tells an OpenAPI document from a schema file by its name or, failing that, by how it starts or its version's line. */
export const isDocument = (path: string, text: string): boolean =>
  !/\.api$/i.test(path) &&
  (/\.(json|ya?ml)$/i.test(path) || /^\s*\{\s*"/.test(text) || /^["']?(openapi|swagger)["']? *:(?!:)/m.test(text));

/** Where the types that a schema names, but does not declare, come from. */
export interface SchemaOptions {
  readonly include?: readonly string[];
  readonly external?: readonly string[];
  /** For an OpenAPI document, the folders besides its own in which `$ref`s are followed. */
  readonly allowFolder?: readonly string[];
}

/** Adds the declarations of other files to a schema. */
export async function withIncluded(api: Api, { include = [] }: SchemaOptions): Promise<Api> {
  let { things } = api;
  for (const path of include) things = [...things, ...(await readSchema(path)).things];
  return { ...api, things };
}

/** Reports a schema's mistakes, and ends the command if any is an error. Returns the warnings, unreported. */
export function checkSchema(api: Api, external: readonly string[] = [], advice = ""): Diagnostic[] {
  const found = checkApi(api, { external });
  const errors = found.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return found;
  report(errors);
  if (advice && errors.some(({ code, params }) => code === "undeclaredType" && !params.suggestion)) say(advice);
  throw badInput();
}

export const ADVICE_ON_UNDECLARED = "For a type that lives elsewhere, add --include FILE or --external TYPE.";

const MAX_SHOWN = 50;

export function report(diagnostics: readonly Diagnostic[]): void {
  for (const each of diagnostics.slice(0, MAX_SHOWN)) {
    const { type, severity } = each;
    const rest = formatDiagnostic(each).slice(`${type}: ${severity}:`.length);
    const carets = rest.replace(/\^+$/, (marks) => paint(severity === "error" ? "red" : "yellow", marks));
    say(`${paint("bold", `${type}:`)} ${label(severity)}${carets}`);
  }
  if (diagnostics.length > MAX_SHOWN) say(`... and ${diagnostics.length - MAX_SHOWN} more`);
}
