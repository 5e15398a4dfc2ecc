import type { Either } from "fp-ts/lib/Either.js";
import { add, capped, fault, leaf, left, type Failure, type OpenGroup } from "../../codec/internal.js";
import { settings } from "../../codec/support/settings.js";
import { isObject } from "../../codec/support/values.js";
import { MAX_DEPTH, nestsDeeperThan, own, type Path } from "../document/data.js";
import { failureOf, Refusal, tooDeep } from "../document/problems.js";
import { baseOf, draftOf, type Edition } from "../document/version.js";
import { documentShape } from "../grammar/document.js";
import { schemaShape } from "../grammar/schema.js";
import { locator, type Position } from "../text/positions.js";
import { usable, editionIn } from "../text/text.js";
import { toData } from "../text/yaml.js";
import type { Version } from "../types/common.js";
import type { Document } from "../types/document.js";
import type { Schema } from "../types/schema.js";
import { Bundler, type Layout, type Located } from "./bundler.js";
import { contentAt, fileOf, Files, type File, type Place, type ReadFile } from "./files.js";
import { sectionFor } from "./sites.js";
import type { OpenApi32, With32 } from "../types/openapi-32.js";

export type { ReadFile };

/** What the root file may be. As `"either"`, it is a schema unless it has an `openapi` or `swagger` key. */
export type RootKind = "document" | "schema" | "either";

/** One value made of a file and all that it refers to. */
export interface Bundle {
  readonly value: unknown;
  /** Unset if the value is a bare JSON Schema. */
  readonly version: Version | undefined;
  readonly files: readonly File[];
  /** The references that were not followed, and are as they were written. */
  readonly problems: readonly Located[];
  /** The references that were followed though the specification allows none in their place. */
  readonly misplaced: readonly Place[];
  /** Where the value at a path is written. */
  readonly originOf: (path: Path) => Place;
}

const locators = new WeakMap<File, (path: Path) => Position>();

export function positionOf({ file, path }: Place): Position {
  if (!locators.has(file)) locators.set(file, locator(file.text));
  return locators.get(file)!(path);
}

function schemaLayout(tree: unknown): Layout {
  const isOld = own(tree, "$defs") === undefined && (own(tree, "definitions") !== undefined || draftOf(tree) <= 7);
  const section = [isOld ? "definitions" : "$defs"];
  return { version: "3.1", shape: schemaShape("3.1"), sectionFor: () => section };
}

const documentLayout = (edition: Edition): Layout => ({
  version: baseOf(edition),
  shape: documentShape(edition),
  sectionFor: (kind) => sectionFor(baseOf(edition), kind),
});

/** Fails only if the root itself cannot be used. `read` is asked for the other files. */
export async function bundle(
  root: File,
  read: ReadFile,
  kind: RootKind,
  takes32 = true,
): Promise<Either<Failure, Bundle>> {
  const claimsVersion = (own(root.tree, "openapi") ?? own(root.tree, "swagger")) !== undefined;
  const isSchema = kind === "schema" || (kind === "either" && !claimsVersion);
  const edition = isSchema ? undefined : editionIn(root.tree);
  const version = edition && baseOf(edition);
  const layout = edition ? documentLayout(edition) : schemaLayout(root.tree);
  try {
    const value = toData(root.tree, layout.shape);
    if (!isSchema) usable(value, takes32);
    else if (claimsVersion || (!isObject(value) && typeof value !== "boolean"))
      throw new Refusal(fault("type", value === null ? "is empty" : "must be a JSON Schema", { expected: "a schema" }));
    const files = new Files(read, isSchema && draftOf(value) <= 4 ? "id" : "$id");
    files.add(root);
    const bundler = new Bundler(value, root, files, layout);
    await bundler.run();
    if (nestsDeeperThan(value, MAX_DEPTH)) throw new Refusal(tooDeep);
    const { problems, misplaced } = bundler;
    const originOf = (path: Path): Place => bundler.originOf(path);
    return { _tag: "Right", right: { value, version, files: files.all, problems, misplaced, originOf } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return left(failureOf([{ ...error.fault, path: error.path }], () => (isSchema ? "Schema" : "Document")));
  }
}

async function bundled<Value>(
  url: URL,
  read: ReadFile,
  kind: RootKind,
  type: string,
  takes32 = false,
): Promise<Either<Failure, Value>> {
  const given = await contentAt(url, read);
  const root = fileOf(given.url, given.content);
  const result = root._tag === "Left" ? root : await bundle(root.right, read, kind, takes32);
  if (result._tag === "Left") return result;
  let group: OpenGroup | undefined;
  for (const { place, code, message, params } of result.right.problems.slice(0, settings.maxIssues + 1)) {
    const [file, { line, column }] = [place.file.url, positionOf(place)];
    const found = fault(code, `at ${file}:${line}:${column} ${message}`, { ...params, file, line, column });
    group = add(group, type, undefined, leaf("Reference", found));
  }
  // The cast: `bundle` has refused a root of any other kind.
  return group ? left(capped(group)) : { _tag: "Right", right: result.right.value as Value };
}

/**
 * Reads a document whose `$ref`s lead to other files, and makes one document of them all. `read` gives each file's
 * content, and is only asked for `url` and for what relative references lead to.
 * Fails as `readDocument` does, or with the file, line and column of each reference that cannot be followed.
 * The promise is rejected only if `read` throws for `url` itself.
 */
export function bundleDocument(
  url: URL,
  read: ReadFile,
  options: With32,
): Promise<Either<Failure, Document | OpenApi32>>;
export function bundleDocument(url: URL, read: ReadFile): Promise<Either<Failure, Document>>;
export function bundleDocument(
  url: URL,
  read: ReadFile,
  options?: With32,
): Promise<Either<Failure, Document | OpenApi32>> {
  return bundled(url, read, "document", "Document", options?.openapi32);
}

/** `bundleDocument` for a bare JSON Schema. Other files' schemas join its `$defs`, or an older draft's `definitions`. */
export const bundleSchema = (url: URL, read: ReadFile): Promise<Either<Failure, Schema<"3.1">>> =>
  bundled(url, read, "schema", "Schema");
