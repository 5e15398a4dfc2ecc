// The JSON Schema Test Suite, through validateJson: draft 4 in a Swagger 2.0 document, 2020-12 in an OpenAPI 3.1 one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Document, emptyDocument, type Schema, validateJson } from "strongweak/openapi";

interface Group {
  description: string;
  schema: Schema;
  tests: { description: string; data: unknown; valid: boolean }[];
}

/** Each is "draft: file: group: test". A miss that is not here fails the run, and so does an entry that passes. */
const KNOWN_MISSES = [
  "draft2020-12: unevaluatedItems.json: unevaluatedItems with nested items: with no additional items",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems with nested items: with invalid additional item",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems depends on adjacent contains: contains passes, second item is not evaluated",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems depends on multiple nested contains: 7 not evaluated, fails unevaluatedItems",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems and contains interact to control item dependency relationship: only b's are invalid",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems and contains interact to control item dependency relationship: only c's are invalid",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems and contains interact to control item dependency relationship: only b's and c's are invalid",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems and contains interact to control item dependency relationship: only a's and c's are invalid",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems with minContains = 0: all items evaluated by contains",
  "draft2020-12: unevaluatedItems.json: unevaluatedItems can see annotations from if without then and else: invalid in case if is evaluated",
  "draft2020-12: vocabulary.json: schema that uses custom metaschema with with no validation vocabulary: no validation: invalid number, but it still validates",
];

const read = (file: string) => JSON.parse(readFileSync(file, "utf8"));
const jsonFiles = (folder: string, recursive: boolean): string[] =>
  readdirSync(folder, { recursive, encoding: "utf8" })
    .filter((file) => file.endsWith(".json"))
    .sort();

/** The suite's remote schemas and the meta-schemas become named schemas, under the URIs by which it refers to them. */
function remotes(root: string, id: "id" | "$id"): Record<string, Schema> {
  const load = (folder: string) =>
    jsonFiles(join(root, folder), true).map((file) => [file, read(join(root, folder, file))]);
  const served = load("remotes").map(([file, schema]) => ({ ...schema, [id]: `http://localhost:1234/${file}` }));
  const selfNamed = [...load("remotes"), ...load("meta")].map(([, schema]) => schema).filter((schema) => schema[id]);
  return Object.fromEntries([...served, ...selfNamed].map((schema, index) => [`Remote${index}`, schema]));
}

export default async function jsonSchema(corpus: string): Promise<boolean> {
  const root = join(corpus, "json-schema");
  const documents: Record<string, Document> = {
    draft4: { ...emptyDocument("2.0"), definitions: remotes(root, "id") as never },
    "draft2020-12": { ...emptyDocument("3.1"), components: { schemas: remotes(root, "$id") as never } },
  };
  const misses: string[] = [];
  for (const [draft, document] of Object.entries(documents)) {
    let [passed, total] = [0, 0];
    for (const file of jsonFiles(join(root, draft), false)) {
      for (const group of read(join(root, draft, file)) as Group[]) {
        // Groups reuse identifiers, so each has a document of its own.
        const own = { ...document };
        for (const test of group.tests) {
          total++;
          if ((validateJson(own, group.schema, test.data)._tag === "Right") === test.valid) passed++;
          else misses.push(`${draft}: ${file}: ${group.description}: ${test.description}`);
        }
      }
    }
    console.log(`JSON Schema ${draft}: ${passed} of ${total}`);
    if (total === 0) return false;
  }
  for (const miss of misses) console.log(`  ${KNOWN_MISSES.includes(miss) ? "known miss" : "NEW MISS"}: ${miss}`);
  const stale = KNOWN_MISSES.filter((miss) => !misses.includes(miss));
  for (const miss of stale) console.log(`  NO LONGER A MISS: ${miss}`);
  return stale.length === 0 && misses.length === KNOWN_MISSES.length;
}
