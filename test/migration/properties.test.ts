import fc from "fast-check";
import { apiCodec, diffApis, prepareMigration, validateChanges } from "strongweak/api";
import { expect, test } from "vitest";
import { evolution, migrations } from "./evolution.js";
import { right, schema, versions } from "./support.js";

/** Three versions of a random schema. They come from a seed, as shrinking one draw would change all that follow. */
const history = fc.nat().map((seed) => {
  const below = (limit) => Math.floor(((seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * limit);
  return evolution(below);
});

/** A number that a custom migration moves keeps its value, but not its spelling. */
const respelt = (json) => json.replace(/1\.10|1\.0\b|1e3/g, Number);

test("data ends valid, as expected, and the same by way of a middle version", () => {
  const checks = fc.constantFrom("none", "start-and-end", "custom", "all");
  let changed = 0;
  fc.assert(
    fc.property(history, checks, ([first, middle, last], checks) => {
      const run = (from, to, json, options = {}) => {
        const prepared = prepareMigration(schema(from.text), schema(to.text), from.root, {
          migrations,
          checks,
          ...options,
        });
        return right(right(prepared).migrateJson(json));
      };
      const direct = run(first, last, first.json);
      const stopped = run(first, last, first.json, { to: "2" });
      const comparable = last.text.includes("Wrap") ? respelt : String;
      expect(comparable(direct)).toBe(comparable(last.json));
      expect(stopped).toBe(run(first, middle, first.json));
      expect(run(middle, last, stopped)).toBe(direct);
      right(apiCodec(schema(last.text), last.root, { integers: "bigint", liberal: false }).parseJson(direct));
      if (direct !== first.json) changed++;
    }),
    { seed: 6, numRuns: 400 },
  );
  expect(changed).toBeGreaterThan(300);
});

test("the diff of any two schemas validates, given the schema hooks that it asks for", () => {
  fc.assert(
    fc.property(history, history, ([first, , last], [other]) => {
      for (const [before, after] of [
        [first, last],
        [last, first],
        [first, other],
        [other, last],
      ]) {
        const text = diffApis(schema(before.declarations), schema(after.declarations));
        const hooks = [...text.matchAll(/write (?:the migration )?(\w+)(?:.*schema: \(\) => (".*") })?$/gm)].map(
          ([, tag, spec]) => [tag, { data: String, schema: () => JSON.parse(spec) }],
        );
        const logged = versions(before.declarations, after.declarations, text);
        right(validateChanges(...logged, { migrations: Object.fromEntries(hooks) }));
      }
    }),
    { seed: 7, numRuns: 200 },
  );
});
