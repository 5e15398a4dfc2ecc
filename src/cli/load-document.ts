// Reads a document, and the files that it refers to, from disk.
import { realpath, stat } from "node:fs/promises";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Either } from "fp-ts/lib/Either.js";
import { formatFailure, type Failure } from "../codec/internal.js";
import { bundle, positionOf, type Bundle, type RootKind } from "../openapi/bundle/bundle.js";
import { type File, fileOf, type Place, type ReadFile } from "../openapi/bundle/files.js";
import type { Path } from "../openapi/document/data.js";
import { referenceTo } from "../openapi/references/pointer.js";
import type { Document } from "../openapi/types/document.js";
import { badInput, reasonOf, wrongCall } from "./exit.js";
import { nameOf, readText } from "./input.js";
import { label, paint, say } from "./messages.js";
import { cached } from "../codec/support/memo.js";

export interface LoadOptions {
  /** Folders besides the document's own in which `$ref`s are followed. */
  readonly allowFolder?: readonly string[];
}

/** Something to say about the value at a place. */
export interface Remark {
  readonly place: Place;
  readonly message: string;
}

export interface Loaded extends Bundle {
  /** The files on disk that were read. */
  readonly paths: readonly string[];
  /** Prints each remark with its file, line and column. `originOf` gives the place of a path in `value`. */
  readonly report: (severity: "error" | "warning", remarks: readonly Remark[]) => void;
}

const MAX_SHOWN = 100;

/** Of more remarks than `FEW`, only some of each kind are shown, so that a common kind does not hide a rare one. */
const FEW = 20;
export const SHOWN_OF_A_KIND = 5;

function orReport<Result>(path: string, result: Either<Failure, Result>): Result {
  if (result._tag === "Right") return result.right;
  const { line, column } = result.left.kind === "leaf" ? result.left.params : {};
  const position = typeof line === "number" && typeof column === "number" ? `:${line}:${column}` : "";
  say(`${paint("bold", `${nameOf(path)}${position}:`)} ${label("error")} ${formatFailure(result.left)}`);
  throw badInput();
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Reads only ordinary files that, once symbolic links are followed, lie in one of the folders. */
function readerWithin(folders: readonly string[]): ReadFile {
  return async (url) => {
    const asked = fileURLToPath(url);
    const path = await realpath(asked).catch((error: unknown) => Promise.reject(new Error(reasonOf(error))));
    if (!folders.some((folder) => isInside(folder, path))) {
      const how = path === asked ? "it is" : "a symbolic link leads";
      throw new Error(`${how} outside the document's folder; to allow that, add --allow-folder FOLDER`);
    }
    if (!(await stat(path)).isFile()) throw new Error("it is not a file");
    return { url: pathToFileURL(path), content: await readText(path) };
  };
}

/** Keys come from the input, so they must not be able to steer a terminal. */
const printable = (text: string): string => text.replace(/(?!\n)[\p{Cc}\u2028\u2029]/gu, "\ufffd");

const pointerOf = (path: Path): string => decodeURIComponent(referenceTo(path)).replaceAll("\n", "\ufffd");

/**
 * Ends the command if a file cannot be read. A reference to a network address is only warned of, unless `mustBeWhole`.
 * References in standard input or a pipe are relative to the current folder.
 */
export async function load(
  path: string,
  text: string,
  kind: RootKind,
  { allowFolder = [], mustBeWhole = false }: LoadOptions & { readonly mustBeWhole?: boolean },
): Promise<Loaded> {
  const isOnDisk = path !== "-" && (await stat(path)).isFile();
  const real = isOnDisk ? await realpath(path) : resolve("<stdin>");
  const allowed = allowFolder.map((folder) =>
    realpath(folder).catch((error: unknown) => Promise.reject(wrongCall(`cannot use ${folder}: ${reasonOf(error)}`))),
  );
  const read = readerWithin([dirname(real), ...(await Promise.all(allowed))]);
  const root = orReport(path, fileOf(pathToFileURL(real).href, text));
  const made = orReport(path, await bundle(root, read, kind));

  const nameOfFile = (file: File): string => {
    if (file === root) return nameOf(path);
    const onDisk = fileURLToPath(file.url);
    return isAbsolute(path) && isOnDisk ? onDisk : relative(".", onDisk);
  };
  const report: Loaded["report"] = (severity, remarks) => {
    const byKind = new Map<string, Remark[]>();
    // Remarks of one kind differ only in the names, places and figures that they give.
    const kindOf = ({ message }: Remark): string => message.replace(/"[^"]*"|#\/\S*|\d+/g, "");
    for (const remark of remarks) cached(byKind, remarks.length > FEW ? kindOf(remark) : "", () => []).push(remark);
    let left = remarks.length;
    for (const alike of [...byKind.values()].slice(0, MAX_SHOWN)) {
      const shown = remarks.length > FEW ? alike.slice(0, SHOWN_OF_A_KIND) : alike;
      for (const { place, message } of shown) {
        const { line, column } = positionOf(place);
        const where = paint("bold", printable(`${nameOfFile(place.file)}:${line}:${column}:`));
        const subject = place.path.length > 0 ? pointerOf(place.path) : "the document";
        say(`${where} ${label(severity)} ${printable(`${subject} ${message}`)}`);
      }
      if (shown.length < alike.length) say(`... and ${alike.length - shown.length} more of this kind`);
      left -= alike.length;
    }
    if (left > 0) say(`... and ${left} more`);
  };
  const notes = made.files.flatMap((file) => file.notes.map((note) => ({ file, ...note })));
  for (const { file, line, column, message } of notes.slice(0, MAX_SHOWN))
    say(`${paint("bold", printable(`${nameOfFile(file)}:${line}:${column}:`))} ${label("warning")} ${message}`);
  const isFatal = made.problems.some(({ code }) => mustBeWhole || code !== "remote");
  report(isFatal ? "error" : "warning", made.problems);
  if (isFatal) throw badInput();
  const paths = made.files.filter((file) => file !== root || isOnDisk).map(({ url }) => fileURLToPath(url));
  return { ...made, paths, report };
}

/** `load` for a root that must be an OpenAPI document. */
export async function loadDocument(
  path: string,
  text: string,
  options: Parameters<typeof load>[3],
): Promise<Loaded & { readonly document: Document }> {
  const loaded = await load(path, text, "document", options);
  // The cast: `bundle` has refused anything else.
  return { ...loaded, document: loaded.value as Document };
}
