// The official OpenAPI examples and schema tests, and the published documents of six real APIs.
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { issues } from "strongweak";
import {
  bundleDocument,
  checkDocument,
  type Document,
  hasVersion,
  readDocument,
  schemaValidator,
  writeDocument,
} from "strongweak/openapi";
import { parse } from "yaml";

/** It names a dialect that was never published, which the published meta-schema refuses. We do not restrict dialects. */
const EITHER_VERDICT = "schema-tests/3.1/pass/json_schema_dialect.yaml";

/** The pieces of a document that spans several files. They have no version of their own. */
const FRAGMENT = /petstore-separate\/(?!spec\/swagger\.)/;

function score(what: string, results: [name: string, passed: boolean][]): boolean {
  const failed = results.filter(([, passed]) => !passed);
  console.log(`OpenAPI ${what}: ${results.length - failed.length} of ${results.length}`);
  for (const [name] of failed) console.log(`  FAILED: ${name}`);
  return results.length > 0 && failed.length === 0;
}

/** Whether we read what a plain parser does. We keep the digits of large integers, and of numbers that stand for text. */
function agrees(ours: unknown, plain: unknown): boolean {
  if (typeof plain === "number" || typeof plain === "boolean")
    return ours === plain || ours === String(plain) || (/string|bigint/.test(typeof ours) && Number(ours) === plain);
  if (typeof ours !== "object" || typeof plain !== "object" || ours === null || plain === null) return ours === plain;
  const [left, right] = [new Map(Object.entries(ours)), new Map(Object.entries(plain))];
  return left.size === right.size && [...left].every(([key, value]) => agrees(value, right.get(key)));
}

function roundTrips(document: Document, text: string, file: string): boolean {
  const survives = (format: "json" | "yaml") =>
    isDeepStrictEqual(readDocument(writeDocument(document, format), { openapi32: true }), {
      _tag: "Right",
      right: document,
    });
  const plain = file.endsWith(".json") ? JSON.parse(text) : parse(text, { merge: true, logLevel: "error" });
  return agrees(document, plain) && survives("json") && survives("yaml");
}

const schemaNames = (document: Document): string[] =>
  Object.keys((hasVersion(document, "2.0") ? document.definitions : document.components?.schemas) ?? {});

/** A schema can be used if it gives a verdict on values of every kind, rather than a fault of its own. */
function usable(document: Document, name: string): boolean {
  const { validate } = schemaValidator(document, name);
  return [null, true, 1.5, "text", [{}], {}].every((value) => {
    const verdict = validate(value);
    return verdict._tag === "Right" || issues(verdict.left).every(({ code }) => code !== "schema");
  });
}

export default async function openapi(corpus: string): Promise<boolean> {
  const root = join(corpus, "openapi");
  const loaded = readdirSync(root, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter(
      (file) => /^(examples|real|schema-tests|schema-tests-3\.2)\/.*\.(json|yaml)$/.test(file) && !FRAGMENT.test(file),
    )
    .sort()
    .map((file) => {
      const bytes = readFileSync(join(root, file));
      const result = readDocument(bytes, { openapi32: true });
      return { file, text: bytes.toString(), document: result._tag === "Right" ? result.right : undefined };
    });
  const under = (folder: string) => loaded.filter(({ file }) => file.startsWith(folder));
  const real = under("real/").flatMap(({ file, document }) => (document ? [{ file, document }] : []));

  const separate = under("examples/").filter(({ file }) => file.includes("petstore-separate"));
  const bundles = separate.map(async ({ file }): Promise<[string, boolean]> => {
    const made = await bundleDocument(pathToFileURL(join(root, file)), (url) => readFile(url));
    const isWhole = made._tag === "Right" && !/"\$ref": "[^#]/.test(writeDocument(made.right, "json"));
    return [file, isWhole && checkDocument(made.right)._tag === "Right"];
  });

  const scores = [
    score("official examples in several files made one valid document", await Promise.all(bundles)),
    score(
      "round trips",
      loaded.map(({ file, text, document }) => [file, !!document && roundTrips(document, text, file)]),
    ),
    // These files test the meta-schemas, and several that must pass have references that lead nowhere.
    score(
      "official pass and fail files",
      under("schema-tests")
        .filter(({ file }) => file !== EITHER_VERDICT)
        .map(({ file, document }) => [
          file,
          (checkDocument(document, { structureOnly: true, openapi32: true })._tag === "Right") ===
            file.includes("/pass/"),
        ]),
    ),
    score(
      "official examples of sound structure",
      under("examples/").map(({ file, document }) => [
        file,
        checkDocument(document, { structureOnly: true })._tag === "Right",
      ]),
    ),
    score(
      "named schemas of real documents usable for validation",
      real.flatMap(({ file, document }) =>
        schemaNames(document).map((name): [string, boolean] => [`${file} ${name}`, usable(document, name)]),
      ),
    ),
  ];
  for (const { file, document } of real) {
    const verdict = checkDocument(document);
    console.log(`  ${file}: ${verdict._tag === "Right" ? "no" : issues(verdict.left).length} violations`);
  }
  return scores.every(Boolean);
}
