// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { distinct, isExtension, listOf, mapValues, own } from "../document/data.js";
import type { Extensions, Tag } from "../types/common.js";
import type { Document, Revised } from "../types/document.js";
import { mergeRules } from "./merge.js";
import { allOperations, type Selection, updateOperations } from "./select.js";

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
