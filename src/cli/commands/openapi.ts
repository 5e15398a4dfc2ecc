import { parse } from "node:path";
import { translateSchema } from "../../api/codecs/translate.js";
import { definitionOrder } from "../../api/codecs/definition-order.js";
import { type Api, nodesByName } from "../../api/model/model.js";
import { describe, formatFailure, passedThrough, unknown, type AnyCodec } from "../../codec/internal.js";
import { checkDocument } from "../../openapi/check/check.js";
import { createDocument, type Draft } from "../../openapi/from-codecs/create.js";
import { filterKeys, own, valueAt } from "../../openapi/document/data.js";
import { emptyDocument } from "../../openapi/edit/empty.js";
import { merge } from "../../openapi/edit/merge.js";
import { mergeConflicts } from "../../openapi/edit/conflicts.js";
import { METHODS } from "../../openapi/edit/select.js";
import { writeDocument } from "../../openapi/text/text.js";
import type { Version } from "../../openapi/types/common.js";
import type { Document } from "../../openapi/types/document.js";
import {
  schemaReference,
  sectionOf,
  baseOf,
  editionOf,
  isOpenApi32,
  type Edition,
  withSchemas,
} from "../../openapi/document/version.js";
import { loadDocument } from "../load-document.js";
import { badInput, wrongCall } from "../exit.js";
import { nameOf, readText } from "../input.js";
import { label, say } from "../messages.js";
import { documentOf, loadModels, withExports, type Models } from "../module-schemas.js";
import { outputFormat } from "../output-format.js";
import { refuseOverwriting, writeOutput } from "../output.js";
import {
  ADVICE_ON_UNDECLARED,
  checkSchema,
  isDocument,
  isModule,
  parseSchema,
  type SchemaOptions,
  withIncluded,
} from "../schema.js";

export interface OpenApiOptions extends SchemaOptions {
  readonly target?: Edition;
  readonly format?: "json" | "yaml";
  readonly output?: string;
}

interface NamedDocument {
  readonly name: string;
  readonly document: Document;
}

export async function openapi(paths: readonly string[], options: OpenApiOptions): Promise<void> {
  await refuseOverwriting(options.output, [...paths, ...(options.include ?? [])]);
  const format = outputFormat(options.output, ["json", "yaml"], options.format);
  const parts: NamedDocument[] = [];
  const apis: Api[] = [];
  // The schema files may name each other's types, so they make one part, which stands where the first of them does.
  let first: { readonly path: string; readonly index: number } | undefined;
  // A module's codecs wait for the version, which the documents may settle.
  const modules: { readonly index: number; readonly models: Models }[] = [];
  for (const { path, exports } of withExports(paths)) {
    if (isModule(path)) {
      const models = await loadModels(path, exports);
      parts.push(...models.documents.map((document) => ({ name: path, document })));
      modules.push({ index: parts.length, models });
      continue;
    }
    const text = await readText(path);
    if (isDocument(path, text)) {
      const loaded = await loadDocument(path, text, options);
      await refuseOverwriting(options.output, loaded.paths);
      parts.push({ name: nameOf(path), document: loaded.document });
    } else {
      apis.push(parseSchema(path, text));
      first ??= { path, index: parts.length };
    }
  }
  const edition = commonVersion(parts, options.target);
  const version = baseOf(edition);

  let start: Document = emptyDocument(version);
  for (const { index, models } of modules.toReversed()) {
    parts.splice(index, 0, { name: models.path, document: documentOf(models, version) });
    if (first && first.index >= index) first = { ...first, index: first.index + 1 };
    start = { ...start, info: { title: parse(models.path).name, version: "0" } };
  }
  if (first && apis[0]) {
    const api = await withIncluded(
      { ...apis[0], things: apis.flatMap(({ things }) => things) },
      { include: options.include?.filter((path) => !paths.includes(path)) ?? [] },
    );
    const defined = parts.flatMap(({ document }) => Object.keys(sectionOf(document, "schemas")));
    parts.splice(first.index, 0, {
      name: nameOf(first.path),
      document: fromApi(api, version, defined, options.external ?? []),
    });
    const latest = api.changelog?.[0];
    start = {
      ...start,
      info: { title: first.path === "-" ? "API" : parse(first.path).name, version: latest?.version ?? "0" },
    };
  }

  const united = mergeAloud(parts);
  const whole = first || modules.length > 0 ? merge(start, united) : united;
  // Models are written as for 3.1, whose schemas 3.2 shares.
  const stated = parts.map(({ document }) => document).find(isOpenApi32);
  // The cast: a 3.2 document is worked on as one of 3.1.
  const merged = edition === "3.2" ? ({ ...whole, openapi: own(stated, "openapi") ?? "3.2.0" } as Document) : whole;
  const verdict = checkDocument(merged, { openapi32: true });
  if (verdict._tag === "Left")
    say(`${label("warning")} the result breaks the specification\n${formatFailure(verdict.left)}`);
  await writeOutput(options.output, writeDocument(merged, format));
}

