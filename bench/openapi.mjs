// npm run bench -- openapi [FILE]: reading and checking a Swagger 2.0 or OpenAPI 3.0 document in JSON, beside
// swagger-parser; and whether inlining and merging take ten times as long for ten times the document.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import SwaggerParser from "@apidevtools/swagger-parser";
import {
  checkDocument,
  emptyDocument,
  inlineAllSchemas,
  inlineNonRecursiveSchemas,
  merge,
  readDocument,
} from "strongweak/openapi";

const to = (name) => ({ $ref: `#/components/schemas/${name}` });

/** One path and two schemas for each resource. */
function documentOf(resources, prefix = "") {
  const document = {
    ...emptyDocument("3.0"),
    tags: [],
    components: { schemas: { Id: { type: "string", maxLength: 20 } } },
  };
  for (let index = 0; index < resources; index++) {
    const name = `${prefix}Thing${index}`;
    const content = { "application/json": { schema: to(name) } };
    document.tags.push({ name });
    document.paths[`/${name}/{id}`] = {
      parameters: [{ name: "id", in: "path", required: true, schema: to("Id") }],
      put: {
        operationId: `put${name}`,
        tags: [name],
        requestBody: { content },
        responses: { 200: { description: "Stored", content } },
      },
    };
    document.components.schemas[`${name}Part`] = {
      type: "object",
      properties: { id: to("Id"), size: { type: "integer" } },
    };
    document.components.schemas[name] = {
      type: "object",
      properties: { id: to("Id"), parts: { type: "array", items: to(`${name}Part`) } },
    };
  }
  return document;
}

async function time(run, times = 7) {
  const taken = [];
  for (let count = 0; count < times; count++) {
    globalThis.gc?.();
    const start = performance.now();
    await run();
    taken.push(performance.now() - start);
  }
  return { "first ms": Math.round(taken[0]), "best ms": Number(Math.min(...taken).toFixed(1)) };
}

const [file] = process.argv.slice(2);
const text = file ? readFileSync(file, "utf8") : JSON.stringify(documentOf(1500));
const ours = (input) => checkDocument(readDocument(input).right)._tag === "Right";
// Neither side may look at another file or the network.
const theirs = (input) =>
  SwaggerParser.validate(JSON.parse(input), { resolve: { external: false } }).then(
    () => true,
    () => false,
  );

// Each run asserts its verdict, so that the first one can be timed cold.
const reading = {
  strongweak: await time(() => assert.ok(ours(text))),
  "swagger-parser": await time(async () => assert.ok(await theirs(text))),
};
const broken = JSON.stringify({ ...JSON.parse(text), info: {} });
assert.deepEqual([ours(broken), await theirs(broken)], [false, false]);
console.log(`Reading and checking ${file ?? "a made-up document"} (${Math.round(text.length / 1000)} kB)`);
console.table(reading);
console.log(
  `strongweak takes ${(reading.strongweak["best ms"] / reading["swagger-parser"]["best ms"]).toFixed(2)} of the time.\n`,
);

const growth = {};
for (const resources of [2000, 20_000]) {
  const [left, right] = [documentOf(resources), documentOf(resources, "Other")];
  assert.equal(Object.keys(merge(left, right).paths).length, 2 * resources);
  for (const inline of [inlineAllSchemas, inlineNonRecursiveSchemas])
    assert.ok(!JSON.stringify(inline(left).right).includes("$ref"));
  const jobs = {
    merge: () => merge(left, right),
    inlineAllSchemas: () => inlineAllSchemas(left),
    inlineNonRecursiveSchemas: () => inlineNonRecursiveSchemas(left),
  };
  // The small job is repeated, so that both sizes are timed over as long a stretch and meet the same noise.
  const repeats = 20_000 / resources;
  for (const [name, job] of Object.entries(jobs)) {
    const taken = await time(() => Array.from({ length: repeats }, job), 5);
    (growth[name] ??= {})[`${resources} paths, ms`] = Number((taken["best ms"] / repeats).toFixed(1));
  }
}
for (const row of Object.values(growth))
  row.ratio = Number((row["20000 paths, ms"] / row["2000 paths, ms"]).toFixed(1));
console.table(growth);

const doubling = Array.from({ length: 30 }, (_, index) => [
  `S${index}`,
  { allOf: [to(`S${index + 1}`), to(`S${index + 1}`)] },
]);
const explosive = { ...emptyDocument("3.0"), components: { schemas: Object.fromEntries(doubling) } };
const refusal = await time(() => assert.equal(inlineAllSchemas(explosive).left.code, "maxSize"), 3);
console.log(`Inlining that would make a billion schemas is refused in ${refusal["best ms"]} ms.`);
