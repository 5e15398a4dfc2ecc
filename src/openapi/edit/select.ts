// The casts: the work is done on plain data for a version known at run time, which no type parameter can follow.
import { cached } from "../../codec/support/memo.js";
import { isObject } from "../../codec/support/values.js";
import { fieldsOf, isExtension, mapValues, own, valueAt, type Fields, type Path } from "../document/data.js";
import { editionOf } from "../document/version.js";
import { follow } from "../references/pointer.js";
import type { Version } from "../types/common.js";
import type { Document, Method, Operation, Revised, VersionOf } from "../types/document.js";

export const METHODS: readonly Method[] = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/** The keys that lead from a path item to each operation that it may hold. The last is the method. */
export function operationKeys(document: Document, ...items: unknown[]): (readonly string[])[] {
  const version = editionOf(document);
  if (version !== "3.2")
    return METHODS.flatMap((method) => (version === "2.0" && method === "trace" ? [] : [[method]]));
  const others = new Set(items.flatMap((item) => Object.keys(fieldsOf(own(item, "additionalOperations")))));
  return [
    ...[...METHODS, "query"].map((method) => [method]),
    ...Array.from(others, (method) => ["additionalOperations", method]),
  ];
}

/** An operation, and where it stands. A list of these is a selection: narrow it with `filter`. */
export interface OperationEntry<V extends Version = Version> {
  /** The key of its path item: a path, a webhook's name or a callback's expression. */
  readonly path: string;
  readonly method: Method;
  readonly operation: Operation<V>;
  /** The keys that lead to it from the document's root. */
  readonly location: readonly (string | number)[];
}

/** Which operations to list besides those under `paths`. Both are off by default. */
export interface OperationOptions {
  readonly callbacks?: boolean;
  readonly webhooks?: boolean;
}

/** The operations to change. They are found by `location`, so a selection outlives other changes to the document. */
export type Selection = readonly Pick<OperationEntry, "location">[];

/**
 * Lists the operations: paths in order, and methods in the order `get put post delete options head patch trace`.
 * Local references to path items and callbacks are followed.
 */
export function allOperations<Doc extends Document>(
  document: Doc,
  options: OperationOptions = {},
): OperationEntry<VersionOf<Doc>>[] {
  const entries: OperationEntry[] = [];
  const seenCallbacks = new Set<string>();

  function listItems(items: unknown, at: Path, extensible: boolean): void {
    for (const [path, item] of Object.entries(fieldsOf(items))) {
      if (extensible && isExtension(path)) continue;
      const here = { value: item, path: [...at, path] };
      const referred = follow(document, item, here.path);
      for (const keys of operationKeys(document, item, referred?.value)) {
        const holder = valueAt(item, keys) === undefined && referred ? referred : here;
        const operation = valueAt(holder.value, keys);
        if (!isObject(operation)) continue;
        const location = [...holder.path, ...keys];
        entries.push({ path, method: keys.at(-1) as Method, operation, location });
        if (options.callbacks) listCallbacks(operation, location);
      }
    }
  }

  function listCallbacks(operation: Fields, location: Path): void {
    for (const [name, callback] of Object.entries(fieldsOf(operation.callbacks))) {
      const found = follow(document, callback, [...location, "callbacks", name]);
      if (!found || seenCallbacks.has(JSON.stringify(found.path))) continue;
      seenCallbacks.add(JSON.stringify(found.path));
      listItems(found.value, found.path, true);
    }
  }

  listItems(document.paths, ["paths"], true);
  if (options.webhooks) listItems(own(document, "webhooks"), ["webhooks"], false);
  return entries as OperationEntry<VersionOf<Doc>>[];
}

/** Lists the operations of `document` whose path and method `part` has too, whatever `part` says about them. */
export function operationsOf<Doc extends Document>(
  document: Doc,
  part: Document,
  options: OperationOptions = {},
): OperationEntry<VersionOf<Doc>>[] {
  const keyOf = ({ method, path }: Pick<OperationEntry, "method" | "path">): string => `${method} ${path}`;
  const wanted = new Set(allOperations(part, options).map(keyOf));
  return allOperations(document, options).filter((entry) => wanted.has(keyOf(entry)));
}

interface Branch {
  readonly next: Map<string, Branch>;
  selected?: true;
}

/** Gives a document in which `change` has replaced each selected operation. Nothing is created. */
export function updateOperations<Doc extends Document>(
  document: Doc,
  selection: Selection,
  change: (operation: Operation<VersionOf<Doc>>) => Operation<VersionOf<Doc>>,
): Revised<Doc> {
  // The locations as one tree, so that each object on the way is copied once.
  const root: Branch = { next: new Map() };
  for (const { location } of selection) {
    let branch = root;
    for (const key of location.map(String)) branch = cached(branch.next, key, () => ({ next: new Map() }));
    branch.selected = true;
  }
  const update = (value: unknown, branch: Branch | undefined): unknown => {
    if (!branch) return value;
    const updated = mapValues(value, (part, key) => update(part, branch.next.get(String(key))));
    return branch.selected && isObject(updated) ? change(updated as never) : updated;
  };
  return update(document, root) as Revised<Doc>;
}
