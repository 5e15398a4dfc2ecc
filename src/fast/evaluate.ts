// The one place that turns text into code, and the rule for when that is worth it.
import { ModelError } from "../codec/internal.js";
import { settings } from "../codec/support/settings.js";

/** Generating code costs about as much as this many calls without it. */
const HOT_CALLS = 100;

export const isHot = (calls: number): boolean =>
  settings.compile === "eager" || (settings.compile && calls > HOT_CALLS);

/** A runtime that has refused eval is not asked again, since it may report each attempt. */
let refused = false;

export const mayEvaluate = (): boolean => settings.compile !== false && !refused;

/**
 * The value of the expression `source`, or `undefined` where eval is off or refused. `constants` holds each value that it
 * may use, with its name. `Result` is the caller's word for its type.
 */
export function evaluate<Result>(constants: ReadonlyMap<unknown, string>, source: string): Result | undefined {
  if (!mayEvaluate()) return undefined;
  const body = `const [${[...constants.values()].join()}] = constants; return ${source}`;
  try {
    // oxlint-disable-next-line typescript/no-implied-eval -- this is the code generator
    return new Function("constants", body)([...constants.keys()]);
  } catch (error) {
    // Runtimes refuse eval with various errors. These two are not refusals: a fault of ours, and a full stack.
    if (error instanceof SyntaxError)
      throw new ModelError("strongweak generated code that is not valid", { cause: error });
    if (error instanceof RangeError) throw error;
    refused = true;
    return undefined;
  }
}
