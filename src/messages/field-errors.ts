import { issues, type Failure } from "../codec/internal.js";
import { cached } from "../codec/support/memo.js";

/** The messages of each field that has any, under its name. */
export type FieldErrors = { readonly [name: string]: readonly string[] | undefined };

/**
 * A failure's messages by the name of their field, such as `pets.0.legs`. Those of the whole value are under `""`.
 * @example
 * const result = sw.struct({ legs: sw.array(sw.uint8) }).parse({ legs: [4, 300] });
 * if (result._tag === "Left") sw.fieldErrors(result.left); //=> { "legs.1": ["must be at most 255"] }
 */
export function fieldErrors(failure: Failure): FieldErrors {
  const found = new Map<string, string[]>();
  for (const { path, message } of issues(failure)) {
    const messages = cached(found, path.join("."), () => []);
    if (!messages.includes(message)) messages.push(message);
  }
  return Object.fromEntries(found);
}
