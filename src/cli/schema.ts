import { formatDiagnostic, type Diagnostic } from "../api/diagnostic.js";
import type { Api } from "../api/model.js";
import { parseApi } from "../api/syntax/parse.js";
import { badInput } from "./exit.js";
import { nameOf, readText } from "./input.js";
import { label, paint, say } from "./messages.js";

/** Reads and parses a schema, without checking it. */
export const readSchema = async (path: string): Promise<Api> => parseSchema(path, await readText(path));

export function parseSchema(path: string, text: string): Api {
  const result = parseApi(text, { file: nameOf(path) });
  if (result._tag === "Right") return result.right;
  report([result.left]);
  throw badInput();
}

export function report(diagnostics: readonly Diagnostic[]): void {
  for (const each of diagnostics) {
    const { type, severity } = each;
    const rest = formatDiagnostic(each).slice(`${type}: ${severity}:`.length);
    const carets = rest.replace(/\^+$/, (marks) => paint(severity === "error" ? "red" : "yellow", marks));
    say(`${paint("bold", `${type}:`)} ${label(severity)}${carets}`);
  }
}
