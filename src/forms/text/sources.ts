// The things that hold text fields.
import { isKeyed, type Data } from "../../codec/support/values.js";
import { isFile, isNoFile } from "../drafts/blanks.js";
import type { Entry } from "./groups.js";
import { EMPTY, looksNested, pathOf } from "./names.js";

/** In a form, what is absent has been left unticked. The names of headers have no case. */
export type SourceName = "form" | "headers" | "plain";

// By tag and not by class, since frameworks and test runners bring classes of their own.
const tagOf = (value: unknown): unknown => Object(value)[Symbol.toStringTag];

export function sourceOf(input: unknown): SourceName | undefined {
  const tag = tagOf(input);
  if (tag === "URLSearchParams" || tag === "FormData") return "form";
  if (tag === "Headers") return "headers";
  return isKeyed(input) ? "plain" : undefined;
}

/**
 * A form as the object that its group would be read as, if every name is one key with one text. Most queries are so,
 * and this spares them the grouping.
 */
export function flatFields(form: object): Data | undefined {
  if (sourceOf(form) !== "form") return undefined;
  let fields: Data | undefined = {};
  // The cast: `URLSearchParams` and `FormData` both have this method, which is quicker than their iterators.
  (form as Map<string, unknown>).forEach((value, name) => {
    // `in` finds a repeated name, and also one that every object inherits.
    if (!fields || typeof value !== "string" || name in fields || looksNested(name)) fields = undefined;
    else fields[name] = value;
  });
  return fields;
}

/** The fields of something that `sourceOf` knows. In a plain object, an array of texts is a repeated key. */
export function entriesOf(input: object): Entry[] {
  const entries: Entry[] = [];
  const add = (path: string, value: unknown): void => void entries.push({ path, value: isNoFile(value) ? "" : value });
  // The cast: the three classes give their names and values as pairs.
  const pairs = sourceOf(input) === "plain" ? Object.entries(input) : (input as Iterable<[string, unknown]>);
  for (const [name, value] of pairs) {
    const path = pathOf(name);
    if (!Array.isArray(value)) {
      if (value !== undefined) add(path, value);
    } else if (value.length === 0) add(path.endsWith(EMPTY) ? path : path + EMPTY, "");
    else if (value.findIndex((item) => typeof item !== "string" && !isFile(item)) >= 0) add(path, value);
    else for (const item of value) add(path, item);
  }
  return entries;
}
