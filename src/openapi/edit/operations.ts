// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { isObject, setKey } from "../../codec/internal.js";
import { distinct, fieldsOf, isExtension, listOf, mapValues, own } from "../document/data.js";
import { documentShape } from "../check/grammar/document.js";
import { mapParts, type Settled } from "../check/grammar/shape.js";
import { mergeRules } from "./merge.js";
import { escapeKey, follow, localPath } from "../references/pointer.js";
import { allOperations, type Selection, updateOperations } from "./select.js";
import type { Extensions, Tag } from "../types/common.js";
import type { Document, Revised } from "../types/document.js";
import { versionOf } from "../document/version.js";

/**
 * Adds tags to the selected operations, and lists them in the document even if nothing is selected.
 * No tag is repeated: a new tag's details join those of the old one. A string stands for a tag with that name.
 */
export function applyTagsFor<Doc extends Document>(
  document: Doc,
  selection: Selection,
  tags: readonly (Tag | string)[],
): Revised<Doc> {
  if (tags.length === 0) return document as Document as Revised<Doc>;
  const objects = tags.map((tag) => (typeof tag === "string" ? { name: tag } : tag));
  const names = objects.map(({ name }) => name);
  const tagged = updateOperations(document, selection, (operation) => ({
    ...operation,
    tags: distinct([...listOf(operation.tags), ...names]),
  }));
  return mergeRules().document({ ...tagged, tags: listOf(tagged.tags) }, { tags: objects }) as Revised<Doc>;
}

/** `applyTagsFor` every operation under `paths`. */
export const applyTags = <Doc extends Document>(document: Doc, tags: readonly (Tag | string)[]): Revised<Doc> =>
  applyTagsFor(document, allOperations(document), tags);

/** The option of `addExtensions` and `addExtensionsFor`. */
export interface ExtensionOptions {
  /** Gives the value of an extension that an operation already has. By default the new one replaces it. */
  readonly combine?: (old: unknown, added: unknown, key: string) => unknown;
}

/**
 * Adds `x-` keys to the selected operations.
 * @throws TypeError if a key does not start with `x-`.
 */
export function addExtensionsFor<Doc extends Document>(
  document: Doc,
  selection: Selection,
  extensions: Extensions,
  { combine = (_old, added) => added }: ExtensionOptions = {},
): Revised<Doc> {
  const stray = Object.keys(extensions).find((key) => !isExtension(key));
  if (stray !== undefined) throw new TypeError(`The extension "${stray}" must start with "x-".`);
  return updateOperations(document, selection, (operation) => ({
    ...operation,
    ...mapValues(extensions, (added, key) => {
      const old = own(operation, key);
      return old === undefined ? added : combine(old, added, String(key));
    }),
  }));
}

/** `addExtensionsFor` every operation under `paths`. */
export const addExtensions = <Doc extends Document>(
  document: Doc,
  extensions: Extensions,
  options?: ExtensionOptions,
): Revised<Doc> => addExtensionsFor(document, allOperations(document), extensions, options);

function trimSlashes(path: string): string {
  let [start, end] = [0, path.length];
  while (path[start] === "/") start++;
  while (end > start && path[end - 1] === "/") end--;
  return path.slice(start, end);
}

/**
 * Puts a prefix before every path, without slashes at the end or doubled in the middle. Paths that become the same are
 * merged, and references into `paths` are kept up. No parameter is declared for a `{name}` in the prefix.
 * @example
 * const document = { ...emptyDocument("3.1"), paths: { "/": {}, "/bins": {} } };
 * prependPath(document, "v2/").paths; //=> { "/v2": {}, "/v2/bins": {} }
 */
export function prependPath<Doc extends Document>(document: Doc, prefix: string): Revised<Doc> {
  const start = trimSlashes(prefix);
  if (start === "" || !isObject(document.paths)) return document as Document as Revised<Doc>;
  const rename = (path: string): string =>
    isExtension(path) ? path : `/${[start, trimSlashes(path)].filter(Boolean).join("/")}`;

  const repoint = (reference: unknown): unknown => {
    const [section, path, ...rest] = localPath(reference) ?? [];
    if (section !== "paths" || path === undefined) return reference;
    return `#/${[section, rename(path), ...rest].map(escapeKey).join("/")}`;
  };
  const relink = (shape: Settled, value: unknown): unknown =>
    mapParts(shape, value, (inner, part, key) =>
      inner.is === "leaf" && (key === "$ref" || key === "operationRef") ? repoint(part) : relink(inner, part),
    );
  const relinked = fieldsOf(relink(documentShape(versionOf(document)), document));

  const { pathItem } = mergeRules((item) => follow(document, item)?.value);
  const paths = {};
  for (const [path, item] of Object.entries(fieldsOf(relinked.paths))) {
    const old = own(paths, rename(path));
    setKey(paths, rename(path), old === undefined ? item : pathItem(old, item));
  }
  return { ...relinked, paths } as Revised<Doc>;
}
