// The names of text fields, such as `items[0].qty`, and how a value becomes a flat list of them.
import { enter } from "../../codec/support/depth.js";
import { isPlain, setKey, type Data } from "../../codec/support/values.js";

// Text has no spelling for these two, so the end of the name says them, and the text is empty.
/** `tags[]=` is an empty array or record. */
export const EMPTY = "[]";
/** `note.=` is `null`. */
export const NULL = ".";

/** The key at the start of a path, and the rest of the path. The key of `[]` is `undefined`. */
export type Split = readonly [key: string | undefined, rest: string];

const STEP = /^(?:\.([^.[]+)|\[("(?:[^"\\]|\\["\\])*")\]|\[([^\]]*)\])(?=$|[.[])/;

/** A path is a name in which the first key has a dot too: `.items[0].qty`. */
export const pathOf = (name: string): string => (name === "" ? '[""]' : name.startsWith("[") ? name : `.${name}`);

export const nameIn = (path: string): string => (path.startsWith(".") ? path.slice(1) : path);

/** A path that is not well formed is one key. */
export function split(path: string): Split {
  const [step, dotted, quoted, bracketed] = STEP.exec(path) ?? [];
  if (step === undefined) return [nameIn(path), ""];
  const key = quoted?.slice(1, -1).replace(/\\(.)/g, "$1") ?? dotted ?? (bracketed || undefined);
  return [key, path.slice(step.length)];
}

/** Whether a key would be read as several. */
export const looksNested = (key: string): boolean => /[.[]/.test(key);

/** A key that is not known to the model, spelled so that it is read as one. */
export const escaped = (key: string): string => (looksNested(key) ? `["${key.replace(/["\\]/g, "\\$&")}"]` : key);

const textOf = (value: unknown): unknown =>
  typeof value === "object" ? value : Object.is(value, -0) ? "-0" : `${value as string | number | bigint | boolean}`;

/** A wire value as one text for each name. Items are numbered, so that no name repeats. */
export function flattened(wire: unknown, depth: number): Data {
  const fields: Data = {};
  const write = (path: string, value: unknown, at: number): void => {
    if (value === null) return setKey(fields, nameIn(path + NULL), "");
    if (!Array.isArray(value) && !isPlain(value)) return setKey(fields, nameIn(path), textOf(value));
    const parts = Object.entries(value).filter(([, part]) => part !== undefined);
    if (parts.length === 0 && path) setKey(fields, nameIn(path + EMPTY), "");
    for (const [key, part] of parts) write(path + pathOf(key), part, enter(at));
  };
  write("", wire, depth);
  return fields;
}
