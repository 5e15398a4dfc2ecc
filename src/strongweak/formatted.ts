import { builtIn, nodeOf, string, type Codec } from "../codec/internal.js";

/**
 * A rung for the text that passes `test`. Schemas name its `format`, unless JSON Schema has no such format: then they
 * show `outline`, a pattern that all such text matches.
 */
export const formatted = <T>(
  name: string,
  format: string,
  expected: string,
  test: (text: string) => boolean,
  outline?: RegExp,
): Codec<T, string> =>
  builtIn(name, nodeOf(string, name), { format, test, message: `must be ${expected}`, ...(outline && { outline }) });