function commonVersion([first, ...others]: readonly NamedDocument[], target: Edition | undefined): Edition {
  if (!first) return target ?? "3.1";
  const version = editionOf(first.document);
  const odd = others.find(({ document }) => editionOf(document) !== version);
  const remedy = "documents are not converted between versions";
  if (odd)
    throw badInput(`${first.name} is version ${version} and ${odd.name} is ${editionOf(odd.document)}; ${remedy}`);
  if (target && target !== version) throw wrongCall(`${first.name} is version ${version}, not ${target}; ${remedy}`);
  return version;
}

/** A document with a named schema for each type. `defined` names the schemas that the other documents have. */
function fromApi(api: Api, version: Version, defined: readonly string[], external: readonly string[]): Document {
  const nodes = nodesByName(api);
  const foreign = [...defined, ...external].filter((name) => !nodes.has(name));
  checkSchema(api, foreign, ADVICE_ON_UNDECLARED);
  const elsewhere = new Set(defined);
  const standIn = (name: string): AnyCodec =>
    elsewhere.has(name)
      ? passedThrough({ scalar: "unknown", name, schema: { $ref: schemaReference(version, name) } })
      : describe(unknown, { name });
  const standIns = Object.fromEntries(foreign.map((name) => [name, standIn(name)]));
  const codecFor = translateSchema(nodes, "codec", { external: standIns, useDefaults: true });
  // With its needs first, a long chain of types is written without deep recursion.
  const codecs = definitionOrder(nodes).map(({ node: { name } }) => [name, codecFor({ kind: "ref", name })]);
  // The cast: a document with codecs for schemas is a draft.
  const written = sectionOf(
    createDocument(withSchemas(emptyDocument(version), Object.fromEntries(codecs)) as Draft),
    "schemas",
  );
  const declared = Array.from(nodes.keys(), (name) => [name, written[name]]);
  return withSchemas(emptyDocument(version), {
    ...Object.fromEntries(declared),
    ...filterKeys(written, (name) => !nodes.has(name)),
  });
}

const OUTCOMES = { left: "the first is kept", right: "the second is kept", both: "the two are united" };

/** Merges in order, and warns wherever that changes what a part means. */
function mergeAloud(parts: readonly NamedDocument[]): Document {
  return parts
    .map(({ document }) => document)
    .reduce((merged, next, index) => {
      for (const { path, kept } of mergeConflicts(merged, next)) {
        const earlier = parts.slice(0, index);
        const other = earlier.findLast(({ document }) => valueAt(document, path) !== undefined) ?? earlier.at(-1)!;
        const between = `${other.name} and ${parts[index]!.name}`;
        say(`${label("warning")} ${JSON.stringify(subjectOf(path))} differs between ${between}; ${OUTCOMES[kept]}`);
      }
      return merge(merged, next);
    });
}

function subjectOf(path: readonly string[]): string {
  const [section, name, key] = path;
  if (section === "components") return path.slice(1).join("/");
  if (key === undefined) return path.join("/");
  return METHODS.some((method) => method === key) ? `${key.toUpperCase()} ${name}` : `${key} of ${name}`;
}
