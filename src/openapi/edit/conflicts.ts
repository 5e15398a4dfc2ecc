import { isObject } from "../../codec/support/values.js";
import {
  fieldsOf,
  fingerprint,
  isExtension,
  isList,
  listOf,
  own,
  valueAt,
  type Fields,
  type Path,
} from "../document/data.js";
import { SWAGGER_SECTIONS, versionOf } from "../document/version.js";
import { follow } from "../references/pointer.js";
import type { Document, Revised } from "../types/document.js";
import { merge } from "./merge.js";
import { METHODS } from "./select.js";

/** A place where a merged document no longer says what one of its two sides said. */
export interface MergeConflict {
  /** The keys that lead to it, such as `["components", "schemas", "Item"]`. */
  readonly path: readonly string[];
  /** Whose value the merged document has. `"both"` is a list that unites the two. */
  readonly kept: "left" | "right" | "both";
}

/** What operations take from their document or path, and the value that means the same as none. */
const INHERITED: Readonly<Record<string, unknown>> = {
  basePath: "/",
  consumes: [],
  host: null,
  jsonSchemaDialect: null,
  parameters: [],
  produces: [],
  schemes: [],
  security: [],
  servers: [],
};

/** Words for readers, of which the merged document can have only one version. */
const PROSE = new Set(["description", "externalDocs", "info", "openapi", "summary", "swagger", "tags"]);

const same = (one: unknown, other: unknown): boolean => one === other || fingerprint(one) === fingerprint(other);

/** Whether all that `part` says is in `whole`. */
const isWithin = (part: unknown, whole: unknown): boolean =>
  isObject(part) ? Object.keys(part).every((key) => isWithin(part[key], own(whole, key))) : same(part, whole);

const operationsIn = (item: unknown): Fields[] => METHODS.map((method) => own(item, method)).filter(isObject);

const pathItemsOf = (document: Document): unknown[] =>
  Object.entries(fieldsOf(document.paths)).flatMap(([key, item]) =>
    isExtension(key) ? [] : [follow(document, item)?.value ?? item],
  );

class Comparison {
  readonly conflicts: MergeConflict[] = [];
  private readonly merged: Document;

  constructor(
    private readonly left: Document,
    private readonly right: Document,
  ) {
    this.merged = merge(left, right);
  }

  document(): void {
    const sections: readonly string[] = versionOf(this.left) === "2.0" ? Object.values(SWAGGER_SECTIONS) : [];
    for (const key of Object.keys(this.merged)) {
      if (sections.includes(key)) this.section([key]);
      else if (Object.hasOwn(INHERITED, key)) this.inherited([key], pathItemsOf);
      else if (key === "components" || key === "paths" || key === "webhooks") {
        for (const name of this.sharedKeys([key])) {
          if (isExtension(name) && key !== "webhooks") this.whole([key, name]);
          else if (key === "components") this.section([key, name]);
          else this.pathItem([key, name]);
        }
      } else if (!PROSE.has(key)) this.whole([key]);
    }
  }

  private sharedKeys(path: Path): string[] {
    const other = valueAt(this.right, path);
    return Object.keys(fieldsOf(valueAt(this.left, path))).filter((key) => own(other, key) !== undefined);
  }

  private add(path: readonly string[]): void {
    const has = (side: Document): boolean => same(valueAt(side, path), valueAt(this.merged, path));
    this.conflicts.push({ path, kept: has(this.right) ? "right" : has(this.left) ? "left" : "both" });
  }

  /** A value of which merging keeps one side's. */
  private whole(path: readonly string[]): void {
    const [left, right] = [valueAt(this.left, path), valueAt(this.right, path)];
    if (left !== undefined && right !== undefined && !same(left, right)) this.add(path);
  }

  private section(section: readonly string[]): void {
    for (const name of this.sharedKeys(section)) {
      const path = [...section, name];
      const isUnited = (side: Document): boolean => isWithin(valueAt(side, path), valueAt(this.merged, path));
      // OAuth flows and scopes are united, which loses nothing.
      if (!(section.at(-1)?.startsWith("security") && isUnited(this.left) && isUnited(this.right))) this.whole(path);
    }
  }

  private pathItem(path: readonly string[]): void {
    const itemIn = (side: Document): unknown => follow(side, valueAt(side, path))?.value;
    for (const key of Object.keys(fieldsOf(valueAt(this.merged, path)))) {
      if (key === "parameters" || key === "servers") this.inherited([...path, key], (side) => [itemIn(side)]);
      else if (PROSE.has(key)) continue;
      else if (key === "$ref" || own(valueAt(this.merged, path), "$ref") === undefined) this.whole([...path, key]);
      else {
        // One side's operation may stand behind the reference, where the other's hides it.
        const [left, right] = [this.left, this.right].map(
          (side) => valueAt(side, [...path, key]) ?? own(itemIn(side), key),
        );
        if (left !== undefined && right !== undefined && !same(left, right)) this.add([...path, key]);
      }
    }
  }

  /** A setting conflicts if the sides differ on it, or if one side's operations did without it and now have it. */
  private inherited(path: readonly string[], itemsOf: (side: Document) => unknown[]): void {
    const key = path.at(-1)!;
    const meaningIn = (side: Document): unknown => {
      const value = valueAt(side, path) ?? INHERITED[key];
      return isList(value)
        ? listOf(value)
            .map((item) => fingerprint(follow(side, item)?.value ?? item))
            .sort()
        : value;
    };
    const inherits = (item: unknown): boolean =>
      (path.length > 1 || own(item, key) === undefined) &&
      operationsIn(item).some((operation) => key === "parameters" || operation[key] === undefined);
    const counts = (side: Document): boolean => valueAt(side, path) !== undefined || itemsOf(side).some(inherits);
    if (!same(meaningIn(this.left), meaningIn(this.right)) && counts(this.left) && counts(this.right)) this.add(path);
    else if (
      [this.left, this.right].some(
        (side) => itemsOf(side).some(inherits) && !same(meaningIn(side), meaningIn(this.merged)),
      )
    )
      this.add(path);
  }
}

/**
 * Lists where `merge(left, right)` would change what either document means: a name or operation that they define
 * differently, and a setting such as `basePath`, `servers` or `security` that would reach the other's operations.
 * Titles, descriptions and tags are not compared.
 * @throws TypeError as `merge` does.
 * @example
 * const at = (basePath: `/${string}`) => ({ ...emptyDocument("2.0"), basePath });
 * mergeConflicts(at("/v1"), at("/v2")); //=> [{ path: ["basePath"], kept: "right" }]
 */
export function mergeConflicts<Doc extends Document>(left: Doc, right: NoInfer<Revised<Doc>>): MergeConflict[] {
  // The cast: a revised document is a document.
  const comparison = new Comparison(left, right as Document);
  comparison.document();
  return comparison.conflicts;
}
