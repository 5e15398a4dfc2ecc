import { escapeKey, MAX_DEPTH, own, type Path, valueAt } from "../document/data.js";

/** A value and where it stands. */
export interface Found {
  readonly value: unknown;
  readonly path: Path;
}

export function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment; // People write a bare % in names.
  }
}

/** The keys of a JSON Pointer such as `/paths/~1bins`. */
export const pointerKeys = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((key) => (key.includes("~") ? key.replaceAll("~1", "/").replaceAll("~0", "~") : key));

/** The keys of a reference into the same document, or nothing for any other reference. */
export const localPath = (reference: unknown): string[] | undefined =>
  typeof reference === "string" && reference.startsWith("#/")
    ? pointerKeys(decodeFragment(reference.slice(1)))
    : undefined;

/** Follows `$ref`s inside `root` to a value that is none. A chain of over 256 counts as a loop. */
export function trace(root: unknown, start: unknown, at: Path = []): Found | "loop" | undefined {
  let found: Found = { value: start, path: at };
  for (let steps = 0; typeof own(found.value, "$ref") === "string"; steps++) {
    const path = localPath(own(found.value, "$ref"));
    if (!path) return undefined;
    if (steps === MAX_DEPTH) return "loop";
    found = { value: valueAt(root, path), path };
  }
  return found.value === undefined ? undefined : found;
}

/** Gives nothing if a reference dangles, loops or leaves the document. */
export function follow(root: unknown, start: unknown, at?: Path): Found | undefined {
  const found = trace(root, start, at);
  return found === "loop" ? undefined : found;
}

/** The name that a reference gives in the section at `section`, if it points at a whole entry there. */
export function nameIn(section: Path, reference: unknown): string | undefined {
  const path = localPath(reference);
  return path?.length === section.length + 1 && section.every((key, index) => key === path[index])
    ? path.at(-1)
    : undefined;
}

/** The reference to a place in the same document. */
export const referenceTo = (path: Path): string => `#${path.map((key) => `/${escapeKey(String(key))}`).join("")}`;
