// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { isObject, setKey } from "../../codec/support/values.js";
import { fieldsOf, isExtension, own } from "../document/data.js";
import { editionOf } from "../document/version.js";
import { documentShape } from "../grammar/document.js";
import { mapParts, type Settled } from "../grammar/shape.js";
import { escapeKey } from "../document/data.js";
import { follow, localPath } from "../references/pointer.js";
import type { Document, Revised } from "../types/document.js";
import { mergeRules } from "./merge.js";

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
  const relinked = fieldsOf(relink(documentShape(editionOf(document)), document));

  const { pathItem } = mergeRules((item) => follow(document, item)?.value);
  const paths = {};
  for (const [path, item] of Object.entries(fieldsOf(relinked.paths))) {
    const old = own(paths, rename(path));
    setKey(paths, rename(path), old === undefined ? item : pathItem(old, item));
  }
  return { ...relinked, paths } as Revised<Doc>;
}
