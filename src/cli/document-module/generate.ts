// `generate` for an OpenAPI document or a JSON Schema.
import { cached } from "../../codec/support/memo.js";
import { Refusal } from "../../openapi/document/problems.js";
import type { CodecOptions, CodecWarning } from "../../openapi/to-codecs/options.js";
import { translate } from "../../openapi/to-codecs/translation.js";
import { badInput } from "../exit.js";
import { load, SHOWN_OF_A_KIND, type Loaded, type LoadOptions } from "../load-document.js";
import { say } from "../messages.js";
import { refuseOverwriting } from "../output.js";
import { printModule } from "./module.js";

export interface DocumentFlags extends Omit<CodecOptions, "operations">, LoadOptions {
  readonly operation?: readonly string[];
  readonly allWarnings?: boolean;
  readonly output?: string;
}

function reportWarnings(warnings: readonly CodecWarning[], { report, originOf }: Loaded, showsAll = false): void {
  const byCode = new Map<string, CodecWarning[]>();
  for (const warning of warnings) cached(byCode, warning.code, () => []).push(warning);
  for (const alike of byCode.values()) {
    const shown = showsAll ? alike : alike.slice(0, SHOWN_OF_A_KIND);
    for (const { path, message } of shown) report("warning", [{ place: originOf(path), message }]);
    if (shown.length < alike.length)
      say(`... and ${alike.length - shown.length} more of this kind; --all-warnings shows them`);
  }
}

/** Gives the module's text, or reports why there is none and ends the command. */
export async function documentModule(path: string, text: string, flags: DocumentFlags): Promise<string> {
  const loaded = await load(path, text, "either", flags);
  await refuseOverwriting(flags.output, loaded.paths);
  try {
    const translation = translate(loaded.value, { ...flags, operations: flags.operation });
    reportWarnings(translation.warnings, loaded, flags.allWarnings);
    return printModule(translation);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    loaded.report("error", [{ place: loaded.originOf(error.path), message: error.message }]);
    throw badInput();
  }
}
