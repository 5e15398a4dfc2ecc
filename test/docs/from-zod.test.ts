// Runs each row of the guide's table in both libraries.
import { readFileSync } from "node:fs";
import { inspect, isDeepStrictEqual } from "node:util";
import * as sw from "strongweak";
import { expect, test } from "vitest";
import { z } from "zod";

const page = readFileSync("docs/guides/from-zod.md", "utf8");
const table = page.slice(page.indexOf("## Schemas"), page.indexOf("## Everything else"));
const rows = [...table.matchAll(/^\| `(.+?)` \| `(.+?)` \|(?: `(.+?)`: .+)? \|$/gm)].map(([, zod, ours, witness]) => ({
  zod,
  ours,
  witness,
}));

const evaluate = (source, scope = {}) =>
  // oxlint-disable-next-line typescript/no-implied-eval -- the rows are source text
  new Function(...Object.keys(scope), `return ${source}`)(...Object.values(scope));

const Color = { Red: "red", Blue: "blue" };
const THEIRS = { z, Color, User: z.object({ name: z.string(), age: z.number() }), Role: z.enum(["admin", "user"]) };
const OURS = { ...sw, Color, User: sw.struct({ name: sw.string, age: sw.number }), Role: sw.literal("admin", "user") };

const user = { name: "a", age: 1 };
const INPUTS = [
  [undefined, null, true, false, 0, 1, 2, -1, 1.5, 4, NaN, Infinity, 2 ** 53, 1n, new Date(0), new Date(NaN)],
  ["", " ", "a", " a ", "b", "ba", "Abcd", "a,b", "1", "red", "admin", "user", " 10.0.0.1", "10.0.0.256"],
  ["ada@example.com", "ada@", "https://example.com/a", "2001-02-03", "2001-02-30", "2001-02-03T04:05:06Z"],
  ["2001-02-03T04:05:06+01:00", "2001-02-03T04:05:06", "123e4567-e89b-12d3-a456-426614174000"],
  ["01ARZ3NDEKTSV4RRFFQ69G5FAV", "V1StGXR8_Z5jdHi6B-myT", "tz4a98xxat96iws9zmbrgj3a"],
  [[], ["a"], ["a", "b"], ["a", 1], ["a", "b", "c", "d"], [1], [["a", 1]], new Map([["a", 1]])],
  [{}, { age: 1 }, { age: null }, { age: "1" }, { name: "a" }, { is: "a" }, { is: "b" }, user],
  [
    { ...user, age: 2 },
    { ...user, age: "1" },
    { ...user, x: 1 },
    { ...user, x: "a" },
    { ...user, role: "user" },
  ],
  [{ ...user, role: "user", x: 1 }],
].flat();

test("every row of the table is found", () => {
  expect(rows).toHaveLength(table.match(/^\| `/gm).length);
});

test.each(rows)("$zod", ({ zod, ours, witness }) => {
  const [schema, codec] = [evaluate(zod, THEIRS), evaluate(ours, OURS)];
  const verdicts = (input) => {
    const [theirs, result] = [schema.safeParse(input), codec.parse(input)];
    return [theirs.success && [theirs.data], result._tag === "Right" && [result.right]];
  };
  const differs = (input) => !isDeepStrictEqual(...verdicts(input));
  if (witness) expect(differs(evaluate(witness))).toBe(true);
  else expect(INPUTS.filter(differs).map((input) => inspect(input))).toEqual([]);
  expect(INPUTS.some((input) => verdicts(input)[1])).toBe(true);
});
